/* Finds an edge list's header, if it has one, and from that or from --columns the columns to read. */
#include "base/numbers.h"
#include "read/formats.h"
#include "read/table/table.h"

#include <string.h>

enum {
    MOST_TITLES = 4,
    COMMON_PAIRS = 3 /* The last of the pairs in find_ends are common names of nodes too. */
};

static const char *const keys[] = {"", "index", NULL}; /* What is_called leaves of id, node, name and node_id. */
static const char *const weights[] = {"weight", "probability", "prob", "p", "w", "value", NULL};
static const char *const settings[] = {"t",    "time", "timestamp", "ts",    "date",     "datetime",
                                       "year", "day",  "step",      "layer", "snapshot", "index",
                                       "idx",  "row",  "edge",      "key",   "type",     NULL};

typedef struct {
    sb_field fields[SB_MOST_COLUMNS];
    size_t count;
} row;

static void split(sb_span line, char separator, row *cells)
{
    cells->count = sb_split_fields(line, separator, cells->fields, SB_MOST_COLUMNS);
    if (cells->count > SB_MOST_COLUMNS) cells->count = SB_MOST_COLUMNS;
}

/* Matches From, FromNodeId and from_node alike. */
static bool is_called(sb_span name, const char *const *words)
{
    static const char *const endings[] = {"id", "name", "label", "node", "vertex", "user"};
    char letters[64];
    sb_span stem = {letters, 0};
    for (size_t i = 0; i < name.length && stem.length < sizeof letters; i++)
        if (!strchr(" _-.:#%", name.start[i])) letters[stem.length++] = name.start[i];
    for (size_t i = 0; i < SB_COUNT(endings); i++)
        if (sb_span_ends(stem, endings[i])) stem.length -= strlen(endings[i]);
    return sb_span_among(stem, words);
}

static size_t column_called(const row *cells, const char *const *words)
{
    for (size_t i = 0; i < cells->count; i++)
        if (sb_span_among(cells->fields[i].text, words)) return i;
    for (size_t i = 0; i < cells->count; i++)
        if (is_called(cells->fields[i].text, words)) return i;
    return SB_NO_COLUMN;
}

/* The column whose heading is `name` with another last character. */
static size_t sibling_of(const row *cells, sb_span name, char last)
{
    for (size_t i = 0; i < cells->count; i++) {
        const sb_span other = cells->fields[i].text;
        if (other.length == name.length && sb_lower(other.start[other.length - 1]) == last &&
            !memcmp(other.start, name.start, name.length - 1))
            return i;
    }
    return SB_NO_COLUMN;
}

/* Names such as gene1 and gene2, unless the next row shows that nodes are named so. With a third they head a list. */
static bool find_numbered_pair(const row *cells, const row *next, sb_dialect *dialect)
{
    for (size_t a = 0; a < cells->count; a++) {
        const sb_span name = cells->fields[a].text;
        const sb_span below = next->fields[a].text;
        const size_t stem = name.length - 1;
        const bool lettered = name.length > 2 && sb_span_ends(name, "_a");
        if (name.length < 2 || !(lettered || name.start[stem] == '1') || sb_is_digit(name.start[stem - 1])) continue;
        const size_t b = sibling_of(cells, name, lettered ? 'b' : '2');
        if (b == SB_NO_COLUMN || name.start[0] == '-' || !below.length) continue;
        if ((below.length > stem && !memcmp(below.start, name.start, stem)) || (stem < 2 && !sb_integer_length(below)))
            continue;
        if (sibling_of(cells, name, '3') != SB_NO_COLUMN) return true;
        dialect->certain = a != 1 || b != 2 || !is_called(cells->fields[0].text, keys);
        dialect->source = dialect->certain ? a : 0;
        dialect->target = dialect->certain ? b : 1;
        return true;
    }
    return false;
}

/* Cytoscape names each edge "a (pp) b", and has no column for either end. */
static bool find_joined_ends(const row *cells, const row *next, sb_dialect *dialect)
{
    const size_t column = column_called(cells, (const char *[]){"name", "shared name", NULL});
    dialect->relation = column_called(cells, (const char *[]){"interaction", "shared interaction", NULL});
    const sb_span relation = dialect->relation == SB_NO_COLUMN ? sb_span_of("") : next->fields[dialect->relation].text;
    sb_span ends[2];
    if (column == SB_NO_COLUMN || !sb_split_interaction(next->fields[column].text, relation, &ends[0], &ends[1]))
        return false;
    dialect->source = dialect->target = column;
    dialect->joined = dialect->certain = true;
    return true;
}

