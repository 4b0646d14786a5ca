/* The Open Graph Benchmark puts many graphs in one edge.csv, each with its nodes counted from 0. Two files beside it
 * say how many nodes and edges each has. */
#include "read/formats.h"

#include <limits.h>
#include <string.h>

enum { NODES, EDGES, LISTS };

static sb_status renumber(const sb_text lists[LISTS], sb_draft *draft, sb_error *error)
{
    sb_lines lines[LISTS] = {{.rest = lists[NODES].content}, {.rest = lists[EDGES].content}};
    uint64_t graphs = 0;
    for (sb_span line; sb_next_filled_line(&lines[NODES], &line);) graphs++;
    if (graphs < 2) return SB_OK;
    lines[NODES] = (sb_lines){.rest = lists[NODES].content};
    uint64_t nodes = 0;
    size_t done = 0;
    bool fits = draft->ends == SB_ENDS_ARE_NUMBERS;
    for (sb_span line; fits && sb_next_filled_line(&lines[NODES], &line);) {
        uint64_t size = 0;
        uint64_t edges = 0;
        fits = sb_parse_count(line, &size) && size <= SB_MAX_NODES - nodes &&
               sb_next_filled_line(&lines[EDGES], &line) && sb_parse_count(line, &edges) &&
               edges <= draft->count - done;
        for (; fits && edges; edges--) {
            sb_edge *edge = &draft->edges[done++];
            fits = edge->from < size && edge->to < size;
            *edge = (sb_edge){edge->from + (sb_node)nodes, edge->to + (sb_node)nodes};
        }
        nodes += size;
    }
    if (!fits || done != draft->count)
        return SB_REFUSE(error,
                         "num-node-list and num-edge-list say that this holds %" PRIu64 " graphs, but its edges do "
                         "not fit them; --input-format edges reads it as one",
                         graphs);
    SB_NOTE(draft,
            "it holds %" PRIu64 " graphs, as num-node-list says, whose nodes are numbered one after another "
            "(--input-format edges overrules)",
            graphs);
    return sb_draft_declare(draft, nodes, 0, error);
}

/* The TU collection numbers all its graphs' nodes from 1 in NAME_A.txt. A file beside that has a line for each node. */
static sb_status count_listed_nodes(const char *path, sb_draft *draft, sb_error *error)
{
    char beside[PATH_MAX] = "";
    sb_append(beside, sizeof beside, "%.*s_graph_indicator.txt", (int)(strlen(path) - strlen("_A.txt")), path);
    sb_text list;
    const sb_status opened = sb_text_open(beside, &(sb_read_options){0}, &list, NULL);
    uint64_t nodes = 0;
    sb_lines lines = {.rest = list.content};
    for (sb_span line; opened == SB_OK && sb_next_filled_line(&lines, &line);) nodes++;
    sb_text_close(&list);
    if (opened == SB_NO_MEMORY) return SB_OUT_OF_MEMORY(error);
    bool fits = nodes && draft->ends == SB_ENDS_ARE_NUMBERS && draft->largest <= nodes;
    for (size_t i = 0; fits && i < draft->count; i++) fits = draft->edges[i].from && draft->edges[i].to;
    if (!fits) return SB_OK;
    for (sb_edge *edge = draft->edges; edge < draft->edges + draft->count; edge++)
        *edge = (sb_edge){edge->from - 1, edge->to - 1};
    SB_NOTE(
        draft, "%s",
        "its nodes are those of the graph indicator beside it, and all its graphs are read as one (--input-format edges overrules)");
    return sb_draft_declare(draft, nodes, 1, error);
}

sb_status sb_separate_graphs(const char *path, sb_draft *draft, sb_error *error)
{
    static const char *const names[LISTS] = {"num-node-list", "num-edge-list"};
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    if (sb_span_ends(sb_span_of(name), "_A.txt")) return count_listed_nodes(path, draft, error);
    if (!sb_span_starts(sb_span_of(name), "edge.csv")) return SB_OK;
    sb_text lists[LISTS];
    sb_status opened[LISTS];
    for (size_t i = 0; i < LISTS; i++) {
        char beside[PATH_MAX] = "";
        sb_append(beside, sizeof beside, "%.*s%s%s", (int)(name - path), path, names[i], strchr(name, '.'));
        opened[i] = sb_text_open(beside, &(sb_read_options){0}, &lists[i], NULL);
        lists[i].path = NULL;
    }
    sb_status status = opened[NODES] == SB_OK && opened[EDGES] == SB_OK ? renumber(lists, draft, error) : SB_OK;
    for (size_t i = 0; i < LISTS; i++) {
        if (opened[i] == SB_NO_MEMORY) status = SB_OUT_OF_MEMORY(error);
        sb_text_close(&lists[i]);
    }
    return status;
}
