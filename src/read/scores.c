#include "read/scores.h"

#include "read/node_names.h"
#include "read/table/table.h"
#include "read/text.h"

#include <math.h>
#include <string.h>

enum { MOST_TITLES = 4 };

typedef struct {
    const sb_graph *graph;
    sb_pool *pool;
    sb_scratch scratch;
    char separator;
    size_t width; /* of a row */
    size_t node_column;
    size_t score_column;
    double *scores;
} score_reader;

/* A decimal comma is in no doubt where semicolons or tabs separate the columns. */
static bool read_number(score_reader *reader, sb_field field, double *number)
{
    const sb_span text = sb_field_value(field, &reader->scratch, reader->pool);
    char *comma = text.length && (reader->separator == ';' || reader->separator == '\t')
                      ? strchr(reader->scratch.text, ',')
                      : NULL;
    if (comma) *comma = '.';
    return text.length && sb_parse_real(text, number);
}

static size_t find_heading(const sb_field *fields, size_t count, sb_span wanted)
{
    size_t i = 0;
    while (i < count && (fields[i].text.length != wanted.length ||
                         strncasecmp(fields[i].text.start, wanted.start, wanted.length) != 0))
        i++;
    return i;
}

static sb_status read_header(score_reader *reader, sb_span line, const sb_span *column, sb_error *error)
{
    sb_field fields[SB_MOST_COLUMNS];
    const size_t count = sb_split_fields(line, reader->separator, fields, SB_MOST_COLUMNS);
    if (count > SB_MOST_COLUMNS) return SB_REFUSE(error, "it has more than %d columns", SB_MOST_COLUMNS);
    /* R leaves out the heading of its row names. */
    const size_t shift = count + 1 == reader->width;
    if (sb_find_node_column(line, reader->separator, &reader->node_column)) reader->node_column += shift;
    const size_t found = find_heading(fields, count, column ? *column : sb_span_of("score"));
    reader->score_column = found + shift;
    if (found < count) return SB_OK;
    if (column) return SB_REFUSE(error, "it has no column named '%.*s'", SB_SHOW(*column));
    /* Before a column of nodes, one without a heading only numbers the rows. */
    const size_t first = reader->node_column > 0 && (shift || !fields[0].text.length);
    reader->score_column = reader->node_column == first ? first + 1 : first;
    if (reader->width == first + 2) return SB_OK;
    return SB_REFUSE(error, "no column is named 'score'; name the one to use, as in scores:column=NAME:file=...");
}

/* Returns in *lines where the rows start. */
static sb_status find_columns(score_reader *reader, sb_span text, const sb_span *column, sb_lines *lines,
                              sb_error *error)
{
    sb_sample_rows sample;
    reader->separator = sb_find_separator((sb_lines){text, 0}, true, &sample);
    if (!sample.count) return SB_REFUSE(error, "there are no scores in it");
    reader->width = sb_split_fields(sample.rows[sample.count - 1], reader->separator, NULL, 0);
    if (reader->width < 2) return SB_REFUSE(error, "each row needs a node and its score");
    /* The last row of words above the first number is the header, unless it is a title with another width. */
    size_t top = 0;
    for (sb_field fields[2]; top < sample.count && top <= MOST_TITLES; top++) {
        double number;
        sb_node node;
        sb_split_fields(sample.rows[top], reader->separator, fields, 2);
        /* pandas heads a series that has no name ",0". */
        if (fields[0].text.length &&
            (read_number(reader, fields[1], &number) ||
             (top && sb_find_named_node(reader->graph, fields[0], &reader->scratch, reader->pool, &node))))
            break;
        size_t ignored;
        if (reader->width > 2 && sb_split_fields(sample.rows[top], reader->separator, NULL, 0) + 1 >= reader->width &&
            (sb_find_node_column(sample.rows[top], reader->separator, &ignored) || reader->separator != ' ')) {
            top++;
            break;
        }
    }
    *lines = top ? sample.from[top] : (sb_lines){text, 0};
    const size_t headings = top ? sb_split_fields(sample.rows[top - 1], reader->separator, NULL, 0) : 0;
    if (headings == reader->width || (top && headings + 1 == reader->width && (reader->width > 2 || column)))
        return read_header(reader, sample.rows[top - 1], column, error);
    reader->score_column = 1;
    if (reader->width == 2 && !column) return SB_OK;
    return SB_REFUSE(error, "it needs a first line that names its columns, such as node,score");
}

static sb_status read_row(score_reader *reader, sb_span line, uint64_t number, sb_error *error)
{
    sb_field fields[SB_MOST_COLUMNS + 1];
    const size_t count = sb_split_fields(line, reader->separator, fields, SB_MOST_COLUMNS + 1);
    const sb_field name = fields[reader->node_column];
    sb_node v;
    const bool known = sb_find_named_node(reader->graph, name, &reader->scratch, reader->pool, &v);
    if (!known && (sb_is_comment(line) || sb_span_starts(line, "sep=") || reader->graph->origin.nodes_cut))
        return SB_OK;
    if (!known) return SB_REFUSE_LINE(error, number, "the graph has no node '%.*s'", SB_SHOW(name.text));
    if (count > reader->width)
        return SB_REFUSE_LINE(error, number, "it has %zu columns, and others have %zu", count, reader->width);
    if (!isnan(reader->scores[v]))
        return SB_REFUSE_LINE(error, number, "the node '%.*s' is repeated", SB_SHOW(name.text));
    if (read_number(reader, fields[reader->score_column], &reader->scores[v])) return SB_OK;
    return SB_REFUSE_LINE(error, number, "the score '%.*s' is not a finite number",
                          SB_SHOW(fields[reader->score_column].text));
}

sb_status sb_parse_scores(sb_span text, const sb_span *column, const sb_graph *graph, sb_pool *pool, double **scores,
                          sb_error *error)
{
    score_reader reader = {.graph = graph, .pool = pool, .scores = SB_TAKE(pool, double, graph->nodes)};
    SB_TRY(sb_pool_status(pool, error));
    *scores = reader.scores;
    for (sb_node v = 0; v < graph->nodes; v++) reader.scores[v] = NAN;
    sb_lines lines;
    SB_TRY(find_columns(&reader, text, column, &lines, error));
    for (sb_span line; sb_next_line(&lines, &line);) {
        const uint64_t number = lines.number;
        if (sb_is_empty_row(line)) continue;
        if (!sb_is_comment(line)) SB_TRY(sb_complete_record(&lines, reader.separator, &line, error));
        const sb_status status = read_row(&reader, line, number, error);
        SB_TRY(sb_pool_status(pool, error));
        SB_TRY(status);
    }
    for (sb_node v = 0; v < graph->nodes; v++)
        if (isnan(reader.scores[v]))
            return SB_REFUSE(error, "the node '%s' has no score; every node needs one", sb_graph_label(graph, v));
    return SB_OK;
}

sb_status sb_read_scores(const char *path, const sb_span *column, const sb_graph *graph, sb_pool *pool, double **scores,
                         sb_error *error)
{
    const sb_read_options options = {0};
    sb_text text;
    sb_status status = sb_text_open(path, &options, &text, error);
    if (status == SB_OK) status = sb_parse_scores(text.content, column, graph, pool, scores, error);
    sb_text_close(&text);
    if (status != SB_OK) sb_error_within(error, sb_path_name(path));
    return status;
}
