/* Seeded random graphs, written in every way, must come back as they were. */
#include "graph/views.h"
#include "read/seeds.h"
#include "support/graphs.h"

#include <stdio.h>

enum { NODES = 25, ROOM = 1 << 16 };

static char text[ROOM], expected[ROOM];
static sb_pcg pcg;
static const char *end; /* of a line */

#define WRITE(...) sb_append(text, sizeof text, __VA_ARGS__)
#define ANY(...) any((const char *[]){__VA_ARGS__}, sizeof((const char *[]){__VA_ARGS__}) / sizeof(char *))

static const char *any(const char *const *choices, size_t count) { return choices[sb_pcg_below(&pcg, count)]; }

static void begin(uint64_t seed)
{
    pcg = sb_pcg_keyed(seed);
    end = ANY("\n", "\r\n", "\r");
    *text = '\0';
    WRITE("%s", ANY("", "", "\xEF\xBB\xBF"));
}

static const sb_edge *shuffled_edges(const sb_graph *graph)
{
    sb_edge *edges = sb_list_edges(graph, &kept);
    for (size_t i = sb_graph_edges(graph); i > 1; i--) {
        const size_t other = sb_pcg_below(&pcg, i);
        const sb_edge edge = edges[other];
        edges[other] = edges[i - 1], edges[i - 1] = edge;
    }
    return edges;
}

static void write_edges(const sb_graph *graph, sb_node first)
{
    const sb_edge *edges = shuffled_edges(graph);
    for (size_t i = 0; i < sb_graph_edges(graph); i++)
        WRITE("%u%s%u%s%s", edges[i].from + first, ANY(" ", "\t", "  "), edges[i].to + first, end,
              *ANY("", "", "", "x") ? end : "");
}

static void write_format(const sb_graph *graph, int format)
{
    const unsigned n = graph->nodes, m = sb_graph_edges(graph);
    if (format == 0)
        WRITE("%%%%MatrixMarket matrix coordinate pattern %s%s%% note%s%u %u %u%s",
              graph->directed ? "general" : "symmetric", end, end, n, n, m, end);
    if (format == 1)
        WRITE("*%s %u%s*%s%s", ANY("Vertices", "vertices"), n, end, graph->directed ? "Arcs" : "Edges", end);
    if (format == 2) WRITE("%% %s unweighted%s", graph->directed ? "asym" : "sym", end);
    for (unsigned v = 1; format == 2 && v <= n; v++) WRITE("%u %u%s", v, v, end);
    if (format < 3) write_edges(graph, 1);
    if (format == 3) WRITE("%u %u%s", n, m, end);
    for (sb_node u = 0; format == 3 && u < n; u++) {
        SB_EACH_ARC (graph, u, arc) WRITE("%u ", graph->heads[arc] + 1);
        WRITE("%s", end);
    }
}

Test(round_trips, of_indexed_formats)
{
    for (uint64_t seed = 0; seed < 400; seed++) {
        const int format = (int)(seed % 4);
        const sb_graph *graph = random_graph(seed, NODES, 0.08, format < 3 && seed & 4), *again;
        begin(seed);
        write_format(graph, format);
        OK(load_text(text, sb_load_defaults(), &again));
        cr_assert(again->nodes == NODES && again->directed == graph->directed && again->arcs == graph->arcs, "%s",
                  text);
        cr_assert(!memcmp(again->rows, graph->rows, NODES * sizeof *graph->rows) &&
                  !memcmp(again->heads, graph->heads, graph->arcs * sizeof *graph->heads));
    }
}

/* In label order. */
static const char *name_of(sb_node v, int style)
{
    static const char *const endings[] = {"", " x", ", y", "; z", " \"q\"", "é", "\nb", "網"};
    char *name = SB_TAKE(&kept, char, 64);
    if (style == 0) sb_append(name, 64, "%u", v);
    else if (style == 1) sb_append(name, 64, "%d", 1000 * (int)v - 7000);
    else if (style == 2) sb_append(name, 64, "184467440737095516%02u000", v);
    else sb_append(name, 64, "n%02u%s", v, endings[v % SB_COUNT(endings)]);
    return name;
}

