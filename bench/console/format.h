/* Numbers for people. Each result is a value, so `count_text(n).s` can be passed to printf. */
#ifndef CONSOLE_FORMAT_H
#define CONSOLE_FORMAT_H

typedef struct {
    char s[48];
} short_text;

/* Each gives "-" for NaN. */
short_text count_text(double count);     /* 1,234,567 */
short_text bytes_text(double bytes);     /* 1.23 MB */
short_text seconds_text(double seconds); /* 12.3 ms */
short_text joules_text(double joules);   /* 12.3 mJ */
short_text ratio_text(double ratio);     /* 0.0123, 12.3 or 12,345 */
short_text small_text(double value);     /* 1.2e-09 */

/* Replaces control characters in place, so that a name from a file cannot drive the terminal. */
char *make_printable(char *text);

#endif
