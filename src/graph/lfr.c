#include "graph/lfr.h"

#include "base/numbers.h"
#include "base/system.h"

#include <inttypes.h>
#include <math.h>

typedef struct {
    double low, high, exponent;
} power_law;

typedef struct {
    sb_node nodes;
    double mu;
    power_law degrees, sizes;
    sb_pcg *pcg;
    sb_node *starts; /* of each community, and then the number of nodes */
    sb_node communities;
    sb_node *community_of;
    uint32_t *inner, *outer; /* each node's stubs */
    uint64_t *rows;          /* where each node's neighbours start; it has room for all its stubs */
    sb_node *neighbours;
    uint32_t *filled;
    sb_edge *edges;
    size_t count;
    sb_pool *pool;
} network;

static double uniform(sb_pcg *pcg) { return (sb_pcg_next(pcg) + 0.5) * 0x1p-32; }

static double quantile(power_law law, double share)
{
    const double rise = 1 - law.exponent;
    if (fabs(rise) < 1e-9) return law.low * pow(law.high / law.low, share);
    return pow(pow(law.low, rise) + share * (pow(law.high, rise) - pow(law.low, rise)), 1 / rise);
}

static double integral(power_law law, double power)
{
    const double rise = power + 1 - law.exponent;
    return fabs(rise) < 1e-9 ? log(law.high / law.low) : (pow(law.high, rise) - pow(law.low, rise)) / rise;
}

static double mean_of(power_law law)
{
    return law.high - law.low < 1e-9 ? law.low : integral(law, 1) / integral(law, 0);
}

/* Finds the least degree that gives the mean, by bisection. */
static void fit_least_degree(power_law *law, double mean)
{
    double below = 1;
    double above = mean;
    for (int i = 0; i < 60; i++) {
        law->low = (below + above) / 2;
        if (mean_of(*law) < mean) below = law->low;
        else above = law->low;
    }
}

/* Rounds a sequence of values so that the errors do not add up. */
static uint32_t round_on(double value, double *owed)
{
    const double whole = floor(value + *owed);
    *owed += value - whole;
    return (uint32_t)whole;
}

/* Some community must hold the node with the most inner edges, so the first has the largest size. What is left over at
 * the end is dealt to those that have room. Returns false if none has. */
static bool draw_communities(network *net)
{
    sb_node *sizes = net->starts + 1;
    sb_node left = net->nodes;
    while (left >= net->sizes.low) {
        const double size = net->communities ? round(quantile(net->sizes, uniform(net->pcg))) : net->sizes.high;
        left -= sizes[net->communities++] = (sb_node)fmin(size, left);
    }
    for (sb_node before = 0; left && left != before;) {
        before = left;
        for (sb_node i = 0; i < net->communities && left; i++) {
            left -= sizes[i] < net->sizes.high;
            sizes[i] += sizes[i] < net->sizes.high;
        }
    }
    for (sb_node i = 0; i < net->communities; i++) {
        net->starts[i + 1] += net->starts[i];
        for (sb_node v = net->starts[i]; v < net->starts[i + 1]; v++) net->community_of[v] = i;
    }
    return !left;
}

static sb_node size_around(const network *net, sb_node v)
{
    return net->starts[net->community_of[v] + 1] - net->starts[net->community_of[v]];
}

/* All the nodes, those of the largest communities first. NULL when the pool fails. */
static sb_node *by_falling_community(const network *net)
{
    const size_t largest = (size_t)net->sizes.high;
    sb_node *places = SB_TAKE(net->pool, sb_node, largest + 2);
    sb_node *order = SB_TAKE(net->pool, sb_node, net->nodes);
    if (net->pool->failed) return NULL;
    for (sb_node v = 0; v < net->nodes; v++) places[largest - size_around(net, v) + 1]++;
    for (size_t i = 0; i < largest; i++) places[i + 1] += places[i];
    for (sb_node v = 0; v < net->nodes; v++) order[places[largest - size_around(net, v)]++] = v;
    return order;
}

