/* Greedy under fixed thresholds. Gains can rise as well as fall, so each round tries every node. Without a step limit,
 * a node that an earlier candidate's cascade infects can gain no more than that one, and is passed over. */
#include "base/team.h"
#include "select/sampled/greedy.h"
#include "spread/kernel/quorum.h"

#include <omp.h>

enum { NODES_A_PIECE = 256 };

typedef struct {
    _Alignas(64) sb_quorums quorums;
    sb_node *outdone_in; /* the last round, from 1, in which each node was passed over */
    sb_node seeds_known;
    sb_node best;
    sb_node best_size;
} trial;

/* The size of the cascade from the seeds so far and v. */
static sb_node size_with(trial *own, const sb_picker *picker, sb_node v)
{
    sb_quorums *state = &own->quorums;
    const sb_selection *selection = picker->selection;
    const uint32_t steps = picker->process.steps;
    const sb_node before = state->count;
    if (steps != SB_NO_STEP_LIMIT) sb_spread_quorums(state, selection->seeds, selection->count, 0);
    sb_spread_quorums(state, &v, 1, steps);
    const sb_node size = state->count;
    for (sb_node i = before; steps == SB_NO_STEP_LIMIT && i < size; i++)
        if (state->infected[i] > v) own->outdone_in[state->infected[i]] = selection->count + 1;
    sb_take_back(state, before);
    return size;
}

static void try_nodes(trial *own, const sb_picker *picker)
{
    const sb_selection *selection = picker->selection;
    if (picker->process.steps == SB_NO_STEP_LIMIT)
        sb_spread_quorums(&own->quorums, selection->seeds + own->seeds_known, selection->count - own->seeds_known,
                          SB_NO_STEP_LIMIT);
    own->seeds_known = selection->count;
#pragma omp for schedule(dynamic, NODES_A_PIECE)
    for (sb_node v = 0; v < picker->graph->nodes; v++) {
        if (picker->chosen[v] || own->outdone_in[v] > selection->count) continue;
        const sb_node size = size_with(own, picker, v);
        if (size < own->best_size || (size == own->best_size && v > own->best)) continue;
        own->best = v;
        own->best_size = size;
    }
}

sb_status sb_greedy_on_quorums(sb_picker *picker)
{
    const sb_node n = picker->graph->nodes;
    const int threads =
        sb_team_size((sb_demand){1 + n / NODES_A_PIECE, 10 * (double)(picker->graph->arcs + n) * picker->k, 16.0 * n});
    trial *trials = SB_TAKE(&picker->pool, trial, (size_t)threads);
    for (int i = 0; trials && i < threads; i++)
        trials[i] = (trial){.quorums = sb_quorums_make(&picker->process, &picker->pool),
                            .outdone_in = SB_TAKE(&picker->pool, sb_node, n)};
    SB_TRY(sb_pool_status(&picker->pool, picker->error));
    SB_TELL(picker, "takes the exact best gain, but has no guarantee, for %s is not submodular",
            picker->process.model->info.name);
    const sb_node *taken = &picker->selection->count;
    for (sb_node size = 0; *taken < picker->k && sb_go_on(picker->process.progress, (double)*taken / picker->k);) {
        for (int i = 0; i < threads; i++) trials[i].best_size = 0;
#pragma omp parallel num_threads(threads)
        try_nodes(&trials[omp_get_thread_num()], picker);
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
