/* The exact distribution of a cascade's size on a tiny graph. It follows the Markov chain of the
 * model's definition step by step, and knows nothing of live arcs or random numbers. */
#ifndef TESTS_EXACT_H
#define TESTS_EXACT_H

#include "support/graphs.h"

enum { EXACT_NODES = 6 };

typedef struct {
    double mean, variance, fourth; /* central moments */
} moments;

/* `seeds` has a bit for each node. */
moments exact_spread(const sb_graph *graph, const sb_config *settings, unsigned seeds);
unsigned as_bits(const sb_node *seeds, sb_node k);

/* The highest mean of any k seeds. */
double exact_optimum(const sb_graph *graph, const sb_config *settings, sb_node k);

#endif