/* Degrees come one from each of n equal slices of their law, so their mean is as asked even in a small graph. From the
 * highest down, each goes to a random free node whose community is large enough. */
static void deal_degrees(network *net)
{
    sb_node *order = by_falling_community(net);
    double owed[2] = {0.5, 0.5};
    for (sb_node i = 0, fitting = 0; order && i < net->nodes; i++) {
        const double drawn = quantile(net->degrees, 1 - (i + uniform(net->pcg)) / net->nodes);
        const uint32_t degree = (uint32_t)fmin(net->degrees.high, round_on(drawn, &owed[0]));
        const uint32_t inner = degree - (uint32_t)sb_min(degree, round_on(net->mu * degree, &owed[1]));
        while (fitting < net->nodes && (fitting <= i || size_around(net, order[fitting]) > inner)) fitting++;
        const sb_node v = sb_shuffle_next(net->pcg, order, fitting, i);
        net->inner[v] = (uint32_t)sb_min(inner, size_around(net, v) - 1);
        net->outer[v] = degree - inner;
    }
    for (sb_node v = 0; v < net->nodes; v++) net->rows[v + 1] = net->rows[v] + net->inner[v] + net->outer[v];
}

/* The place of v among u's neighbours, or their number if it is none of them. */
static uint32_t place_of(const network *net, sb_node u, sb_node v)
{
    uint32_t place = 0;
    while (place < net->filled[u] && net->neighbours[net->rows[u] + place] != v) place++;
    return place;
}

static bool may_join(const network *net, sb_node u, sb_node v, bool inside)
{
    if (u == v || (net->community_of[u] == net->community_of[v]) != inside) return false;
    return net->filled[u] < net->filled[v] ? place_of(net, u, v) == net->filled[u]
                                           : place_of(net, v, u) == net->filled[v];
}

static sb_edge join(network *net, sb_node u, sb_node v)
{
    net->neighbours[net->rows[u] + net->filled[u]++] = v;
    net->neighbours[net->rows[v] + net->filled[v]++] = u;
    return (sb_edge){u, v};
}

static void forget_neighbour(network *net, sb_node u, sb_node v)
{
    const uint32_t place = place_of(net, u, v);
    net->neighbours[net->rows[u] + place] = net->neighbours[net->rows[u] + --net->filled[u]];
}

/* Two stubs that cannot be joined take the ends of one of the edges from `first` on, which changes no degree. If none
 * will do, they are lost. */
static void join_by_swapping(network *net, sb_node u, sb_node v, size_t first, bool inside)
{
    enum { TRIES = 200 };
    for (int i = 0; i < TRIES && net->count > first; i++) {
        sb_edge *edge = &net->edges[first + sb_pcg_below(net->pcg, (uint32_t)sb_min(UINT32_MAX, net->count - first))];
        const sb_edge old = i % 2 ? *edge : (sb_edge){edge->to, edge->from};
        if (!may_join(net, u, old.from, inside) || !may_join(net, v, old.to, inside)) continue;
        if (u == old.to && v == old.from) continue;
        forget_neighbour(net, old.from, old.to);
        forget_neighbour(net, old.to, old.from);
        *edge = join(net, u, old.from);
        net->edges[net->count++] = join(net, v, old.to);
        return;
    }
}

/* The configuration model on the nodes from `first` up to `end`. */
static void wire(network *net, sb_node first, sb_node end, const uint32_t *stubs_of, sb_node *stubs, bool inside)
{
    const size_t first_edge = net->count;
    uint32_t count = 0;
    uint32_t waiting = 0;
    for (sb_node v = first; v < end; v++)
        for (uint32_t i = 0; i < stubs_of[v]; i++) stubs[count++] = v;
    for (uint32_t i = 0; i + 1 < count; i += 2) {
        const sb_node u = sb_shuffle_next(net->pcg, stubs, count, i);
        const sb_node v = sb_shuffle_next(net->pcg, stubs, count, i + 1);
        if (may_join(net, u, v, inside)) {
            net->edges[net->count++] = join(net, u, v);
            continue;
        }
        stubs[waiting++] = u;
        stubs[waiting++] = v;
    }
    for (uint32_t i = 0; i < waiting; i += 2) join_by_swapping(net, stubs[i], stubs[i + 1], first_edge, inside);
}

