/* The quorum kernel scores fixed thresholds. Each node counts down the infected in-neighbours that it still lacks, so a
 * cascade takes O(the arcs of its nodes). Only a method with fresh lists needs more than one world. */
#include "spread/kernel/quorum.h"

#include "spread/kernel/census.h"
#include "spread/kernel/kernel.h"

#include <math.h>

/* The quotient is compared, and not the product, so that 3 of 10 meet 0.3. */
static int32_t quorum_of(uint32_t in_degree, double theta)
{
    int32_t quorum = (int32_t)fmax(1, floor(theta * in_degree) - 1);
    while (in_degree && (double)quorum / in_degree < theta) quorum++;
    return quorum;
}

sb_quorums sb_quorums_make(const sb_process *process, sb_pool *pool)
{
    const sb_node n = process->graph->nodes;
    const sb_quorums state = {.graph = process->graph,
                              .lacking = SB_TAKE(pool, int32_t, n),
                              .infected = SB_TAKE(pool, sb_node, n + (size_t)1),
                              .owed = SB_TAKE(pool, int32_t, n)};
    for (sb_node v = 0; state.lacking && v < n; v++)
        state.lacking[v] = quorum_of(process->in_degrees[v], process->theta);
    return state;
}

static inline bool is_open(const sb_quorums *state, uint64_t arc)
{
    return !state->gates || sb_openings(state->gates, state->list)[state->gates->of_arcs[arc]] <= state->column;
}

void sb_spread_quorums(sb_quorums *state, const sb_node *seeds, sb_node k, uint32_t steps)
{
    const sb_graph *graph = state->graph;
    int32_t *lacking = state->lacking;
    sb_node *infected = state->infected;
    sb_node count = state->count;
    for (sb_node i = 0; i < k; i++) {
        if (sb_has_followed(state, seeds[i]) || sb_source_opens(state->gates, state->list, seeds[i]) > state->column)
            continue;
        state->owed[seeds[i]] = lacking[seeds[i]];
        lacking[infected[count++] = seeds[i]] = 0;
    }
    for (uint32_t step = 0; step < steps && state->told < count; step++)
        for (const sb_node last = count; state->told < last; state->told++)
            SB_EACH_ARC (graph, infected[state->told], arc) {
                const sb_node v = infected[count] = graph->heads[arc];
                count += is_open(state, arc) && --lacking[v] == 0;
            }
    state->count = count;
}

void sb_take_back(sb_quorums *state, sb_node count)
{
    for (sb_node i = count; i < state->count; i++) {
        const sb_node u = state->infected[i];
        state->lacking[u] += state->owed[u];
        state->owed[u] = 0;
        if (i < state->told)
            SB_EACH_ARC (state->graph, u, arc) state->lacking[state->graph->heads[arc]] += is_open(state, arc);
    }
    state->count = state->told = count;
}

typedef struct {
    sb_quorums quorums;
    bool fixed_lists_known; /* Their sizes are still there from the last world. */
} counter;

static void count_work(const sb_job *job, const sb_workload *work, double *counts)
{
    counts[SB_PLAIN_ARC] = (double)sb_max(1, job->fresh_lists) * (work->scanned + 1);
}

static void start(sb_worker *worker)
{
    counter *state = SB_TAKE(&worker->pool, counter, 1);
    worker->state = state;
    if (!state) return;
    state->quorums = sb_quorums_make(&worker->job->process, &worker->pool);
    state->quorums.gates = worker->job->gates;
}

static void score_prefixes(sb_worker *worker, sb_quorums *state, size_t list)
{
    const sb_job *job = worker->job;
    for (size_t column = 0; column < job->request.size_count; column++) {
        /* Under a step limit, later seeds must start together with the earlier ones. */
        const bool afresh = job->timed || job->gates;
        if (afresh) sb_take_back(state, 0);
        state->column = column;
        const sb_node first = afresh ? 0 : sb_prefix_start(job, list, column);
        sb_spread_quorums(state, sb_world_list(worker, list, 0) + first, sb_prefix_end(job, list, column) - first,
                          job->process.steps);
        worker->sizes[column * job->lists + list] =
            sb_count_cascade(worker, list, column, state->infected, state->count);
    }
}

/* Returns the number of columns, of which earlier lists have made `columns`. A list keeps its last size in the others.
 */
static size_t score_curve(sb_worker *worker, sb_quorums *state, size_t list, size_t columns)
{
    const sb_job *job = worker->job;
    sb_spread_quorums(state, sb_world_list(worker, list, 0), sb_prefix_end(job, list, 0), 0);
    uint32_t size = 0;
    sb_node before = 0;
    for (size_t step = 0;; step++) {
        worker->too_long |= step > SB_MAX_STEPS;
        if (worker->too_long || !SB_RESERVE(&worker->pool, worker->sizes, worker->size_room, (step + 1) * job->lists))
            return 0;
        uint32_t *sizes = worker->sizes + step * job->lists;
        for (size_t earlier = 0; step == columns && earlier < list; earlier++)
            sizes[earlier] = (sizes - job->lists)[earlier];
        columns += step == columns;
        sizes[list] = size += sb_count_nodes(worker, list, 0, state->infected + before, state->count - before);
        before = state->count;
        sb_spread_quorums(state, NULL, 0, step < job->process.steps);
        if (state->count == before && step + 1 == columns) return columns;
    }
}

static void run_world(sb_worker *worker)
{
    const sb_job *job = worker->job;
    counter *state = worker->state;
    size_t columns = job->request.curve ? 0 : job->request.size_count;
    for (size_t list = 0; list < job->lists && sb_worker_sound(worker); list++) {
        state->quorums.list = list;
        if (job->request.curve) columns = score_curve(worker, &state->quorums, list, columns);
        else if (job->sources[list] || !state->fixed_lists_known) score_prefixes(worker, &state->quorums, list);
        sb_take_back(&state->quorums, 0);
    }
    state->fixed_lists_known = job->fresh_lists > 0 && !worker->census;
    if (sb_worker_sound(worker)) sb_tally_add(&worker->tally, worker->sizes, columns);
}

const sb_kernel sb_quorum_kernel = {.name = "quorum",
                                    .takes_census = true,
                                    .heeds_gates = true,
                                    .count_work = count_work,
                                    .start = start,
                                    .run_world = run_world};
