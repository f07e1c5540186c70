/* The page's prose, tables and figures. */
#ifndef REPORT_HTML_H
#define REPORT_HTML_H

#include "figure/figure.h"
#include "tables/aligned.h"

/* Formats text, escapes it, and puts it in an element. `tag` may go on with attributes. */
void html_element(FILE *page, const char *tag, const char *format, ...) PRINTF_LIKE(3, 4);

/* Writes the table, whose first row holds the headings. */
void html_table(FILE *page, table grid);

/* Writes the figure with a link that saves it as SVG. */
void html_figure(FILE *page, drawing done);

#endif
