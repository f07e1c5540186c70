/* The order of the agents within each part. It groups components and stages, as job/job.h and
 * subdomain/subdomain.h promise. The rest of it affects only speed. */
#ifndef PREPARE_ORDER_H
#define PREPARE_ORDER_H

#include "job/job.h"

/* Sorts mapping.order, which starts as nearby_order gives it, and fills mapping.stage unless that
 * is NULL. `part` is by agent. False if memory runs out. */
bool order_agents(struct job *job, const int *part);

#endif
