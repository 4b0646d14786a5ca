/* Dismantling, against a recount from a matrix after every removal, and against all subsets of tiny graphs. */
#include "graph/views.h"
#include "select/picker.h"
#include "support/graphs.h"

enum { MOST = 64 };

/* Bit w of rows[v] is set if an arc joins them either way. */
typedef struct {
    sb_node nodes;
    uint64_t rows[MOST];
} matrix;

static matrix matrix_of(const sb_graph *graph)
{
    matrix joined = {.nodes = graph->nodes};
    for (sb_node v = 0; v < graph->nodes; v++)
        SB_EACH_ARC (graph, v, arc) {
            joined.rows[v] |= UINT64_C(1) << graph->heads[arc];
            joined.rows[graph->heads[arc]] |= UINT64_C(1) << v;
        }
    return joined;
}

static sb_node component_of(const matrix *joined, uint64_t removed, sb_node start)
{
    uint64_t reached = UINT64_C(1) << start;
    for (uint64_t before = 0; before != reached;) {
        before = reached;
        for (sb_node v = 0; v < joined->nodes; v++)
            if (before >> v & 1) reached |= joined->rows[v] & ~removed;
    }
    return (sb_node)__builtin_popcountll(reached);
}

static sb_node recount(const matrix *joined, uint64_t removed)
{
    sb_node largest = 0;
    for (sb_node v = 0; v < joined->nodes; v++)
        if (!(removed >> v & 1) && component_of(joined, removed, v) > largest)
            largest = component_of(joined, removed, v);
    return largest;
}

static const sb_dismantling *by(const sb_graph *graph, const char *method, sb_node target, bool reinsert)
{
    const sb_dismantling *found;
    OK(sb_dismantle_with(graph, &(sb_method){.name = method}, NULL,
                         &(sb_dismantle_options){sizeof(sb_dismantle_options), target, reinsert, 0}, &found, &error));
    return found;
}

/* Returns the set that reaches the target. */
static uint64_t check_curve(const matrix *joined, const sb_dismantling *found)
{
    uint64_t removed = 0;
    uint64_t set = 0;
    double sum = 0;
    for (sb_node q = 0; q <= joined->nodes; q++) {
        const sb_node largest = recount(joined, removed);
        cr_assert(found->largest[q] == largest, "after %u: %u, not %u", q, found->largest[q], largest);
        cr_assert((largest <= found->target) == (q >= found->size), "the size is not %u", found->size);
        sum += q ? largest : 0;
        if (q == found->size) set = removed;
        if (q < joined->nodes) removed |= UINT64_C(1) << found->order[q];
    }
    NEAR(found->robustness, sum / joined->nodes / joined->nodes, 1e-15);
    return set;
}

Test(dismantling, curves_agree_with_a_recount)
{
    static const char *const methods[] = {"random",
                                          "pagerank",
                                          "corehd",
                                          "anneal:effort=0.01",
                                          "anneal:effort=0.01:for=robustness",
                                          "kshell:adaptive=yes:batch=10%"};
    for (uint64_t seed = 0; seed < 72; seed++) {
        const sb_graph *graph =
            random_graph(seed, 1 + (sb_node)(seed * 7 % 50), (double)(seed % 5) * 0.04, seed % 7 < 2);
        const matrix joined = matrix_of(graph);
        const sb_dismantling *found = by(graph, methods[seed % SB_COUNT(methods)], 1 + seed % 4, seed % 11 < 4);
        check_curve(&joined, found);
        sb_dismantling_free(found);
    }
}

Test(dismantling, reinsertion_takes_the_smallest_component_first)
{
    for (uint64_t seed = 0; seed < 40; seed++) {
        const sb_graph *graph = random_graph(seed, 40, 0.08, false);
        const matrix joined = matrix_of(graph);
        const sb_dismantling *plain = by(graph, "random", 2 + seed % 8, false);
        const sb_dismantling *found = by(graph, "random", plain->target, true);
        uint64_t set = check_curve(&joined, plain);
        for (;;) {
            sb_node best = 0;
            sb_node least = plain->target + 1;
            for (sb_node q = plain->size; q-- > 0;) {
                const sb_node v = plain->order[q];
                if (set >> v & 1 && component_of(&joined, set, v) < least) least = component_of(&joined, set, best = v);
            }
            if (least > plain->target) break;
            set &= ~(UINT64_C(1) << best);
        }
        cr_assert(check_curve(&joined, found) == set, "another set at seed %d", (int)seed);
        for (sb_node q = 0, kept_so_far = 0; q < plain->size; q++)
            if (set >> plain->order[q] & 1) cr_assert(found->order[kept_so_far++] == plain->order[q], "another order");
        sb_dismantling_free(plain);
        sb_dismantling_free(found);
    }
}