/* Whether the cells are a header that places the columns. */
static bool find_ends(const row *cells, const row *next, bool forced, sb_dialect *dialect)
{
    static const char *const sources[][4] = {{"source", "src"}, {"from"}, {"sender"}, {"origin"},
                                             {"start"},         {"u"},    {"i"}};
    static const char *const targets[][6] = {{"target", "dst", "dest", "destination", "tgt"},
                                             {"to"},
                                             {"receiver", "recipient"},
                                             {"destination", "dest"},
                                             {"end"},
                                             {"v"},
                                             {"j"}};
    for (size_t i = 0; i < SB_COUNT(sources); i++) {
        size_t source = column_called(cells, sources[i]);
        size_t target = column_called(cells, targets[i]);
        if (source == SB_NO_COLUMN || target == SB_NO_COLUMN) continue;
        if (!forced && i + COMMON_PAIRS >= SB_COUNT(sources) && !sb_integer_length(next->fields[source].text)) continue;
        dialect->source = source;
        dialect->target = target;
        dialect->certain = true;
        return true;
    }
    return find_joined_ends(cells, next, dialect) || find_numbered_pair(cells, next, dialect);
}

static bool is_number(sb_span text)
{
    double value;
    return sb_parse_real(text, &value) || sb_integer_length(text);
}

static bool has_number(const row *cells)
{
    for (size_t i = 0; i < cells->count; i++)
        if (is_number(cells->fields[i].text)) return true;
    return false;
}

/* Whether a row below names either of the first two cells as a node. */
static bool is_named_below(const sb_sample_rows *sample, const row *cells, char separator)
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

/* pandas heads its index with nothing, or after a round trip with "Unnamed: 0". */
static bool is_index_heading(sb_span name) { return !name.length || sb_span_starts(name, "Unnamed: "); }

