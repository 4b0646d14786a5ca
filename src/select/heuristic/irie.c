/* IRIE (Jung, Heo and Chen, ICDM 2012): a linear estimate of each node's influence, discounted by the chance that the
 * seeds reach it already. That chance comes from each seed's tree of likeliest paths, and a tree is grown again only
 * when a new seed lies in it. A round is five parallel passes over the arcs. */
#include "base/team.h"
#include "select/registry.h"

#include <float.h>
#include <math.h>
#include <omp.h>
#include <string.h>

#define LEAST_PATH (1.0 / 320)

typedef struct {
    sb_node node;
    double chance;
} path;

typedef struct {
    path *paths;
    size_t count;
    size_t room;
} path_tree;

typedef struct {
    sb_picker *picker;
    double *chances; /* of each arc; NULL if they are all the same */
    double *ranks;
    double *next_ranks;
    double unit;       /* of the ranks, which grow without end above the epidemic threshold */
    double *activated; /* the sum of the seeds' paths to each node */
    path_tree *trees;
    sb_pool *pools;    /* of each tree, so that threads can grow them side by side */
    double *likeliest; /* for each thread and node; zero between searches */
    int threads;
} estimate;

static bool add_path(path_tree *tree, sb_pool *pool, path one)
{
    if (!SB_RESERVE(pool, tree->paths, tree->room, tree->count + 1)) return false;
    tree->paths[tree->count++] = one;
    return true;
}

/* Paths are short, so a breadth-first search that corrects itself is faster than a heap. With one p it never has to. */
static void grow_tree(const estimate *run, sb_node seed, path_tree *tree, sb_pool *pool, double *likeliest)
{
    const sb_graph *graph = run->picker->graph;
    const double p = sb_arc_chance(&run->picker->process, 0, 0);
    tree->count = 0;
    likeliest[seed] = 1;
    (void)add_path(tree, pool, (path){.node = seed, .chance = 1});
    for (size_t next = 0; next < tree->count; next++) {
        const path from = tree->paths[next];
        if (from.chance < likeliest[from.node] || (!run->chances && from.chance * p <= LEAST_PATH)) continue;
        SB_EACH_ARC (graph, from.node, arc) {
            const path onward = {.node = graph->heads[arc],
                                 .chance = from.chance * (run->chances ? run->chances[arc] : p)};
            if (onward.chance <= LEAST_PATH || onward.chance <= likeliest[onward.node] ||
                run->picker->chosen[onward.node])
                continue;
            if (add_path(tree, pool, onward)) likeliest[onward.node] = onward.chance;
        }
    }
    size_t kept = 0;
    for (size_t i = 0; i < tree->count; i++)
        if (tree->paths[i].chance == likeliest[tree->paths[i].node]) tree->paths[kept++] = tree->paths[i];
    tree->count = kept;
    for (size_t i = 0; i < kept; i++) likeliest[tree->paths[i].node] = 0;
}

static bool tree_holds(const path_tree *tree, sb_node v)
{
    for (size_t i = 0; i < tree->count; i++)
        if (tree->paths[i].node == v) return true;
    return false;
}

static sb_status add_seed(estimate *run, sb_node seed)
{
    const sb_selection *selection = run->picker->selection;
    const size_t n = run->picker->graph->nodes;
#pragma omp parallel for schedule(dynamic) num_threads(run->threads)
    for (sb_node i = 0; i < selection->count; i++)
        if (selection->seeds[i] == seed || tree_holds(&run->trees[i], seed))
            grow_tree(run, selection->seeds[i], &run->trees[i], &run->pools[i],
                      run->likeliest + (size_t)omp_get_thread_num() * n);
    memset(run->activated, 0, n * sizeof *run->activated);
    for (sb_node i = 0; i < selection->count; i++) {
        const path_tree *tree = &run->trees[i];
        SB_TRY(sb_pool_status(&run->pools[i], run->picker->error));
        for (size_t j = 0; j < tree->count; j++) run->activated[tree->paths[j].node] += tree->paths[j].chance;
    }
    return SB_OK;
}

