/* Finds an edge list's header, if it has one, and from that or from --columns the columns to read. */
#include "base/numbers.h"
#include "read/formats.h"
#include "read/table/headings.h"

#include <string.h>

enum { MOST_TITLES = 4 };

static bool is_number(sb_span text)
{
    double value;
    return sb_parse_real(text, &value) || sb_integer_length(text);
}

static bool has_number(const sb_row *cells)
{
    for (size_t i = 0; i < cells->count; i++)
        if (is_number(cells->fields[i].text)) return true;
    return false;
}

/* Whether a row below names either of the first two cells as a node. */
static bool is_named_below(const sb_sample_rows *sample, const sb_row *cells, char separator)
{
    for (size_t i = 1; i < sample->count; i++) {
        sb_field fields[2];
        if (sb_span_equal(sample->rows[i], sample->rows[0])) continue;
        sb_split_fields(sample->rows[i], separator, fields, 2);
        for (size_t pair = 0; pair < 4; pair++)
            if (sb_span_equal(fields[pair / 2].text, cells->fields[pair % 2].text)) return true;
    }
    return false;
}

/* Bit c is set if column c has nothing but numbers below row `index`. */
static unsigned numeric_columns(const sb_sample_rows *sample, size_t index, char separator, bool integers)
{
    unsigned columns = (1U << SB_SURVEYED_COLUMNS) - 1;
    for (size_t i = index + 1; i < sample->count && columns; i++) {
        sb_field fields[SB_SURVEYED_COLUMNS];
        if (sb_span_equal(sample->rows[i], sample->rows[index])) continue;
        sb_split_fields(sample->rows[i], separator, fields, SB_SURVEYED_COLUMNS);
        for (unsigned c = 0; c < SB_SURVEYED_COLUMNS; c++)
            if (columns >> c & 1 && !(integers ? sb_is_integer(fields[c].text) : is_number(fields[c].text)))
                columns &= ~(1U << c);
    }
    return columns;
}

/* Whether row `index` is words above columns of numbers. */
static bool heads_numbers(const sb_sample_rows *sample, size_t index, const sb_row *cells, char separator)
{
    if (index + 1 >= sample->count || cells->count < 2) return false;
    if (cells->count > 2 && sb_is_index_heading(cells->fields[0].text)) {
        sb_field below;
        sb_split_fields(sample->rows[index + 1], separator, &below, 1);
        const bool counts_from_start = sb_span_is(below.text, "0") || sb_span_is(below.text, "1");
        if (numeric_columns(sample, index, separator, true) & 1 &&
            (separator != '\t' || counts_from_start || !has_number(cells)))
            return true;
    }
    if (is_number(cells->fields[0].text) || is_number(cells->fields[1].text)) return false;
    if ((numeric_columns(sample, index, separator, true) & 3) == 3) return true;
    if (index > 0 || has_number(cells) || is_named_below(sample, cells, separator)) return false;
    const unsigned numeric = numeric_columns(sample, index, separator, false);
    for (size_t c = sample->count > 2 ? 0 : 2; c < cells->count && c < SB_SURVEYED_COLUMNS; c++)
        if (numeric >> c & 1 && cells->fields[c].text.length && !sb_span_is(cells->fields[c].text, "NA") &&
            !sb_span_is(cells->fields[c].text, "nan"))
            return true;
    return false;
}

/* Whether a row above row `header` looks like an edge, and not like a title. */
static bool has_edge_above(const sb_sample_rows *sample, size_t header, size_t body, char separator)
{
    const size_t width = sb_split_fields(sample->rows[header], separator, NULL, 0);
    const bool numeric = body < sample->count && sb_starts_with_integers(sample->rows[body], separator);
    for (size_t i = 0; i < header; i++)
        if (sb_starts_with_integers(sample->rows[i], separator) ||
            (!numeric && sb_split_fields(sample->rows[i], separator, NULL, 0) == width))
            return true;
    return false;
}

/* Leaves in `names` the words of the comment above a row, if they are as many as its fields. A comment that merely says
 * "from" and "to" has more. */
