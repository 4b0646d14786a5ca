/* The stepping kernel scores curves and step limits in up to 1,024 worlds at once, under ic, lt, sir, si and sis.
 *
 * Each node has a row with a bit for each world in which it is infected, and in every step passes that along its arcs,
 * through the masks of masks.h. A try's mask depends only on its block, its arc and perhaps its step, so all lists and
 * prefixes meet the same tries, however they differ. Bits do not tell when they arrived, so each prefix runs on its
 * own.
 *
 * It is fast because a few loads, ANDs and ORs serve all the worlds. A step takes O(arcs) while much of the graph is
 * infected in some world, and otherwise visits only the arcs of the nodes that are. */
#include "spread/kernel/stepping.h"

#include <math.h>
#include <string.h>

/* The lists take turns to run so many steps of a curve, so that a long one needs no more memory than a short one. */
enum { WINDOW = 128 };

static size_t window_of(const sb_job *job)
{
    return job->request.curve ? sb_min(WINDOW, (uint64_t)job->process.steps + 1) : 1;
}

static bool gives_immunity(const sb_process *process)
{
    return !sb_never_recovers(process) && !sb_contacts_are(process, SB_NO_LIVE_ARCS);
}

/* A window also has the last column of the one before it, and each list has its totals. */
static double bytes_of_results(const sb_job *job)
{
    return (double)(job->lists * (window_of(job) + 2) * sizeof(uint32_t));
}

static uint64_t together(const sb_job *job) { return sb_widest_slice(job, bytes_of_results(job)); }

static bool fits(const sb_job *job)
{
    const sb_process *process = &job->process;
    /* Without a limit, a curve goes on until the last node has recovered. */
    const double least_recovery = 1e-3;
    if (!job->timed || sb_contacts_are(process, SB_ONE_NEIGHBOUR) || sb_has(process, SB_BY_RATES)) return false;
    return (process->steps != SB_NO_STEP_LIMIT || process->q >= least_recovery) && together(job) > 0;
}

/* The longest cascade of a block is deeper than the pilot's, and its last node recovers some mean periods later. */
static double steps_of_block(const sb_job *job)
{
    const double deeper = 1.5;
    const double last_periods = 7;
    if (!gives_immunity(&job->process)) return job->process.steps;
    return fmin(job->process.steps, 1 + deeper * job->work.levels + last_periods * sb_gap_scale(job->process.q));
}

static void count_work(const sb_job *job, const sb_workload *work, double *counts)
{
    const sb_graph *graph = job->process.graph;
    const double worlds = (double)together(job);
    const double blocks = ceil(job->runs / worlds) / job->runs;
    const double width = worlds / SB_NARROWEST_SWEEP;
    const double steps = steps_of_block(job);
    const double period = fmin(steps, 1 / job->process.q);
    const double if_all_pulled = steps * sb_size_of_pull(graph);
    for (size_t column = 0; column < job->request.size_count; column++) {
        const double cascades = blocks * (double)job->lists;
        const double nodes = work->spreads ? work->spreads[column] : graph->nodes;
        const double if_all_pushed = worlds * nodes * period * (1 + work->scanned / fmax(1, work->nodes));
        /* The more often worlds meet at a node, the more of the steps pull. */
        const double visits = cascades / (1 / if_all_pulled + 1 / if_all_pushed);
        counts[SB_STEPPING_ARC] += visits * (1 + width);
        counts[SB_CACHE_MISS] += visits * sb_missed_share(3 * graph->nodes * worlds / 8);
        counts[SB_STEPPING_STEP] += job->request.curve ? cascades * steps : cascades;
        if (gives_immunity(&job->process)) counts[SB_STEPPING_CLEARED_ROW] += cascades * width * graph->nodes;
    }
    sb_count_masks(job, together(job), blocks, counts);
}

static double bytes_of_thread(const sb_job *job, uint64_t in_hand)
{
    const double states = job->request.curve && steps_of_block(job) >= WINDOW ? (double)job->lists : 1;
    const double a_node = (1 + 2 * states) * ((double)in_hand / 8 + sizeof(sb_node));
    return sb_bytes_of_masks(job, in_hand) + a_node * job->process.graph->nodes +
           SB_WIDEST_SWEEP * bytes_of_results(job);
}

static void start(sb_worker *worker)
{
    const sb_job *job = worker->job;
    const size_t n = job->process.graph->nodes;
    sb_pool *pool = &worker->pool;
    (void)SB_RESERVE(pool, worker->sizes, worker->size_room, (window_of(job) + 1) * job->lists * SB_WIDEST_SWEEP);
    sb_stepper *stepper = SB_TAKE(pool, sb_stepper, 1);
    worker->state = stepper;
    if (stepper)
        *stepper = (sb_stepper){.masks = sb_masks_start(worker),
                                .offered = sb_pool_take_mapped(pool, n, worker->in_hand / 8),
                                .touched = SB_TAKE(pool, sb_node, n + 1),
                                .is_touched = sb_pool_take_mapped(pool, n, sizeof(bool)),
                                .to_count = sb_pool_take(pool, SB_ROWS_COUNTED_TOGETHER, worker->in_hand / 8),
                                .of_lists = SB_TAKE(pool, sb_cascades, job->lists),
                                .idle = SB_TAKE(pool, sb_node_states, job->lists),
                                .columns_made = SB_TAKE(pool, size_t, job->lists)};
}

