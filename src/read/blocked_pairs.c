#include "read/blocked_pairs.h"

#include "base/numbers.h"
#include "read/node_names.h"
#include "read/table/table.h"

typedef struct {
    const sb_graph *graph;
    sb_pool *pool;
    sb_scratch scratch;
    char separator;
    size_t columns[2];
    sb_lines lines; /* below any header */
} pair_reader;

static bool find_headings(pair_reader *reader, sb_span line)
{
    static const char *const names[][2] = {
        {"source", "target"}, {"from", "to"}, {"u", "v"}, {"i", "j"}, {"node1", "node2"}};
    sb_field fields[SB_MOST_COLUMNS];
    const size_t count = sb_min(SB_MOST_COLUMNS, sb_split_fields(line, reader->separator, fields, SB_MOST_COLUMNS));
    for (size_t name = 0; name < SB_COUNT(names); name++)
        for (size_t a = 0; a < count; a++)
            for (size_t b = 0; b < count && sb_span_is(fields[a].text, names[name][0]); b++)
                if (sb_span_is(fields[b].text, names[name][1])) {
                    reader->columns[0] = a;
                    reader->columns[1] = b;
                    return true;
                }
    return false;
}

/* Returns the field that is no node, or NULL. */
static const sb_field *find_ends(pair_reader *reader, sb_span line, sb_field *fields, sb_edge *ends)
{
    sb_split_fields(line, reader->separator, fields, SB_MOST_COLUMNS);
    for (size_t i = 0; i < 2; i++)
        if (!sb_find_named_node(reader->graph, fields[reader->columns[i]], &reader->scratch, reader->pool,
                                i ? &ends->to : &ends->from))
            return &fields[reader->columns[i]];
    return NULL;
}

static bool start_reading(pair_reader *reader, sb_span text)
{
    enum { MOST_TITLES = 4 };
    sb_sample_rows sample;
    reader->separator = sb_find_separator((sb_lines){text, 0}, true, &sample);
    reader->columns[1] = 1;
    for (size_t i = 0; i < sample.count && i < MOST_TITLES; i++) {
        sb_field fields[SB_MOST_COLUMNS];
        sb_edge ends = {SB_NO_NODE, SB_NO_NODE};
        const bool is_pair = !find_ends(reader, sample.rows[i], fields, &ends);
        reader->lines = sample.from[i + !is_pair];
        if (is_pair || find_headings(reader, sample.rows[i])) return true;
        if (ends.from != SB_NO_NODE || sb_find_node_column(sample.rows[i], reader->separator, &(size_t){0})) break;
    }
    return false;
}

bool sb_holds_pairs(sb_span text, const sb_graph *graph, sb_pool *pool)
{
    return start_reading(&(pair_reader){.graph = graph, .pool = pool}, text);
}

sb_status sb_parse_pairs(sb_span text, const sb_graph *graph, sb_pool *pool, sb_seed_list *list, sb_error *error)
{
    pair_reader reader = {.graph = graph, .pool = pool};
    bool *taken = SB_TAKE(pool, bool, graph->arcs);
    size_t room = 0;
    *list = (sb_seed_list){.of_edges = true};
    (void)start_reading(&reader, text);
    for (sb_span line; !pool->failed && sb_next_line(&reader.lines, &line);) {
        const uint64_t number = reader.lines.number;
        if (sb_is_empty_row(line) || sb_is_comment(line)) continue;
        SB_TRY(sb_complete_record(&reader.lines, reader.separator, &line, error));
        sb_field fields[SB_MOST_COLUMNS];
        sb_edge ends;
        sb_node edge;
        const sb_field *stranger = find_ends(&reader, line, fields, &ends);
        SB_TRY(sb_pool_status(pool, error));
        if (stranger && !stranger->text.length)
            return SB_REFUSE_LINE(error, number, "%s", "a blocked edge needs two nodes");
        if (stranger)
            return SB_REFUSE_LINE(error, number, "unknown end '%.*s' of a blocked edge: the graph has no such node",
                                  SB_SHOW(stranger->text));
        const char *from = sb_graph_label(graph, ends.from);
        const char *to = sb_graph_label(graph, ends.to);
        if (!sb_graph_find_edge(graph, ends, &edge))
            return SB_REFUSE_LINE(error, number, "the graph has no %s from '%s' to '%s'",
                                  graph->directed ? "arc" : "edge", from, to);
        if (taken[edge]) return SB_REFUSE_LINE(error, number, "the edge from '%s' to '%s' is repeated", from, to);
        taken[edge] = true;
        if (SB_RESERVE(pool, list->nodes, room, list->count + (size_t)1)) list->nodes[list->count++] = edge;
    }
    SB_TRY(sb_pool_status(pool, error));
    return list->count ? SB_OK : SB_REFUSE(error, "there are no edges in it");
}
