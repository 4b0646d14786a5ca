/* A walk among the sets whose removal leaves no component above the target. A removed node goes back whenever it fits,
 * or trades places with a node near it, and now and then one more node is removed. */
#include "select/removal/anneal.h"

#include <math.h>

enum {
    REMOVED = 0,
    STAGES = 64, /* of the cooling */
    A_VISIT = 4  /* what it costs to come to a node, in arcs */
};
static const double LAST_HEAT = 2e-4;

/* One of the searches that start from the neighbours of a node that is removed. */
typedef struct {
    sb_node leader; /* Searches that meet become one. */
    sb_node waiting;
    sb_node component;
} branch;

typedef struct {
    sb_node size;
    uint32_t seen; /* in which move */
} component;

typedef struct {
    const sb_graph *graph;
    const sb_node *weights;
    sb_node target;
    sb_node *component_of; /* numbered from 1, or REMOVED */
    component *components;
    sb_node *unused; /* numbers of components */
    sb_node unused_count;
    sb_node *set; /* the removed nodes */
    sb_node *place;
    sb_node size;
    sb_node *queue;
    sb_node *branch_of; /* plus one; 0 outside a search */
    branch *branches;
    uint32_t move;
    uint64_t work;
    sb_pcg pcg;
} walk;

/* The size of the component that v would be in, or any number above `most`. */
static uint64_t size_with(walk *at, sb_node v, uint64_t most)
{
    if (!++at->move) {
        for (sb_node c = 0; c <= at->graph->nodes; c++) at->components[c].seen = 0;
        at->move = 1;
    }
    const uint32_t move = at->move;
    uint64_t size = at->weights[v];
    const sb_node *first = at->graph->heads + at->graph->rows[v];
    const sb_node *next = at->graph->heads + at->graph->rows[v + 1];
    const sb_node *end = next;
    while (next > first && size <= most) {
        component *other = &at->components[at->component_of[*--next]];
        size += other->seen == move ? 0 : other->size;
        other->seen = move;
    }
    at->work += (uint64_t)(end - next) + A_VISIT;
    return size;
}

/* The smaller components take the number of the largest. */
static void put_back(walk *at, sb_node v)
{
    const sb_graph *graph = at->graph;
    sb_node own = REMOVED;
    SB_EACH_ARC (graph, v, arc) {
        const sb_node c = at->component_of[graph->heads[arc]];
        if (at->components[c].size > at->components[own].size) own = c;
    }
    if (own == REMOVED) own = at->unused[--at->unused_count];
    at->component_of[v] = own;
    sb_node end = 0;
    at->queue[end++] = v;
    for (sb_node i = 0; i < end; i++) {
        at->components[own].size += at->weights[at->queue[i]];
        at->work += sb_degree(graph, at->queue[i]) + A_VISIT;
        SB_EACH_ARC (graph, at->queue[i], arc) {
            const sb_node w = graph->heads[arc];
            const sb_node c = at->component_of[w];
            if (c == own || c == REMOVED) continue;
            if (at->components[c].size) at->unused[at->unused_count++] = c;
            at->components[c].size = 0;
            at->component_of[at->queue[end++] = w] = own;
        }
    }
    const sb_node last = at->set[--at->size];
    at->set[at->place[last] = at->place[v]] = last;
}

static sb_node leader_of(branch *branches, sb_node b)
{
    while (branches[b].leader != b) b = branches[b].leader = branches[branches[b].leader].leader;
    return b;
}

/* Searches from all the neighbours at once, until only one search is still going. That one keeps the component's
 * number, so the largest piece is seldom visited whole. */
static void take_out(walk *at, sb_node v)
{
    const sb_graph *graph = at->graph;
    branch *branches = at->branches;
    const sb_node own = at->component_of[v];
    at->component_of[v] = REMOVED;
    at->set[at->place[v] = at->size++] = v;
    at->components[own].size -= at->weights[v];
    if (!at->components[own].size) at->unused[at->unused_count++] = own;
    sb_node end = 0;
    SB_EACH_ARC (graph, v, arc) {
        const sb_node w = graph->heads[arc];
        if (at->component_of[w] == REMOVED) continue;
        branches[end] = (branch){.leader = end, .waiting = 1};
        at->queue[end] = w;
        at->branch_of[w] = ++end;
    }
    at->work += sb_degree(graph, v) + A_VISIT;
    for (sb_node i = 0, going = end; going > 1; i++) {
        const sb_node b = leader_of(branches, at->branch_of[at->queue[i]] - 1);
        at->work += sb_degree(graph, at->queue[i]) + A_VISIT;
        SB_EACH_ARC (graph, at->queue[i], arc) {
            const sb_node w = graph->heads[arc];
            if (at->component_of[w] == REMOVED) continue;
            if (!at->branch_of[w]) {
                at->branch_of[at->queue[end++] = w] = b + 1;
                branches[b].waiting++;
                continue;
            }
            const sb_node other = leader_of(branches, at->branch_of[w] - 1);
            if (other == b) continue;
            branches[other].leader = b;
            branches[b].waiting += branches[other].waiting;
            going--;
        }
        if (!--branches[b].waiting && going-- > 1) branches[b].component = at->unused[--at->unused_count];
    }
    for (sb_node i = 0; i < end; i++) {
        const sb_node w = at->queue[i];
        const sb_node piece = branches[leader_of(branches, at->branch_of[w] - 1)].component;
        at->branch_of[w] = 0;
        if (piece == REMOVED) continue;
        at->component_of[w] = piece;
        at->components[piece].size += at->weights[w];
        at->components[own].size -= at->weights[w];
    }
}

