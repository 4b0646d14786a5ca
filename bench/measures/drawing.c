/* A small network laid out in the plane, once for each method, with that method's seeds marked. */
#include "measures/measure.h"
#include "measures/seed_cache.h"

#include <math.h>

enum { MOST_NODES = 2000 };

typedef struct {
    double x, y;
} position;

#ifdef SB_WITH_IGRAPH
#include "support/igraph_calls.h"

/* The positions given stay if igraph fails. */
static void relax(const sb_graph *graph, position *at)
{
    const sb_node n = sb_graph_nodes(graph);
    igraph_error_handler_t *usual = igraph_set_error_handler(igraph_error_handler_ignore);
    igraph_matrix_t places;
    igraph_t network;
    if (copy_to_igraph(graph, false, &network) == IGRAPH_SUCCESS) {
        if (igraph_matrix_init(&places, n, 2) == IGRAPH_SUCCESS) {
            for (sb_node v = 0; v < n; v++) {
                MATRIX(places, v, 0) = at[v].x;
                MATRIX(places, v, 1) = at[v].y;
            }
            if (layout_by_igraph(&network, &places) == IGRAPH_SUCCESS)
                for (sb_node v = 0; v < n; v++) at[v] = (position){MATRIX(places, v, 0), MATRIX(places, v, 1)};
            igraph_matrix_destroy(&places);
        }
        igraph_destroy(&network);
    }
    igraph_set_error_handler(usual);
}
#endif

/* Without igraph the nodes stay on a circle. */
static const position *lay_out(const sb_graph *graph)
{
    const sb_node n = sb_graph_nodes(graph);
    position *at = NEW(position, n);
    const double radius = 0.36 * sqrt(n);
    for (sb_node v = 0; v < n; v++) at[v] = (position){radius * cos(2 * M_PI * v / n), radius * sin(2 * M_PI * v / n)};
#ifdef SB_WITH_IGRAPH
    relax(graph, at);
#endif
    return at;
}

static point mark(const trial *work, const char *method, const char *kind, position at)
{
    point one = blank_point(DRAWING_RESULT, work->graph_name, method, kind, kind);
    one.result.drawing.x = at.x;
    one.result.drawing.y = at.y;
    return one;
}

static void add_edges(const trial *work, const char *method, const position *at, point_list *points)
{
    const sb_graph *graph = work->source->graph;
    for (sb_node u = 0; u < sb_graph_nodes(graph); u++) {
        sb_node degree;
        const sb_node *neighbours = sb_graph_neighbours(graph, u, &degree);
        for (sb_node i = 0; i < degree; i++) {
            if (!sb_graph_directed(graph) && neighbours[i] < u) continue;
            point edge = mark(work, method, "edge", at[u]);
            edge.result.drawing.to_x = at[neighbours[i]].x;
            edge.result.drawing.to_y = at[neighbours[i]].y;
            PUSH(points, edge);
        }
    }
}

static void add_nodes(const trial *work, const trial_method *who, const position *at, point_list *points)
{
    const sb_graph *graph = work->source->graph;
    const sb_seed_lists *seeds = seeds_for(work, who);
    bool *chosen = NEW(bool, sb_graph_nodes(graph));
    for (sb_node rank = 0; rank < largest_k(work); rank++) chosen[sb_seeds_of(seeds, 0, largest_k(work))[rank]] = true;
    for (sb_node v = 0; v < sb_graph_nodes(graph); v++) {
        point node = mark(work, who->method, chosen[v] ? "seed" : "node", at[v]);
        sb_node degree;
        (void)sb_graph_neighbours(graph, v, &degree);
        node.result.drawing.degree = degree;
        node.note = sb_graph_label(graph, v);
        PUSH(points, node);
    }
}

static void run(const trial *work, point_list *points)
{
    const position *at = lay_out(work->source->graph);
    for (size_t i = 0; i < work->methods.count; i++) {
        add_edges(work, work->methods.items[i].method, at, points);
        add_nodes(work, &work->methods.items[i], at, points);
    }
}

const measure drawing_measure = {.name = "drawing",
                                 .y = F_Y,
                                 .error = NO_FIELD,
                                 .needs_methods = true,
                                 .most_nodes = MOST_NODES,
                                 .plan = plan_all_seeds,
                                 .run = run};