static void write_name(const char *name, const char *after)
{
    const bool quoted = strpbrk(name, " ,;\"\n") || !*ANY("", "x", "x", "x");
    WRITE("%s", quoted ? "\"" : "");
    for (; *name; name++) WRITE(*name == '"' ? "\"%c" : "%c", *name);
    WRITE("%s%s", quoted ? "\"" : "", after);
}

Test(round_trips, of_edge_lists_and_seeds)
{
    for (uint64_t seed = 0; seed < 400; seed++) {
        const int style = (int)(seed % 4);
        const sb_graph *graph = random_graph(seed, NODES, 0.1, true), *again;
        begin(seed);
        const char *separator = ANY(",", ";", "\t", " ");
        const bool header = seed & 4, swapped = header && seed & 8;
        WRITE("%s%s", ANY("", "# about it", "% about it"), end);
        if (header) WRITE(swapped ? "Target%sSource%sWeight%s" : "from%sto%sweight%s", separator, separator, end);
        const sb_edge *edges = shuffled_edges(graph);
        for (size_t i = 0; i < graph->arcs; i++) {
            write_name(name_of(swapped ? edges[i].to : edges[i].from, style), separator);
            write_name(name_of(swapped ? edges[i].from : edges[i].to, style), separator);
            WRITE("%.9g%s", graph->weights[sb_find_arc(graph, edges[i].from, edges[i].to)],
                  i + 1 < graph->arcs || seed & 16 ? end : "");
        }
        cr_assert(load_text(text, (sb_load_options){.direction = SB_DIRECTED, .weights = seed & 32}, &again) == SB_OK,
                  "%s\n%s", error.message, text);
        *expected = '\0';
        for (sb_node u = 0; u < NODES; u++)
            SB_EACH_ARC (graph, u, arc)
                sb_append(expected, sizeof expected, seed & 32 ? " %s>%s:%g" : " %s>%s", name_of(u, style),
                          name_of(graph->heads[arc], style), graph->weights[arc]);
        cr_assert_str_eq(spelled(again), expected + 1);

        *text = '\0';
        if (header) WRITE("node%sscore%s", separator, end);
        for (sb_node v = again->nodes; v-- > 0;)
            write_name(sb_graph_label(again, v), header ? separator : ""), WRITE("%s%s", header ? "1" : "", end);
        sb_seed_list seeds;
        cr_assert(sb_parse_list(sb_span_of(text), SB_OF_SEEDS, again, &kept, &seeds, &error) == SB_OK, "%s\n%s",
                  error.message, text);
        cr_assert(seeds.count == again->nodes);
        for (sb_node i = 0; i < seeds.count; i++) cr_assert(seeds.nodes[i] == again->nodes - 1 - i);
    }
}

/* A weight sends a file down the general path, and without one it is parsed in parallel pieces. */
Test(round_trips, the_fast_path_agrees_with_the_general_one)
{
    enum { LINES = 120000, LINE = 32 };
    char *large = SB_TAKE(&kept, char, (size_t)LINES *LINE), *at = large;
    pcg = sb_pcg_keyed(1);
    for (int i = 0; i < LINES; i++) {
        const uint32_t from = sb_pcg_below(&pcg, 1U << (1 + i % 22)), to = sb_pcg_below(&pcg, 5000);
        at += snprintf(at, LINE, "%u %u 1%s", from, to, ANY("\n", "\r\n", "\n\n", "\n# x\n"));
    }
    const sb_graph *fast, *general;
    OK(load_text(large, sb_load_defaults(), &fast));
    OK(load_text(large, (sb_load_options){.weights = true}, &general));
    cr_assert(fast->nodes == general->nodes && fast->arcs == general->arcs &&
              !memcmp(fast->heads, general->heads, fast->arcs * sizeof *fast->heads));
    for (sb_node v = 0; v < fast->nodes; v += 97) cr_assert_str_eq(sb_graph_label(fast, v), sb_graph_label(general, v));
}
