#include "read/node_table.h"

#include "base/numbers.h"
#include "graph/attributes.h"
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
    size_t value_column;
    bool has_comma, has_point; /* in any number so far */
    sb_node_table *table;
} table_reader;

static bool reads_scores(const table_reader *reader) { return reader->table->kind == SB_ANY_NUMBER; }

/* False if the column is given by its heading, or not at all. */
static bool has_numbered_column(const table_reader *reader, uint64_t *number)
{
    return reader->table->column && sb_parse_count(*reader->table->column, number);
}

static sb_status take_numbered_column(table_reader *reader, uint64_t number, sb_error *error)
{
    reader->value_column = (size_t)number - 1;
    if (number < 1 || number > sb_min(reader->width, SB_MOST_COLUMNS))
        return SB_REFUSE(error, "it has %zu columns, and no column %" PRIu64, reader->width, number);
    return reader->value_column == reader->node_column
               ? SB_REFUSE(error, "its column %" PRIu64 " holds the nodes", number)
               : SB_OK;
}

/* A decimal comma is in no doubt where semicolons or tabs separate the columns. */
static bool read_number(table_reader *reader, sb_field field, double *number)
{
    const sb_span text = sb_field_value(field, &reader->scratch, reader->pool);
    char *comma = text.length && (reader->separator == ';' || reader->separator == '\t')
                      ? strchr(reader->scratch.text, ',')
                      : NULL;
    reader->has_point |= text.length && memchr(text.start, '.', text.length);
    reader->has_comma |= comma != NULL;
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

static sb_status read_header(table_reader *reader, sb_span line, sb_error *error)
{
    const sb_span *column = reader->table->column;
    const char *what = reader->table->what;
    sb_field fields[SB_MOST_COLUMNS];
    const size_t count = sb_split_fields(line, reader->separator, fields, SB_MOST_COLUMNS);
    if (count > SB_MOST_COLUMNS) return SB_REFUSE(error, "it has more than %d columns", SB_MOST_COLUMNS);
    /* R leaves out the heading of its row names. */
    const size_t shift = count + 1 == reader->width;
    if (sb_find_node_column(line, reader->separator, &reader->node_column)) reader->node_column += shift;
    const size_t found = find_heading(fields, count, column ? *column : sb_span_of(what));
    reader->value_column = found + shift;
    if (found < count) return SB_OK;
    uint64_t number;
    if (has_numbered_column(reader, &number)) return take_numbered_column(reader, number, error);
    if (column) return SB_REFUSE(error, "it has no column named '%.*s'", SB_SHOW(*column));
    /* Before a column of nodes, one without a heading only numbers the rows. */
    const size_t first = reader->node_column > 0 && (shift || !fields[0].text.length);
    reader->value_column = reader->node_column == first ? first + 1 : first;
    if (reader->width == first + 2) return SB_OK;
    return SB_REFUSE(error, "no column is named '%s'; name the one to use, as in %s", what,
                     reads_scores(reader) ? "scores:column=NAME:file=..." : "FILE:COLUMN");
}

/* Returns in *lines where the rows start. */
static sb_status find_columns(table_reader *reader, sb_span text, sb_lines *lines, sb_error *error)
{
    const sb_span *column = reader->table->column;
    const char *what = reader->table->what;
    sb_sample_rows sample;
    reader->separator = sb_find_separator((sb_lines){text, 0}, true, &sample);
    if (!sample.count) return SB_REFUSE(error, "there are no %ss in it", what);
    reader->width = sb_split_fields(sample.rows[sample.count - 1], reader->separator, NULL, 0);
    if (reader->width < 2) return SB_REFUSE(error, "each row needs a node and its %s", what);
    /* The last row of words above the first number is the header, unless it is a title with another width. */
    size_t top = 0;
    for (sb_field fields[2]; top < sample.count && top <= MOST_TITLES; top++) {
        double number;
        sb_node node;
        sb_split_fields(sample.rows[top], reader->separator, fields, 2);
        size_t ignored;
        const bool names_nodes = sb_find_node_column(sample.rows[top], reader->separator, &ignored);
        /* pandas heads a series that has no name ",0". */
        if (fields[0].text.length &&
            (read_number(reader, fields[1], &number) ||
             ((top || (!reads_scores(reader) && !names_nodes)) &&
              sb_find_named_node(reader->graph, fields[0], &reader->scratch, reader->pool, &node))))
            break;
        if (reader->width > 2 && sb_split_fields(sample.rows[top], reader->separator, NULL, 0) + 1 >= reader->width &&
            (names_nodes || reader->separator != ' ')) {
            top++;
            break;
        }
    }
    *lines = top ? sample.from[top] : (sb_lines){text, 0};
    const size_t headings = top ? sb_split_fields(sample.rows[top - 1], reader->separator, NULL, 0) : 0;
    if (headings == reader->width || (top && headings + 1 == reader->width && (reader->width > 2 || column)))
        return read_header(reader, sample.rows[top - 1], error);
    reader->value_column = 1;
    uint64_t number;
    if (has_numbered_column(reader, &number)) return take_numbered_column(reader, number, error);
    if (reader->width == 2 && !column) return SB_OK;
    return SB_REFUSE(error, "it needs a first line that names its columns, such as node,%s%s", what,
                     reads_scores(reader) ? "" : "; or give the column's number, as in FILE:3");
}

static sb_status read_entry(table_reader *reader, sb_field field, sb_node v, sb_error *error)
{
    static const char *const blanks[] = {"", "NA", "NaN", "#N/A", "null", NULL};
    sb_node_table *table = reader->table;
    double *value = &table->values[v];
    const char *label = sb_graph_label(reader->graph, v);
    if (!reads_scores(reader) && !(field.quoted && field.text.length) &&
        sb_span_among(sb_span_trim(field.text), blanks))
        return SB_REFUSE(error, "the %s of '%s' is missing", table->what, label);
    if (table->kind == SB_ANY_TEXT) {
        *value = sb_names_add(&table->texts, reader->pool,
                              sb_span_trim(sb_field_value(field, &reader->scratch, reader->pool)));
        return SB_OK;
    }
    if (!read_number(reader, field, value))
        return SB_REFUSE(error, "the %s '%.*s' is not a finite number", table->what, SB_SHOW(field.text));
    if (reader->has_comma && reader->has_point && !reads_scores(reader))
        return SB_REFUSE(
            error,
            "some numbers have a comma and some a point, so '%.*s' is ambiguous; leave out any marks between thousands",
            SB_SHOW(field.text));
    if (table->kind == SB_ANY_NUMBER || *value > 0 || (table->kind == SB_NOT_NEGATIVE && *value == 0)) return SB_OK;
    return SB_REFUSE(error, "the %s of '%s' is %g, and must be %s", table->what, label, *value,
                     table->kind == SB_POSITIVE ? "above 0" : "0 or more");
}

static sb_status read_row(table_reader *reader, sb_span line, sb_error *error)
{
    sb_field fields[SB_MOST_COLUMNS + 1];
    const size_t count = sb_split_fields(line, reader->separator, fields, SB_MOST_COLUMNS + 1);
    const sb_field name = fields[reader->node_column];
    sb_node v;
    if (!sb_find_named_node(reader->graph, name, &reader->scratch, reader->pool, &v)) {
        if (sb_is_comment(line) || sb_span_starts(line, "sep=")) return SB_OK;
        reader->table->strangers++;
        if (!reads_scores(reader) || reader->graph->origin.nodes_cut) return SB_OK;
        return SB_REFUSE(error, "the graph has no node '%.*s'", SB_SHOW(name.text));
    }
    if (count > reader->width) return SB_REFUSE(error, "it has %zu columns, and others have %zu", count, reader->width);
    if (!isnan(reader->table->values[v])) return SB_REFUSE(error, "the node '%.*s' is repeated", SB_SHOW(name.text));
    return read_entry(reader, fields[reader->value_column], v, error);
}

static sb_status start_table(const sb_graph *graph, sb_pool *pool, sb_node_table *table, sb_error *error)
{
    table->values = SB_TAKE(pool, double, graph->nodes);
    for (sb_node v = 0; table->values && v < graph->nodes; v++) table->values[v] = NAN;
    return sb_pool_status(pool, error);
}

sb_status sb_parse_node_table(sb_span text, const sb_graph *graph, sb_pool *pool, sb_node_table *table, sb_error *error)
{
    table_reader reader = {.graph = graph, .pool = pool, .table = table};
    sb_lines lines;
    SB_TRY(start_table(graph, pool, table, error));
    SB_TRY(find_columns(&reader, text, &lines, error));
    for (sb_span line; sb_next_line(&lines, &line);) {
        const uint64_t number = lines.number;
        if (sb_is_empty_row(line)) continue;
        if (!sb_is_comment(line)) SB_TRY(sb_complete_record(&lines, reader.separator, &line, error));
        sb_error cause;
        const sb_status status = read_row(&reader, line, &cause);
        SB_TRY(sb_pool_status(pool, error));
        if (status != SB_OK) return SB_REFUSE_LINE(error, number, "%s", cause.message);
    }
    return SB_OK;
}

sb_status sb_read_node_table(const char *path, const sb_graph *graph, sb_pool *pool, sb_node_table *table,
                             sb_error *error)
{
    const sb_read_options options = {0};
    sb_text text;
    sb_status status = sb_text_open(path, &options, &text, error);
    if (status == SB_OK) status = sb_parse_node_table(text.content, graph, pool, table, error);
    sb_text_close(&text);
    if (status != SB_OK) sb_error_within(error, sb_path_name(path));
    return status;
}

static sb_status refuse_attribute(const sb_attributes *all, sb_span name, sb_error *error)
{
    enum { LOOKED_AT = 20 };
    char known[300] = "";
    for (size_t i = 0; all && i < sb_min(all->count, LOOKED_AT) && (!i || all->items[i].key != all->items->key); i++)
        sb_append(known, sizeof known, "%s%.*s", i ? ", " : "; they have ",
                  SB_SHOW(sb_name(&all->texts, all->items[i].key)));
    return SB_REFUSE(error, "the nodes have no attribute '%.*s'%s", SB_SHOW(name), *known ? known : ", nor any other");
}

sb_status sb_take_attribute(sb_span name, const sb_graph *graph, sb_pool *pool, sb_node_table *table, sb_error *error)
{
    const sb_attributes *all = graph->attributes;
    const sb_node key = all ? sb_names_find(&all->texts, name) : SB_NO_NODE;
    table_reader reader = {.graph = graph, .pool = pool, .table = table};
    bool found = false;
    SB_TRY(start_table(graph, pool, table, error));
    /* A node's last value counts, for a default comes before its own. */
    for (size_t i = key == SB_NO_NODE ? 0 : all->count; i-- > 0;) {
        const sb_attribute one = all->items[i];
        sb_node v;
        found |= one.key == key;
        if (one.key != key ||
            !sb_find_named_node(graph, (sb_field){.text = sb_name(&all->texts, one.node)}, &reader.scratch, pool, &v) ||
            !isnan(table->values[v]))
            continue;
        const sb_status status = read_entry(&reader, (sb_field){.text = sb_name(&all->texts, one.value)}, v, error);
        SB_TRY(sb_pool_status(pool, error));
        SB_TRY(status);
    }
    SB_TRY(sb_pool_status(pool, error));
    return found ? SB_OK : refuse_attribute(all, name, error);
}

static sb_status take_scores(const sb_node_table *table, const sb_graph *graph, double **scores, sb_error *error)
{
    *scores = table->values;
    for (sb_node v = 0; v < graph->nodes; v++)
        if (isnan(table->values[v]))
            return SB_REFUSE(error, "the node '%s' has no score; every node needs one", sb_graph_label(graph, v));
    return SB_OK;
}

sb_status sb_parse_scores(sb_span text, const sb_span *column, const sb_graph *graph, sb_pool *pool, double **scores,
                          sb_error *error)
{
    sb_node_table table = {.what = "score", .column = column};
    SB_TRY(sb_parse_node_table(text, graph, pool, &table, error));
    return take_scores(&table, graph, scores, error);
}

sb_status sb_read_scores(const char *path, const sb_span *column, const sb_graph *graph, sb_pool *pool, double **scores,
                         sb_error *error)
{
    sb_node_table table = {.what = "score", .column = column};
    SB_TRY(sb_read_node_table(path, graph, pool, &table, error));
    const sb_status status = take_scores(&table, graph, scores, error);
    if (status != SB_OK) sb_error_within(error, sb_path_name(path));
    return status;
}
