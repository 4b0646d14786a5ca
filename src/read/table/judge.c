/* Chooses among the readings of a plain table. It is read in silence only when it is recognised, which is when the
 * first reading that fits it at all fits clearly. Any other gets a warning with each reading that fits, and its option.
 */
#include "base/numbers.h"
#include "read/formats.h"
#include "read/table/readings.h"

#include <string.h>

/* What a table is taken for when nothing is likely. */
static const sb_reading last_resort = {.kind = SB_EDGE_LIST};

enum { MOST_OFFERS = 20 };

typedef struct {
    const sb_reading *reading;
    bool recognised;
    const sb_reading *offers[MOST_OFFERS];
    size_t offer_count;
} verdict;

/* What was asked for, so that it can be asked again with another option. */
typedef struct {
    sb_span text, name;
    const sb_read_options *options;
    bool on_trial; /* Then it gives no advice of its own. */
} request;

/* NOLINTBEGIN(misc-no-recursion): advice is tried by reading the table again, but a reading on trial tries no others.
 */
static sb_status read_table(request asked, sb_table_kind kind, sb_draft *draft, sb_error *error);

/* `refuted` is a reading that has been seen to fail, or NULL. */
static verdict weigh_readings(const sb_table *table, sb_table_kind told, const sb_reading *refuted)
{
    verdict found = {.reading = &last_resort};
    sb_fit best = SB_POSSIBLE;
    const sb_reading *reading;
    for (size_t i = 0; (reading = sb_reading_at(i)) && found.offer_count < MOST_OFFERS - 1; i++) {
        /* What is likely to be no list at all would fit many readings of lists by chance. */
        const bool open =
            told == SB_UNKNOWN_TABLE ? reading->only_if_told || !found.reading->only_if_told : told == reading->kind;
        const sb_fit fit = open && reading != refuted ? reading->test(table) : SB_NO;
        if (fit == SB_CLEAR && !found.offer_count && !refuted) return (verdict){.reading = reading, .recognised = true};
        if (fit > best) {
            best = fit;
            found.reading = reading;
        }
        if (fit != SB_NO && (reading->kind != SB_EDGE_LIST || reading->source))
            found.offers[found.offer_count++] = reading;
        if (fit >= SB_LIKELY && reading->from_sample) break;
    }
    return found;
}

static bool has_loops(const sb_draft *draft)
{
    for (size_t i = 0; i < draft->count; i++)
        if (draft->edges[i].from == draft->edges[i].to) return true;
    return false;
}

/* Reads the text with a reading's option. Of a large one it takes the start, unless the fault may lie anywhere. */
static bool works(request asked, const sb_reading *reading, const char *columns, bool failed, sb_pool *pool)
{
    const size_t start_bytes = 1 << 16;
    const bool by_rows = reading->kind <= SB_WALKS;
    if (by_rows && (!failed || reading->kind == SB_GROUPS) && asked.text.length > start_bytes) {
        size_t length = start_bytes;
        while (length < asked.text.length && asked.text.start[length - 1] != '\n') length++;
        asked.text.length = length;
    }
    sb_read_options options = *asked.options;
    options.columns = columns;
    if (reading->skips_a_line) options.header = "yes";
    asked.options = &options;
    asked.on_trial = true;
    sb_draft trial = {0};
    const sb_status status = read_table(asked, reading->kind, &trial, NULL);
    /* No group names a member twice. */
    const bool sound = status == SB_OK && !(reading->kind == SB_GROUPS && has_loops(&trial));
    pool->failed |= status == SB_NO_MEMORY || trial.pool.failed;
    sb_pool_free(&trial.pool);
    return sound;
}

