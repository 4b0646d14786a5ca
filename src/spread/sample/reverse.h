/* Reverse-reachable sets (Borgs et al., SODA 2014): the nodes whose cascade would infect a given root, in a fresh
 * world. Seeds meet the set of a random root with probability spread / n. */
#ifndef SB_SPREAD_SAMPLE_REVERSE_H
#define SB_SPREAD_SAMPLE_REVERSE_H

#include "base/heap.h"
#include "graph/sequence.h"
#include "spread/sample/falling_rows.h"
#include "spread/sample/world.h"

/* How a search finds the live arcs into a node. */
typedef enum {
    SB_BACK_BY_GAPS,     /* ic with one p, or under wc: the arcs into a node share a probability, so the dead ones are
                            skipped */
    SB_BACK_BY_THINNING, /* ic with any probabilities: skip by an upper bound, and correct for that with a coin */
    SB_BACK_BY_PARENTS,  /* lt: a walk */
    SB_BACK_BY_PERIODS,  /* sir models: thinning, where the coin allows for the period that a node's arcs share */
    SB_BACK_BY_SLACK,    /* the same where most arcs are live: every arc is tested */
    SB_BACK_BY_DELAYS,   /* si and sir under a step limit: shortest paths over the delays of the live arcs */
    SB_BACK_BY_ROWS,     /* sir-limited under a step limit: whole rows are drawn forwards */
    SB_BACK_IN_TIME      /* si on contacts: the latest step at which each node could still start a chain to the root */
} sb_reversal;

typedef struct {
    const sb_process *process;
    sb_reversal way;
    const sb_graph *reversed;
    sb_distribution arcs;
    const float *row_scales; /* of the gaps in each row, as from sb_gap_scale */
    const sb_falling_arc *falling;
    sb_node_contacts incoming; /* SB_BACK_IN_TIME, where `reversed` is only the graph */
} sb_reverse_distribution;

/* It lasts as long as `pool`. */
sb_status sb_reverse_distribution_make(const sb_process *process, sb_pool *pool, sb_reverse_distribution *distribution,
                                       sb_error *error);

/* The sets of one batch are searched for together, each in a lane that is one bit of a word. The last bit marks
 * sentinels. */
enum { SB_SET_LANES = 63 };

typedef struct {
    sb_node node;
    uint32_t lane;
} sb_set_entry;

/* A node's words of lanes. Only a search by periods asks how far a member's row has been drawn. The others have just
 * the first word, and leave it set. */
enum { SB_UNFINISHED, SB_BEGUN };
static inline size_t sb_words_a_node(sb_reversal way) { return way == SB_BACK_BY_PERIODS ? 2 : 1; }

/* What counts as work, in about nanoseconds. It decides how many sets are affordable, and never which kernel runs. */
enum {
    SB_WORK_A_SET = 12,
    SB_WORK_A_MEMBER = 12,
    SB_WORK_A_LIVE_ARC = 3,
    SB_WORK_A_TESTED_ARC = 4,
    SB_WORK_A_DRAWN_ROW = 20
};

/* A search by delays looks into a bucket for every tick, if there are fewer than this. Otherwise it keeps a heap. */
enum { SB_MOST_BUCKETS = 256 };

/* For the searches that draw one set at a time: the mark of a sentinel. */
#define SB_SENTINEL UINT32_MAX

typedef struct {
    sb_node node;
    uint32_t earlier; /* the arrival before it in its bucket, plus one */
} sb_arrival;

/* One thread's search. */
typedef struct {
    sb_sampler sampler;
    const sb_reverse_distribution *distribution;
    uint64_t work; /* so far, in about nanoseconds */

    /* The last batch. The sets of the lanes in `stopped_lanes` hold a sentinel, and are incomplete. */
    sb_set_entry *entries;
    size_t count;
    size_t room;
    uint64_t stopped_lanes;

    /* For searches by lanes. */
    uint64_t *lanes;                   /* sb_words_a_node words for each node */
    uint32_t lane_sizes[SB_SET_LANES]; /* SB_BACK_BY_PERIODS: the members whose rows have been begun */

    /* For searches one set at a time. */
    sb_world world;
    sb_node *members; /* with the root first */
    uint32_t *marks;  /* 0 outside the set. With a step limit, a member's is one more than the steps it has to spare. */
    sb_node *others;  /* nodes that were only tested, or a ring of those that wait */
    float *slack;
    bool *waiting;
    uint32_t *buckets; /* the last arrival with each mark, plus one */
    sb_arrival *arrivals;
    size_t arrival_room;
    sb_heap events;
    bool stopped;
} sb_reverse_search;

/* Check the pool afterwards, and key the sampler's draws before use. */
void sb_reverse_search_start(sb_reverse_search *search, const sb_reverse_distribution *distribution, sb_pool *pool);
/* From now on, a set that holds one of these nodes is not wanted, so that its search can stop there. */
void sb_place_sentinels(sb_reverse_search *search, const sb_node *nodes, size_t count);
/* Exactly uniform, as the confidence limits need. */
sb_node sb_draw_root(sb_reverse_search *search);
/* Draws a batch: a set for each of at most SB_SET_LANES roots. If the pool fails they are incomplete. */
void sb_draw_reverse_sets(sb_reverse_search *search, const sb_node *roots, size_t count);

static inline bool sb_searches_by_lanes(sb_reversal way) { return way <= SB_BACK_BY_PERIODS; }
/* Extends a batch that holds its roots. */
void sb_search_lanes(sb_reverse_search *search);
/* Each of these extends a set that holds its root, and returns the number of members. */
size_t sb_back_by_delays(sb_reverse_search *search);
size_t sb_back_by_rows(sb_reverse_search *search);
size_t sb_back_in_time(sb_reverse_search *search);

#endif