static void iterate(estimate *run, double alpha)
{
    const double too_large = 0x1p400;
    const sb_graph *graph = run->picker->graph;
    const double factor = run->chances ? alpha : alpha * sb_arc_chance(&run->picker->process, 0, 0);
    const double *ranks = run->ranks;
    double *next = run->next_ranks;
    bool overgrown = false;
#pragma omp parallel for schedule(dynamic, 512) reduction(| : overgrown) num_threads(run->threads)
    for (sb_node u = 0; u < graph->nodes; u++) {
        double sum = 0;
        if (run->chances)
            SB_EACH_ARC (graph, u, arc) sum += run->chances[arc] * ranks[graph->heads[arc]];
        else
            SB_EACH_ARC (graph, u, arc) sum += ranks[graph->heads[arc]];
        next[u] = run->activated[u] < 1 ? (1 - run->activated[u]) * (run->unit + factor * sum) : 0;
        overgrown |= next[u] > too_large;
    }
    run->next_ranks = run->ranks;
    run->ranks = next;
    if (!overgrown) return;
    run->unit = fmax(DBL_MIN, run->unit / too_large);
    for (sb_node u = 0; u < graph->nodes; u++) next[u] /= too_large;
}

static sb_status select_irie(sb_picker *picker)
{
    enum { FIRST_ITERATIONS = 20, LATER_ITERATIONS = 5 };
    const sb_graph *graph = picker->graph;
    const sb_node n = graph->nodes;
    sb_pool *pool = &picker->pool;
    estimate run = {.picker = picker,
                    .chances =
                        picker->process.probabilities == SB_P_UNIFORM ? NULL : SB_TAKE(pool, double, graph->arcs),
                    .ranks = SB_TAKE(pool, double, n),
                    .next_ranks = SB_TAKE(pool, double, n),
                    .unit = 1,
                    .activated = SB_TAKE(pool, double, n),
                    .trees = SB_TAKE(pool, path_tree, picker->k),
                    .pools = SB_TAKE(pool, sb_pool, picker->k),
                    .threads = sb_team_size((sb_demand){.pieces = picker->k,
                                                        .nanoseconds = 1 + 5.0 * picker->k * (double)graph->arcs,
                                                        .bytes = sizeof(double) * (double)n})};
    run.likeliest = SB_TAKE(pool, double, (size_t)run.threads *n);
    SB_TRY(sb_pool_status(pool, picker->error));
    for (sb_node u = 0; u < n; u++) {
        run.ranks[u] = 1;
        if (run.chances)
            SB_EACH_ARC (graph, u, arc) run.chances[arc] = sb_arc_chance(&picker->process, u, arc);
    }
    const double alpha = sb_parameter(picker, "alpha", 0.7);
    const bool as_code = sb_parameter_is(picker, "as", "code");
    if (!sb_recipe_find(&picker->recipe, "as"))
        SB_TELL(
            picker, "%s",
            "follows its paper; its authors' code, which irie:as=code follows, spreads a little farther at large p");
    sb_status status = SB_OK;
    for (sb_node round = 0;
         round < picker->k && status == SB_OK && sb_go_on(picker->process.progress, (double)round / picker->k);
         round++) {
        for (sb_node v = 0; as_code && v < n; v++) run.ranks[v] *= fmax(0, 1 - run.activated[v]);
        for (int i = 0; i < (round ? LATER_ITERATIONS : FIRST_ITERATIONS); i++) iterate(&run, alpha);
        sb_node best = SB_NO_NODE;
        for (sb_node v = 0; v < n; v++)
            if (sb_may_take(picker, v) &&
                (best == SB_NO_NODE || sb_worth(picker, v, run.ranks[v]) > sb_worth(picker, best, run.ranks[best])))
                best = v;
        if (best == SB_NO_NODE) break;
        sb_picker_take(picker, best, fmin(DBL_MAX, sb_worth(picker, best, run.ranks[best]) / run.unit));
        if (round + 1 < picker->k) status = add_seed(&run, best);
    }
    for (sb_node i = 0; i < picker->k; i++) sb_pool_free(&run.pools[i]);
    return status;
}

static const sb_parameter_info alpha_parameter = {
    .name = "alpha", .summary = "the damping of each step", .otherwise = "0.7", .high = 1};

const sb_method_entry sb_irie_method = {.info = {.name = "irie",
                                                 .summary = "a linear estimate of influence, less what the seeds reach",
                                                 .traits = SB_USES_MODEL,
                                                 .parameters = SB_PARAMETERS(&alpha_parameter, &sb_as_parameter)},
                                        .select = select_irie};
