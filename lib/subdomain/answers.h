/* Between the solution, row by row, and a rank's part of it in a mailbox like rows.x. */
#ifndef SUBDOMAIN_ANSWERS_H
#define SUBDOMAIN_ANSWERS_H

#include "subdomain/subdomain.h"

/* Writes the rows of this rank's agents, and no others. */
void answers_gather(const mailbox *x, const struct subdomain *subdomain, double *solution);

/* How many words such a mailbox has, without its ghosts' slots where those come last. */
size_t answers_words(const mailbox *x, const struct subdomain *subdomain);

/* A new mailbox of the same shape as `like`. It is infinite where no unknown is. */
mailbox answers_scatter(const mailbox *like, const struct subdomain *subdomain, double *solution);

#endif
