/* Fitting UTF-8 text into a width, without knowing the reader's font. */
#ifndef FIGURE_LETTERING_H
#define FIGURE_LETTERING_H

#include <stddef.h>

/* In pixels, at a font size of `size`. It errs on the wide side. */
double text_width(const char *text, double size);

/* The text, with its middle cut out if it is wider than `room`. */
const char *text_shortened(const char *text, double size, double room);

/* How many bytes go on the first line, which ends with a word or a part of a spec where it can. */
size_t text_first_line(const char *text, double size, double room);

#endif