/* Whether row `index` is words above columns of numbers. */
static bool heads_numbers(const sb_sample_rows *sample, size_t index, const row *cells, char separator)
{
    if (index + 1 >= sample->count || cells->count < 2) return false;
    if (cells->count > 2 && is_index_heading(cells->fields[0].text)) {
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

bool sb_is_heading_word(sb_span word)
{
    static const char *const stems[] = {"node",       "vertex",  "source",  "target", "follow", "friend",  "user",
                                        "author",     "gene",    "protein", "actor",  "person", "citing",  "cited",
                                        "parent",     "child",   "sender",  "caller", "callee", "trust",   "mention",
                                        "retweet",    "member",  "name",    "paper",  "page",   "airport", "character",
                                        "interactor", "neighbo", "ego",     "alter",  "head",   "tail"};
    for (size_t i = 0; i < SB_COUNT(stems); i++) {
        if (!sb_span_starts(word, stems[i]) && !sb_span_ends(word, stems[i])) continue;
        /* With a digit it is as likely to be a node, such as user17. */
        for (size_t at = 0; at < word.length; at++)
            if (sb_is_digit(word.start[at])) return false;
        return true;
    }
    return sb_span_ends(word, "_id");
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
static bool find_commented_header(const sb_sample_rows *sample, size_t index, sb_dialect *dialect, row *names)
{
    row below;
    split(sample->rows[index], dialect->separator, &below);
    sb_span comment = sb_span_trim(sample->comments[index]);
    while (sb_is_comment(comment)) comment = sb_span_trim((sb_span){comment.start + 1, comment.length - 1});
    split(comment, dialect->separator, names);
    if (names->count < 2) split(comment, ' ', names);
    if (names->count != below.count) names->count = 0;
    dialect->named = names->count && find_ends(names, &below, false, dialect);
    dialect->commented = dialect->named;
    return dialect->named;
}

/* Returns the first row of edges, and leaves the header's names, or none, in `names`. */
static size_t find_header(const sb_sample_rows *sample, bool forced, sb_dialect *dialect, row *names)
{
    const char separator = dialect->separator;
    const size_t tried = sb_min(sample->count, MOST_TITLES + 1);
    for (size_t i = 1; !forced && i < tried && !has_edge_above(sample, i, i, separator); i++)
        if (find_commented_header(sample, i, dialect, names)) return i;
    row next;
    for (size_t i = 0; i < tried; i++) {
        sb_dialect found = *dialect;
        split(sample->rows[i], separator, names);
        split(i + 1 < sample->count ? sample->rows[i + 1] : sb_span_of(""), separator, &next);
        found.named = (!has_number(names) || (forced && !i)) && find_ends(names, &next, forced && !i, &found);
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
    split(sample->rows[0], separator, names);
    if (!forced) find_commented_header(sample, 0, dialect, names);
    return forced;
}

static sb_status choose_columns(const char *list, const row *names, sb_dialect *dialect, sb_error *error)
{
    size_t *columns[] = {&dialect->source, &dialect->target, &dialect->weight};
    size_t given = 0;
    for (sb_span rest = sb_span_of(list), item; sb_span_split(&rest, ',', &item); given++) {
        char name[128] = "";
        sb_append(name, sizeof name, "%.*s", SB_SHOW(sb_span_trim(item)));
        uint64_t number = 0;
        if (!sb_parse_count(sb_span_of(name), &number)) number = column_called(names, (const char *[]){name, NULL}) + 1;
        if (number < 1 || number > SB_MOST_COLUMNS)
            return SB_REFUSE(error, "--columns: there is no column '%s'; give names from the header, or numbers from 1",
                             name);
        if (given < SB_COUNT(columns)) *columns[given] = number - 1;
    }
    if (given == 2 && (dialect->weight == dialect->source || dialect->weight == dialect->target))
        dialect->weight = (dialect->source > dialect->target ? dialect->source : dialect->target) + 1;
    /* A column that the user passed over is no weight for them, unless its heading says so. */
    if (given == 2 && column_called(names, weights) != dialect->weight) dialect->doubtful_zeros = 1;
    dialect->named = dialect->certain = true;
    dialect->joined = false;
    return given < 2 || given > 3 || dialect->source == dialect->target
               ? SB_REFUSE(error, "--columns takes source,target or source,target,weight")
               : SB_OK;
}

/* R writes row names in a first column that has no heading. */
static bool has_row_names(const sb_sample_rows *sample, size_t first, const row *names, char separator)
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

/* Notes the columns whose headings show that they hold no nodes, and moves the ends past any that come first. */
static void explain_columns(const row *names, sb_dialect *dialect)
{
    for (size_t i = 0; i < names->count && i < SB_SURVEYED_COLUMNS; i++) {
        const sb_span name = names->fields[i].text;
        const bool setting = is_called(name, settings) || (i == dialect->source && is_index_heading(name));
        const bool leads = setting && !dialect->certain && i == dialect->source &&
                           i + 2 < sb_min(names->count, SB_SURVEYED_COLUMNS - 2);
        if (leads || (i > dialect->target && (setting || is_called(name, weights)))) dialect->explained |= 1U << i;
        dialect->source += leads;
        dialect->target += leads;
        dialect->named |= leads;
    }
}

static size_t gephi_type_column(const sb_sample_rows *sample, const row *names, const sb_dialect *dialect)
{
    static const char *const titles[] = {"type", "direction", NULL};
    static const char *const types[] = {"directed", "undirected", "mutual", NULL};
    const size_t column = column_called(names, titles);
    row cells;
    for (size_t i = dialect->first; column != SB_NO_COLUMN && i < sample->count; i++) {
        split(sample->rows[i], dialect->separator, &cells);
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

sb_status sb_find_header(const sb_sample_rows *sample, const sb_read_options *options, sb_dialect *dialect,
                         sb_error *error)
{
    row names = {.count = 0};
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
    if (has_header) explain_columns(&names, dialect);
    dialect->keyed = has_header && is_called(names.fields[0].text, keys);
    measure_rows(sample, dialect);

    const size_t after_ends = (dialect->source > dialect->target ? dialect->source : dialect->target) + 1;
    dialect->weight = column_called(&names, weights);
    if (dialect->weight == SB_NO_COLUMN && dialect->source + dialect->target + 3 == 2 * after_ends &&
        names.count <= after_ends + 1)
        dialect->weight = after_ends;
    if (dialect->weight < names.count && is_called(names.fields[dialect->weight].text, settings))
        dialect->doubtful_zeros = 1;
    dialect->type = options->direction == SB_AS_DECLARED ? gephi_type_column(sample, &names, dialect) : SB_NO_COLUMN;
    if (options->columns) {
        dialect->words = 0;
        return choose_columns(options->columns, &names, dialect, error);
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
    row names;
    split(dialect->header, dialect->separator, &names);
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
