/* A graph's statistics by name, for stats and for the papers' tables. */
#ifndef BENCH_MEASURES_QUANTITIES_H
#define BENCH_MEASURES_QUANTITIES_H

#include "support/text.h"

/* In the order of the columns of stats. `paths` adds those that need shortest paths. */
text_list quantity_names(bool paths);
/* Refuses an unknown name. */
double quantity_of(const char *where, const sb_statistics *statistics, const char *name);

#endif
