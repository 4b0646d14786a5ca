/* Runs the stepping kernel's cascades through the prefixes of a request, or through the steps of a curve. */
#include "spread/kernel/stepping.h"

#include <string.h>

static size_t window_of(const sb_job *job)
{
    return job->request.curve ? sb_min(SB_COLUMNS_A_TURN, (uint64_t)sb_last_column(&job->process) + 1) : 1;
}

/* A window also has the last column of the one before it, and each list has its totals. */
double sb_bytes_of_columns(const sb_job *job) { return (double)(job->lists * (window_of(job) + 2) * sizeof(uint32_t)); }

sb_stepper *sb_start_stepper(sb_worker *worker)
{
    const sb_job *job = worker->job;
    sb_pool *pool = &worker->pool;
    (void)SB_RESERVE(pool, worker->sizes, worker->size_room, (window_of(job) + 1) * job->lists * SB_WIDEST_SWEEP);
    sb_stepper *stepper = worker->state = SB_TAKE(pool, sb_stepper, 1);
    if (stepper)
        *stepper = (sb_stepper){.offered = sb_pool_take_mapped(pool, job->process.graph->nodes, worker->in_hand / 8),
                                .to_count = sb_pool_take(pool, SB_ROWS_COUNTED_TOGETHER, worker->in_hand / 8),
                                .of_lists = SB_TAKE(pool, sb_cascades, job->lists),
                                .idle = SB_TAKE(pool, sb_node_states, job->lists),
                                .columns_made = SB_TAKE(pool, size_t, job->lists)};
    return stepper;
}

/* False if out of memory. */
static bool begin(sb_worker *worker, size_t list, sb_node seeds, uint64_t worlds)
{
    const sb_process *process = &worker->job->process;
    sb_stepper *stepper = worker->state;
    if (!stepper->idle_count) {
        sb_node_states *nodes = &stepper->idle[stepper->idle_count++];
        *nodes = stepper->new_states(worker);
        nodes->infected = sb_pool_take_mapped(&worker->pool, process->graph->nodes, worker->in_hand / 8);
        if (sb_gives_immunity(process))
            nodes->immune = sb_pool_take_mapped(&worker->pool, process->graph->nodes, worker->in_hand / 8);
    }
    if (worker->pool.failed) return false;
    stepper->of_lists[list] = (sb_cascades){.nodes = stepper->idle[--stepper->idle_count]};
    stepper->seed(worker, list, seeds, worlds);
    return true;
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
            while (!stepper->of_lists[list].over) stepper->advance(worker, list);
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
            stepper->advance(worker, list);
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

void sb_run_columns(sb_worker *worker, uint64_t worlds)
{
    sb_draw_fresh_lists(worker, worlds);
    (worker->job->request.curve ? run_curves : run_to_limit)(worker, worlds);
    sb_tally_end_worlds(&worker->tally, worlds);
}
