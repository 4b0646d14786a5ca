/* The stepping kernel on a temporal network: one pass over the contacts serves up to 1,024 worlds.
 *
 * A node's row says in which worlds it will be infectious at its next visit. So its recovery through all the steps
 * until then is one mask, and empty steps cost nothing. Every mask is found by a hash of its block and its contact or
 * visit, so all lists meet the same worlds. With recovery more seeds can infect fewer, so each prefix runs on its own.
 */
#include "spread/kernel/stepping_contacts.h"

#include "base/team.h"
#include "spread/kernel/census.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_TABULATED_GAPS = 4096, SAMPLED_VISITS = 4096 };

static uint64_t together(const sb_job *job)
{
    return job->runs <= SB_NARROWEST_SWEEP ? SB_NARROWEST_SWEEP : SB_WIDEST_SWEEP;
}

static void count_work(const sb_job *job, const sb_workload *work, double *counts)
{
    const double worlds = (double)together(job);
    const double sweeps = (double)(job->lists * job->request.size_count) / worlds;
    counts[SB_STEPPING_CONTACT] = sweeps * work->scanned * worlds / SB_NARROWEST_SWEEP;
    counts[SB_STEPPING_CLEARED_ROW] = sweeps * work->nodes * worlds / SB_NARROWEST_SWEEP;
    counts[SB_STEPPING_STEP] = sweeps * (job->request.curve ? sb_last_column(&job->process) : 1);
}

static double bytes_of_thread(const sb_job *job, uint64_t in_hand)
{
    const double states = job->request.curve ? (double)job->lists : 1;
    return (1 + 2 * states) * ((double)in_hand / 8 + sizeof(uint32_t)) * job->process.graph->nodes +
           SB_WIDEST_SWEEP * sb_bytes_of_columns(job);
}

/* Any gap can occur, where a seed starts or a curve pauses. A sample of the visits shows which are common. */
static void plan_gaps(sb_job *job, sb_contact_plan *plan, uint64_t *readers)
{
    const sb_sequence *sequence = job->process.graph->sequence;
    const double longest = fmin(sb_horizon(&job->process), SB_LOG_OF_NO_CHANCE / plan->log_of_staying) + 1;
    const uint32_t gaps = (uint32_t)fmin(MOST_TABULATED_GAPS, longest + 1);
    sb_deck_choice *stays = SB_TAKE(&job->pool, sb_deck_choice, gaps);
    if (!stays) return;
    for (uint32_t gap = 0; gap < gaps; gap++) {
        stays[gap] = sb_place_on_ladder(&plan->ladder, gap ? exp(gap * plan->log_of_staying) : 1);
        readers[stays[gap].deck] = 1;
    }
    plan->stays = stays;
    plan->gaps = gaps;
    for (uint32_t rung = 0; rung < (gaps < longest ? stays[gaps - 1].deck : 1); rung++) readers[rung] = 1;
    const uint64_t visits = sequence->snapshots[sequence->snapshot_count].visits_end;
    for (uint64_t i = 0, snapshot = 0; visits && i < SAMPLED_VISITS; i++) {
        const uint64_t visit = i * visits / SAMPLED_VISITS;
        while (sequence->snapshots[snapshot].visits_end <= visit) snapshot++;
        readers[sb_stay_through(plan, sequence->visits[visit].next - sequence->snapshots[snapshot].step - 1).deck]++;
    }
}

static void plan_tries(sb_job *job, sb_contact_plan *plan, uint64_t *readers)
{
    const sb_sequence *sequence = job->process.graph->sequence;
    sb_deck_choice *tries = SB_TAKE(&job->pool, sb_deck_choice, sequence->count);
    uint64_t counts[SB_RUNGS + 1] = {0};
    if (!tries) return;
#pragma omp parallel for reduction(+ : counts[:SB_RUNGS + 1]) num_threads(sb_team_for(sequence->count, 15))
    for (uint32_t i = 0; i < sequence->count; i++) {
        tries[i] = sb_place_on_ladder(&plan->ladder, sequence->chances[i]);
        counts[tries[i].deck]++;
    }
    for (uint32_t rung = 0; rung <= SB_RUNGS; rung++)
        readers[rung] += sb_divide_up(counts[rung] * SAMPLED_VISITS, sb_max(1, sequence->count));
    plan->tries = tries;
}

