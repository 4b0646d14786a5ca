/* Greedy on reverse-reachable sets for any problem: with costs and candidates, and for a concave function of the shares
 * that groups have. Such a function is submodular too, so gains only fall, and only the best is ever counted again. */
#ifndef SB_SELECT_SAMPLED_OBJECTIVE_H
#define SB_SELECT_SAMPLED_OBJECTIVE_H

#include "select/sampled/reverse_sets.h"

/* The sets that hold each node. Without groups, all sets are of one. */
typedef struct {
    const sb_reverse_sets *sets;
    uint32_t groups;
    double sets_a_group;
    uint64_t *starts;   /* of each node's part of `holders` */
    uint32_t *holders;  /* increasing within a node's part, so that those of a group stand together */
    uint32_t *group_of; /* each set, by its number; NULL without groups */
} sb_set_index;

/* Sets with groups must have been drawn in one batch, with as many from each. Check the pool afterwards. */
sb_set_index sb_index_sets(const sb_reverse_sets *sets, sb_pool *pool);

static inline uint64_t sb_sets_of_node(const sb_set_index *index, sb_node v)
{
    return (index->sets->alone ? index->sets->alone[v] : 0) + index->starts[v + 1] - index->starts[v];
}

typedef enum {
    SB_SUM_OF_SHARES,
    SB_SUM_OF_CAPPED_SHARES, /* none counts above `cap` */
    SB_WELFARE               /* a group counts its size * share^alpha / alpha */
} sb_objective_kind;

typedef struct {
    sb_objective_kind kind;
    const double *weights; /* of each group; NULL is 1. For SB_WELFARE they are its size. */
    double cap;
    double alpha;
    bool per_cost; /* take the largest gain for the cost, and not the largest gain */
    /* Seeds to start from, after the sentinels. The share `dropped` of them is left out, as `key` draws. */
    const sb_node *given;
    sb_node given_count;
    double dropped;
    uint64_t key;
} sb_objective;

/* Seeds, of which the sets' sentinels are the first, and what they achieve. */
typedef struct {
    sb_node count;
    sb_node *seeds;
    double *gains;
    double *shares; /* of each group */
    double value;
    double least_share;
    /* Scratch. */
    uint64_t *covered;
    sb_heap heap;
} sb_choice;

/* Room for k seeds. Check the pool afterwards. */
sb_choice sb_choice_make(const sb_set_index *index, sb_node k, sb_pool *pool);

/* Takes up to k nodes within the problem's first limit. It runs on one thread, and several may share the index. */
void sb_choose_greedily(const sb_set_index *index, const sb_problem *problem, sb_node k, sb_objective objective,
                        sb_choice *choice);

/* Weights for the groups under which the best seeds have a low mean share. Writes them, and they sum to 1. */
void sb_find_hard_weights(const sb_set_index *index, const sb_problem *problem, sb_node k, sb_choice *scratch,
                          double *weights, double *trial_weights);

#endif
