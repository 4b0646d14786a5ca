/* Matrices, with or without names above and beside them: entry (i, j) is the arc i -> j unless it is 0. In a two-mode
 * matrix the rows and the columns are different nodes. */
#include "read/formats.h"
#include "read/table/table.h"

sb_cell sb_parse_long_cell(sb_field field, double *value)
{
    if (!field.text.length) return SB_BLANK;
    if (sb_is_missing(field) || sb_span_is(field.text, "-")) return SB_UNKNOWN_TIE;
    if (!sb_parse_decimal(field.text, value)) return SB_NO_NUMBER;
    return *value != 0 ? SB_TIE : SB_NO_TIE;
}

sb_span sb_column_names(const sb_matrix_shape *shape, char separator)
{
    sb_span heading = shape->heading;
    sb_field corner;
    if (sb_split_fields(heading, separator, NULL, 0) > shape->side) sb_next_field(&heading, separator, &corner);
    return heading;
}

/* The node's name from the file, or its number from 1 if it has none; perhaps after a letter for its side. */
static sb_span label_of(sb_field field, uint64_t index, const char *side, sb_scratch *scratch, sb_pool *pool)
{
    const sb_span name = sb_field_value(field, scratch, pool);
    if (!*side) return (sb_span){sb_pool_copy(pool, name.start, name.length), name.length};
    const size_t room = name.length + sizeof "L4294967295";
    char *label = SB_TAKE(pool, char, room);
    if (!label) return sb_span_of("");
    if (name.length) sb_append(label, room, "%s%s", side, name.start);
    else sb_append(label, room, "%s%" PRIu64, side, index + 1);
    return sb_span_of(label);
}

/* The first `rows` nodes are named by the rows, and the others by the columns. */
static sb_status name_nodes(const sb_matrix_shape *shape, char separator, uint64_t rows, bool sided, sb_draft *draft,
                            bool *used, sb_error *error)
{
    sb_span *labels = SB_TAKE(&draft->pool, sb_span, draft->declared);
    if (!labels) return SB_OUT_OF_MEMORY(error);
    sb_span heading = sb_column_names(shape, separator);
    sb_lines lines = shape->rows;
    sb_scratch scratch = {0};
    for (uint64_t v = 0; v < draft->declared; v++) {
        sb_field field = {.text = {"", 0}};
        sb_span row;
        if (v >= rows) sb_next_field(&heading, separator, &field);
        else if (shape->labelled && sb_next_row(&lines, &row)) sb_next_field(&row, separator, &field);
        labels[v] = label_of(field, v < rows ? v : v - rows,
                             !sided     ? ""
                             : v < rows ? "L"
                                        : "R",
                             &scratch, &draft->pool);
    }
    SB_TRY(sb_pool_status(&draft->pool, error));
    static const char *const margins[] = {"total", "totals", "grand total", "sum", "all", NULL};
    if (sb_span_among(labels[draft->declared - 1], margins) || (rows && sb_span_among(labels[rows - 1], margins)))
        SB_WARN(&draft->origin, "%s",
                "the last row or column seems to hold totals, and is read as a node; if so, delete it");
    return sb_draft_relabel(draft, labels, used, error);
}

