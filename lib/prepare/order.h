/* The order of the agents within each part. Only speed depends on it, but for what job/job.h and
 * subdomain/subdomain.h promise of components and stages. */
#ifndef PREPARE_ORDER_H
#define PREPARE_ORDER_H

#include "job/job.h"

/* Sorts mapping.order, which starts as nearby_order gives it, and fills mapping.stage unless that
 * is NULL. `part` is by agent. False if memory runs out. */
bool order_agents(struct job *job, const int *part);

#endif
