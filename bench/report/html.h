/* The page's prose and tables. */
#ifndef REPORT_HTML_H
#define REPORT_HTML_H

#include "console/table.h"

/* Formats text, escapes it, and puts it in an element. `tag` may go on with attributes. */
void html_element(FILE *page, const char *tag, const char *format, ...) PRINTF_LIKE(3, 4);

/* Writes the table, whose first row holds the headings, and empties it. */
void html_table(FILE *page, table *grid);

#endif
