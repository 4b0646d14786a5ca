/* The exact distribution of a cascade's size on a tiny graph. It follows the Markov chain of the
 * model's definition step by step, and knows nothing of live arcs or random numbers. */
#ifndef TESTS_EXACT_H
#define TESTS_EXACT_H

#include "support/graphs.h"

enum { EXACT_NODES = 6 };

typedef struct {
    double mean, variance, fourth; /* central moments */
    double chances[EXACT_NODES];   /* of each node */
} moments;

/* `seeds` has a bit for each node. */
moments exact_spread(const sb_graph *graph, const sb_config *settings, unsigned seeds);
/* The same where no infection passes along the arcs from u to v that have the bit u * EXACT_NODES + v. */
moments exact_outbreak(const sb_graph *graph, const sb_config *settings, unsigned seeds, uint64_t closed);
unsigned as_bits(const sb_node *seeds, sb_node k);

/* The highest mean of any k seeds. */
double exact_optimum(const sb_graph *graph, const sb_config *settings, sb_node k);

#endif
