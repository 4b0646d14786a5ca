/* The labels kernel scores many lists and prefixes under any model that has no step limit.
 *
 * It first explores all that any seed reaches, and keeps the live arcs. Then it labels each node with the first column
 * in which each list reaches it: labels start at the seeds, and the lower one flows down each live arc. Counting the
 * labels gives the spread of every prefix.
 *
 * Where lists block, a label that passes a gate rises to the column in which that opens.
 *
 * It is fast because the world is drawn once for all lists, and eight lists' labels share one vector. */
#include "spread/kernel/census.h"
#include "spread/kernel/kernel.h"

#include <string.h>

enum { LANES = 8, NEVER = INT16_MAX };
typedef int16_t labels __attribute__((vector_size(2 * LANES)));

/* Reached nodes are numbered in the order of the search, and all seeds come first. */
typedef struct {
    sb_node *nodes;
    sb_node count;
    labels *of_seeds; /* for each group of LANES lists, each seed's own label */
    labels *of_gates; /* likewise */
} seed_union;

typedef struct {
    sb_node *queue, *number; /* number[v] is v's place in the queue plus one, or 0 */
    size_t *ends;            /* node i's live arcs are ends[i] up to ends[i + 1] */
    sb_edge *arcs;
    uint32_t *gates; /* of each of those, if there are any */
    size_t arc_room, gate_room;
    labels *labels;
    bool *waiting;
    uint32_t *counts;
    sb_node *nodes, *by_label; /* for a census: those of the queue, which settling reuses, and the same in order */
    sb_node *fresh_places;     /* of the seeds of fresh lists in the queue, at [list * longest + rank] */
} explored;

static bool fits(const sb_job *job) { return !job->timed && job->request.size_count < NEVER; }

static void count_work(const sb_job *job, const sb_workload *work, double *counts)
{
    const double groups = (double)sb_divide_up(job->lists, LANES);
    /* Arcs beyond those of a forest are what make a label change more than once. */
    const double surplus = work->live > work->nodes ? work->live - work->nodes : 0;
    sb_count_sampling(job, work, counts);
    counts[SB_LABELS_NODE] = work->nodes;
    counts[SB_LABELS_LIVE_ARC] = work->live;
    counts[SB_LABELS_LEVEL] = work->levels;
    counts[SB_LABELS_PASSED] = groups * work->live;
    counts[SB_LABELS_PASSED_AGAIN] = groups * surplus;
    counts[SB_LABELS_COUNTED] = (double)job->lists * work->nodes;
    counts[SB_LABELS_COLUMN] = (double)job->request.size_count;
}

static labels *label_gates(sb_job *job)
{
    const sb_gates *gates = job->gates;
    labels *all = gates ? SB_TAKE(&job->pool, labels, sb_divide_up(job->lists, LANES) * gates->count) : NULL;
    for (size_t list = 0; all && list < job->lists; list++)
        for (size_t gate = 0; gate < gates->count; gate++)
            all[list / LANES * gates->count + gate][list % LANES] = (int16_t)sb_openings(gates, list)[gate];
    return all;
}

static void prepare(sb_job *job)
{
    const size_t total = job->lists * job->longest;
    const size_t groups = sb_divide_up(job->lists, LANES);
    seed_union *seeds = SB_TAKE(&job->pool, seed_union, 1);
    sb_node *nodes = SB_TAKE(&job->pool, sb_node, total);
    sb_node *number = SB_TAKE(&job->pool, sb_node, job->process.graph->nodes);
    sb_node count = 0;
    if (job->pool.failed) return;
    for (size_t i = 0; i < total; i++)
        if (!job->sources[i / job->longest] && !number[job->request.seeds[i]]) {
            nodes[count++] = job->request.seeds[i];
            number[job->request.seeds[i]] = count;
        }
    *seeds = (seed_union){.nodes = nodes,
                          .count = count,
                          .of_seeds = SB_TAKE(&job->pool, labels, groups * count),
                          .of_gates = label_gates(job)};
    if (job->pool.failed) return;
    for (size_t i = 0; i < groups * count; i++) seeds->of_seeds[i] += (int16_t)job->request.size_count;
    for (size_t list = 0; list < job->lists; list++)
        for (size_t column = 0; column < job->request.size_count; column++)
            for (sb_node i = sb_prefix_start(job, list, column);
                 !job->sources[list] && i < sb_prefix_end(job, list, column); i++)
                seeds->of_seeds[list / LANES * count + number[sb_fixed_list(job, list)[i]] - 1][list % LANES] =
                    (int16_t)column;
    sb_pool_drop(&job->pool, number);
    job->shared = seeds;
}

