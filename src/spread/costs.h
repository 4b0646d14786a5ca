/* What the kernels' operations cost, in nanoseconds of one core. A kernel counts the operations that a world would
 * take, and the planner weighs them by this table, so that no clock has a say in a result.
 *
 * The values come from one machine, and need only rank the kernels. `bench calibrate` measures them again. They also
 * set the size of a block of worlds, so changing one changes the random draws, though not what they estimate.
 *
 * This is one of the three internal headers that the runner may include. */
#ifndef SB_SPREAD_COSTS_H
#define SB_SPREAD_COSTS_H

#include "spreadbench.h"

#define SB_COSTS(COST)                                                        \
    /* What a read from main memory adds, while others are in flight. */      \
    COST(CACHE_MISS, 17)                                                      \
    /* Drawing the live arcs of the nodes that a search reaches. */           \
    COST(GAPS_NODE, 4.2)                                                      \
    COST(GAPS_LIVE_ARC, 2.6)                                                  \
    COST(THRESHOLDS_NODE, 9.7)                                                \
    COST(THRESHOLDS_ARC, 0.35)                                                \
    COST(CONTACT_SCATTERED, 7.9)                                              \
    COST(CONTACT_FOLLOWED, 24)                                                \
    COST(INTERVALS_NODE, 24)                                                  \
    COST(INTERVALS_ARC, 0.39)                                                 \
    COST(HAZARDS_NODE, 21)                                                    \
    COST(HAZARDS_TESTED_ARC, 3)                                               \
    COST(HAZARDS_LIVE_ARC, 12)                                                \
    /* Each kernel's own. A SET_UP is paid once for each arc of the graph. */ \
    COST(SWARM_PASS, 130)                                                     \
    COST(SWARM_NODE, 3.8)                                                     \
    COST(SWARM_NODE_WITH_PERIOD, 8.3)                                         \
    COST(SWARM_LIVE_ARC, 4)                                                   \
    COST(SWARM_THINNED_NODE, 9.6)                                             \
    COST(SWARM_THINNED_ARC, 6.4)                                              \
    COST(SWARM_TIMED_EVENT, 5)                                                \
    COST(SWARM_SET_UP, 27)                                                    \
    COST(ORDERED_NODE, 4.7)                                                   \
    COST(ORDERED_LIVE_ARC, 4)                                                 \
    COST(ORDERED_CLEARED_NODE, 1.9)                                           \
    COST(ORDERED_SCANNED_WORD, 2.3)                                           \
    COST(LABELS_NODE, 4.3)                                                    \
    COST(LABELS_LIVE_ARC, 5.3)                                                \
    COST(LABELS_LEVEL, 22)                                                    \
    COST(LABELS_PASSED, 3)                                                    \
    COST(LABELS_PASSED_AGAIN, 3.5)                                            \
    COST(LABELS_COUNTED, 3.6)                                                 \
    COST(LABELS_COLUMN, 2.2)                                                  \
    COST(TIMED_NODE, 21)                                                      \
    COST(TIMED_STORED_ARC, 3.7)                                               \
    COST(TIMED_WALKED_ARC, 6.9)                                               \
    COST(TIMED_STEP, 18)                                                      \
    COST(BITSWEEP_DECK_BIT, 6.5)                                              \
    COST(BITSWEEP_OFFSET, 0.75)                                               \
    COST(BITSWEEP_TRY, 3.3)                                                   \
    COST(BITSWEEP_PARENT, 50)                                                 \
    COST(BITSWEEP_PULLED_ARC, 0.73)                                           \
    COST(BITSWEEP_PUSHED_ARC, 1.4)                                            \
    COST(BITSWEEP_ROW, 0.49)                                                  \
    COST(BITSWEEP_COLUMN, 1.1)                                                \
    COST(BITSWEEP_SET_UP, 8.0)                                                \
    COST(STEPPING_ARC, 0.7)                                                   \
    COST(STEPPING_CLEARED_ROW, 1.5)                                           \
    COST(STEPPING_STEP, 1000)                                                 \
    COST(STEPPING_CONTACT, 1.5)                                               \
    COST(COMPONENTS_LIVE_EDGE, 10)                                            \
    COST(COMPONENTS_NODE, 0.021)                                              \
    COST(COMPONENTS_SEED, 6.6)                                                \
    COST(COMPONENTS_WORLD, 50)                                                \
    COST(EDGE_LIST_SET_UP, 1.4)                                               \
    COST(FOREST_NODE, 4.9)                                                    \
    COST(FOREST_WEIGHTED_NODE, 30)                                            \
    COST(FOREST_REACHED_NODE, 2.3)                                            \
    COST(FOREST_WORLD, 50)                                                    \
    COST(FOREST_SET_UP, 40)                                                   \
    COST(CONTACTS_TRANSMISSION, 6.6)                                          \
    COST(CONTACTS_COPIED_LABEL, 0.046)                                        \
    COST(CONTACTS_COUNTED_LABEL, 1)                                           \
    COST(CONTACTS_STEP, 20)                                                   \
    COST(CENSUS_NODE, 3.0)                                                    \
    COST(CENSUS_ROW, 5.0)                                                     \
    COST(PLAIN_ARC, 2.2)                                                      \
    COST(PLAIN_NODE, 53)

#define SB_AS_OPERATION(name, nanoseconds) SB_##name,
typedef enum { SB_COSTS(SB_AS_OPERATION) SB_OPERATIONS } sb_operation;

typedef struct {
    const char *name;
    double nanoseconds;
} sb_cost;

extern const sb_cost sb_costs[SB_OPERATIONS];

/* The nanoseconds that so many of each operation take. */
double sb_cost_of(const double counts[SB_OPERATIONS]);

/* Refuses a name that no kernel has, or had in an earlier release. */
sb_status sb_check_kernel(const char *name, sb_error *error);

/* The operations that one world would take, with the kernel that the settings name or lead to. */
sb_status sb_count_operations(const sb_graph *graph, const sb_seed_lists *const *methods, size_t method_count,
                              const sb_node *sizes, size_t size_count, const sb_config *settings,
                              double counts[SB_OPERATIONS], sb_error *error);

#endif