/* Column j is node first_column + j, unless the names place it elsewhere. */
static sb_status read_cells(const sb_matrix_shape *shape, const sb_dialect *dialect, sb_node first_column,
                            sb_draft *draft, sb_error *error)
{
    sb_lines lines = shape->rows;
    uint64_t unknown = 0;
    uint64_t unknown_line = 0;
    sb_span row;
    for (sb_node i = 0; sb_next_row(&lines, &row); i++) {
        sb_field field;
        if (shape->labelled) sb_next_field(&row, dialect->separator, &field);
        sb_node column = 0;
        for (; sb_next_field(&row, dialect->separator, &field); column++) {
            double value;
            sb_weight weight;
            const sb_cell cell = sb_parse_cell(field, &value);
            if (cell == SB_BLANK || (cell == SB_NO_TIE && column < shape->side)) continue;
            if (cell == SB_NO_NUMBER || column >= shape->side)
                return SB_REFUSE_LINE(error, lines.number, "'%.*s' is not one of the %zu numbers that a row needs",
                                      SB_SHOW(field.text), shape->side);
            const sb_node j = shape->place ? shape->place[column] : first_column + column;
            if (cell == SB_UNKNOWN_TIE && i != j && !unknown++) unknown_line = lines.number;
            if (cell != SB_TIE || (!first_column && shape->symmetric && j < i)) continue;
            SB_TRY(sb_parse_weight(draft, field.text, lines.number, &weight, error));
            SB_TRY(sb_draft_add(draft, i, j, weight, error));
        }
        if (column < shape->side)
            return SB_REFUSE_LINE(error, lines.number, "the row has %" PRIu32 " of its %zu numbers", column,
                                  shape->side);
    }
    /* R leaves the unused triangle of a matrix as NA. */
    const bool unused_half = !first_column && shape->triangular && unknown == shape->side * (shape->side - 1) / 2;
    if (unknown && !unused_half && !dialect->missing)
        SB_WARN(&draft->origin,
                "this matrix has %" PRIu64 " missing cells, from line %" PRIu64
                " on, which are read as no tie; if that is right, give --missing skip",
                unknown, unknown_line);
    return SB_OK;
}

static sb_status read_two_mode(const sb_matrix_shape *shape, const sb_dialect *dialect, sb_draft *draft,
                               sb_error *error)
{
    uint64_t rows = 0;
    sb_lines lines = shape->rows;
    for (sb_span row; sb_next_row(&lines, &row);) rows++;
    if (!rows || !shape->side)
        return SB_REFUSE(error, "this is not a matrix of numbers; for another format use --input-format");
    SB_TRY(sb_draft_declare(draft, rows + shape->side, 0, error));
    SB_TRY(read_cells(shape, dialect, (sb_node)rows, draft, error));
    SB_NOTE(draft, "the nodes are %" PRIu64 " rows, %s names, and %zu columns, %s names (--header overrules that)",
            rows, shape->labelled ? "with" : "without", shape->side, shape->heading.length ? "with" : "without");
    bool used;
    SB_TRY(name_nodes(shape, dialect->separator, rows, false, draft, &used, error));
    if (used) return SB_OK;
    SB_TRY(name_nodes(shape, dialect->separator, rows, true, draft, &used, error));
    SB_NOTE(draft, "%s", "L stands before the name or number of each row, and R before that of each column");
    return used ? SB_OK : SB_REFUSE(error, "two rows or two columns of the matrix have the same name");
}

sb_status sb_read_matrix(const sb_matrix_shape *shape, const sb_dialect *dialect, sb_draft *draft, sb_error *error)
{
    if (dialect->kind == SB_TWO_MODE) return read_two_mode(shape, dialect, draft, error);
    if (!shape->square)
        return SB_REFUSE(error, "this is not a square matrix of numbers. Is it truncated? If its rows and columns are "
                                "different nodes, give --input-format two-mode");
    SB_TRY(sb_draft_declare(draft, shape->side, 0, error));
    /* One triangle is how undirected graphs are often saved, and --directed still reads it as arcs. */
    draft->declared_direction = shape->symmetric ? SB_UNDIRECTED : shape->triangular ? SB_AS_DECLARED : SB_DIRECTED;
    SB_TRY(read_cells(shape, dialect, 0, draft, error));
    if (!shape->labelled && !shape->heading.length) {
        SB_NOTE(draft, "%s", "the rows of the matrix are the nodes, numbered from 0 (--input-format edges overrules)");
        return SB_OK;
    }
    bool used;
    SB_TRY(name_nodes(shape, dialect->separator, shape->labelled ? shape->side : 0, false, draft, &used, error));
    if (!used) SB_NOTE(draft, "%s", "names are missing or not unique, so the nodes are numbered from 0");
    if (shape->labelled && shape->heading.length && !shape->place)
        SB_NOTE(draft, "%s", "the columns have other names than the rows, and are taken to be in the same order");
    return SB_OK;
}
