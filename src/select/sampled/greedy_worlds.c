/* Greedy (Kempe, Kleinberg and Tardos, KDD 2003) over a fixed sample of worlds, made lazy as in
 * CELF (Leskovec et al., KDD 2007): gains only fall, so a stale gain is an upper bound. */
#include "base/numbers.h"
#include "base/team.h"
#include "graph/views.h"
#include "select/sampled/greedy.h"
#include "select/sampled/sketch.h"

#include <math.h>

enum { FEWEST_WORLDS = 64, BYTES_A_WORLD = 512 /* the allocator's share */ };

typedef struct {
    sb_picker *picker;
    const sb_sketch_form *form;
    sb_distribution distribution;
    sb_sketcher *sketchers;
    int threads;
    void **worlds;
    size_t world_count;
    uint32_t *fresh_at; /* the number of seeds when each node's bound was last exact */
    sb_node *batch;
} greedy;

static void *draw_world(const greedy *run, sb_sketcher *sketcher, sb_purpose purpose, uint64_t index)
{
    if (!sketcher->bounds && !sketcher->pool.failed) {
        sketcher->bounds = SB_TAKE(&sketcher->pool, int64_t, sketcher->process->graph->nodes);
        sb_sampler_start(&sketcher->sampler, &run->distribution, &sketcher->pool);
        run->form->start(sketcher);
    }
    if (sketcher->pool.failed) return NULL;
    sb_draws_rekey(&sketcher->sampler.draws, run->distribution.isa, sb_key(sketcher->process->seed, purpose, index));
    return run->form->draw(sketcher);
}

/* By default, as many worlds as a fixed amount of counted work pays for; never more than memory holds. */
static sb_status count_worlds(greedy *run)
{

    const double work_allowed = run->form->gain ? 3e9 : 1.2e9;
    const double most_worlds = run->form->gain ? 8192 : 3072;
    sb_picker *picker = run->picker;
    sb_sketcher pilot = run->sketchers[0];
    double drawn = 0;
    while (draw_world(run, &pilot, SB_FOR_SIZING, (uint64_t)drawn) && ++drawn < 8 && pilot.work < 2e6) continue;
    SB_TRY(sb_pool_close(&pilot.pool, SB_OK, picker->error));
    const double affordable = fmax(FEWEST_WORLDS, fmin(most_worlds, floor(work_allowed * drawn / (double)pilot.work)));
    const double wanted = sb_parameter(
        picker, "worlds", sb_outcome_is_certain(&picker->process, run->distribution.delays) ? 1 : affordable);
    const double bytes = 1.05 * (double)pilot.bytes / drawn + BYTES_A_WORLD;
    const double fitting = floor((double)sb_memory_allowed(picker->settings) / bytes);
    if (fitting < fmin(wanted, 8))
        return SB_FAIL(picker->error, SB_NO_MEMORY,
                       "greedy needs at least %.0f KiB for its worlds here; raise --memory",
                       ceil(fmin(wanted, 8) * bytes / 1024));
    run->world_count = (size_t)fmin(wanted, fitting);
    SB_TELL(picker, "%zu worlds", run->world_count);
    if (fitting < wanted)
        SB_DOUBT(picker, "--memory holds no more of the %.0f wanted, so its estimates are %.1f times as noisy", wanted,
                 sqrt(wanted / fitting));
    return SB_OK;
}

/* Sketcher s owns worlds s, s + threads, and so on. Sums are integers, so the split does not show. */
static sb_status draw_worlds(greedy *run)
{
    run->worlds = SB_TAKE(&run->picker->pool, void *, run->world_count);
    SB_TRY(sb_pool_status(&run->picker->pool, run->picker->error));
    run->threads = (int)sb_min((uint64_t)run->threads, run->world_count);
#pragma omp parallel for schedule(static, 1) num_threads(run->threads)
    for (int s = 0; s < run->threads; s++)
        for (size_t w = (size_t)s; w < run->world_count; w += (size_t)run->threads) {
            run->worlds[w] = draw_world(run, &run->sketchers[s], SB_FOR_GREEDY, w);
            if (!sb_go_on(run->picker->process.progress, 0.5 * (double)w / (double)run->world_count)) break;
        }
    for (int s = 0; s < run->threads; s++) SB_TRY(sb_pool_status(&run->sketchers[s].pool, run->picker->error));
    return sb_progress_status(run->picker->process.progress, run->picker->error);
}

