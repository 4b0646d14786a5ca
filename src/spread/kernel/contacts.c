/* The contacts kernel scores many lists and prefixes under si with a step limit.
 *
 * Each step draws the edges that would transmit, whatever the state of their ends. A node's label is the first column
 * in which it is infected, and each of those edges lowers the label at one end to that at the other.
 *
 * It is fast because only the transmitting edges are touched, prefixes cost nothing, and sixteen lists share a vector.
 * A world takes O(steps * (p * edges + nodes)). */
#include "graph/views.h"
#include "spread/kernel/kernel.h"

#include <string.h>

enum { LANES = 16, NEVER = UINT8_MAX };

typedef struct {
    uint8_t *before, *after; /* the labels at the start and at the end of a step */
} labelling;

static size_t width_of(const sb_job *job) { return job->lists == 1 ? 1 : LANES; }

static size_t column_count(const sb_job *job)
{
    return job->request.curve ? (size_t)job->process.steps + 1 : job->request.size_count;
}

static bool fits(const sb_job *job)
{
    const sb_process *process = &job->process;
    return sb_never_recovers(process) && !sb_has(process, SB_BY_RATES) && process->probabilities == SB_P_UNIFORM &&
           process->steps != SB_NO_STEP_LIMIT && job->request.size_count <= NEVER;
}

static void count_work(const sb_job *job, const sb_workload *work, double *counts)
{
    const sb_graph *graph = job->process.graph;
    const double steps = (double)sb_divide_up(job->lists, LANES) * job->process.steps;
    (void)work;
    counts[SB_CONTACTS_TRANSMISSION] = steps * job->process.p * (double)sb_graph_edges(graph);
    counts[SB_CONTACTS_COPIED_LABEL] = steps * (double)width_of(job) * graph->nodes;
    counts[SB_CONTACTS_STEP] = steps;
    counts[SB_CONTACTS_COUNTED_LABEL] =
        (double)job->lists * graph->nodes * (job->request.curve ? job->process.steps : 1);
    counts[SB_EDGE_LIST_SET_UP] = (double)graph->arcs / job->runs;
}

static void prepare(sb_job *job) { job->shared = sb_list_edges(job->process.graph, &job->pool); }

static void start(sb_worker *worker)
{
    const sb_job *job = worker->job;
    const size_t bytes = job->process.graph->nodes * width_of(job);
    labelling *state = SB_TAKE(&worker->pool, labelling, 1);
    worker->state = state;
    if (state) *state = (labelling){SB_TAKE(&worker->pool, uint8_t, bytes), SB_TAKE(&worker->pool, uint8_t, bytes)};
    (void)SB_RESERVE(&worker->pool, worker->sizes, worker->size_room, column_count(job) * job->lists);
}

static inline void pass(uint8_t *restrict to, const uint8_t *restrict from, size_t width)
{
#pragma omp simd
    for (size_t lane = 0; lane < width; lane++) to[lane] = from[lane] < to[lane] ? from[lane] : to[lane];
}

/* Inlined for each width. */
__attribute__((always_inline)) static inline void take_step(const sb_job *job, sb_draws *draws, labelling state,
                                                            size_t width)
{
    const sb_graph *graph = job->process.graph;
    const sb_edge *edges = job->shared;
    const bool both_ways = !graph->directed;
    int64_t origin = draws->trial;
    memcpy(state.before, state.after, graph->nodes * width);
    for (bool done = false; !done;) {
        const int64_t *found;
        const size_t count =
            sb_draw_successes(draws, job->distribution.gap_scale, sb_graph_edges(graph), &origin, &found, &done);
        const int64_t first = origin;
        for (size_t i = 0; i < count; i++) {
            const sb_edge edge = edges[found[i] - first];
            pass(state.after + edge.to * width, state.before + edge.from * width, width);
            if (both_ways) pass(state.after + edge.from * width, state.before + edge.to * width, width);
        }
    }
}

static void count_labels(const sb_job *job, const uint8_t *labels, size_t first_list, uint32_t *sizes)
{
    enum { SPREAD = 4 }; /* counters to a label, so that equal neighbours do not wait on one */
    const size_t width = width_of(job);
    const size_t n = job->process.graph->nodes;
    for (size_t lane = 0; lane < sb_min(width, job->lists - first_list); lane++) {
        uint32_t counts[SPREAD][NEVER + 1] = {{0}};
        uint32_t size = 0;
        for (size_t v = 0; v < n; v++) counts[v % SPREAD][labels[v * width + lane]]++;
        for (size_t column = 0; column < job->request.size_count; column++) {
            for (size_t i = 0; i < SPREAD; i++) size += counts[i][column];
            sizes[column * job->lists + first_list + lane] = size;
        }
    }
}

static void score_lists(sb_worker *worker, size_t first_list)
{
    const sb_job *job = worker->job;
    const labelling state = *(labelling *)worker->state;
    const size_t width = width_of(job);
    memset(state.after, NEVER, job->process.graph->nodes * width);
    for (size_t lane = 0; lane < sb_min(width, job->lists - first_list); lane++)
        for (size_t column = 0, i = 0; column < job->request.size_count; column++)
            for (; i < sb_prefix_end(job, first_list + lane, column); i++)
                state.after[sb_world_list(worker, first_list + lane, 0)[i] * width + lane] = (uint8_t)column;
    for (size_t step = 0; step < job->process.steps; step++) {
        if (job->request.curve) count_labels(job, state.after, first_list, worker->sizes + step * job->lists);
        if (width == 1) take_step(job, &worker->sampler.draws, state, 1);
        else take_step(job, &worker->sampler.draws, state, LANES);
    }
    count_labels(job, state.after, first_list,
                 worker->sizes + (job->request.curve ? job->process.steps * job->lists : 0));
}

static void run_world(sb_worker *worker)
{
    size_t list = 0;
    for (; list + LANES < worker->job->lists; list += LANES) {
        const sb_draws same_world = worker->sampler.draws;
        score_lists(worker, list);
        worker->sampler.draws = same_world;
    }
    score_lists(worker, list);
    sb_tally_add(&worker->tally, worker->sizes, column_count(worker->job));
}

const sb_kernel sb_contacts_kernel = {.name = "contacts",
                                      .fits = fits,
                                      .count_work = count_work,
                                      .prepare = prepare,
                                      .start = start,
                                      .run_world = run_world};
