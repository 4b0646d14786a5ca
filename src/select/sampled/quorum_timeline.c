#include "select/sampled/quorum_timeline.h"

sb_timeline sb_timeline_make(const sb_process *process, sb_pool *pool)
{
    const sb_node n = process->graph->nodes;
    const sb_timeline timeline = {.quorums = sb_quorums_make(process, pool),
                                  .limit = process->steps,
                                  .step_of = SB_TAKE(pool, uint32_t, n),
                                  .starts = SB_TAKE(pool, uint64_t, n + (size_t)1),
                                  .arrivals = SB_TAKE(pool, uint32_t, process->graph->arcs),
                                  .arrived = SB_TAKE(pool, uint32_t, n)};
    for (sb_node v = 0; timeline.starts && v < n; v++)
        timeline.starts[v + 1] = timeline.starts[v] + process->in_degrees[v];
    return timeline;
}

sb_lead sb_lead_make(sb_node nodes, sb_pool *pool)
{
    return (sb_lead){.ahead = SB_TAKE(pool, sb_node, nodes),
                     .is_ahead = SB_TAKE(pool, bool, nodes),
                     .touched = SB_TAKE(pool, sb_node, nodes),
                     .extra = SB_TAKE(pool, int32_t, nodes)};
}

void sb_timeline_follow(sb_timeline *timeline, const sb_node *seeds, sb_node k)
{
    sb_quorums *state = &timeline->quorums;
    const sb_graph *graph = state->graph;
    for (sb_node v = 0; v < graph->nodes; v++) {
        timeline->step_of[v] = SB_NO_STEP_LIMIT;
        timeline->arrived[v] = 0;
    }
    timeline->last_step = timeline->size = 0;
    sb_spread_quorums(state, seeds, k, 0);
    for (uint32_t step = 0; timeline->size < state->count; step++) {
        for (; timeline->size < state->count; timeline->size++) {
            const sb_node u = state->infected[timeline->size];
            timeline->step_of[u] = timeline->last_step = step;
            SB_EACH_ARC (graph, u, arc) {
                const sb_node v = graph->heads[arc];
                timeline->arrivals[timeline->starts[v] + timeline->arrived[v]++] = step;
            }
        }
        sb_spread_quorums(state, NULL, 0, step < timeline->limit);
    }
    sb_take_back(state, 0);
}

/* Whether v has its quorum at this step, with `extra` in-neighbours more than the timeline's. */
static bool has_quorum(const sb_timeline *timeline, sb_node v, int32_t extra, uint32_t step)
{
    const int32_t needed = timeline->quorums.lacking[v] - extra;
    return needed <= 0 || ((uint32_t)needed <= timeline->arrived[v] &&
                           timeline->arrivals[timeline->starts[v] + (uint32_t)needed - 1] <= step);
}

/* Returns how many nodes are ahead after the next step. */
static sb_node advance(const sb_timeline *timeline, const sb_lead *lead, sb_node count, uint32_t step)
{
    const sb_graph *graph = timeline->quorums.graph;
    sb_node touched = 0;
    sb_node kept = 0;
    for (sb_node i = 0; i < count; i++) {
        const sb_node u = lead->ahead[i];
        SB_EACH_ARC (graph, u, arc)
            if (!lead->extra[graph->heads[arc]]++) lead->touched[touched++] = graph->heads[arc];
        lead->is_ahead[u] = timeline->step_of[u] > step + 1;
        if (lead->is_ahead[u]) lead->ahead[kept++] = u;
    }
    for (sb_node i = 0; i < touched; i++) {
        const sb_node v = lead->touched[i];
        if (timeline->step_of[v] > step + 1 && !lead->is_ahead[v] && has_quorum(timeline, v, lead->extra[v], step))
            lead->is_ahead[lead->ahead[kept++] = v] = true;
        lead->extra[v] = 0;
    }
    return kept;
}

sb_node sb_timeline_gain(const sb_timeline *timeline, const sb_lead *lead, sb_node v)
{
    sb_node count = 1;
    lead->is_ahead[lead->ahead[0] = v] = true;
    for (uint32_t step = 0; step < timeline->limit && count; step++) {
        const sb_node before = count;
        count = advance(timeline, lead, count, step);
        if (count == before && step >= timeline->last_step) break;
    }
    for (sb_node i = 0; i < count; i++) lead->is_ahead[lead->ahead[i]] = false;
    return count;
}
