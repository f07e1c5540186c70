/* SVG into PDF or PNG, by librsvg's rsvg-convert. */
#ifndef FIGURE_CONVERT_H
#define FIGURE_CONVERT_H

#include <stdbool.h>

/* `format` is "pdf" or "png". On failure it says why, and leaves whatever was at `path`. It warns
 * of text that no installed font can show. */
bool svg_save_as(const char *svg, const char *format, const char *path);

#endif