static bool find_commented_header(const sb_sample_rows *sample, size_t index, sb_dialect *dialect, sb_row *names)
{
    sb_row below;
    sb_split_row(sample->rows[index], dialect->separator, &below);
    sb_span comment = sb_span_trim(sample->comments[index]);
    while (sb_is_comment(comment)) comment = sb_span_trim((sb_span){comment.start + 1, comment.length - 1});
    sb_split_row(comment, dialect->separator, names);
    if (names->count < 2) sb_split_row(comment, ' ', names);
    if (names->count != below.count) names->count = 0;
    dialect->named = names->count && sb_find_ends(names, &below, false, dialect);
    dialect->commented = dialect->named;
    return dialect->named;
}

/* Returns the first row of edges, and leaves the header's names, or none, in `names`. */
static size_t find_header(const sb_sample_rows *sample, bool forced, sb_dialect *dialect, sb_row *names)
{
    const char separator = dialect->separator;
    const size_t tried = sb_min(sample->count, MOST_TITLES + 1);
    for (size_t i = 1; !forced && i < tried && !has_edge_above(sample, i, i, separator); i++)
        if (find_commented_header(sample, i, dialect, names)) return i;
    sb_row next;
    for (size_t i = 0; i < tried; i++) {
        sb_dialect found = *dialect;
        sb_split_row(sample->rows[i], separator, names);
        sb_split_row(i + 1 < sample->count ? sample->rows[i + 1] : sb_span_of(""), separator, &next);
        found.named = (!has_number(names) || (forced && !i)) && sb_find_ends(names, &next, forced && !i, &found);
        const sb_span source = names->fields[found.source].text;
        /* Below an edge, a numbered pair is one more edge. */
        if (found.named && source.length && sb_is_digit(source.start[source.length - 1]) &&
            has_edge_above(sample, i, i + 1, separator))
            break;
        if (found.named || heads_numbers(sample, i, names, separator)) {
            *dialect = found;
            return i + 1;
        }
        if (sb_starts_with_integers(sample->rows[i], separator)) break;
    }
    sb_split_row(sample->rows[0], separator, names);
    if (!forced) find_commented_header(sample, 0, dialect, names);
    return forced;
}

/* R writes row names in a first column that has no heading. */
static bool has_row_names(const sb_sample_rows *sample, size_t first, const sb_row *names, char separator)
{
    for (size_t i = first; i < sample->count; i++) {
        sb_field field;
        uint64_t number;
        if (sb_split_fields(sample->rows[i], separator, &field, 1) != names->count + 1 || !field.quoted ||
            !sb_parse_count(field.text, &number) || number != i - first + 1)
            return false;
    }
    return first > 0 && first < sample->count;
}

static size_t gephi_type_column(const sb_sample_rows *sample, const sb_row *names, const sb_dialect *dialect)
{
    static const char *const titles[] = {"type", "direction", NULL};
    static const char *const types[] = {"directed", "undirected", "mutual", NULL};
    const size_t column = sb_column_called(names, titles);
    sb_row cells;
    for (size_t i = dialect->first; column != SB_NO_COLUMN && i < sample->count; i++) {
        sb_split_row(sample->rows[i], dialect->separator, &cells);
        if (sb_span_among(cells.fields[column].text, types)) return column;
    }
    return SB_NO_COLUMN;
}

/* What the sample's rows have in common, so that a row which departs from it can be noticed. */
static void measure_rows(const sb_sample_rows *sample, sb_dialect *dialect)
{
    size_t rows_of_width[SB_SURVEYED_COLUMNS + 1] = {0};
    for (size_t i = dialect->first; i < sample->count; i++) {
        sb_span rest = sample->rows[i];
        size_t filled = 0;
        for (sb_field field; filled < SB_SURVEYED_COLUMNS && sb_next_field(&rest, dialect->separator, &field);)
            filled += field.text.length > 0;
        if (++rows_of_width[filled] > rows_of_width[dialect->width] ||
            (rows_of_width[filled] == rows_of_width[dialect->width] && filled > dialect->width))
            dialect->width = filled;
        if (dialect->separator != ' ' || sb_starts_with_integers(sample->rows[i], ' ')) continue;
        const size_t words = sb_leading_words(sample->rows[i]);
        if (words >= 2 && (!dialect->words || words < dialect->words)) dialect->words = words;
    }
}