/* Offers each reading that fits the evidence, and whose option has been seen to work. */
static void advise(request asked, const sb_table *table, verdict found, bool failed, sb_pool *pool, char *advice,
                   size_t size)
{
    const sb_reading as_it_is = {.kind = SB_EDGE_LIST,
                                 .reason = "each line is one edge",
                                 .source = table->dialect.source + 1,
                                 .target = table->dialect.target + 1};
    found.offers[found.offer_count++] = &as_it_is;
    for (size_t i = 0; i < found.offer_count && !asked.on_trial; i++) {
        const sb_reading *reading = found.offers[i];
        char columns[48] = "";
        if (reading->source) sb_append(columns, sizeof columns, "%zu,%zu", reading->source, reading->target);
        if (reading->kind != SB_UNKNOWN_TABLE && !works(asked, reading, *columns ? columns : NULL, failed, pool))
            continue;
        sb_append(advice, size, "%s %s, give ", *advice ? "; if" : "If", reading->reason);
        if (*columns) sb_append(advice, size, "--columns %s", columns);
        else if (reading->kind == SB_UNKNOWN_TABLE) sb_append(advice, size, "%s", "the table of edges instead");
        else
            sb_append(advice, size, "--input-format %s%s", sb_format_names[reading->kind],
                      reading->skips_a_line ? " --header yes" : "");
    }
    if (!*advice)
        sb_append(advice, size, "%s",
                  "The layout is not known. The plain form has one edge on each line and nothing else, as in 'ann bo'");
}

/* Most tables are recognised from a sample, in constant time. A larger one clears most of the others. */
static sb_status judge(sb_table *table, sb_table_kind told, verdict *found, sb_error *error)
{
    static const uint64_t surveyed_rows[] = {192, 16384, UINT64_MAX};
    const size_t worth_a_second_sample = 8 << 20; /* bytes */
    const sb_dialect *dialect = &table->dialect;
    const sb_lines rows = sb_first_row_is_odd(&table->sample, dialect) ? table->sample.from[1] : dialect->body;
    for (size_t i = 0; i < SB_COUNT(surveyed_rows); i++) {
        if (i == 1 && rows.rest.length < worth_a_second_sample) continue;
        SB_TRY(sb_survey_rows(rows, dialect, surveyed_rows[i], &table->survey, error));
        *found = weigh_readings(table, told, NULL);
        if (table->survey.whole || (found->recognised && found->reading->from_sample)) break;
    }
    return SB_OK;
}

static void follow(const verdict *found, const sb_read_options *options, sb_table *table, sb_draft *draft)
{
    const sb_reading *reading = found->reading;
    sb_dialect *dialect = &table->dialect;
    dialect->kind = reading->kind;
    dialect->only_pairs = found->recognised && !dialect->named && table->survey.widths == 1 << 2;
    if (reading->source) {
        dialect->source = reading->source - 1;
        dialect->target = reading->target - 1;
        if (dialect->weight == dialect->source || dialect->weight == dialect->target)
            dialect->weight = !dialect->source && table->survey.columns[1].fractions ? 1 : dialect->target + 1;
        dialect->words = 0;
        if (found->recognised)
            SB_NOTE(draft, "columns %zu and %zu are the edges, for %s (--columns 1,2 overrules)", reading->source,
                    reading->target, reading->reason);
    }
    /* Where it is not known what the columns are, a 0 may as well be a node. */
    if (options->zeros || !found->recognised) dialect->doubtful_zeros = 1;
    else if (dialect->doubtful_zeros < 1) dialect->doubtful_zeros = sb_doubtful_zeros(table);
}

static sb_status read_body(const sb_table *table, const char *header, sb_draft *draft, sb_error *error)
{
    sb_dialect dialect = table->dialect;
    const sb_sample_rows *sample = &table->sample;
    draft->origin.format = sb_format_names[dialect.kind];
    if (dialect.kind == SB_MATRIX || dialect.kind == SB_TWO_MODE)
        return sb_read_matrix(&table->matrix, &dialect, draft, error);
    if (dialect.kind == SB_EDGE_INDEX) return sb_read_edge_index(dialect.body.rest, dialect.separator, draft, error);
    if (!header && dialect.kind == SB_ADJACENCY_LIST && sb_list_colon(sample->rows[0], dialect.separator)) {
        dialect.body = sample->from[0];
        return sb_read_lists(&dialect, draft, error);
    }
    if (!header) SB_TRY(sb_accept_header(sample, &dialect, draft, error));
    return sb_read_below_preamble(sample, header, dialect, draft, error);
}

