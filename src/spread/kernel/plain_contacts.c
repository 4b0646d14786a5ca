/* The plain kernel on a temporal network: each cascade reads the contacts in order, as the models are defined.
 *
 * It is the baseline of the speed benchmark and a check on the stepping kernel. It also serves proofs, and worlds that
 * each have their own start and their own last step. A coin is a hash of its world and its place, so lists share it. */
#include "graph/sequence.h"
#include "spread/kernel/census.h"
#include "spread/sample/decks.h"

#include <math.h>
#include <string.h>

/* Steps are 64 bits wide here, so that a period can be added to any. */
typedef struct {
    uint64_t caught; /* the step of its latest infection, plus one; 0 if it has had none */
    uint64_t until;  /* the last step in which it acts */
} history;

typedef struct {
    history *nodes;
    sb_node *infected; /* ever */
    size_t count;
    uint32_t *changes; /* from each column of a curve to the next */
    size_t list, column;
    uint64_t key, start, end;
    uint64_t last_act; /* of any node */
} cascade;

static size_t columns_of(const sb_job *job)
{
    return job->request.curve ? sb_last_column(&job->process) + (size_t)1 : job->request.size_count;
}

static void count_work(const sb_job *job, const sb_workload *work, double *counts)
{
    const double cascades = (double)(job->lists * job->request.size_count);
    counts[SB_PLAIN_ARC] = cascades * work->scanned / 2 + (double)(job->lists * columns_of(job));
    counts[SB_PLAIN_NODE] = cascades;
}

static void prepare(sb_job *job) { job->shared = sb_gates_of_contacts(job->gates, job->process.graph, &job->pool); }

static void start(sb_worker *worker)
{
    const sb_job *job = worker->job;
    sb_pool *pool = &worker->pool;
    (void)SB_RESERVE(pool, worker->sizes, worker->size_room, columns_of(job) * job->lists);
    cascade *run = worker->state = SB_TAKE(pool, cascade, 1);
    if (run)
        *run = (cascade){.nodes = SB_TAKE(pool, history, job->process.graph->nodes),
                         .infected = SB_TAKE(pool, sb_node, job->process.graph->nodes),
                         .changes = SB_TAKE(pool, uint32_t, columns_of(job))};
}

/* The first column of a curve that shows what happened in this step. */
static size_t column_at(const sb_process *process, uint64_t since_start)
{
    return since_start ? sb_divide_up(since_start * sb_last_column(process), sb_horizon(process)) : 0;
}

static void infect(sb_worker *worker, sb_node v, uint64_t step)
{
    const sb_job *job = worker->job;
    const sb_process *process = &job->process;
    cascade *run = worker->state;
    if (sb_source_opens(job->gates, run->list, v) > run->column) return;
    const double uniform = ((double)(sb_mix(sb_hash_at(~run->key, v) + step) >> 11) + 1) * 0x1p-53;
    const double period =
        sb_never_recovers(process) ? INFINITY : 1 + floor(-log(uniform) * job->distribution.period_scale);
    if (!run->nodes[v].caught) run->infected[run->count++] = v;
    const uint64_t until = step + (uint64_t)fmin(period, UINT32_MAX);
    run->nodes[v] = (history){step + 1, until};
    run->last_act = sb_max(run->last_act, until);
    if (!job->request.curve) return;
    const uint32_t worth = process->benefits ? process->benefits[v] : 1;
    run->changes[column_at(process, step - run->start)] += worth;
    if (sb_has(process, SB_NEEDS_STEPS) && until <= run->end)
        run->changes[column_at(process, until - run->start)] -= worth;
}

static inline bool acts_in(history node, uint64_t step) { return node.caught <= step && step <= node.until; }

static void read_contacts(sb_worker *worker)
{
    const sb_job *job = worker->job;
    const sb_process *process = &job->process;
    const sb_sequence *sequence = process->graph->sequence;
    const uint32_t *gates = job->shared;
    const bool relapses = sb_has(process, SB_NEEDS_STEPS);
    const bool directed = process->graph->directed;
    const cascade *run = worker->state;
    const history *nodes = run->nodes;
    const sb_snapshot *last = sequence->snapshots + sb_snapshots_until(sequence, run->end);
    for (const sb_snapshot *now = sequence->snapshots + sb_snapshots_until(sequence, run->start) + 1;
         now <= last && now->step <= run->last_act; now++)
        for (uint64_t i = now[-1].contacts_end, end = now->contacts_end, step = now->step; i < end; i++) {
            sb_edge ends = sequence->contacts[i];
            if (!acts_in(nodes[ends.from], step)) {
                if (directed || !acts_in(nodes[ends.to], step)) continue;
                ends = (sb_edge){ends.to, ends.from};
            }
            if (relapses ? nodes[ends.to].until >= step : nodes[ends.to].caught != 0) continue;
            if (gates && sb_openings(job->gates, run->list)[gates[i]] > run->column) continue;
            const double chance = process->probabilities == SB_P_FILE ? sequence->chances[i] : process->p;
            if ((double)(sb_hash_at(run->key, i) >> 11) < chance * 0x1p53) infect(worker, ends.to, step);
        }
}

static void run_cascade(sb_worker *worker)
{
    const sb_job *job = worker->job;
    cascade *run = worker->state;
    run->count = run->last_act = 0;
    for (sb_node i = 0; i < sb_prefix_end(job, run->list, run->column); i++) {
        const sb_node seed = sb_world_list(worker, run->list, 0)[i];
        if (!run->nodes[seed].caught) infect(worker, seed, run->start);
    }
    read_contacts(worker);
    size_t size = 0;
    for (size_t i = 0; i < run->count; i++) {
        const sb_node v = run->infected[size] = run->infected[i];
        size += !sb_has(&job->process, SB_NEEDS_STEPS) || run->nodes[v].until > run->end;
        run->nodes[v] = (history){0};
    }
    worker->sizes[run->column * job->lists + run->list] =
        worker->census ? sb_count_cascade(worker, run->list, run->column, run->infected, size) : (uint32_t)size;
    for (uint32_t column = 0, total = 0; job->request.curve && column < columns_of(job); column++) {
        worker->sizes[column * job->lists + run->list] = total += run->changes[column];
        run->changes[column] = 0;
    }
}

static void run_world(sb_worker *worker)
{
    const sb_job *job = worker->job;
    const sb_process *process = &job->process;
    const uint32_t steps = sb_graph_steps(process->graph);
    cascade *run = worker->state;
    run->key = sb_key(worker->list_key, SB_FOR_TRIES, worker->first++);
    sb_pcg pcg = sb_pcg_keyed(sb_key(run->key, SB_FOR_STARTS, 0));
    run->start = process->start == SB_RANDOM_START ? sb_pcg_below(&pcg, steps) : process->start;
    run->end = process->steps == SB_NO_STEP_LIMIT ? steps : run->start + process->steps;
    for (run->column = 0; run->column < job->request.size_count; run->column++)
        for (run->list = 0; run->list < job->lists; run->list++) run_cascade(worker);
    sb_tally_add(&worker->tally, worker->sizes, columns_of(job));
}

const sb_kernel sb_plain_kernel_for_contacts = {.name = "plain",
                                                .takes_census = true,
                                                .heeds_gates = true,
                                                .count_work = count_work,
                                                .prepare = prepare,
                                                .start = start,
                                                .run_world = run_world};