/* A node whose stubs were all lost gets one edge inside its community. */
static void join_isolated(network *net)
{
    for (sb_node v = 0; v < net->nodes; v++) {
        const bool alone = size_around(net, v) == 1;
        if (net->filled[v]) continue;
        sb_node other = alone ? sb_pcg_below(net->pcg, net->nodes - 1)
                              : net->starts[net->community_of[v]] + sb_pcg_below(net->pcg, size_around(net, v) - 1);
        other += other >= v;
        net->edges[net->count++] = (sb_edge){v, other};
        net->filled[other]++;
    }
}

/* The defaults of the largest degree and community are multiplied by `shrink`. */
static sb_status read_laws(const sb_recipe *recipe, double shrink, network *net, double *degree, sb_error *error)
{
    const double most = net->nodes - 1.0;
    SB_TRY(sb_recipe_real(recipe, "degree", 1, SB_MAX_NODES, degree, error));
    uint64_t largest_degree = (uint64_t)fmin(most, fmax(ceil(*degree), 5 * *degree * shrink));
    SB_TRY(sb_recipe_count(recipe, "max-degree", 1, (uint64_t)most, &largest_degree, error));
    SB_TRY(sb_recipe_real(recipe, "mu", 0, 1, &net->mu, error));
    SB_TRY(sb_recipe_real(recipe, "degree-exponent", 0, 10, &net->degrees.exponent, error));
    SB_TRY(sb_recipe_real(recipe, "community-exponent", 0, 10, &net->sizes.exponent, error));
    net->degrees.high = (double)largest_degree;
    const double least_mean = mean_of(net->degrees);
    if (*degree > net->degrees.high || *degree < least_mean)
        return SB_REFUSE(error, "lfr: with this max-degree and degree-exponent, degree must be from %.3g to %" PRIu64,
                         least_mean, largest_degree);
    fit_least_degree(&net->degrees, *degree);
    const uint64_t needed = (uint64_t)ceil((1 - net->mu) * net->degrees.high) + 1;
    uint64_t largest = sb_min(net->nodes, sb_max(needed, (uint64_t)(2 * shrink * (double)largest_degree)));
    SB_TRY(sb_recipe_count(recipe, "max-community", 1, net->nodes, &largest, error));
    uint64_t smallest = sb_min(largest, (uint64_t)(2 * *degree));
    SB_TRY(sb_recipe_count(recipe, "min-community", 1, largest, &smallest, error));
    if (largest < needed)
        return SB_REFUSE(error, "lfr: max-community must be at least %" PRIu64 ", to hold a node of the largest degree",
                         needed);
    net->sizes.low = (double)smallest;
    net->sizes.high = (double)largest;
    return SB_OK;
}

/* Refuses a graph that has come out far from what was asked for. */
static sb_status check_outcome(const network *net, double degree, size_t inner_edges, sb_error *error)
{
    const double tolerance = 0.05;
    const double found_degree = 2 * (double)net->count / net->nodes;
    const double outer_edges = (double)(net->count - inner_edges);
    if (fabs(found_degree - degree) <= tolerance * degree &&
        fabs(outer_edges - net->mu * (double)net->count) <= 1 + tolerance * net->mu * (double)net->count)
        return SB_OK;
    return SB_REFUSE(error,
                     "lfr: these communities cannot hold such degrees: the mean degree came to %.3g and mu to %.3g; "
                     "change min-community and max-community, or lower max-degree",
                     found_degree, outer_edges / fmax(1, (double)net->count));
}