sb_dialect sb_dialect_for(const sb_read_options *options)
{
    return (sb_dialect){.two_sided = sb_option_is(options->bipartite, "yes"),
                        .no_comments = sb_option_is(options->comments, "none"),
                        .sure_of_comments = options->comments != NULL,
                        .skip_zeros = sb_option_is(options->zeros, "skip"),
                        .missing = options->missing,
                        .header = sb_span_of("")};
}

sb_status sb_find_header(const sb_sample_rows *sample, const sb_read_options *options, sb_dialect *dialect,
                         sb_error *error)
{
    sb_row names = {.count = 0};
    dialect->target = 1;
    const bool by_name = options->columns && !sb_is_digit(*options->columns);
    bool forced = by_name && !memmem(sample->comments[0].start, sample->comments[0].length, options->columns,
                                     strcspn(options->columns, ","));
    if (options->header) forced = !strcmp(options->header, "yes");
    if (!options->header || forced) dialect->first = find_header(sample, forced, dialect, &names);
    dialect->body = sample->from[dialect->first];
    /* Comments between the header and the first row may be rows too. */
    if (dialect->first && !dialect->commented) {
        sb_span line;
        dialect->body = sample->from[dialect->first - 1];
        sb_next_line(&dialect->body, &line);
        (void)sb_complete_record(&dialect->body, dialect->separator, &line, NULL);
    }
    const bool has_header = dialect->first && !dialect->commented;
    if (has_header) dialect->header = sample->rows[dialect->first - 1];
    if (has_header) sb_explain_columns(&names, dialect);
    measure_rows(sample, dialect);

    sb_find_weights(&names, dialect);
    dialect->type = options->direction == SB_AS_DECLARED ? gephi_type_column(sample, &names, dialect) : SB_NO_COLUMN;
    if (options->columns) {
        dialect->words = 0;
        return sb_choose_columns(options->columns, &names, dialect, error);
    }
    if (has_header && has_row_names(sample, dialect->first, &names, dialect->separator)) {
        size_t *columns[] = {&dialect->source, &dialect->target, &dialect->weight, &dialect->type};
        for (size_t i = 0; i < SB_COUNT(columns); i++) *columns[i] += *columns[i] != SB_NO_COLUMN;
        dialect->named = dialect->certain = true;
    }
    return SB_OK;
}

sb_status sb_accept_header(const sb_sample_rows *sample, const sb_dialect *dialect, sb_draft *draft, sb_error *error)
{
    if (!dialect->first) return SB_OK;
    const size_t index = dialect->first - !dialect->commented;
    if (!dialect->commented && has_edge_above(sample, index, dialect->first, dialect->separator))
        return SB_REFUSE_LINE(error, sample->numbers[index], "%s",
                              "this looks like a header, but an earlier line looks "
                              "like an edge; say which with --header yes or --header no");
    char ends[256] = "";
    sb_row names;
    sb_split_row(dialect->header, dialect->separator, &names);
    const size_t shift =
        has_row_names(sample, dialect->first, &names, dialect->separator) && dialect->source && dialect->target;
    if (dialect->joined)
        sb_append(ends, sizeof ends, ", with both ends in the column '%.*s'",
                  SB_SHOW(names.fields[dialect->source].text));
    else if (dialect->kind == SB_EDGE_LIST)
        sb_append(ends, sizeof ends, ", with edges from '%.*s' to '%.*s'",
                  SB_SHOW(names.fields[dialect->source - shift].text),
                  SB_SHOW(names.fields[dialect->target - shift].text));
    if (dialect->commented)
        SB_NOTE(draft, "the lines above line %" PRIu64 " are a title and a header (--header no overrules)",
                sample->numbers[index]);
    else SB_NOTE(draft, "line %" PRIu64 " is a header%s (--header no overrules)", sample->numbers[index], ends);
    return SB_OK;
}
