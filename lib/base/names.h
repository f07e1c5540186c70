/* The ids by which a user's files know agents, numbered in order of first appearance. */
#ifndef BASE_NAMES_H
#define BASE_NAMES_H

#include "base/task.h"

typedef struct names names;

/* As scratch. A table can be made or changed only in a task. */
names *names_new(void);

/* The number of `name`, which is added if it is new. */
int names_add(names *table, const char *name);

/* Starts to fetch what a later call for `name` will need from memory. */
void names_expect(const names *table, const char *name);

/* Gives name i the number rank[i]. */
void names_reorder(names *table, const int *rank);

/* The number of `name`, or -1. */
int names_find(const names *table, const char *name);

int names_count(const names *table);

/* Valid until the next names_add. */
const char *names_at(const names *table, int index);

#endif
