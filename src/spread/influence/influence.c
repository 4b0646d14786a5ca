/* Deals blocks of worlds to the threads. Sums are integers, so the number of threads changes nothing. */
#include "base/deal.h"
#include "base/team.h"
#include "graph/views.h"
#include "spread/each_set.h"
#include "spread/influence/errors.h"
#include "spread/influence/worker.h"

#include <math.h>
#include <string.h>

static bool draw_world(sb_influence_worker *worker)
{
    const sb_graph *graph = worker->job->distribution.graph;
    sb_sampler *sampler = &worker->sampler;
    sb_graph *live = &worker->live;
    sb_sampler_next_world(sampler);
    for (size_t first = 0; first < graph->nodes; first += SB_SAMPLE_BATCH) {
        sb_node nodes[SB_SAMPLE_BATCH];
        const size_t count = sb_min(SB_SAMPLE_BATCH, graph->nodes - first);
        for (size_t i = 0; i < count; i++) nodes[i] = (sb_node)(first + i);
        const uint64_t before = live->rows[first];
        const size_t drawn = sb_sample(sampler, nodes, count);
        if (worker->pool.failed || !SB_RESERVE(&worker->pool, live->heads, worker->head_room, before + drawn + 1))
            return false;
        for (size_t i = 0; i < drawn; i++) live->heads[before + i] = graph->heads[sampler->arcs[i]];
        for (size_t i = 0; i < count; i++) live->rows[first + i + 1] = before + sampler->ends[i];
        if (!worker->job->distribution.delays || !drawn) continue;
        if (!SB_RESERVE(&worker->pool, worker->delays, worker->delay_room, before + drawn)) return false;
        memcpy(worker->delays + before, sampler->delays, drawn * sizeof *worker->delays);
    }
    return true;
}

/* Each live edge gives two arcs, by a counting sort. */
static bool draw_symmetric_world(sb_influence_worker *worker)
{
    const sb_influence_job *job = worker->job;
    sb_draws *draws = &worker->sampler.draws;
    sb_graph *live = &worker->live;
    size_t count = 0;
    int64_t origin = draws->trial;
    for (bool done = false; !done;) {
        const int64_t *found;
        const size_t drawn = sb_draw_successes(draws, job->distribution.gap_scale, job->distribution.graph->arcs / 2,
                                               &origin, &found, &done);
        if (!SB_RESERVE(&worker->pool, worker->live_edges, worker->edge_room, count + drawn)) return false;
        for (size_t i = 0; i < drawn; i++) worker->live_edges[count++] = job->edges[found[i] - origin];
    }
    if (!SB_RESERVE(&worker->pool, live->heads, worker->head_room, 2 * count + 1)) return false;
    const sb_edge *edges = worker->live_edges;
    memset(live->rows, 0, (live->nodes + (size_t)1) * sizeof *live->rows);
    for (size_t i = 0; i < count; i++) {
        live->rows[edges[i].from]++;
        live->rows[edges[i].to]++;
    }
    for (sb_node v = 0; v < live->nodes; v++) live->rows[v + 1] += live->rows[v];
    for (size_t i = 0; i < count; i++) {
        live->heads[--live->rows[edges[i].from]] = edges[i].to;
        live->heads[--live->rows[edges[i].to]] = edges[i].from;
    }
    return true;
}

bool sb_draw_live_arcs(sb_influence_worker *worker)
{
    return worker->job->edges ? draw_symmetric_world(worker) : draw_world(worker);
}

/* Keeps each live arc with that chance, which makes a world for a smaller p. Such arcs all have the same delay. */
static void thin_world(sb_influence_worker *worker, double chance)
{
    sb_graph *live = &worker->live;
    uint64_t kept = 0;
    uint64_t arc = 0;
    for (sb_node u = 0; u < live->nodes; u++) {
        for (; arc < live->rows[u + 1]; arc++) {
            live->heads[kept] = live->heads[arc];
            kept += sb_draw_uniform(&worker->sampler.draws) < chance;
        }
        live->rows[u + 1] = kept;
    }
}

static void run_world(sb_influence_worker *worker, const sb_influence_way *way)
{
    const sb_influence_request *request = worker->job->request;
    if (way->run_world) {
        way->run_world(worker);
        return;
    }
    if (!sb_draw_live_arcs(worker)) return;
    for (size_t i = request->count; i-- > 0 && !worker->pool.failed;) {
        way->count_reach(worker, worker->sums + i * worker->live.nodes);
        if (i) thin_world(worker, request->processes[i - 1].p / request->processes[i].p);
    }
}

typedef struct {
    const sb_influence_job *job;
    const sb_influence_way *way;
    uint64_t worlds, block_size;
    sb_node_totals *totals;
} dealt_worlds;

static void hand_in(sb_influence_worker *worker, sb_node_totals *totals)
{
    const size_t count = worker->job->request->count * worker->live.nodes;
#pragma omp critical(sb_merge_influence)
    for (size_t i = 0; i < count; i++) {
        totals[i].others += worker->sums[i].others;
        totals[i].squares += worker->sums[i].squares;
        worker->sums[i] = (sb_node_sums){0};
    }
}

static bool start(const void *shared, void *own)
{
    const dealt_worlds *all = shared;
    const sb_node n = all->job->distribution.graph->nodes;
    sb_influence_worker *worker = own;
    worker->job = all->job;
    worker->sums = SB_TAKE(&worker->pool, sb_node_sums, all->job->request->count * n);
    worker->live =
        (sb_graph){.nodes = n, .rows = all->way->run_world ? NULL : SB_TAKE(&worker->pool, uint64_t, (size_t)n + 1)};
    sb_sampler_start(&worker->sampler, &all->job->distribution, &worker->pool);
    all->way->start(worker, &worker->pool);
    return !worker->pool.failed;
}