/* False if out of memory. */
static bool begin(sb_worker *worker, size_t list, sb_node seeds, uint64_t worlds)
{
    const sb_process *process = &worker->job->process;
    const size_t n = process->graph->nodes;
    sb_stepper *stepper = worker->state;
    sb_pool *pool = &worker->pool;
    if (!stepper->idle_count)
        stepper->idle[stepper->idle_count++] = (sb_node_states){
            .infected = sb_pool_take_mapped(pool, n, worker->in_hand / 8),
            .immune = gives_immunity(process) ? sb_pool_take_mapped(pool, n, worker->in_hand / 8) : NULL,
            .active = SB_TAKE(pool, sb_node, n + 1)};
    if (pool->failed) return false;
    stepper->of_lists[list] = (sb_cascades){.nodes = stepper->idle[--stepper->idle_count]};
    SB_SIMD_CALL(process->isa, sb_seed_cascades, worker, list, seeds, worlds);
    return true;
}

static void take_step(sb_worker *worker, size_t list)
{
    SB_SIMD_CALL(worker->job->process.isa, sb_step_cascades, worker, list);
}

static uint32_t *sizes_at(const sb_worker *worker, size_t column, size_t list)
{
    return worker->sizes + (column * worker->job->lists + list) * SB_WIDEST_SWEEP;
}

static void record(const sb_worker *worker, size_t column, size_t list)
{
    const sb_cascades *cascades = &((const sb_stepper *)worker->state)->of_lists[list];
    memcpy(sizes_at(worker, column, list), cascades->totals, sizeof cascades->totals);
}

static void run_to_limit(sb_worker *worker, uint64_t worlds)
{
    const sb_job *job = worker->job;
    sb_stepper *stepper = worker->state;
    for (size_t column = 0; column < job->request.size_count; column++) {
        stepper->column = column;
        for (size_t list = 0; list < job->lists; list++) {
            if (!begin(worker, list, sb_prefix_end(job, list, column), worlds)) return;
            while (!stepper->of_lists[list].over) take_step(worker, list);
            record(worker, 0, list);
        }
        sb_tally_add_column(&worker->tally, job->process.isa, column, worker->sizes, SB_WIDEST_SWEEP);
    }
}

/* Fills the columns from 1 on with the steps from `first` on. Returns how many, which is 0 once all is over. */
static size_t run_window(sb_worker *worker, size_t first, uint64_t worlds)
{
    const sb_job *job = worker->job;
    const sb_stepper *stepper = worker->state;
    size_t columns = 0;
    for (size_t list = 0; list < job->lists; list++) {
        size_t made = 0;
        if (first == 0 && !begin(worker, list, sb_prefix_end(job, list, 0), worlds)) return 0;
        if (first == 0) record(worker, ++made, list);
        while (made < window_of(job) && !stepper->of_lists[list].over) {
            take_step(worker, list);
            record(worker, ++made, list);
        }
        stepper->columns_made[list] = made;
        columns = sb_max(columns, made);
    }
    for (size_t list = 0; list < job->lists; list++)
        for (size_t made = stepper->columns_made[list]; made < columns;) record(worker, ++made, list);
    return columns;
}

/* A step in which no size changes is not added, so that a curve ends at the last infection, and not the last recovery.
 */
static void run_curves(sb_worker *worker, uint64_t worlds)
{
    const size_t column_bytes = worker->job->lists * SB_WIDEST_SWEEP * sizeof *worker->sizes;
    for (size_t first = 0, columns; !worker->too_long && (columns = run_window(worker, first, worlds));
         first += columns) {
        for (size_t i = 0; i < columns; i++)
            if (first + i == 0 || memcmp(sizes_at(worker, i, 0), sizes_at(worker, i + 1, 0), column_bytes) != 0)
                sb_tally_add_column(&worker->tally, worker->job->process.isa, first + i, sizes_at(worker, i + 1, 0),
                                    SB_WIDEST_SWEEP);
        memcpy(worker->sizes, sizes_at(worker, columns, 0), column_bytes);
        worker->too_long = first + columns > SB_MAX_STEPS + 1;
    }
}

static void run_block(sb_worker *worker, uint64_t worlds)
{
    sb_stepper *stepper = worker->state;
    SB_SIMD_CALL(worker->job->process.isa, sb_make_masks, worker, &stepper->masks);
    sb_draw_fresh_lists(worker, worlds);
    (worker->job->request.curve ? run_curves : run_to_limit)(worker, worlds);
    sb_tally_end_worlds(&worker->tally, worlds);
}

const sb_kernel sb_stepping_kernel = {.name = "stepping",
                                      .takes_census = true,
                                      .heeds_gates = true,
                                      .fits = fits,
                                      .count_work = count_work,
                                      .prepare = sb_plan_masks,
                                      .start = start,
                                      .run_block = run_block,
                                      .together = together,
                                      .narrowest = SB_NARROWEST_SWEEP,
                                      .bytes = bytes_of_thread,
                                      .shares_decks = true};
