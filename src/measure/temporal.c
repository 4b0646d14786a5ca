#include "measure/temporal.h"

#include "base/team.h"
#include "graph/rows.h"
#include "graph/sequence.h"
#include "measure/local.h"

#include <math.h>
#include <string.h>

double *sb_strengths(const sb_graph *graph, sb_pool *pool)
{
    double *scores = SB_TAKE(pool, double, graph->nodes);
    for (uint32_t i = 0; scores && i < graph->sequence->count; i++) {
        scores[graph->sequence->contacts[i].from]++;
        scores[graph->sequence->contacts[i].to] += !graph->directed;
    }
    return scores;
}

/* Within a step, a node's partners are in increasing order. */
static double dynamic_degree(const sb_node_contacts *all, sb_node v)
{
    double sum = 0;
    for (uint32_t before = all->starts[v], now = before, end = before; end < all->starts[v + 1];
         before = now, now = end) {
        while (end < all->starts[v + 1] && all->steps[end] == all->steps[now]) end++;
        if (before == now || all->steps[before] + 1 != all->steps[now]) continue;
        uint32_t lost = now - before;
        for (uint32_t i = before, j = now; i < now && j < end;) {
            const sb_node a = all->partners[i];
            const sb_node b = all->partners[j];
            lost -= a == b;
            i += a <= b;
            j += b <= a;
        }
        sum += (double)(end - now) * lost / (end - now + lost);
    }
    return sum;
}

double *sb_dynamic_degrees(const sb_graph *graph, sb_pool *pool)
{
    const sb_node_contacts all = sb_contacts_by_node(graph, false, pool);
    double *scores = SB_TAKE(pool, double, graph->nodes);
    if (pool->failed) return NULL;
#pragma omp parallel for schedule(dynamic, 64) num_threads(sb_team_for(graph->sequence->count, 10))
    for (sb_node v = 0; v < graph->nodes; v++) scores[v] = dynamic_degree(&all, v);
    return scores;
}

/* The snapshots side by side are one static graph, whose nodes are the visits. */
double *sb_temporal_shells(const sb_graph *graph, sb_pool *pool)
{
    const sb_sequence *sequence = graph->sequence;
    const uint32_t visits = sequence->snapshots[sequence->snapshot_count].visits_end;
    double *scores = SB_TAKE(pool, double, graph->nodes);
    sb_node *visit_of = SB_TAKE(pool, sb_node, graph->nodes);
    sb_edge *edges = SB_TAKE(pool, sb_edge, sequence->count);
    if (pool->failed) return NULL;
    for (const sb_snapshot *now = sequence->snapshots + 1; now <= sequence->snapshots + sequence->snapshot_count;
         now++) {
        for (uint32_t i = now[-1].visits_end; i < now->visits_end; i++) visit_of[sequence->visits[i].node] = i;
        for (uint32_t i = now[-1].contacts_end; i < now->contacts_end; i++)
            edges[i] = (sb_edge){visit_of[sequence->contacts[i].from], visit_of[sequence->contacts[i].to]};
    }
    sb_graph *apart = sb_graph_new(visits, false);
    pool->failed = !apart || sb_fill_rows(apart, edges, sequence->count, true, NULL, NULL) != SB_OK;
    const uint32_t *cores = pool->failed ? NULL : sb_core_numbers(apart, pool);
    sb_graph_free(apart);
    for (uint32_t i = 0; cores && i < sequence->count; i++) {
        const double lesser = fmin(cores[edges[i].from], cores[edges[i].to]);
        scores[sequence->contacts[i].from] += lesser;
        if (!graph->directed) scores[sequence->contacts[i].to] += lesser;
    }
    return cores ? scores : NULL;
}

/* One pass follows so many sources, each as a bit. */
enum { WORDS = 4, SOURCES = 64 * WORDS };

typedef struct {
    uint64_t reached[WORDS], offered[WORDS];
} arrivals;

static void offer(arrivals *nodes, sb_node u, sb_node v)
{
    for (size_t word = 0; word < WORDS; word++) nodes[v].offered[word] |= nodes[u].reached[word];
}

