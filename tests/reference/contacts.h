/* Temporal networks as a matrix for each step, and their cascades by following the chance of every state. */
#ifndef TESTS_REFERENCE_CONTACTS_H
#define TESTS_REFERENCE_CONTACTS_H

#include "support/graphs.h"

enum { MOST_MET = 12, MOST_STEPS = 40 };

typedef struct {
    int nodes, steps;
    bool directed;
    double chance[MOST_STEPS + 1][MOST_MET][MOST_MET]; /* 0 where there is no contact */
} snapshots;

/* Some steps are empty, but not the first or the last. */
snapshots random_snapshots(int number, int nodes, int steps, double density, bool directed);
const sb_graph *graph_of_snapshots(const snapshots *all);

typedef struct {
    unsigned seeds, blocked; /* as bits */
    const sb_edge *cut;      /* may be NULL */
    const double *benefits;  /* likewise */
} exact_start;

/* The mean size under the settings' start and step limit, for up to six nodes. */
double exact_on_contacts(const snapshots *all, const sb_config *settings, exact_start from);

#endif
