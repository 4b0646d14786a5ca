/* Greedy under fixed thresholds. Gains can rise as well as fall, so each round tries every node. A node that an
 * earlier candidate's whole cascade infects can gain no more than that one, and is passed over. */
#include "base/team.h"
#include "select/sampled/greedy.h"
#include "select/sampled/quorum_timeline.h"

#include <omp.h>

enum { NODES_A_PIECE = 256 };

/* One thread. */
typedef struct {
    _Alignas(64) sb_quorums quorums; /* the whole cascade of the seeds so far */
    sb_lead lead;                    /* only with a step limit */
    sb_node *outdone_in;             /* the last round, from 1, in which each node was passed over */
    sb_node seeds_known;
    sb_node best;
    sb_node best_size;
} trial;

/* The final size of the cascade from the seeds so far and v, or 0 if it takes more than so many further steps. */
static sb_node final_size_with(trial *own, sb_node v, uint32_t steps)
{
    sb_quorums *state = &own->quorums;
    const sb_node before = state->count;
    sb_spread_quorums(state, &v, 1, steps);
    const sb_node size = state->told == state->count ? state->count : 0;
    for (sb_node i = before; i < size; i++)
        if (state->infected[i] > v) own->outdone_in[state->infected[i]] = own->seeds_known + 1;
    sb_take_back(state, before);
    return size;
}

/* `timeline` is NULL without a step limit. A limit does not matter if v's cascade would end in time even when it
 * started after that of the others. */
static sb_node size_with(trial *own, sb_node v, const sb_timeline *timeline)
{
    const uint32_t spare_steps = timeline ? timeline->limit - timeline->last_step : SB_NO_STEP_LIMIT;
    const sb_node size = spare_steps ? final_size_with(own, v, spare_steps) : 0;
    return size || !timeline ? size : timeline->size + sb_timeline_gain(timeline, &own->lead, v);
}

static void try_nodes(trial *own, const sb_picker *picker, const sb_timeline *timeline)
{
    const sb_selection *selection = picker->selection;
    sb_spread_quorums(&own->quorums, selection->seeds + own->seeds_known, selection->count - own->seeds_known,
                      SB_NO_STEP_LIMIT);
    own->seeds_known = selection->count;
#pragma omp for schedule(dynamic, NODES_A_PIECE)
    for (sb_node v = 0; v < picker->graph->nodes; v++) {
        if (picker->chosen[v] || own->outdone_in[v] > selection->count) continue;
        const sb_node size = size_with(own, v, timeline);
        if (size < own->best_size || (size == own->best_size && v > own->best)) continue;
        own->best = v;
        own->best_size = size;
    }
}

sb_status sb_greedy_on_quorums(sb_picker *picker)
{
    const sb_node n = picker->graph->nodes;
    const int threads = sb_team_size((sb_demand){.pieces = 1 + n / NODES_A_PIECE,
                                                 .nanoseconds = 10 * (double)(picker->graph->arcs + n) * picker->k,
                                                 .bytes = 29.0 * n});
    trial *trials = SB_TAKE(&picker->pool, trial, (size_t)threads);
    const bool timed = picker->process.steps != SB_NO_STEP_LIMIT;
    sb_timeline timeline = timed ? sb_timeline_make(&picker->process, &picker->pool) : (sb_timeline){0};
    for (int i = 0; trials && i < threads; i++) {
        if (timed) trials[i].lead = sb_lead_make(n, &picker->pool);
        trials[i].quorums = sb_quorums_make(&picker->process, &picker->pool);
        trials[i].outdone_in = SB_TAKE(&picker->pool, sb_node, n);
    }
    SB_TRY(sb_pool_status(&picker->pool, picker->error));
    SB_TELL(picker, "takes the exact best gain, but has no guarantee, for %s is not submodular",
            picker->process.model->info.name);
    const sb_node *taken = &picker->selection->count;
    for (sb_node size = 0; *taken < picker->k && sb_go_on(picker->process.progress, (double)*taken / picker->k);) {
        for (int i = 0; i < threads; i++) trials[i].best_size = 0;
        if (timed) sb_timeline_follow(&timeline, picker->selection->seeds, *taken);
#pragma omp parallel num_threads(threads)
        try_nodes(&trials[omp_get_thread_num()], picker, timed ? &timeline : NULL);
        const trial *best = trials;
        for (const trial *other = trials + 1; other < trials + threads; other++)
            if (other->best_size > best->best_size || (other->best_size == best->best_size && other->best < best->best))
                best = other;
        sb_picker_take(picker, best->best, best->best_size - size);
        size = best->best_size;
        /* Once all are infected, every gain is 0. */
        for (sb_node v = 0; size == n && *taken < picker->k; v++)
            if (!picker->chosen[v]) sb_picker_take(picker, v, 0);
    }
    return SB_OK;
}