static void start(sb_worker *worker)
{
    const size_t n = worker->job->process.graph->nodes;
    sb_pool *pool = &worker->pool;
    explored *world = SB_TAKE(pool, explored, 1);
    worker->state = world;
    if (world)
        *world = (explored){.queue = SB_TAKE(pool, sb_node, n + 1),
                            .number = SB_TAKE(pool, sb_node, n),
                            .ends = SB_TAKE(pool, size_t, n + 1),
                            .labels = SB_TAKE(pool, labels, n),
                            .waiting = SB_TAKE(pool, bool, n),
                            .counts = SB_TAKE(pool, uint32_t, (worker->job->request.size_count + 1) * LANES),
                            .nodes = SB_TAKE(pool, sb_node, worker->census ? n : 0),
                            .by_label = SB_TAKE(pool, sb_node, worker->census ? n : 0),
                            .fresh_places = SB_TAKE(pool, sb_node, worker->job->lists * worker->job->longest)};
}

/* Puts this world's fresh seeds in the queue after the fixed ones, and returns its new length. */
static sb_node queue_fresh_seeds(const sb_worker *worker, const explored *world, sb_node tail)
{
    const sb_job *job = worker->job;
    for (size_t list = 0; list < job->lists; list++)
        for (sb_node i = 0; job->sources[list] && i < job->longest; i++) {
            const sb_node seed = sb_world_list(worker, list, 0)[i];
            if (!world->number[seed]) {
                world->queue[tail] = seed;
                world->number[seed] = ++tail;
            }
            world->fresh_places[list * job->longest + i] = world->number[seed] - 1;
        }
    return tail;
}

static void label_fresh_seeds(const sb_worker *worker, const explored *world, size_t first_list)
{
    const sb_job *job = worker->job;
    for (size_t list = first_list; list < sb_min(job->lists, first_list + LANES); list++)
        for (size_t column = 0; job->sources[list] && column < job->request.size_count; column++)
            for (sb_node i = sb_prefix_start(job, list, column); i < sb_prefix_end(job, list, column); i++)
                world->labels[world->fresh_places[list * job->longest + i]][list - first_list] =
                    (int16_t)(column + sb_source_opens(job->gates, list, sb_world_list(worker, list, 0)[i]));
}

/* Returns the number of nodes reached, or 0 when out of memory. */
static sb_node explore(sb_worker *worker, explored *world)
{
    const seed_union *seeds = worker->job->shared;
    const sb_node *heads = worker->job->process.graph->heads;
    sb_node *queue = world->queue;
    sb_node *number = world->number;
    sb_node tail = seeds->count;
    size_t used = 0;
    size_t levels = 0;
    for (sb_node i = 0; i < tail; i++) {
        queue[i] = seeds->nodes[i];
        number[queue[i]] = i + 1;
    }
    tail = queue_fresh_seeds(worker, world, tail);
    for (sb_node head = 0, level_end = 0; head < tail;) {
        if (head >= level_end) {
            level_end = tail;
            levels++;
        }
        const size_t count = sb_min(tail - head, SB_SAMPLE_BATCH);
        const size_t live = sb_sample(&worker->sampler, queue + head, count);
        if (!SB_RESERVE(&worker->pool, world->arcs, world->arc_room, used + live + 1)) return 0;
        sb_edge *arcs = world->arcs + used;
        const uint64_t *sampled = worker->sampler.arcs;
        const sb_gates *gates = worker->job->gates;
        if (gates && !SB_RESERVE(&worker->pool, world->gates, world->gate_room, used + live + 1)) return 0;
        for (size_t i = 0; gates && i < live; i++) world->gates[used + i] = gates->of_arcs[sampled[i]];
        /* Each row's end marks where the next tail begins; a running maximum then fills the rest. */
        for (size_t i = 0; i < live; i++) arcs[i] = (sb_edge){0, heads[sampled[i]]};
        for (sb_node i = 0; i < count; i++) {
            arcs[worker->sampler.ends[i]].from = head + i + 1;
            world->ends[head + i + 1] = used + worker->sampler.ends[i];
        }
        sb_node from = head;
        for (size_t i = 0; i < live; i++) {
            const sb_node v = arcs[i].to;
            const sb_node known = number[v];
            const sb_node fresh = known == 0;
            from = arcs[i].from > from ? arcs[i].from : from;
            queue[tail] = v;
            tail += fresh;
            number[v] = known | (tail & -fresh);
            arcs[i] = (sb_edge){from, number[v] - 1};
        }
        head += (sb_node)count;
        used += live;
    }
    for (sb_node i = 0; i < tail; i++) number[queue[i]] = 0;
    sb_note_work(worker, tail, used, levels);
    return tail;
}

/* Lowers *label to `offer` where that is less, and tells whether it was anywhere. */
static inline bool lower(labels *label, labels offer)
{
    typedef uint64_t halves __attribute__((vector_size(sizeof(labels))));
    const labels less = offer < *label;
    *label = (offer & less) | (*label & ~less);
    return (((halves)less)[0] | ((halves)less)[1]) != 0;
}