Test(dismantling, the_bound_is_below_the_optimum_and_anneal_finds_that)
{
    sb_node bounds = 0;
    sb_node optima = 0;
    for (uint64_t seed = 0; seed < 60; seed++) {
        const sb_graph *graph = random_graph(seed, 6 + seed % 7, 0.1 + 0.08 * (double)(seed % 6), seed % 5 == 0);
        const matrix joined = matrix_of(graph);
        const sb_dismantle_options options = {.size = sizeof options, .target = 1 + seed % 4};
        sb_node optimum = graph->nodes;
        for (uint64_t set = 0; set < UINT64_C(1) << graph->nodes; set++)
            if ((sb_node)__builtin_popcountll(set) < optimum && recount(&joined, set) <= options.target)
                optimum = (sb_node)__builtin_popcountll(set);
        sb_node bound;
        OK(sb_dismantling_bound_with(graph, NULL, &options, &bound, &error));
        const sb_dismantling *found = by(graph, "anneal", options.target, false);
        cr_assert(bound <= optimum && found->size == optimum, "bound %u, optimum %u, anneal %u", bound, optimum,
                  found->size);
        sb_dismantling_free(found);
        bounds += bound;
        optima += optimum;
    }
    cr_assert(bounds > 0.7 * optima, "the bounds add up to %u of %u", bounds, optima);
}

Test(dismantling, no_result_depends_on_the_threads)
{
    const sb_graph *graph = generated("smallworld:n=600:m=2", false);
    for (int aim = 0; aim < 2; aim++) {
        const sb_dismantling *found[2];
        sb_node bounds[2];
        for (int i = 0; i < 2; i++) {
            use_threads(1 + 4 * i);
            found[i] = by(graph, aim ? "anneal:effort=0.2:for=robustness" : "anneal:effort=0.2", 0, false);
            if (aim) OK(sb_dismantling_bound_with(graph, NULL, NULL, &bounds[i], &error));
        }
        cr_assert(!memcmp(found[0]->order, found[1]->order, graph->nodes * sizeof(sb_node)), "the orders differ");
        const sb_dismantling *corehd = by(graph, "corehd", 0, false);
        cr_assert(aim ? found[0]->robustness < corehd->robustness && bounds[0] == bounds[1]
                      : found[0]->size < corehd->size,
                  "no better than corehd, or another bound");
        sb_dismantling_free(corehd);
        for (int i = 0; i < 2; i++) sb_dismantling_free(found[i]);
    }
}

static sb_status parity_of_degree(const sb_graph *rest, const sb_node *origin, double *scores, void *context,
                                  sb_error *failure)
{
    (void)context;
    (void)failure;
    for (sb_node v = 0; v < rest->nodes; v++) scores[v] = (sb_degree(rest, v) + origin[v]) % 3;
    return SB_OK;
}

Test(dismantling, adaptive_ties_go_by_degree_and_then_by_label)
{
    const sb_graph *graph = random_graph(3, 40, 0.15, false);
    const matrix joined = matrix_of(graph);
    sb_node order[40];
    OK(sb_select_adaptively(graph, NULL, parity_of_degree, NULL, 40, order, &error));
    uint64_t removed = 0;
    for (sb_node q = 0; recount(&joined, removed) > 1; removed |= UINT64_C(1) << order[q++]) {
        sb_node best = 0;
        int highest = -1;
        for (sb_node v = 0; v < 40; v++) {
            const int degree = __builtin_popcountll(joined.rows[v] & ~removed);
            const int key = 100 * ((degree + (int)v) % 3) + degree;
            if (removed >> v & 1 || key <= highest) continue;
            highest = key;
            best = v;
        }
        cr_assert(order[q] == best, "removal %u is %u, not %u", q, order[q], best);
    }
    const sb_dismantling *fast = by(graph, "degree:adaptive=yes", 0, false);
    const sb_dismantling *plain = by(graph, "degree:adaptive=yes:batch=1", 0, false);
    cr_assert(!memcmp(fast->order, plain->order, sizeof order), "single-discount is not adaptive degree");
    sb_dismantling_free(fast);
    sb_dismantling_free(plain);
}

Test(dismantling, an_order_may_stop_only_at_isolated_nodes)
{
    const sb_graph *path = graph_of("0-1 1-2 2-3 3-4");
    const sb_dismantling *found;
    const sb_method_info *info;
    OK(sb_dismantle_order(path, (sb_node[]){1, 3}, 2, NULL, &found, &error));
    NEAR(found->robustness, (3 + 1 + 1 + 1) / 25.0, 1e-15);
    sb_dismantling_free(found);
    REFUSED(sb_dismantle_order(path, (sb_node[]){2}, 1, NULL, &found, &error), "a component of 2 is left");
    REFUSED(sb_dismantle_order(path, (sb_node[]){1, 1}, 2, NULL, &found, &error), "repeated");
    REFUSED(sb_method_find("voterank:adaptive=yes", &info, &error), "cannot be adaptive");
    REFUSED(sb_method_find("degree:batch=2", &info, &error), "goes with adaptive=yes");
    REFUSED(sb_method_find("degree:adaptive=yes:batch=0.5", &info, &error), "a count or a share");
}