/* Reads a table that was not recognised, and shows how one row was taken. */
static sb_status read_in_doubt(request asked, const sb_table *table, const verdict *found, const char *header,
                               sb_draft *draft, sb_error *error)
{
    const sb_dialect *dialect = &table->dialect;
    const sb_sample_rows *sample = &table->sample;
    size_t shown = sb_min(dialect->first + sb_first_row_is_odd(sample, dialect), sample->count - 1);
    sb_field fields[SB_MOST_COLUMNS];
    for (size_t i = sample->count, first = shown; i-- > first;)
        if (sb_split_fields(sample->rows[i], dialect->separator, NULL, 0) > 2) shown = i;
    sb_split_fields(sample->rows[shown], dialect->separator, fields, SB_MOST_COLUMNS);
    char row[256] = "";
    sb_append(row, sizeof row, "line %" PRIu64 ", \"%.*s\",", sample->numbers[shown], SB_SHOW(sample->rows[shown]));
    for (char *at = row; *at; at++)
        if (*at == '\t' || *at == '\n' || *at == '\r') *at = ' ';
    const sb_status status = found->reading->only_if_told ? SB_REFUSE(error, "%s does not look like an edge", row)
                                                          : read_body(table, header, draft, error);
    char advice[600] = "";
    advise(asked, table, *found, status != SB_OK, &draft->pool, advice, sizeof advice);
    if (status == SB_BAD_INPUT && error) sb_append(error->message, sizeof error->message, ". %s.", advice);
    if (dialect->kind == SB_EDGE_LIST)
        SB_WARN(&draft->origin, "%s was read as the edge %.*s-%.*s. %s.", row, SB_SHOW(fields[dialect->source].text),
                SB_SHOW(fields[dialect->target].text), advice);
    else SB_WARN(&draft->origin, "%s was read in the format %s. %s.", row, sb_format_names[dialect->kind], advice);
    return status;
}

static void warn_of_two_kinds(const sb_table *table, sb_draft *draft)
{
    const sb_dialect *dialect = &table->dialect;
    sb_field names[SB_MOST_COLUMNS];
    sb_split_fields(dialect->header, dialect->separator, names, SB_MOST_COLUMNS);
    if (dialect->target >= SB_SURVEYED_COLUMNS || dialect->source >= SB_SURVEYED_COLUMNS) return;
    const sb_span source = names[dialect->source].text;
    const sb_span target = names[dialect->target].text;
    const sb_column_survey *sources = &table->survey.columns[dialect->source];
    const sb_column_survey *targets = &table->survey.columns[dialect->target];
    const bool apart = table->survey.whole ? !table->survey.pairs[dialect->source][dialect->target].shared
                                           : !sources->integers || !targets->integers;
    if (sb_name_two_kinds(source, target) && !apart)
        SB_WARN(&draft->origin,
                "'%.*s' and '%.*s' were read as one set of nodes. If they are numbered apart, give "
                "--bipartite; if not, give --columns %zu,%zu.",
                SB_SHOW(source), SB_SHOW(target), dialect->source + 1, dialect->target + 1);
}

/* A table that was recognised from a sample may still fail further down, where another reading may fit. */
static sb_status read_recognised(request asked, sb_table *table, const verdict *found, const char *header,
                                 sb_draft *draft, sb_error *error)
{
    const sb_read_options *options = asked.options;
    const sb_status status = read_body(table, header, draft, error);
    if (status == SB_OK && table->dialect.kind == SB_EDGE_LIST && !options->columns && !options->bipartite)
        warn_of_two_kinds(table, draft);
    if (status != SB_BAD_INPUT || !error || options->format || options->columns ||
        !strstr(error->message, "has one field"))
        return status;
    char advice[600] = "";
    SB_TRY(sb_survey_rows(table->dialect.body, &table->dialect, UINT64_MAX, &table->survey, error));
    advise(asked, table, weigh_readings(table, SB_UNKNOWN_TABLE, found->reading), true, &draft->pool, advice,
           sizeof advice);
    sb_append(error->message, sizeof error->message, ". %s.", advice);
    return status;
}