static inline labels through(labels offer, const labels *of_gates, const uint32_t *gates, size_t arc)
{
    if (!of_gates) return offer;
    const labels later = of_gates[gates[arc]] > offer;
    return (of_gates[gates[arc]] & later) | (offer & ~later);
}

/* One pass in search order settles most labels. Nodes lowered after their turn go round again. It is inlined with and
 * without gates. */
__attribute__((always_inline)) static inline void settle(const explored *world, sb_node reached, const labels *of_gates)
{
    const uint32_t *gates = world->gates;
    sb_node *ring = world->queue;
    const sb_edge *arcs = world->arcs;
    labels *label = world->labels;
    bool *waiting = world->waiting;
    size_t head = 0;
    size_t tail = 0;
    for (size_t i = 0, end = world->ends[reached]; i < end; i++) {
        const sb_edge arc = arcs[i];
        const bool again = lower(&label[arc.to], through(label[arc.from], of_gates, gates, i)) & (arc.to < arc.from) &
                           !waiting[arc.to];
        ring[tail] = arc.to;
        tail += again;
        waiting[arc.to] |= again;
    }
    while (head != tail) {
        const sb_node from = ring[head];
        head = head == reached ? 0 : head + 1;
        waiting[from] = false;
        const labels offer = label[from];
        for (size_t i = world->ends[from], end = world->ends[from + 1]; i < end; i++) {
            const sb_node to = arcs[i].to;
            const bool again = lower(&label[to], through(offer, of_gates, gates, i)) & !waiting[to];
            ring[tail] = to;
            tail += again;
            if (tail > reached) tail = 0;
            waiting[to] |= again;
        }
    }
}

/* `counts` has how many nodes have each of the list's labels. */
static void take_census(sb_worker *worker, const explored *world, sb_node reached, size_t list, uint32_t *counts)
{
    const size_t columns = worker->job->request.size_count;
    for (uint32_t column = 0, first = 0; column <= columns; column++) {
        first += counts[column];
        counts[column] = first - counts[column];
    }
    for (sb_node i = 0; i < reached; i++) world->by_label[counts[world->labels[i][list % LANES]]++] = world->nodes[i];
    for (uint32_t column = 0, first = 0, size = 0; column < columns; first = counts[column++])
        worker->sizes[column * worker->job->lists + list] = size +=
            sb_count_nodes(worker, list, column, world->by_label + first, counts[column] - first);
    sb_end_cascade(worker, list, columns - 1);
}

static void count_labels(sb_worker *worker, const explored *world, sb_node reached, size_t first_list)
{
    const size_t lists = worker->job->lists;
    const size_t columns = worker->job->request.size_count;
    const size_t lanes = sb_min(LANES, lists - first_list);
    uint32_t *counts = world->counts;
    memset(counts, 0, (columns + 1) * lanes * sizeof *counts);
    if (lanes == 1)
        for (sb_node i = 0; i < reached; i++) counts[world->labels[i][0]]++;
    else
        for (sb_node i = 0; i < reached; i++)
            for (size_t lane = 0; lane < lanes; lane++) counts[lane * (columns + 1) + (size_t)world->labels[i][lane]]++;
    for (size_t lane = 0; lane < lanes; lane++) {
        uint32_t size = 0;
        if (worker->census) take_census(worker, world, reached, first_list + lane, counts + lane * (columns + 1));
        for (size_t column = 0; !worker->census && column < columns; column++) {
            size += counts[lane * (columns + 1) + column];
            worker->sizes[column * lists + first_list + lane] = size;
        }
    }
}

static void run_world(sb_worker *worker)
{
    const sb_job *job = worker->job;
    const seed_union *seeds = job->shared;
    explored *world = worker->state;
    sb_sampler_next_world(&worker->sampler);
    const sb_node reached = explore(worker, world);
    if (!reached) return;
    if (worker->census) memcpy(world->nodes, world->queue, reached * sizeof *world->nodes);
    const labels unreached = (labels){0} + (int16_t)job->request.size_count;
    for (size_t list = 0; list < job->lists; list += LANES) {
        memcpy(world->labels, seeds->of_seeds + list / LANES * seeds->count, seeds->count * sizeof(labels));
        for (sb_node i = seeds->count; i < reached; i++) world->labels[i] = unreached;
        label_fresh_seeds(worker, world, list);
        if (seeds->of_gates) settle(world, reached, seeds->of_gates + list / LANES * job->gates->count);
        else settle(world, reached, NULL);
        count_labels(worker, world, reached, list);
    }
    sb_tally_add(&worker->tally, worker->sizes, job->request.size_count);
}

const sb_kernel sb_labels_kernel = {.name = "labels",
                                    .takes_census = true,
                                    .heeds_gates = true,
                                    .fits = fits,
                                    .count_work = count_work,
                                    .prepare = prepare,
                                    .start = start,
                                    .run_world = run_world};
