/* Paths. */
#ifndef SYSTEM_PATH_H
#define SYSTEM_PATH_H

#include <stdbool.h>

/* The folder that holds `path`, absolute and free of links if it exists. */
char *path_folder(const char *path);

const char *path_base(const char *path);

/* Whether it ends, in either case, in one of `extensions`, such as "so c py". */
bool path_has_extension(const char *path, const char *extensions);

/* `path` made absolute, starting from `folder`, or from the working directory if that is NULL. */
char *path_from(const char *folder, const char *path);

/* The way from `folder` to `path`, both absolute. */
char *path_relative(const char *folder, const char *path);

/* Each byte outside ASCII, and each %, as %XX; and back again. */
char *path_escape(const char *path);
char *path_unescape(const char *escaped);

bool path_exists(const char *path);
bool path_is_file(const char *path); /* and not a folder, pipe or device */

/* Whether two paths lead to one file, which need not exist yet. */
bool path_same_place(const char *one, const char *other);

/* Creates a folder and its parents. The first sets errno if it cannot, and the second gives up. */
bool path_make_folders(const char *path);
void path_make_out_folder(const char *path);

/* The dcgbench program. It is this process's, unless an interpreter has set it. */
const char *path_program(void);
void path_set_program(const char *path);

/* A file that comes with the program: in its folder `built` if the build tree has that, and
 * otherwise in `installed`. Both folders are relative to the program's. */
char *path_shipped(const char *built, const char *installed, const char *file);

#endif
