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

static uint64_t together(const sb_job *job) { return sb_widest_slice(job, sb_bytes_of_columns(job)); }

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
    if (!sb_gives_immunity(&job->process)) return job->process.steps;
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
        if (sb_gives_immunity(&job->process)) counts[SB_STEPPING_CLEARED_ROW] += cascades * width * graph->nodes;
    }
    sb_count_masks(job, together(job), blocks, counts);
}

static double bytes_of_thread(const sb_job *job, uint64_t in_hand)
{
    const double states = job->request.curve && steps_of_block(job) >= SB_COLUMNS_A_TURN ? (double)job->lists : 1;
    const double a_node = (1 + 2 * states) * ((double)in_hand / 8 + sizeof(sb_node));
    return sb_bytes_of_masks(job, in_hand) + a_node * job->process.graph->nodes +
           SB_WIDEST_SWEEP * sb_bytes_of_columns(job);
}

static void seed(sb_worker *worker, size_t list, sb_node seeds, uint64_t worlds)
{
    SB_SIMD_CALL(worker->job->process.isa, sb_seed_cascades, worker, list, seeds, worlds);
}

static void advance(sb_worker *worker, size_t list)
{
    SB_SIMD_CALL(worker->job->process.isa, sb_step_cascades, worker, list);
}

static sb_node_states new_states(sb_worker *worker)
{
    return (sb_node_states){.active = SB_TAKE(&worker->pool, sb_node, worker->job->process.graph->nodes + (size_t)1)};
}

static void start(sb_worker *worker)
{
    const size_t n = worker->job->process.graph->nodes;
    sb_stepper *stepper = sb_start_stepper(worker);
    if (!stepper) return;
    stepper->seed = seed;
    stepper->advance = advance;
    stepper->new_states = new_states;
    stepper->masks = sb_masks_start(worker);
    stepper->touched = SB_TAKE(&worker->pool, sb_node, n + 1);
    stepper->is_touched = sb_pool_take_mapped(&worker->pool, n, sizeof(bool));
}

static void run_block(sb_worker *worker, uint64_t worlds)
{
    sb_stepper *stepper = worker->state;
    SB_SIMD_CALL(worker->job->process.isa, sb_make_masks, worker, &stepper->masks);
    sb_run_columns(worker, worlds);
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
