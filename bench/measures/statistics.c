#include "measures/measure.h"
#include "measures/quantities.h"

static const struct {
    const char *name;
    size_t offset;
} quantities[] = {
    {"nodes", offsetof(sb_statistics, nodes)},
    {"edges", offsetof(sb_statistics, edges)},
    {"mean_degree", offsetof(sb_statistics, mean_degree)},
    {"max_degree", offsetof(sb_statistics, max_degree)},
    {"transitivity", offsetof(sb_statistics, transitivity)},
    {"mean_clustering", offsetof(sb_statistics, mean_clustering)},
    {"assortativity", offsetof(sb_statistics, assortativity)},
    {"max_coreness", offsetof(sb_statistics, max_coreness)},
    {"threshold", offsetof(sb_statistics, threshold)},
    {"heterogeneity", offsetof(sb_statistics, heterogeneity)},
    {"diameter", offsetof(sb_statistics, diameter)},
    {"mean_path", offsetof(sb_statistics, mean_path)},
    {"critical", offsetof(sb_statistics, critical)},
    {"contacts", offsetof(sb_statistics, contacts)},
    {"steps", offsetof(sb_statistics, steps)},
};

static bool is_of_paths(const char *name) { return same(name, "diameter") || same(name, "mean_path"); }

text_list quantity_names(bool paths)
{
    text_list names = {0};
    for (size_t i = 0; i < SB_COUNT(quantities); i++)
        if (paths || !is_of_paths(quantities[i].name)) PUSH(&names, quantities[i].name);
    return names;
}

double quantity_of(const char *where, const sb_statistics *statistics, const char *name)
{
    const text_list names = quantity_names(true);
    double value;
    memcpy(&value, (const char *)statistics + quantities[choose_text(where, "quantity", name, &names)].offset,
           sizeof value);
    return value;
}

static bool needs_paths(const trial *work)
{
    const text_list all = quantity_names(true);
    bool paths = false;
    for (size_t i = 0; i < work->quantities.count; i++)
        paths |= is_of_paths(all.items[choose_text(work->where, "quantity", work->quantities.items[i], &all)]);
    return paths;
}

static double weight_of(const trial *work)
{
    const sb_graph *graph = work->source->graph;
    return (double)sb_graph_edges(graph) * (2e-7 + (needs_paths(work) ? 8e-11 * sb_graph_nodes(graph) : 0));
}

static void plan(const trial *work, forecast *expected)
{
    expect_step(work, join_texts(&work->quantities, ","), weight_of(work), expected);
}

static void run(const trial *work, point_list *points)
{
    sb_statistics statistics = {.size = sizeof statistics};
    begin_step(work, "statistics", weight_of(work));
    check(sb_graph_statistics_with(work->source->graph, needs_paths(work), &work->settings, &statistics, &failure));
    for (size_t i = 0; i < work->quantities.count; i++) {
        const char *name = work->quantities.items[i];
        point one = blank_point(STATISTIC_RESULT, work->graph_name, work->panel, name, name);
        one.result.value.value = quantity_of(work->where, &statistics, name);
        PUSH(points, one);
    }
}

const measure statistics_measure = {.name = "statistics", .y = F_VALUE, .error = NO_FIELD, .plan = plan, .run = run};