static sb_status draw_network(network *net, double degree, sb_pool *kept, sb_error *error)
{
    const size_t n = net->nodes;
    net->starts = SB_TAKE(net->pool, sb_node, n + 1);
    net->community_of = SB_TAKE(net->pool, sb_node, n);
    net->inner = SB_TAKE(net->pool, uint32_t, n);
    net->outer = SB_TAKE(net->pool, uint32_t, n);
    net->filled = SB_TAKE(net->pool, uint32_t, n);
    net->rows = SB_TAKE(net->pool, uint64_t, n + 1);
    SB_TRY(sb_pool_status(net->pool, error));
    if (!draw_communities(net))
        return SB_REFUSE(error, "lfr: n is no sum of sizes from min-community to max-community");
    deal_degrees(net);
    net->neighbours = SB_TAKE(net->pool, sb_node, net->rows[n]);
    sb_node *stubs = SB_TAKE(net->pool, sb_node, net->rows[n]);
    net->edges = SB_TAKE(kept, sb_edge, net->rows[n] / 2 + n);
    if (net->pool->failed || !net->edges) return SB_OUT_OF_MEMORY(error);
    for (sb_node i = 0; i < net->communities; i++)
        wire(net, net->starts[i], net->starts[i + 1], net->inner, stubs, true);
    const size_t inner_edges = net->count;
    wire(net, 0, net->nodes, net->outer, stubs, false);
    SB_TRY(check_outcome(net, degree, inner_edges, error));
    join_isolated(net);
    return SB_OK;
}

static sb_status try_to_draw(const sb_recipe *recipe, double shrink, sb_node nodes, sb_pcg *pcg, sb_draft *draft,
                             sb_error *error)
{
    sb_pool pool = {0};
    double degree = 10;
    network net = {.nodes = nodes,
                   .mu = 0.1,
                   .degrees = {.low = 1, .exponent = 2},
                   .sizes.exponent = 1,
                   .pcg = pcg,
                   .pool = &pool};
    if (nodes < 2) return SB_REFUSE(error, "lfr: n must be at least 2");
    SB_TRY(read_laws(recipe, shrink, &net, &degree, error));
    if (24 * degree * nodes > (double)sb_memory_limit() || degree * nodes > 0.9 * UINT32_MAX)
        return SB_REFUSE(error, "lfr: it has more edges than memory can hold");
    sb_status status = draw_network(&net, degree, &draft->pool, error);
    for (sb_node v = 0; v < nodes && status == SB_OK; v++) {
        char number[16] = "";
        sb_append(number, sizeof number, "%" PRIu32, net.community_of[v] + 1);
        status = sb_add_attribute(&draft->attributes, v, sb_span_of("planted"), sb_span_of(number), error);
    }
    draft->edges = net.edges;
    draft->count = draft->room = net.count;
    return sb_pool_close(&pool, status, error);
}

/* In a small graph the usual largest community holds so many of the nodes that its outer edges find no ends. So the
 * defaults shrink until they fit. What the recipe states stays as it is. */
sb_status sb_draw_lfr(const sb_recipe *recipe, sb_node nodes, sb_pcg *pcg, sb_draft *draft, sb_error *error)
{
    enum { MOST_TRIES = 24, MOST_NODES_TO_RETRY = 10000 };
    const double shrink_a_try = 0.94;
    sb_status status = try_to_draw(recipe, 1, nodes, pcg, draft, error);
    const bool free_to_shrink = !sb_recipe_find(recipe, "max-community") && nodes <= MOST_NODES_TO_RETRY;
    for (int i = 1; status == SB_BAD_INPUT && free_to_shrink && i < MOST_TRIES; i++)
        status = try_to_draw(recipe, pow(shrink_a_try, i), nodes, pcg, draft, NULL);
    return status == SB_NO_MEMORY ? SB_OUT_OF_MEMORY(error) : status;
}