static void plan_decks(sb_job *job, sb_contact_plan *plan)
{
    enum { FOR_TRIES, FOR_ONE_STEP, FOR_RUNGS };
    const sb_process *process = &job->process;
    const uint32_t mask_bytes = (uint32_t)together(job) / 8;
    uint64_t readers[SB_RUNGS + 1] = {0};
    sb_make_ladder(&plan->ladder, mask_bytes);
    if (process->probabilities == SB_P_UNIFORM) {
        plan->masks.decks = sb_plan_decks_for(process->p, 0, mask_bytes, &job->pool);
        sb_shuffle_decks(&plan->masks.decks, process, FOR_TRIES, &job->pool);
    } else {
        plan_tries(job, plan, readers);
    }
    if (!sb_never_recovers(process)) {
        plan->log_of_staying = fmax(2 * SB_LOG_OF_NO_CHANCE, log1p(-process->q));
        plan->masks.staying = sb_plan_decks_for(1 - process->q, 0, mask_bytes, &job->pool);
        sb_shuffle_decks(&plan->masks.staying, process, FOR_ONE_STEP, &job->pool);
        plan_gaps(job, plan, readers);
    }
    plan->rungs = (sb_deck_plan){.mask_bytes = mask_bytes, .arcs = SAMPLED_VISITS};
    sb_plan_rungs(&plan->ladder, readers, &plan->rungs, &job->pool);
    sb_shuffle_decks(&plan->rungs, process, FOR_RUNGS, &job->pool);
}

static void prepare(sb_job *job)
{
    const sb_process *process = &job->process;
    const sb_sequence *sequence = process->graph->sequence;
    sb_contact_plan *plan = SB_TAKE(&job->pool, sb_contact_plan, 1);
    uint32_t *upcoming = SB_TAKE(&job->pool, uint32_t, process->graph->nodes);
    if (job->pool.failed) return;
    job->shared = plan;
    plan->upcoming = memcpy(upcoming, sequence->first_steps, process->graph->nodes * sizeof *upcoming);
    if (process->start != SB_RANDOM_START)
        sb_catch_up(sequence, 0, sb_snapshots_until(sequence, process->start), upcoming);
    plan->gates = sb_gates_of_contacts(job->gates, process->graph, &job->pool);
    if (sb_needs_census(process)) plan->masks.classes = sb_list_classes(job, NULL);
    plan_decks(job, plan);
}

static void seed(sb_worker *worker, size_t list, sb_node seeds, uint64_t worlds)
{
    SB_SIMD_CALL(worker->job->process.isa, sb_seed_on_contacts, worker, list, seeds, worlds);
}

static void advance(sb_worker *worker, size_t list)
{
    SB_SIMD_CALL(worker->job->process.isa, sb_sweep_contacts, worker, list);
}

static sb_node_states new_states(sb_worker *worker)
{
    const sb_process *process = &worker->job->process;
    const bool pauses =
        process->start == SB_RANDOM_START || (worker->job->request.curve && sb_has(process, SB_NEEDS_STEPS));
    return (sb_node_states){.flags = sb_pool_take_mapped(&worker->pool, process->graph->nodes, 1),
                            .upcoming = pauses ? SB_TAKE(&worker->pool, uint32_t, process->graph->nodes) : NULL};
}

static void start(sb_worker *worker)
{
    sb_stepper *stepper = sb_start_stepper(worker);
    if (!stepper) return;
    stepper->seed = seed;
    stepper->advance = advance;
    stepper->new_states = new_states;
    if (worker->job->process.start == SB_RANDOM_START)
        stepper->starts = SB_TAKE(&worker->pool, uint64_t, worker->in_hand);
}

static int by_value(const void *a, const void *b)
{
    return (*(const uint64_t *)a > *(const uint64_t *)b) - (*(const uint64_t *)a < *(const uint64_t *)b);
}

static void run_block(sb_worker *worker, uint64_t worlds)
{
    sb_stepper *stepper = worker->state;
    for (uint64_t world = 0; stepper->starts && world < worlds; world++) {
        sb_pcg pcg = sb_pcg_keyed(sb_key(worker->list_key, SB_FOR_STARTS, worker->first + world));
        stepper->starts[world] =
            (uint64_t)sb_pcg_below(&pcg, sb_graph_steps(worker->job->process.graph)) * SB_WIDEST_SWEEP + world;
    }
    stepper->start_count = stepper->starts ? worlds : 0;
    if (stepper->starts) qsort(stepper->starts, worlds, sizeof *stepper->starts, by_value);
    sb_run_columns(worker, worlds);
}

const sb_kernel sb_stepping_kernel_for_contacts = {.name = "stepping",
                                                   .takes_census = true,
                                                   .heeds_gates = true,
                                                   .count_work = count_work,
                                                   .prepare = prepare,
                                                   .start = start,
                                                   .run_block = run_block,
                                                   .together = together,
                                                   .narrowest = SB_NARROWEST_SWEEP,
                                                   .bytes = bytes_of_thread,
                                                   .shares_decks = true};
