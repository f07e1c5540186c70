/* Places for agents that have none, such that distance on the page follows hops. */
#ifndef REPORT_EMBEDDING_H
#define REPORT_EMBEDDING_H

#include "figure/view.h"
#include "report/traffic.h"

/* Fills in a position for each agent. The same network always gets the same ones. */
void embed_by_hops(const traffic *network, position *places);

#endif
