/* Follows up to 64 cascades at once through one drawn world, each as a bit of a word. There is a bucket of arrivals for
 * each step (Dial, 1969), so arcs may have delays. In continuous time no two cascades keep step, so there they take
 * turns. */
#ifndef SB_SPREAD_INFLUENCE_WAVE_H
#define SB_SPREAD_INFLUENCE_WAVE_H

#include "base/heap.h"
#include "spread/process.h"

enum { SB_WAVE_LANES = 64 };
#define SB_NEVER UINT32_MAX

typedef struct {
    /* If it is set, the step at which other seeds infect each node, or SB_NEVER. A cascade then ends where it comes no
     * sooner, and counts only the nodes that they never infect. */
    const uint32_t *rival_steps;
    uint32_t *steps; /* If it is set, a wave of one cascade writes there the step at which it infects each node. */
    const uint32_t *benefits; /* If they are set, sizes are sums of them. */
    /* If they are set, a wave of one cascade adds each node that it infects to the count of its group. */
    const uint32_t *groups;
    uint64_t *group_counts;
    double work; /* so far, in about nanoseconds */

    uint32_t limit;  /* in ticks, as all times here are */
    sb_heap events;  /* only in continuous time */
    uint32_t *times; /* likewise: when the cascade in hand reaches each node, plus one */
    uint64_t *seen;  /* zero between waves, as `due` and `buckets` are */
    uint64_t *due;
    sb_node *reached;
    size_t reached_count;
    sb_node *front;
    size_t front_count;
    size_t *buckets; /* the last arrival at each step, plus one */
    struct sb_wave_arrival *arrivals;
    size_t arrival_count;
    size_t arrival_room;
    uint32_t latest;
    sb_pool *pool;
} sb_wave;

/* Check the pool after this, and after each run. */
sb_wave sb_wave_make(const sb_process *process, bool delays, sb_pool *pool);

static inline void sb_wave_seed(sb_wave *wave, sb_node v, size_t lane)
{
    wave->front[wave->front_count] = v;
    wave->front_count += !wave->due[v];
    wave->due[v] |= UINT64_C(1) << lane;
}

/* Runs the cascades that have been seeded, and writes the sizes of the first `lanes`. `delays` may be NULL. */
void sb_wave_run(sb_wave *wave, const sb_graph *live, const uint32_t *delays, size_t lanes, uint32_t *sizes);

#endif