static void add_closeness(const sb_graph *graph, sb_node first, arrivals *nodes, double *scores)
{
    const sb_sequence *sequence = graph->sequence;
    memset(nodes, 0, graph->nodes * sizeof *nodes);
    for (sb_node i = 0; i < SOURCES && first + i < graph->nodes; i++)
        nodes[first + i].reached[i / 64] = UINT64_C(1) << i % 64;
    for (const sb_snapshot *now = sequence->snapshots + 1; now <= sequence->snapshots + sequence->snapshot_count;
         now++) {
        const double worth = 1.0 / now->step;
        for (const sb_edge *ends = sequence->contacts + now[-1].contacts_end;
             ends < sequence->contacts + now->contacts_end; ends++) {
            offer(nodes, ends->from, ends->to);
            if (!graph->directed) offer(nodes, ends->to, ends->from);
        }
        for (uint32_t i = now[-1].visits_end; i < now->visits_end; i++)
            for (size_t word = 0; word < WORDS; word++) {
                arrivals *node = &nodes[sequence->visits[i].node];
                for (uint64_t fresh = node->offered[word] & ~node->reached[word]; fresh; fresh &= fresh - 1)
                    scores[first + 64 * word + (size_t)__builtin_ctzll(fresh)] += worth;
                node->reached[word] |= node->offered[word];
            }
    }
}

double *sb_temporal_closeness(const sb_graph *graph, sb_progress *progress, sb_pool *pool)
{
    const sb_node passes = (graph->nodes + SOURCES - 1) / SOURCES;
    double *scores = SB_TAKE(pool, double, graph->nodes);
    bool failed = !scores;
    /* NOLINTNEXTLINE(clang-analyzer-deadcode.DeadStores): it cannot see into OpenMP's clauses. */
    const int threads = sb_team_size((sb_demand){.pieces = passes,
                                                 .nanoseconds = 1 + 10.0 * passes * graph->sequence->count,
                                                 .bytes = (double)sizeof(arrivals) * graph->nodes});
#pragma omp parallel num_threads(threads) reduction(| : failed)
    {
        sb_pool own = {0};
        arrivals *nodes = SB_TAKE(&own, arrivals, graph->nodes);
#pragma omp for schedule(dynamic)
        for (sb_node pass = 0; pass < passes; pass++)
            if (nodes && scores && sb_go_on(progress, (double)pass / passes))
                add_closeness(graph, pass * SOURCES, nodes, scores);
        failed |= own.failed;
        sb_pool_free(&own);
    }
    pool->failed |= failed;
    return failed ? NULL : scores;
}

/* Adds the walks that go by one contact to a node, and on from there. */
static double add_walks(double own, double alpha, double onward, bool as_logarithms)
{
    if (!as_logarithms) return own + alpha * (1 + onward);
    const double added = log(alpha) + onward;
    return fmax(own, added) + log1p(exp(-fabs(own - added)));
}

/* From the last step back. `later` holds what the walks after the step in hand come to. */
static void count_walks(const sb_graph *graph, double alpha, bool as_logarithms, double *scores, double *later)
{
    const sb_sequence *sequence = graph->sequence;
    memset(scores, 0, graph->nodes * sizeof *scores);
    for (const sb_snapshot *now = sequence->snapshots + sequence->snapshot_count; now > sequence->snapshots; now--) {
        for (uint32_t i = now[-1].visits_end; i < now->visits_end; i++)
            later[sequence->visits[i].node] = scores[sequence->visits[i].node];
        for (const sb_edge *ends = sequence->contacts + now[-1].contacts_end;
             ends < sequence->contacts + now->contacts_end; ends++) {
            scores[ends->from] = add_walks(scores[ends->from], alpha, later[ends->to], as_logarithms);
            if (!graph->directed)
                scores[ends->to] = add_walks(scores[ends->to], alpha, later[ends->from], as_logarithms);
        }
    }
}

double *sb_temporal_katz(const sb_graph *graph, double alpha, bool *as_logarithms, sb_pool *pool)
{
    /* Two scores may be multiplied, to score an edge. */
    const double largest = 1e150;
    double *scores = SB_TAKE(pool, double, graph->nodes);
    double *later = SB_TAKE(pool, double, graph->nodes);
    *as_logarithms = false;
    if (pool->failed) return NULL;
    count_walks(graph, alpha, false, scores, later);
    for (sb_node v = 0; v < graph->nodes; v++) *as_logarithms |= scores[v] > largest;
    if (*as_logarithms) count_walks(graph, alpha, true, scores, later);
    return scores;
}
