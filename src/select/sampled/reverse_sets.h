/* Collections of reverse-reachable sets, and the confidence limits that come from covering them
 * (Tang, Tang, Xiao and Yuan, SIGMOD 2018). */
#ifndef SB_SELECT_REVERSE_SETS_H
#define SB_SELECT_REVERSE_SETS_H

#include "spread/sample/reverse.h"

enum { SB_MOST_SETS_A_BLOCK = 32 * SB_SET_LANES };

typedef struct {
    uint32_t count; /* of the sets that it stores */
    uint32_t *ends; /* set i of the block is nodes[ends[i]] up to nodes[ends[i + 1]] */
    sb_node *nodes;
    uint32_t *groups; /* of each set's root, if the collection asks for them */
} sb_set_block;

/* What a pilot found. It is independent of the sets that are then drawn, as the limits require. */
typedef struct {
    sb_reverse_distribution distribution;
    uint64_t block_size;
    double mean_size;
    double mean_work;
} sb_set_source;

/* Nodes that are roots in proportion to their weights. The sets of a batch cut the total weight into equal strata, and
 * each draws its root from its own. So they are independent, and the roots follow the order of `nodes`. */
typedef struct {
    const sb_node *nodes;
    const double *ends; /* the sum of the weights up to and with each */
    sb_node count;
} sb_roots;

/* With `of_groups`, a group's members share its weight, and groups come in order. With NULL, each node has its benefit
 * or 1. Check the pool afterwards. */
sb_roots sb_weigh_roots(const sb_process *process, const double *of_groups, sb_pool *pool);

/* Set `source` and `purpose`, and any of the options, before drawing. Free `pool` in the end. */
typedef struct {
    const sb_set_source *source;
    sb_purpose purpose;

    const sb_roots *roots; /* NULL if all nodes weigh the same */
    /* With this option, a set that has one stored member is not stored, but only counted in `alone`. */
    bool folds;
    /* If given, only these nodes are stored. */
    const bool *candidates;
    const uint32_t *groups; /* If given, each stored set has its root's, and `stopped_in` counts the others. */
    uint64_t *stopped_in;   /* the caller's, with an entry for each group */
    bool counts_left_out;   /* asks for `left_out`, the number of sets of each node that is no candidate */
    /* A set that holds one of these is not stored, but only counted in `stopped`. */
    const sb_node *sentinels;
    size_t sentinel_count;

    sb_set_block *blocks;
    size_t block_count;
    size_t block_room;
    uint64_t first_block; /* the number from which blocks are keyed */
    uint32_t stride;      /* A set's number is its block's times this, plus its place there. */
    uint64_t *alone;
    uint64_t *left_out;
    uint64_t count; /* of all sets that were drawn */
    uint64_t stopped;
    uint64_t stored;
    uint64_t entries;
    uint64_t work; /* in about nanoseconds */
    sb_pool pool;
} sb_reverse_sets;

sb_status sb_set_source_make(const sb_process *process, sb_pool *pool, sb_set_source *source, sb_error *error);
/* How many whole sets `memory` holds with what covering them needs. Refuses too few to be of use. */
sb_status sb_sets_that_fit(const sb_set_source *source, uint64_t memory, double *count, sb_error *error);
/* What seeds would count for if they met every set. */
double sb_weight_of_roots(const sb_reverse_sets *sets);
/* The memory that the sets take, with the index that covering them needs. */
double sb_bytes_of_sets(const sb_reverse_sets *sets);

/* Draws whole blocks from random roots until there are `count` sets, less any part of a block. */
sb_status sb_draw_sets(sb_reverse_sets *sets, double count, sb_error *error);
/* The same, but the last block may be short. */
sb_status sb_draw_exactly(sb_reverse_sets *sets, uint64_t total, sb_error *error);

/* Draws so many more sets from every node. Random roots would favour the nodes that happened to be roots. The sets are
 * still independent, so the limits below hold for them too. */
sb_status sb_draw_from_every_root(sb_reverse_sets *sets, uint64_t each, sb_error *error);
/* Forgets the sets, and keeps the options. Those that are drawn next are new ones. */
void sb_discard_sets(sb_reverse_sets *sets);

typedef struct {
    sb_node k;
    sb_node given;         /* So many of the seeds are in place already. */
    bool bounds;           /* asks for `most` */
    sb_node *seeds;        /* k of them */
    uint64_t *gains;       /* the sets that each of the others adds */
    uint64_t by_given;     /* the sets that the given seeds cover */
    uint64_t *most;        /* No j nodes cover more sets than most[j - 1]. */
    uint32_t *first_gains; /* what each node would add to the given seeds */
} sb_cover;

/* Makes room for covers of k seeds. Check the pool afterwards. */
sb_cover sb_cover_make(sb_node nodes, sb_node k, sb_pool *pool);
/* Greedy maximum coverage. */
sb_status sb_cover_sets(const sb_reverse_sets *sets, sb_cover *cover, sb_error *error);
/* Adds to covered[j - 1] the number of sets that the first j seeds meet. */
sb_status sb_count_covered(const sb_reverse_sets *sets, const sb_node *seeds, sb_node k, uint64_t *covered,
                           sb_error *error);

/* The share of the best cover that greedy is sure to reach: 1 - 1/e. */
#define SB_GREEDY_RATIO 0.6321205588285577
/* The logarithm of the number of ways to choose k of n. */
double sb_log_choices(double n, sb_node k);

/* Limits on a spread, each of which fails with probability at most delta. */
double sb_upper_limit(const sb_reverse_sets *sets, double most, double delta);
double sb_lower_limit(double nodes, double sets, double covered, double delta);

#endif
