/* SVG into PDF or PNG, by librsvg's rsvg-convert. */
#ifndef FIGURE_CONVERT_H
#define FIGURE_CONVERT_H

#include <stdbool.h>

/* `path` ends in .pdf or .png. It gives up if it cannot convert, and says why if it cannot write.
 * Either leaves whatever was at `path`. It warns of text that no installed font can show. */
bool svg_save_as(const char *svg, const char *path);

#endif
