/* What every selection method is given, and the loop that most of them share. */
#ifndef SB_SELECT_PICKER_H
#define SB_SELECT_PICKER_H

#include "base/heap.h"
#include "base/recipe.h"
#include "spread/process.h"

typedef struct sb_picker {
    const sb_graph *graph; /* the undirected view, for a method that needs one */
    sb_process process;    /* on the graph as it was given */
    const sb_config *settings;
    sb_recipe recipe;
    sb_status (*select)(struct sb_picker *picker); /* the method's own */
    sb_node k;          /* the most to choose; there are fewer once none that is left can follow */
    sb_problem problem; /* with one limit */
    double spent;
    bool stops_short;      /* A list that is given need not have k nodes. */
    bool per_cost;         /* Scores count over costs. */
    const sb_node *origin; /* If the graph is what an adaptive method has left: each node's number in the whole. */
    const uint32_t *ties;  /* If there are any, they replace those of the method's rule. */
    uint32_t list;         /* which of a random method's lists */
    sb_selection *selection;
    double began;
    bool doubtful; /* The note says that the result is not what was asked for. */
    bool *chosen;
    bool *passed_over;         /* such nodes wait until no others are left */
    uint32_t *seed_neighbours; /* how many seeds have an arc to each node */
    sb_heap heap;
    void *state; /* the method's own */
    sb_pool pool;
    sb_error *error;
} sb_picker;

typedef struct {
    /* A score that has fallen is noticed. After raising one, call sb_picker_rescore. */
    double (*score)(const sb_picker *picker, sb_node v);
    /* Called after each choice, with `chosen` and `seed_neighbours` up to date. May be NULL. */
    void (*update)(sb_picker *picker, sb_node seed);
    const uint32_t *ties;  /* the lower goes first, before label order; may be NULL */
    bool avoid_neighbours; /* pass over the out-neighbours of seeds */
    bool is_degree;        /* The score is the degree, which therefore cannot break its ties. */
} sb_rule;

/* Takes the best node k times. Keys in the heap are upper bounds, so only its top is ever scored
 * again. Returns at once if the pool has failed. O(n + rescorings * (log n + their cost)). */
sb_status sb_pick(sb_picker *picker, sb_rule rule);

/* The same for scores that never change. */
sb_status sb_pick_by(sb_picker *picker, const double *scores, sb_rule rule);

void sb_picker_rescore(sb_picker *picker, sb_node v, double score);

static inline sb_node sb_in_whole(const sb_picker *picker, sb_node v) { return picker->origin ? picker->origin[v] : v; }

static inline bool sb_may_take(const sb_picker *picker, sb_node v)
{
    return !picker->chosen[v] && sb_can_follow(&picker->problem, picker->spent, sb_in_whole(picker, v));
}

/* What a score counts for. */
static inline double sb_worth(const sb_picker *picker, sb_node v, double score)
{
    return picker->per_cost ? score / picker->problem.costs[sb_in_whole(picker, v)] : score;
}

/* Appends a seed to the selection. */
void sb_picker_take(sb_picker *picker, sb_node seed, double score);

/* Takes from an order those that it may, until it has k. `scores` are by node, and may be NULL. */
void sb_take_in_order(sb_picker *picker, const sb_node *order, sb_node count, const double *scores);

/* Runs `select` for k nodes, as seeds with no budget and all nodes as candidates, and leaves the picker as it was.
 * `order` lasts as its pool does. */
sb_status sb_order_freely(sb_picker *picker, sb_status (*select)(sb_picker *picker), sb_node k, sb_selection *order);

/* A numeric parameter, which the registry has checked. */
double sb_parameter(const sb_picker *picker, const char *key, double otherwise);

bool sb_parameter_is(const sb_picker *picker, const char *key, const char *word);

/* For a rule: the higher degree first. NULL when the pool fails. */
const uint32_t *sb_ties_by_degree(sb_picker *picker);

/* The one probability for a method that needs one. */
double sb_picker_p(const sb_picker *picker);

/* The first `count` of a shuffle of 0..n-1; NULL when the pool fails. */
sb_node *sb_shuffled(sb_pool *pool, uint64_t key, sb_node n, sb_node count);

#define SB_TELL(picker, format, ...)                                                     \
    sb_append((picker)->selection->note, sizeof((picker)->selection->note), "%s" format, \
              *(picker)->selection->note ? "; " : "", __VA_ARGS__)

#define SB_DOUBT(picker, format, ...) ((picker)->doubtful = true, SB_TELL(picker, format, __VA_ARGS__))

#endif
