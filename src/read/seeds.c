#include "read/seeds.h"

#include "read/blocked_pairs.h"
#include "read/node_names.h"
#include "read/table/table.h"
#include "read/text.h"

typedef struct {
    const sb_graph *graph;
    const char *noun;
    sb_pool *pool;
    sb_scratch scratch;
    char separator;
    size_t column;
    bool has_header;
    size_t pairs; /* rows whose next field is a node too */
} seed_reader;

static bool find_node(seed_reader *reader, sb_field field, sb_node *node)
{
    return sb_find_named_node(reader->graph, field, &reader->scratch, reader->pool, node);
}

static bool whole_line_is_node(seed_reader *reader, sb_span line, sb_node *node)
{
    sb_field field;
    return sb_split_fields(line, '\n', &field, 1) == 1 && find_node(reader, field, node);
}

static bool find_column(seed_reader *reader, sb_span line)
{
    return sb_find_node_column(line, reader->separator, &reader->column);
}

/* Returns where the seeds start. */
static sb_lines skip_header(seed_reader *reader, sb_span text)
{
    sb_sample_rows sample;
    reader->separator = sb_find_separator((sb_lines){text, 0}, true, &sample);
    if (!sample.count) return (sb_lines){text, 0};
    const size_t width = sb_split_fields(sample.rows[sample.count - 1], reader->separator, NULL, 0);
    for (size_t i = 0; i < sample.count && i < 4; i++) {
        sb_node node;
        sb_field first;
        const size_t count = sb_split_fields(sample.rows[i], reader->separator, &first, 1);
        if (whole_line_is_node(reader, sample.rows[i], &node) || (count == 1 && find_node(reader, first, &node))) break;
        /* Below a lone heading, each line is one name, whatever it holds. */
        if (count == 1 &&
            (width == 1 || reader->separator == ' ' ||
             (i + 1 < sample.count && whole_line_is_node(reader, sample.rows[i + 1], &node))) &&
            find_column(reader, sample.rows[i]))
            return sample.from[i + 1];
        if ((count == width || (count > 1 && reader->separator != ' ')) && find_column(reader, sample.rows[i])) {
            reader->has_header = true;
            return sample.from[i + 1];
        }
        if (find_node(reader, first, &node)) break;
    }
    sb_span comment = sb_span_trim(sample.comments[0]);
    if (comment.length) comment = sb_span_trim((sb_span){comment.start + 1, comment.length - 1});
    reader->has_header =
        width > 1 && sb_split_fields(comment, reader->separator, NULL, 0) == width && find_column(reader, comment);
    return (sb_lines){text, 0};
}

static sb_status read_seed(seed_reader *reader, sb_span line, uint64_t number, sb_node *node, sb_error *error)
{
    if (!reader->has_header && whole_line_is_node(reader, line, node)) return SB_OK;
    sb_field fields[SB_MOST_COLUMNS + 1];
    sb_split_fields(line, reader->separator, fields, reader->column + 2);
    /* With blanks between them, further words are more likely the rest of a mistyped name. */
    double value;
    const bool cut = reader->separator == ' ' && !reader->has_header && !fields[0].quoted && fields[1].text.length &&
                     !sb_parse_real(fields[1].text, &value) && !sb_is_comment(fields[1].text);
    if (cut || !find_node(reader, fields[reader->column], node))
        return SB_REFUSE_LINE(error, number, "unknown %s '%.*s': the graph%s has no such node", reader->noun,
                              SB_SHOW(cut ? line : fields[reader->column].text),
                              reader->graph->origin.nodes_cut ? ", after nodes were left out," : "");
    sb_node other;
    reader->pairs += !reader->has_header && find_node(reader, fields[1], &other);
    return SB_OK;
}

sb_status sb_parse_list(sb_span text, sb_list_kind kind, const sb_graph *graph, sb_pool *pool, sb_seed_list *seeds,
                        sb_error *error)
{
    static const char *const nouns[] = {"seed", "candidate", "source", "blocked node"};
    if (kind == SB_OF_BLOCKED && sb_holds_pairs(text, graph, pool))
        return sb_parse_pairs(text, graph, pool, seeds, error);
    seed_reader reader = {.graph = graph, .noun = nouns[kind], .pool = pool};
    bool *taken = SB_TAKE(pool, bool, graph->nodes);
    *seeds = (sb_seed_list){.nodes = SB_TAKE(pool, sb_node, graph->nodes)};
    SB_TRY(sb_pool_status(pool, error));
    sb_lines lines = skip_header(&reader, text);
    for (sb_span line; sb_next_line(&lines, &line);) {
        const uint64_t number = lines.number;
        sb_node node;
        if ((sb_is_empty_row(line) || sb_is_comment(line) || (!seeds->count && sb_span_starts(line, "sep="))) &&
            !whole_line_is_node(&reader, line, &node))
            continue;
        SB_TRY(sb_complete_record(&lines, reader.separator, &line, error));
        const sb_status status = read_seed(&reader, line, number, &node, error);
        SB_TRY(sb_pool_status(pool, error));
        SB_TRY(status);
        if (taken[node])
            return SB_REFUSE_LINE(error, number, "the %s '%s' is repeated", reader.noun, sb_graph_label(graph, node));
        seeds->nodes[seeds->count++] = node;
        taken[node] = true;
    }
    sb_pool_drop(pool, taken);
    if (!seeds->count) return SB_REFUSE(error, "there are no %ss in it", reader.noun);
    if (reader.pairs == seeds->count)
        return SB_REFUSE(error, "every line has more than one node; give one a line, or head the column of %ss 'node'",
                         reader.noun);
    return SB_OK;
}

sb_status sb_read_list(const char *path, sb_list_kind kind, const sb_graph *graph, sb_pool *pool, sb_seed_list *seeds,
                       sb_error *error)
{
    const sb_read_options options = {0};
    sb_text text;
    sb_status status = sb_text_open(path, &options, &text, error);
    if (status == SB_OK) status = sb_parse_list(text.content, kind, graph, pool, seeds, error);
    sb_text_close(&text);
    if (status != SB_OK) sb_error_within(error, sb_path_name(path));
    return status;
}
