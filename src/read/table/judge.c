/* Chooses among the readings of a plain table. It is read in silence only when it is recognised, which is when the
 * first reading that fits it at all fits clearly. Any other gets a warning with each reading that fits, and its option.
 */
#include "base/numbers.h"
#include "read/formats.h"
#include "read/table/readings.h"

/* What a table is taken for when nothing is likely. */
static const sb_reading last_resort = {.kind = SB_EDGE_LIST};

typedef struct {
    const sb_reading *reading;
    bool recognised;
    char advice[512];
} verdict;

static void advise(const sb_reading *reading, verdict *found)
{
    char *advice = found->advice;
    const size_t size = sizeof found->advice;
    sb_append(advice, size, "%s %s, give ", *advice ? "; if" : "If", reading->reason);
    if (reading->source) sb_append(advice, size, "--columns %zu,%zu", reading->source, reading->target);
    else if (reading->kind == SB_UNKNOWN_TABLE) sb_append(advice, size, "%s", "the table of edges instead");
    else sb_append(advice, size, "--input-format %s", sb_format_names[reading->kind]);
}

static verdict weigh_readings(const sb_table *table, sb_table_kind told)
{
    verdict found = {.reading = &last_resort};
    sb_fit best = SB_POSSIBLE;
    const sb_reading *reading;
    for (size_t i = 0; (reading = sb_reading_at(i)); i++) {
        /* What is likely to be no list at all would fit many readings of lists by chance. */
        const bool open =
            told == SB_UNKNOWN_TABLE ? reading->only_if_told || !found.reading->only_if_told : told == reading->kind;
        const sb_fit fit = open ? reading->test(table) : SB_NO;
        if (fit == SB_CLEAR && !*found.advice) return (verdict){.reading = reading, .recognised = true};
        if (fit > best) {
            best = fit;
            found.reading = reading;
        }
        if (fit != SB_NO && (reading->kind != SB_EDGE_LIST || reading->source)) advise(reading, &found);
        if (fit >= SB_LIKELY && reading->from_sample) break;
    }
    sb_append(found.advice, sizeof found.advice, "%s give --columns %zu,%zu",
              *found.advice ? "; else" : "No known layout fits. If the ends are in the first two columns,",
              table->dialect.source + 1, table->dialect.target + 1);
    return found;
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
        *found = weigh_readings(table, told);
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
static sb_status read_in_doubt(const sb_table *table, const verdict *found, const char *header, sb_draft *draft,
                               sb_error *error)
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
    if (found->reading->only_if_told) return SB_REFUSE(error, "%s does not look like an edge. %s.", row, found->advice);

    const sb_status status = read_body(table, header, draft, error);
    if (status == SB_BAD_INPUT && error) sb_append(error->message, sizeof error->message, ". %s.", found->advice);
    if (dialect->kind == SB_EDGE_LIST)
        SB_WARN(&draft->origin, "%s was read as the edge %.*s-%.*s. %s.", row, SB_SHOW(fields[dialect->source].text),
                SB_SHOW(fields[dialect->target].text), found->advice);
    else
        SB_WARN(&draft->origin, "%s was read in the format %s. %s.", row, sb_format_names[dialect->kind],
                found->advice);
    return status;
}

sb_status sb_read_table(sb_span text, sb_span name, sb_table_kind kind, const sb_read_options *options, sb_draft *draft,
                        sb_error *error)
{
    sb_table table = {.name = name};
    sb_dialect *dialect = &table.dialect;
    *dialect = (sb_dialect){.kind = options->columns && kind == SB_UNKNOWN_TABLE ? SB_EDGE_LIST : kind,
                            .no_comments = sb_option_is(options->comments, "none"),
                            .sure_of_comments = options->comments != NULL,
                            .skip_zeros = sb_option_is(options->zeros, "skip"),
                            .missing = options->missing,
                            .header = sb_span_of("")};
    const bool open = dialect->kind == SB_UNKNOWN_TABLE;
    const bool edges = open || dialect->kind == SB_EDGE_LIST;
    const char *header = options->header;
    const sb_span all = sb_unwrap_pairs(text, &draft->pool);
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
    if (!edges) return read_body(&table, header, draft, error);

    verdict found;
    SB_TRY(judge(&table, dialect->kind, &found, error));
    follow(&found, options, &table, draft);
    return found.recognised ? read_body(&table, header, draft, error)
                            : read_in_doubt(&table, &found, header, draft, error);
}