static bool run_block(const void *shared, void *own, uint64_t block)
{
    const dealt_worlds *all = shared;
    sb_influence_worker *worker = own;
    const sb_influence_request *request = all->job->request;
    const sb_process *process = request->processes;
    const uint64_t first = block * all->block_size;
    /* A thread's sums of squares are one word each, and must be handed in before they could overflow. An estimate from
     * sampled targets can pass n, but not twice that. */
    const uint64_t safe_worlds = UINT64_MAX / (4 * (uint64_t)worker->live.nodes * worker->live.nodes);
    worker->done = request->done_from + (request->done_to - request->done_from) * (double)first / (double)all->worlds;
    sb_draws_rekey(&worker->sampler.draws, process->isa,
                   sb_key(sb_key(process->seed, SB_FOR_INFLUENCE, request->repeat), SB_FOR_INFLUENCE, first));
    for (uint64_t world = first; world < sb_min(all->worlds, first + all->block_size) && !worker->pool.failed;
         world++) {
        run_world(worker, all->way);
        if (++worker->worlds % safe_worlds == 0 && !worker->pool.failed) hand_in(worker, all->totals);
    }
    return !worker->pool.failed;
}

static sb_status finish(const void *shared, void *own, sb_error *error)
{
    sb_influence_worker *worker = own;
    if (!worker->pool.failed) hand_in(worker, ((const dealt_worlds *)shared)->totals);
    return sb_pool_close(&worker->pool, SB_OK, error);
}

/* Counts the others that each node infects, in worlds that all nodes share. */
static sb_status count_in_shared_worlds(const sb_influence_request *request, uint64_t worlds, bool certain,
                                        sb_node_totals *totals, sb_error *error)
{
    /* A block should be long beside re-keying the streams. */
    const uint64_t nodes_and_arcs_a_block = 100000;
    const sb_process *largest = &request->processes[request->count - 1];
    const sb_graph *graph = largest->graph;
    const bool timed = largest->steps != SB_NO_STEP_LIMIT;
    const sb_influence_way *way = timed ? &sb_influence_by_steps : &sb_influence_by_condensing;
    if (!timed && sb_symmetric_arcs(largest)) way = &sb_influence_by_components;
    const uint64_t block_size = sb_max(1, sb_min(worlds / 64, nodes_and_arcs_a_block / (graph->nodes + graph->arcs)));

    sb_pool pool = {0};
    const sb_influence_job job = {.request = request,
                                  .distribution = sb_distribution_make(largest, timed, &pool),
                                  .edges = sb_symmetric_arcs(largest) ? sb_list_edges(graph, &pool) : NULL,
                                  .certain = certain};
    if (pool.failed) return sb_pool_close(&pool, SB_NO_MEMORY, error);
    const double size = (double)graph->nodes + (double)graph->arcs;
    const int threads =
        sb_team_size((sb_demand){.pieces = worlds,
                                 .nanoseconds = (timed ? 100 : 5) * size * (double)worlds,
                                 .bytes = (timed ? 300 : 80 + 16 * (double)request->count) * graph->nodes + 8 * size});
    const dealt_worlds all = {&job, way, worlds, block_size, totals};
    const sb_deal deal = {sb_divide_up(worlds, block_size),
                          threads,
                          &all,
                          sizeof(sb_influence_worker),
                          start,
                          run_block,
                          finish,
                          largest->progress,
                          request->done_from,
                          .done_to = request->done_to};
    return sb_pool_close(&pool, sb_deal_pieces(deal, error), error);
}

sb_status sb_simulate_influence(const sb_influence_request *request, double *means, double *standard_errors,
                                sb_error *error)
{
    const sb_process *first = request->processes;
    const sb_node n = first->graph->nodes;
    const bool timed = first->steps != SB_NO_STEP_LIMIT;
    const bool certain = request->count == 1 && sb_outcome_is_certain(first, timed);
    const bool shared = sb_can(first, SB_SHARED_WORLDS);
    const sb_set_runs alone = {.runs = certain ? 1 : request->runs,
                               .seed = sb_key(first->seed, SB_FOR_INFLUENCE, request->repeat),
                               .progress = first->progress,
                               .done_from = request->done_from,
                               .done_to = request->done_to};
    const sb_seed_sets single_nodes = {.sizes = &(sb_node){0}, .count = 1, .with_each_node = true};
    sb_pool pool = {0};
    sb_node_totals *totals = SB_TAKE(&pool, sb_node_totals, request->count * n);
    if (!totals) return sb_pool_close(&pool, SB_NO_MEMORY, error);
    const sb_status status = shared ? count_in_shared_worlds(request, alone.runs, certain, totals, error)
                                    : sb_simulate_each_set(first, single_nodes, alone, totals, error);
    /* Shared worlds leave the node itself out of its totals. */
    for (size_t i = 0; i < request->count * n; i++) means[i] = shared + (double)totals[i].others / (double)alone.runs;
    for (size_t i = 0; standard_errors && i < request->count; i++) {
        if (sb_outcome_is_certain(&first[i], timed)) memset(standard_errors + i * n, 0, n * sizeof *standard_errors);
        else sb_influence_errors(&first[i], totals + i * n, alone.runs, &pool, standard_errors + i * n);
    }
    return sb_pool_close(&pool, status, error);
}
