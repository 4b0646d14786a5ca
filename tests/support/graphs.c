#include "support/graphs.h"

#include "evaluate/seed_lists.h"
#include "read/formats.h"

#include <stdlib.h>

sb_error error;
sb_pool kept;

const sb_graph *keep(sb_graph *graph)
{
    sb_pool_adopt(&kept, &graph->pool);
    return graph;
}

const sb_graph *graph_of(const char *edges)
{
    sb_edge pairs[64];
    double weights[64];
    size_t count = 0;
    sb_node nodes = 0;
    for (char *at = (char *)edges; *at; count++) {
        pairs[count].from = strtoul(at, &at, 10);
        pairs[count].to = strtoul(at + 1, &at, 10);
        weights[count] = *at == ':' ? strtod(at + 1, &at) : 0;
        nodes = (sb_node)fmax(nodes, 1 + fmax(pairs[count].from, pairs[count].to));
    }
    sb_graph *graph;
    OK(sb_graph_from_edges(nodes, pairs, weights, count, strchr(edges, '>'), &graph, &error));
    return keep(graph);
}

const sb_graph *generated(const char *recipe, bool directed)
{
    sb_graph *graph;
    OK(sb_graph_generate(recipe, &(sb_load_options){.direction = directed ? SB_DIRECTED : SB_UNDIRECTED}, &graph,
                         &error));
    return keep(graph);
}

const sb_graph *suited_to(const sb_method_info *method, const sb_graph *usual)
{
    if (!(method->traits & SB_TEMPORAL_ONLY)) return usual;
    char recipe[80] = "";
    sb_append(recipe, sizeof recipe, "contacts:n=%u:count=%u:steps=20", usual->nodes, 20 * usual->nodes);
    return generated(recipe, usual->directed);
}

const sb_graph *random_graph(uint64_t seed, sb_node nodes, double density, bool directed)
{
    sb_pcg pcg = sb_pcg_keyed(seed);
    sb_edge *edges = SB_TAKE(&kept, sb_edge, (size_t)nodes * nodes);
    double *weights = SB_TAKE(&kept, double, (size_t)nodes *nodes), *degrees = SB_TAKE(&kept, double, nodes);
    size_t count = 0;
    for (sb_node u = 0; u < nodes; u++)
        for (sb_node v = directed ? 0 : u; v < nodes; v++)
            if (u != v && sb_pcg_next(&pcg) < density * 0x1p32)
                edges[count++] = (sb_edge){u, v}, degrees[v]++, degrees[u] += !directed;
    for (size_t i = 0; i < count; i++)
        weights[i] =
            sb_pcg_below(&pcg, 100) / 100.0 / fmax(degrees[edges[i].to], directed ? 1 : degrees[edges[i].from]);
    sb_graph *graph;
    OK(sb_graph_from_edges(nodes, edges, weights, count, directed, &graph, &error));
    return keep(graph);
}

sb_status load_bytes(const char *bytes, size_t size, sb_load_options options, const sb_graph **graph)
{
    sb_graph *built = NULL;
    const sb_read_options chosen = sb_read_options_of(&options);
    const sb_status status = sb_graph_parse(bytes, size, &chosen, &built, &error);
    *graph = built ? keep(built) : NULL;
    return status;
}

sb_status load_text(const char *text, sb_load_options options, const sb_graph **graph)
{
    return load_bytes(text, strlen(text), options, graph);
}

const char *spelled(const sb_graph *graph)
{
    static char text[1 << 16];
    const uint32_t *in_degrees = sb_in_degrees(graph, &kept);
    *text = '\0';
    for (sb_node u = 0; u < graph->nodes; u++) {
        if (!in_degrees[u] && !sb_degree(graph, u)) sb_append(text, sizeof text, " %s", sb_graph_label(graph, u));
        SB_EACH_ARC (graph, u, arc) {
            if (!graph->directed && graph->heads[arc] < u) continue;
            sb_append(text, sizeof text, " %s%c%s", sb_graph_label(graph, u), graph->directed ? '>' : '-',
                      sb_graph_label(graph, graph->heads[arc]));
            if (graph->weights) sb_append(text, sizeof text, ":%g", graph->weights[arc]);
        }
    }
    return text + 1;
}

