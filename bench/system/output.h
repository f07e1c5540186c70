/* Files that are written whole or not at all. The path "-" is standard output. */
#ifndef SYSTEM_OUTPUT_H
#define SYSTEM_OUTPUT_H

#include <stdbool.h>
#include <stdio.h>

/* Returns false, having said why, if it could not make the content. */
typedef bool (*output_writer)(FILE *stream, const void *content);

/* Writes beside the file and then renames, so that a failure or a kill leaves what was there.
 * Devices and pipes are written directly. On failure it says why. */
bool output_write(const char *path, output_writer write, const void *content);

/* From now on no file need outlast a power cut, so none waits for the disk. */
void output_to_scratch(void);

/* Gives up now if `path` could not be written later. Accepts NULL. */
void output_check(const char *path);

/* Adds a file to the one list of what this command reads, or takes it off. Writing or checking a
 * file on that list gives up. */
void output_protect(const char *path, bool is_input);
bool output_is_input(const char *path);

/* Keeps standard output for "-" alone. Whatever else is printed there, such as a table or a
 * plugin's words, then goes to standard error. False undoes that, before another program takes
 * over. */
void output_reserve_stdout(bool reserve);

bool output_is_stdout(const char *path);

/* False, having said why, if anything written to standard output was lost. */
bool output_flush_stdout(void);

/* For output_write, where the content is a string. */
bool output_text(FILE *stream, const void *text);

#endif
