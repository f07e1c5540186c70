/* Text as libdcg reads and writes it, for programs that have files of their own. */
#ifndef DCG_TEXT_H
#define DCG_TEXT_H

#include <dcg/error.h>

#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Reads a UTF-8 file, with any line ends and perhaps gzipped. Returns its text with "\n" line
 * ends. Release the text with free(). */
DCG_API char *dcg_text_read(const char *path, dcg_error *error);

/* Writes one CSV cell, with quotes if necessary. Puts an apostrophe before text that a spreadsheet
 * would run as a formula. */
DCG_API void dcg_text_write_cell(FILE *stream, const char *text);

#ifdef __cplusplus
}
#endif

#endif
