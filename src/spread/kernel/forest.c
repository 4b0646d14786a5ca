/* The forest kernel scores large lt cascades.
 *
 * Under lt a world is one parent for each node, and a cascade is the seeds' descendants. The nodes are numbered with
 * the seeds first and the rest by falling degree, so most parents come before their children. One pass in that order
 * folds each such child into its parent's cluster, and the searches from the seeds then visit only the few clusters.
 *
 * It is fast because it draws one number a node, not one an arc, and its passes have no branch that depends on chance.
 * A world takes O(nodes). */
#include "graph/views.h"
#include "spread/kernel/kernel.h"
#include "spread/sample/parents.h"

typedef struct {
    sb_graph parents; /* in the new order */
    sb_node *place;   /* of each node in that order, plus one */
} ordered_graph;

/* A cluster is numbered from 1; 0 stands for none. */
typedef struct {
    sb_node *cluster_of, *parent, *first_child, *sibling, *queue;
    uint32_t *size;
    bool *reached;
    bool *is_seed; /* in any list, by place */
} forest;

static bool fits(const sb_job *job) { return !job->timed && sb_contacts_are(&job->process, SB_ONE_PARENT); }

static void count_work(const sb_job *job, const sb_workload *work, double *counts)
{
    const sb_graph *graph = job->process.graph;
    counts[job->process.probabilities == SB_P_FILE ? SB_FOREST_WEIGHTED_NODE : SB_FOREST_NODE] = graph->nodes;
    counts[SB_FOREST_REACHED_NODE] = (double)job->lists * work->nodes;
    counts[SB_CACHE_MISS] = graph->nodes * sb_missed_share((double)sizeof(sb_node) * (double)graph->arcs);
    counts[SB_FOREST_WORLD] = 1;
    counts[SB_FOREST_SET_UP] = (double)graph->arcs / job->runs;
}

/* Fills order[] with the nodes, and place[] with each one's place there plus one. */
static void order_nodes(const sb_job *job, sb_node *order, sb_node *place, sb_node *of_degree)
{
    const sb_graph *graph = job->process.graph;
    sb_node seeds = 0;
    for (size_t i = 0; i < job->lists * job->longest; i++)
        if (!job->sources[i / job->longest] && !place[job->request.seeds[i]]) place[job->request.seeds[i]] = ++seeds;
    for (sb_node v = 0; v < graph->nodes; v++) of_degree[sb_degree(graph, v)] += !place[v];
    for (sb_node degree = graph->nodes, next = seeds; degree-- > 0;) {
        next += of_degree[degree];
        of_degree[degree] = next - of_degree[degree];
    }
    for (sb_node v = 0; v < graph->nodes; v++) {
        if (!place[v]) place[v] = ++of_degree[sb_degree(graph, v)];
        order[place[v] - 1] = v;
    }
}

static void prepare(sb_job *job)
{
    const sb_graph *graph = job->process.graph;
    sb_pool *pool = &job->pool;
    ordered_graph *ordered = SB_TAKE(pool, ordered_graph, 1);
    sb_node *order = SB_TAKE(pool, sb_node, graph->nodes);
    sb_node *place = SB_TAKE(pool, sb_node, graph->nodes);
    sb_node *of_degree = SB_TAKE(pool, sb_node, graph->nodes);
    if (pool->failed) return;
    order_nodes(job, order, place, of_degree);
    sb_graph *renumbered = NULL;
    sb_graph *parents = NULL;
    pool->failed = sb_subgraph(graph, order, graph->nodes, &renumbered, NULL) != SB_OK ||
                   sb_parent_graph(renumbered, job->process.probabilities == SB_P_FILE, &parents, NULL) != SB_OK;
    sb_graph_free(renumbered);
    if (pool->failed) return;
    sb_pool_adopt(pool, &parents->pool);
    *ordered = (ordered_graph){.parents = *parents, .place = place};
    job->shared = ordered;
}

static void start(sb_worker *worker)
{
    const size_t room = (size_t)worker->job->process.graph->nodes + 2;
    sb_pool *pool = &worker->pool;
    forest *state = SB_TAKE(pool, forest, 1);
    worker->state = state;
    if (state)
        *state = (forest){.cluster_of = SB_TAKE(pool, sb_node, room),
                          .parent = SB_TAKE(pool, sb_node, room),
                          .first_child = SB_TAKE(pool, sb_node, room),
                          .sibling = SB_TAKE(pool, sb_node, room),
                          .queue = SB_TAKE(pool, sb_node, room),
                          .size = SB_TAKE(pool, uint32_t, room),
                          .reached = SB_TAKE(pool, bool, room),
                          .is_seed = SB_TAKE(pool, bool, room)};
}