/* A format of lists takes any words for nodes, so one that is forced on other rows would not fail by itself. */
static sb_status read_as_told(sb_table *table, const char *header, sb_draft *draft, sb_error *error)
{
    const sb_table_kind kind = table->dialect.kind;
    SB_TRY(read_body(table, header, draft, error));
    if (kind < SB_ADJACENCY_LIST || kind > SB_WALKS) return SB_OK;
    verdict found;
    SB_TRY(judge(table, SB_UNKNOWN_TABLE, &found, error));
    const bool has_attributes = found.recognised && found.reading->kind == SB_EDGE_LIST && table->survey.later_cells;
    if (has_attributes || (kind == SB_GROUPS && has_loops(draft)))
        SB_WARN(&draft->origin, "this was read in the format %s, as asked, but %s", sb_format_names[kind],
                has_attributes ? "it looks like edges with further columns, which have now become nodes"
                               : "a line names one node twice, as no group does");
    return SB_OK;
}

static sb_status read_table(request asked, sb_table_kind kind, sb_draft *draft, sb_error *error)
{
    const sb_read_options *options = asked.options;
    const bool two_sided = sb_option_is(options->bipartite, "yes");
    if (two_sided && kind != SB_UNKNOWN_TABLE && kind != SB_EDGE_LIST)
        return SB_REFUSE(error, "--bipartite is for edge lists, and not for the format %s", sb_format_names[kind]);
    sb_table table = {.name = asked.name};
    sb_dialect *dialect = &table.dialect;
    *dialect = sb_dialect_for(options);
    dialect->kind = (options->columns || two_sided) && kind == SB_UNKNOWN_TABLE ? SB_EDGE_LIST : kind;
    const bool open = dialect->kind == SB_UNKNOWN_TABLE;
    const bool edges = open || dialect->kind == SB_EDGE_LIST;
    const char *header = options->header;
    const sb_span all = sb_unwrap_pairs(asked.text, &draft->pool);
    SB_TRY(sb_pool_status(&draft->pool, error));
    sb_lines lines = {.rest = all};
    dialect->separator = sb_find_separator(lines, !dialect->no_comments, &table.sample);
    if (table.sample.count && edges && (!header || sb_option_is(header, "counts")))
        SB_TRY(sb_skip_node_block(&table.sample, dialect->separator, &lines, draft, error));
    sb_read_options chosen = *options;
    if (lines.number) {
        dialect->separator = sb_find_separator(lines, !dialect->no_comments, &table.sample);
        header = chosen.header = "no";
    }
    if (!table.sample.count) return SB_REFUSE(error, "the file is empty but for comments");
    SB_TRY(sb_find_header(&table.sample, &chosen, dialect, error));
    if (open || kind == SB_MATRIX || kind == SB_TWO_MODE)
        table.matrix = sb_find_matrix(&table.sample, dialect->separator, header, kind == SB_TWO_MODE, &draft->pool);
    SB_TRY(sb_pool_status(&draft->pool, error));
    if (!edges) return read_as_told(&table, header, draft, error);

    verdict found;
    SB_TRY(judge(&table, dialect->kind, &found, error));
    follow(&found, options, &table, draft);
    return found.recognised ? read_recognised(asked, &table, &found, header, draft, error)
                            : read_in_doubt(asked, &table, &found, header, draft, error);
}

sb_status sb_read_table(sb_span text, sb_span name, sb_table_kind kind, const sb_read_options *options, sb_draft *draft,
                        sb_error *error)
{
    const sb_status status = read_table((request){text, name, options, false}, kind, draft, error);
    return draft->pool.failed ? SB_OUT_OF_MEMORY(error) : status;
}
/* NOLINTEND(misc-no-recursion) */
