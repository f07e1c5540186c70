/* The ids by which a user's files know agents, numbered in order of first appearance. */
#ifndef BASE_NAMES_H
#define BASE_NAMES_H

#include "base/error.h"

typedef struct names names;

/* NULL if memory runs out. */
names *names_new(void);

/* Accepts NULL. */
void names_free(names *table);

/* Sets *index to the number of `name`, adding it if it is new. Fails past MAX_AGENTS. */
bool names_add(names *table, const char *name, int *index, dcg_error *error);

/* Starts to fetch what a later call for `name` will need from memory. */
void names_expect(const names *table, const char *name);

/* Gives name i the number rank[i]. Fails only if memory runs out. */
bool names_reorder(names *table, const int *rank, dcg_error *error);

/* The number of `name`, or -1. */
int names_find(const names *table, const char *name);

int names_count(const names *table);

/* Valid until the next names_add. */
const char *names_at(const names *table, int index);

#endif