static sb_node any_neighbour(walk *at, sb_node v)
{
    return at->graph->heads[at->graph->rows[v] + sb_pcg_below(&at->pcg, sb_degree(at->graph, v))];
}

/* Moves the cut: v goes back if removing one of its neighbours makes room. Else the neighbour stays out only by heat.
 */
static void trade(walk *at, sb_node v, uint64_t size, uint32_t heat)
{
    const sb_node u = any_neighbour(at, v);
    const sb_node freed = at->components[at->component_of[u]].size;
    if (!freed) return;
    const bool lucky = sb_pcg_next(&at->pcg) < heat;
    if (!lucky && size > (uint64_t)at->target + freed) return;
    take_out(at, u);
    if (size_with(at, v, at->target) <= at->target) put_back(at, v);
    else if (!lucky) put_back(at, u);
}

static void run_stage(walk *at, double heat, uint64_t until)
{
    const uint32_t chance = (uint32_t)ldexp(heat, 32);
    /* Trades remove nodes too, so half the usual rate of removals is enough. */
    const double removals = heat / 2 * (at->graph->nodes - at->size) / (at->size + 1);
    for (double due = 0; at->work < until && at->size;) {
        due += removals;
        while (due >= 1) {
            due--;
            const sb_node u = sb_pcg_below(&at->pcg, at->graph->nodes);
            if (at->component_of[u] != REMOVED) take_out(at, u);
        }
        const sb_node v = at->set[sb_pcg_below(&at->pcg, at->size)];
        const uint64_t size = size_with(at, v, 2 * (uint64_t)at->target);
        if (size <= at->target) put_back(at, v);
        else if (size <= 2 * (uint64_t)at->target) trade(at, v, size, chance);
    }
}

bool sb_anneal_set(const sb_trunk *trunk, double heat, sb_search search, bool *removed)
{
    const sb_node n = trunk->graph->nodes;
    sb_pool pool = {0};
    walk at = {.graph = trunk->graph,
               .weights = trunk->weights,
               .target = trunk->target,
               .component_of = SB_TAKE(&pool, sb_node, n),
               .components = SB_TAKE(&pool, component, (size_t)n + 1),
               .unused = SB_TAKE(&pool, sb_node, n),
               .unused_count = n,
               .set = SB_TAKE(&pool, sb_node, n),
               .place = SB_TAKE(&pool, sb_node, n),
               .size = n,
               .queue = SB_TAKE(&pool, sb_node, n),
               .branch_of = SB_TAKE(&pool, sb_node, n),
               .branches = SB_TAKE(&pool, branch, sb_largest_degree(trunk->graph)),
               .pcg = sb_pcg_keyed(search.key)};
    if (pool.failed) return sb_pool_close(&pool, SB_NO_MEMORY, NULL) == SB_OK;
    for (sb_node v = 0; v < n; v++) {
        at.set[v] = at.place[v] = v;
        at.unused[v] = n - v;
    }
    for (sb_node v = 0; v < n; v++)
        if (!removed[v]) put_back(&at, v);
    at.work = 0;
    /* Square roots are exact on every system, and pow is not. */
    double cooling = fmin(1, LAST_HEAT / heat);
    for (int root = 1; root < STAGES; root *= 2) cooling = sqrt(cooling);
    for (uint64_t stage = 1; stage <= STAGES && sb_go_on(search.progress, search.done); stage++) {
        run_stage(&at, heat, search.work / STAGES * stage);
        heat *= cooling;
    }
    for (sb_node v = n; v-- > 0;) {
        if (at.component_of[v] == REMOVED && size_with(&at, v, at.target) <= at.target) put_back(&at, v);
        removed[v] = at.component_of[v] == REMOVED;
    }
    sb_pool_free(&pool);
    return true;
}