static double bound_of(const greedy *run, sb_node v)
{
    int64_t sum = (int64_t)run->world_count;
    for (int s = 0; s < run->threads; s++) sum += run->sketchers[s].bounds[v];
    return (double)sum;
}

/* World by world, so that each is fetched once for the whole batch. */
static void evaluate(greedy *run, size_t count)
{
    sb_sort_words(run->batch, count, run->batch + count);
#pragma omp parallel for schedule(static, 1) num_threads(run->threads)
    for (int s = 0; s < run->threads; s++) {
        sb_sketcher *sketcher = &run->sketchers[s];
        for (size_t i = 0; i < count; i++) sketcher->bounds[run->batch[i]] = 0;
        for (size_t w = (size_t)s; w < run->world_count; w += (size_t)run->threads)
            for (size_t i = 0; i < count; i++)
                sketcher->bounds[run->batch[i]] +=
                    (int64_t)run->form->gain(sketcher, run->worlds[w], run->batch[i]) - 1;
    }
    for (size_t i = 0; i < count; i++) {
        run->fresh_at[run->batch[i]] = run->picker->selection->count;
        sb_heap_push(&run->picker->heap,
                     (sb_heap_entry){.key = bound_of(run, run->batch[i]), .tie = 0, .node = run->batch[i]});
    }
}

static sb_heap_entry best_node(greedy *run)
{
    sb_heap *heap = &run->picker->heap;
    for (size_t most = 2;; most *= 2) {
        size_t count = 0;
        while (heap->size && count < most) {
            const sb_heap_entry top = heap->entries[0];
            const double bound = bound_of(run, top.node);
            if (bound < top.key) sb_heap_set(heap, top.node, bound);
            else if (run->form->gain && run->fresh_at[top.node] != run->picker->selection->count)
                run->batch[count++] = sb_heap_pop(heap).node;
            else if (count) break;
            else return sb_heap_pop(heap);
        }
        evaluate(run, count);
    }
}

static sb_status choose(greedy *run)
{
    sb_picker *picker = run->picker;
    SB_TRY(count_worlds(run));
    SB_TRY(draw_worlds(run));
    for (sb_node v = 0; v < picker->graph->nodes; v++)
        picker->heap.entries[v] = (sb_heap_entry){.key = bound_of(run, v), .tie = 0, .node = v};
    sb_heap_order(&picker->heap, picker->graph->nodes);
    for (;;) {
        const sb_heap_entry best = best_node(run);
        sb_picker_take(picker, best.node, best.key / (double)run->world_count);
        if (picker->selection->count == picker->k) return SB_OK;
        if (!sb_go_on(picker->process.progress, 0.5 + 0.5 * picker->selection->count / picker->k)) return SB_OK;
#pragma omp parallel for schedule(static, 1) num_threads(run->threads)
        for (int s = 0; s < run->threads; s++)
            for (size_t w = (size_t)s; w < run->world_count; w += (size_t)run->threads)
                run->form->take(&run->sketchers[s], run->worlds[w], best.node);
    }
}

static const sb_sketch_form *form_for(const sb_process *process)
{
    if (process->steps != SB_NO_STEP_LIMIT) return &sb_timed_sketch;
    return sb_symmetric_arcs(process) ? &sb_component_sketch : &sb_reach_sketch;
}

sb_status sb_greedy_on_worlds(sb_picker *picker)
{
    const sb_process *process = &picker->process;
    const size_t n = picker->graph->nodes;
    const bool timed = process->steps != SB_NO_STEP_LIMIT;
    sb_pool *pool = &picker->pool;
    greedy run = {.picker = picker,
                  .form = form_for(process),
                  .distribution = sb_distribution_make(process, timed, pool),
                  .threads = sb_team_size((sb_demand){.bytes = 100.0 * (double)n + 8.0 * (double)picker->graph->arcs}),
                  .fresh_at = SB_TAKE(pool, uint32_t, n),
                  .batch = SB_TAKE(pool, sb_node, 2 * n)};
    run.sketchers = SB_TAKE(pool, sb_sketcher, (size_t)run.threads);
    picker->heap = sb_heap_make(pool, picker->graph->nodes);
    const sb_edge *edges = run.form == &sb_component_sketch ? sb_list_edges(picker->graph, pool) : NULL;
    SB_TRY(sb_pool_status(pool, picker->error));
    for (int s = 0; s < run.threads; s++) run.sketchers[s] = (sb_sketcher){.process = process, .edges = edges};
    const sb_status status = choose(&run);
    for (int s = 0; s < run.threads; s++) sb_pool_free(&run.sketchers[s].pool);
    return status;
}