const sb_certificate *certified(const sb_graph *graph, const sb_seed_lists *const *methods, size_t count, sb_node k,
                                const sb_config *settings, double delta, double effort)
{
    const sb_spreads *spreads;
    const sb_certificate *made;
    OK(sb_score_with(graph, methods, count, &k, 1, settings, NULL, &spreads, &error));
    OK(sb_certify(spreads, &(sb_certify_options){sizeof(sb_certify_options), delta, effort}, &made, &error));
    sb_certificate *copy = SB_TAKE(&kept, sb_certificate, 1);
    copy->bounds = memcpy(SB_TAKE(&kept, double, 1), made->bounds, sizeof(double));
    copy->ratios = memcpy(SB_TAKE(&kept, double, count), made->ratios, count * sizeof(double));
    sb_spreads_free(spreads);
    return copy;
}

const sb_method_info *method_by_name_at(size_t index)
{
    for (size_t m = 0; sb_method_at(m); m++)
        if (!(sb_method_at(m)->traits & SB_FROM_FILE) && index-- == 0) return sb_method_at(m);
    return NULL;
}

sb_config process(sb_model model, double p, double q)
{
    sb_config settings = sb_usual_config();
    settings.model = model, settings.p = p, settings.q = q;
    return settings;
}

sb_config process_with(sb_model model, sb_probabilities kind, double q)
{
    sb_config settings = process(model, NAN, q);
    settings.probabilities = kind;
    return settings;
}

const sb_seed_lists *lists_by(const sb_graph *graph, const sb_method *method, sb_node k, const sb_config *settings,
                              uint32_t count)
{
    const sb_list_options options = {.size = sizeof options, .lists = count};
    const sb_seed_lists *lists;
    OK(sb_seed_lists_select_with(graph, method, k, settings, &options, &lists, &error));
    sb_pool_adopt(&kept, &((sb_stored_lists *)lists)->pool);
    return lists;
}

sb_config threshold_at(double theta)
{
    sb_config settings = process(SB_THRESHOLD, NAN, NAN);
    settings.theta = theta;
    return settings;
}

sb_config every_process(int number)
{
    const sb_config all[EVERY_PROCESS] = {process(SB_IC, 0, NAN),
                                          process(SB_IC, 1e-6, NAN),
                                          process(SB_IC, 0.02, NAN),
                                          process(SB_IC, 0.3, NAN),
                                          process(SB_IC, 0.9, NAN),
                                          process(SB_IC, 1, NAN),
                                          process_with(SB_IC, SB_P_WC, NAN),
                                          process_with(SB_IC, SB_P_TRIVALENCY, NAN),
                                          process_with(SB_IC, SB_P_FILE, NAN),
                                          process(SB_LT, NAN, NAN),
                                          process_with(SB_LT, SB_P_FILE, NAN),
                                          process(SB_SIR, 0.05, 0.3),
                                          process(SB_SIR, 0.6, 0.8),
                                          process(SB_SIR, 1, 0.5),
                                          process(SB_SIR, 0, 0.5),
                                          process_with(SB_SIR, SB_P_FILE, 0.5),
                                          process(SB_SIR_LIMITED, 0.4, 0.3),
                                          process(SB_SIR_LIMITED, 1, 1),
                                          process(SB_SIR_LIMITED, 1, 0.1),
                                          process(SB_SIR_LIMITED, 0, 0.5),
                                          process_with(SB_SIR_LIMITED, SB_P_WC, 0.4),
                                          process(SB_SI, 0.2, NAN),
                                          process(SB_SI, 0, NAN),
                                          process(SB_SI, 1, NAN),
                                          process_with(SB_SI, SB_P_WC, NAN),
                                          process(SB_SIS, 0.3, 0.4),
                                          process(SB_SIS, 0.7, 1),
                                          process(SB_SIS, 1, 1),
                                          process_with(SB_SIS, SB_P_WC, 0.2),
                                          process_with(SB_SIS, SB_P_FILE, 0.5),
                                          process(SB_SIR_CONTINUOUS, 0.1, NAN),
                                          process(SB_SIR_CONTINUOUS, 2.5, 3),
                                          process(SB_SIR_CONTINUOUS, 0.3, 0.05),
                                          process(SB_SIR_CONTINUOUS, 0, NAN),
                                          process(SB_SIR_CONTINUOUS, 0.4, 0),
                                          process_with(SB_SIR_CONTINUOUS, SB_P_FILE, 0),
                                          process_with(SB_SIR_CONTINUOUS, SB_P_WC, 0.7),
                                          process_with(SB_SIR_CONTINUOUS, SB_P_FILE, 0.3),
                                          threshold_at(0),
                                          threshold_at(1.0 / 3),
                                          threshold_at(0.6)};
    sb_config settings = all[number];
    if (sb_model_at(settings.model)->traits & SB_NEEDS_STEPS) settings.steps = 7;
    return settings;
}