static void mark_seeds(const sb_worker *worker, bool *is_seed, bool mark)
{
    const sb_job *job = worker->job;
    const sb_node *place = ((const ordered_graph *)job->shared)->place;
    for (size_t list = 0; list < job->lists; list++) {
        const sb_node *seeds = sb_world_list(worker, list, 0);
        for (sb_node i = 0; i < job->longest; i++) is_seed[place[seeds[i]] - 1] = mark;
    }
}

/* Each seed starts a cluster. Returns the number of clusters. */
static sb_node draw_clusters(const ordered_graph *ordered, sb_draws *draws, forest state)
{
    const sb_graph parents = ordered->parents;
    const sb_node n = parents.nodes;
    sb_node clusters = 0;
    for (sb_node v = 0; v < n;) {
        const size_t count = sb_min(n - v, sb_words_ready(draws));
        const uint32_t *words = draws->words + draws->next_word;
        sb_node chosen[SB_BATCH];
        draws->next_word += count;
        for (sb_node i = 0; i < count; i++) chosen[i] = sb_choose_parent(&parents, v + i, words[i], n);
        for (size_t i = 0; i < count; i++, v++) {
            /* A node starts a cluster, or joins its parent's. The masks choose between those without a branch. */
            const sb_node starts = (chosen[i] > v) | state.is_seed[v];
            state.parent[clusters + 1] = chosen[i];
            clusters += starts;
            state.cluster_of[v] = (clusters & -starts) | (state.cluster_of[chosen[i]] & (starts - 1));
        }
    }
    for (sb_node v = 0; v < n; v++) state.size[state.cluster_of[v]]++;
    for (sb_node c = 1; c <= clusters; c++) {
        const sb_node above = state.cluster_of[state.parent[c]];
        state.sibling[c] = state.first_child[above];
        state.first_child[above] = c;
    }
    return clusters;
}

static void score_list(sb_worker *worker, forest state, size_t list)
{
    const sb_job *job = worker->job;
    const sb_node *seeds = sb_world_list(worker, list, 0);
    const sb_node *place = ((const ordered_graph *)job->shared)->place;
    uint32_t size = 0;
    size_t head = 0;
    size_t tail = 0;
    for (size_t column = 0, i = 0; column < job->request.size_count; column++) {
        for (; i < sb_prefix_end(job, list, column); i++) {
            const sb_node seed = state.cluster_of[place[seeds[i]] - 1];
            if (state.reached[seed]) continue;
            state.reached[seed] = true;
            size += state.size[seed];
            state.queue[tail] = state.first_child[seed];
            tail += state.queue[tail] != 0;
        }
        /* Children and siblings make a binary tree, which is walked without a branch. */
        while (head < tail) {
            const sb_node c = state.queue[head++];
            const sb_node fresh = !state.reached[c];
            state.reached[c] = true;
            size += state.size[c] & -fresh;
            state.queue[tail] = state.sibling[c];
            tail += state.sibling[c] != 0;
            state.queue[tail] = state.first_child[c];
            tail += fresh & (state.first_child[c] != 0);
        }
        worker->sizes[column * job->lists + list] = size;
    }
    for (size_t i = 0; i < tail; i++) state.reached[state.queue[i]] = false;
    for (sb_node i = 0; i < job->longest; i++) state.reached[state.cluster_of[place[seeds[i]] - 1]] = false;
}

static void run_world(sb_worker *worker)
{
    const forest state = *(forest *)worker->state;
    mark_seeds(worker, state.is_seed, true);
    const sb_node clusters = draw_clusters(worker->job->shared, &worker->sampler.draws, state);
    mark_seeds(worker, state.is_seed, false);
    for (size_t list = 0; list < worker->job->lists; list++) score_list(worker, state, list);
    for (sb_node c = 0; c <= clusters; c++) state.size[c] = state.first_child[c] = 0;
    sb_tally_add(&worker->tally, worker->sizes, worker->job->request.size_count);
}

const sb_kernel sb_forest_kernel = {.name = "forest",
                                    .fits = fits,
                                    .count_work = count_work,
                                    .prepare = prepare,
                                    .start = start,
                                    .run_world = run_world};
