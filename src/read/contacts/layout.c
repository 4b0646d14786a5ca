/* Which columns of a table of contacts are its ends, its time and its weight. Options decide first, then headings, and
 * then how the columns behave, which does not depend on the order of the rows. */
#include "base/numbers.h"
#include "read/contacts/columns.h"
#include "read/formats.h"
#include "read/table/headings.h"

#include <string.h>

enum { SURVEYED_ROWS = 20000, ROWS_FOR_A_NOTE = 200 };

typedef struct {
    sb_sample_rows sample;
    sb_dialect dialect;
    sb_timed_survey survey;
    sb_row names; /* by the column that each stands above; none without a header */
    bool konect;
    bool sure_of_time; /* A heading, a date or a timestamp shows it. */
    sb_load_report *report;
} layout;

/* A few bad cells do not change what a column is, so that they get an error with their line. */
static bool is_mostly(uint64_t count, const sb_timed_column *column) { return 2 * count > column->filled; }

static bool holds_times(const layout *table, size_t i)
{
    const sb_timed_column *column = &table->survey.columns[i];
    return is_mostly(column->numbers + column->dates, column) && !is_mostly(column->continued, column);
}

static bool is_clock(const layout *table, size_t i)
{
    return holds_times(table, i) &&
           is_mostly(table->survey.columns[i].stamps + table->survey.columns[i].dates, &table->survey.columns[i]);
}

static bool is_free(const layout *table, size_t i)
{
    const sb_dialect *dialect = &table->dialect;
    return i != dialect->source && i != dialect->target && i != dialect->time && i != dialect->end &&
           !is_mostly(table->survey.columns[i].continued, &table->survey.columns[i]) &&
           !(i < table->names.count && sb_is_index_heading(table->names.fields[i].text));
}

static size_t next_free(const layout *table, size_t i)
{
    while (i < table->survey.width && !is_free(table, i)) i++;
    return i < table->survey.width ? i : SB_NO_COLUMN;
}

/* The higher, the surer that a heading is of times. */
static int rank_heading(sb_span name)
{
    static const char *const best[] = {"t", "time", "timestamp", "ts", NULL};
    static const char *const good[] = {"start", "begin", "onset", "step", "snapshot", "created_at", "when", NULL};
    static const char *const coarse[] = {"day", "week", "month", "year", NULL};
    if (sb_span_among(name, best)) return 4;
    if (sb_span_starts(name, "end") || sb_span_ends(name, "end")) return 0;
    if (sb_span_among(name, good) || sb_span_starts(name, "start") || sb_span_ends(name, "start")) return 3;
    for (const char *const *word = (const char *const[]){"time", "timestamp", "date", "utc", NULL}; *word; word++)
        if (sb_span_starts(name, *word) || sb_span_ends(name, *word)) return 2;
    return sb_span_among(name, coarse);
}

/* Blanks split a date from its clock time, though the header has one name for both. */
static void align_names(layout *table)
{
    sb_row *names = &table->names;
    for (size_t i = 1; i <= names->count && names->count < table->survey.width; i++) {
        if (!is_mostly(table->survey.columns[i].continued, &table->survey.columns[i])) continue;
        memmove(names->fields + i + 1, names->fields + i, (names->count++ - i) * sizeof *names->fields);
        names->fields[i].text = sb_span_of("?");
    }
    /* R leaves out the heading of its row names. */
    if (names->count + 1 != table->survey.width || table->survey.columns->distinct < table->survey.rows) return;
    if (table->sample.rows[table->dialect.first].start[0] != '"') return;
    memmove(names->fields + 1, names->fields, names->count++ * sizeof *names->fields);
    names->fields->text = sb_span_of("");
}

static bool names_a_time(const sb_row *names)
{
    bool found = false;
    for (size_t i = 0; i < names->count; i++) {
        if (sb_parse_time(names->fields[i].text, names->fields[i].text.length, SB_EITHER_ORDER).kind) return false;
        found |= rank_heading(names->fields[i].text) > 0;
    }
    return found;
}

/* Finds the header as for any edge list, and also knows one by the heading of its times. */
static sb_status find_body(sb_span text, const sb_read_options *options, layout *table, sb_error *error)
{
    sb_dialect *dialect = &table->dialect;
    sb_sample_rows *sample = &table->sample;
    *dialect = sb_dialect_for(options);
    dialect->separator = sb_find_separator((sb_lines){.rest = text}, !dialect->no_comments, sample);
    if (!sample->count) return SB_REFUSE(error, "the file is empty but for comments");
    sb_read_options chosen = {.header = table->konect ? "no" : options->header, .direction = options->direction};
    sb_split_row(sample->rows[0], dialect->separator, &table->names);
    if (!chosen.header && names_a_time(&table->names)) chosen.header = "yes";
    SB_TRY(sb_find_header(sample, &chosen, dialect, error));
    sb_span heading = dialect->header;
    if (!heading.length && dialect->first < sample->count && !chosen.header)
        heading = sb_span_trim(sample->comments[dialect->first]);
    while (!dialect->header.length && sb_is_comment(heading)) heading = sb_span_trim(sb_span_after(heading, 1));
    sb_split_row(heading, dialect->separator, &table->names);
    if (table->names.count < 2) sb_split_row(heading, ' ', &table->names);
    const size_t width =
        sb_split_fields(sample->rows[sb_min(dialect->first, sample->count - 1)], dialect->separator, NULL, 0);
    if (!dialect->header.length && (table->names.count != width || !names_a_time(&table->names)))
        table->names.count = 0;
    dialect->source = dialect->target = dialect->weight = dialect->time = dialect->end = SB_NO_COLUMN;
    dialect->timed = dialect->named = true;
    dialect->joined = false;
    dialect->words = 0;
    dialect->doubtful_zeros = 1;
    return SB_OK;
}

static sb_status follow_time_option(const char *text, layout *table, sb_error *error)
{
    size_t *columns[] = {&table->dialect.time, &table->dialect.end};
    size_t given = 0;
    for (sb_span rest = sb_span_of(text), item; sb_span_split(&rest, ',', &item); given++) {
        char name[128] = "";
        sb_append(name, sizeof name, "%.*s", SB_SHOW(sb_span_trim(item)));
        uint64_t number = 0;
        if (!sb_parse_count(sb_span_of(name), &number))
            number = sb_column_called(&table->names, (const char *[]){name, NULL}) + 1;
        if (number < 1 || number > table->survey.width)
            return SB_REFUSE(error,
                             "--time: there is no column '%s'; give a name from the header, or a number from 1 to %zu",
                             name, table->survey.width);
        if (given < SB_COUNT(columns)) *columns[given] = number - 1;
    }
    table->sure_of_time = true;
    if (given <= SB_COUNT(columns) && table->dialect.time != table->dialect.end) return SB_OK;
    return SB_REFUSE(error, "--time takes a column, or the columns start,end");
}

static void find_time_by_heading(layout *table)
{
    size_t rival = SB_NO_COLUMN;
    size_t found = SB_NO_COLUMN;
    int best = 1;
    for (size_t i = 0; i < sb_min(table->names.count, table->survey.width); i++) {
        const int rank = is_free(table, i) && holds_times(table, i) ? rank_heading(table->names.fields[i].text) : 0;
        if (rank == best && found != SB_NO_COLUMN) rival = i;
        if (rank < best || rival == i) continue;
        best = rank;
        found = i;
        rival = SB_NO_COLUMN;
    }
    table->dialect.time = found;
    table->sure_of_time = found != SB_NO_COLUMN;
    if (found == SB_NO_COLUMN) return;
    const sb_span name = table->names.fields[found].text;
    if (rival != SB_NO_COLUMN)
        SB_WARN(table->report, "the times are read from '%.*s', but '%.*s' has times too; choose with --time",
                SB_SHOW(name), SB_SHOW(table->names.fields[rival].text));
    for (size_t i = 0; i < sb_min(table->names.count, table->survey.width); i++) {
        const sb_span other = table->names.fields[i].text;
        if (best == 3 && holds_times(table, i) &&
            (sb_span_starts(other, "end") || sb_span_ends(other, "end") || sb_span_is(other, "stop") ||
             sb_span_is(other, "terminus")))
            SB_WARN(table->report,
                    "each row is one contact at its start; if it lasts until '%.*s', give --time %zu,%zu",
                    SB_SHOW(other), found + 1, i + 1);
    }
}

static void find_ends_by_heading(layout *table)
{
    sb_row names = table->names;
    sb_row below;
    for (size_t i = 0; i < sb_min(names.count, SB_TIMED_COLUMNS); i++)
        if (!is_free(table, i)) names.fields[i].text = sb_span_of("?");
    sb_split_row(table->sample.rows[sb_min(table->dialect.first, table->sample.count - 1)], table->dialect.separator,
                 &below);
    sb_dialect found = table->dialect;
    if (!sb_find_ends(&names, &below, true, &found) || !found.certain || found.joined) return;
    table->dialect.source = found.source;
    table->dialect.target = found.target;
}

/* The two ends hold many of the same values, and a time holds few of either's. */
static double overlap_with_next(const sb_timed_column *column)
{
    return (double)column->shared / (double)sb_max(1, column->distinct + column[1].distinct - column->shared);
}

/* Tells "t i j" from "u v t". */
static bool time_comes_first(const layout *table, size_t first)
{
    const double clear_factor = 1.5;
    const sb_timed_column *columns = table->survey.columns + first;
    if (table->konect || first + 2 >= table->survey.width || !holds_times(table, first)) return false;
    if (columns->dates || columns->fractions) return true;
    if (is_clock(table, first) != is_clock(table, first + 1)) return is_clock(table, first);
    bool later_time = false;
    for (size_t i = first + 2; i < table->survey.width; i++) later_time |= holds_times(table, i);
    if (!later_time || !holds_times(table, first + 1)) return true;
    if (is_clock(table, first + 2) != is_clock(table, first + 1) || columns[2].fractions) return false;
    const double ends_first = overlap_with_next(columns);
    const double ends_last = overlap_with_next(columns + 1);
    if (ends_first > clear_factor * ends_last || ends_last > clear_factor * ends_first) return ends_last > ends_first;
    const bool sorted_by_first = !columns->falls && columns[2].falls;
    SB_WARN(table->report, "the rows are read as '%s', but could be '%s'; settle it with --time %zu or --time %zu",
            sorted_by_first ? "time source target" : "source target time",
            sorted_by_first ? "source target time" : "time source target", first + 1, first + 3);
    return sorted_by_first;
}

static void find_time_by_behaviour(layout *table)
{
    const sb_timed_column *columns = table->survey.columns;
    size_t found = SB_NO_COLUMN;
    size_t rival = SB_NO_COLUMN;
    for (size_t i = table->konect ? 3 : 0; i < table->survey.width; i++) {
        if (!is_free(table, i) || !holds_times(table, i)) continue;
        if (found != SB_NO_COLUMN && is_clock(table, found) && !is_clock(table, i)) continue;
        const bool beats = found == SB_NO_COLUMN || !is_clock(table, found);
        rival = !beats ? i : is_clock(table, i) ? SB_NO_COLUMN : found;
        if (beats) found = i;
    }
    table->dialect.time = found;
    if (found == SB_NO_COLUMN) return;
    table->sure_of_time = table->konect || is_clock(table, found);
    if (rival != SB_NO_COLUMN &&
        (table->sure_of_time || columns[rival].distinct > columns[found].distinct || columns[found].falls))
        SB_WARN(table->report, "the times are read from column %zu, but column %zu could hold them; choose with --time",
                found + 1, rival + 1);
    else if (found < table->names.count && !table->sure_of_time)
        SB_WARN(table->report, "no heading names a time, so the times are read from '%.*s'; confirm that with --time",
                SB_SHOW(table->names.fields[found].text));
}

static sb_status choose_columns(const sb_read_options *options, layout *table, sb_error *error)
{
    sb_dialect *dialect = &table->dialect;
    if (table->names.count && table->survey.rows) align_names(table);
    if (options->columns) SB_TRY(sb_choose_columns(options->columns, &table->names, dialect, error));
    const bool chose_weight = options->columns && strchr(options->columns, ',') != strrchr(options->columns, ',');
    if (options->time) SB_TRY(follow_time_option(options->time, table, error));
    else find_time_by_heading(table);
    if (dialect->source == SB_NO_COLUMN && table->names.count) find_ends_by_heading(table);
    if (dialect->source == SB_NO_COLUMN) {
        const size_t first = next_free(table, 0);
        if (dialect->time == SB_NO_COLUMN && first != SB_NO_COLUMN && time_comes_first(table, first)) {
            dialect->time = first;
            table->sure_of_time = true;
        }
        dialect->source = next_free(table, 0);
        dialect->target = next_free(table, 0);
    }
    if (dialect->time == SB_NO_COLUMN) find_time_by_behaviour(table);
    if (dialect->time == SB_NO_COLUMN || dialect->target == SB_NO_COLUMN)
        return SB_REFUSE(error, "a contact is two nodes and a time, but %s; leave out --temporal for a static graph",
                         table->survey.width < 3
                             ? "the rows have fewer than three fields"
                             : "no further column holds times as numbers or as dates such as 2019-06-13");
    if (dialect->time == dialect->source || dialect->time == dialect->target || dialect->end == dialect->source ||
        dialect->end == dialect->target)
        return SB_REFUSE(error, "--time and --columns name the same column");
    if (chose_weight) return SB_OK;
    dialect->weight =
        sb_column_called(&table->names, (const char *[]){"weight", "probability", "prob", "p", "w", NULL});
    if (!table->names.count) dialect->weight = next_free(table, 0);
    return SB_OK;
}

static sb_status find_layout(sb_span text, const sb_read_options *options, uint64_t rows, layout *table,
                             sb_error *error)
{
    SB_TRY(find_body(text, options, table, error));
    SB_TRY(sb_survey_contacts(&table->dialect, rows, &table->survey, error));
    return table->survey.rows ? choose_columns(options, table, error)
                              : SB_REFUSE(error, "the file has a header, but no contacts");
}

static sb_status read_laid_out(layout *table, sb_draft *draft, sb_error *error)
{
    sb_dialect *dialect = &table->dialect;
    const sb_timed_column *columns = table->survey.columns;
    if (columns[dialect->time].has_slashes) SB_TRY(sb_find_date_order(dialect, error));
    dialect->has_classes = !dialect->time && dialect->target == 2 && table->survey.width == 5 && !table->names.count &&
                           !holds_times(table, 3) && !holds_times(table, 4) && columns[3].shared;
    if (dialect->header.length)
        SB_NOTE(draft, "line %" PRIu64 " is a header", table->sample.numbers[dialect->first - 1]);
    SB_NOTE(draft, "the nodes are in columns %zu and %zu, and the times in column %zu%s", dialect->source + 1,
            dialect->target + 1, dialect->time + 1,
            !dialect->order                  ? ""
            : dialect->order == SB_DAY_FIRST ? ", with the day first"
                                             : ", with the month first");
    draft->timed = true;
    draft->origin.time_columns[0] = (uint32_t)dialect->time + 1;
    draft->origin.time_columns[1] = (uint32_t)(dialect->end + 1);
    return sb_read_rows(dialect, draft, error);
}

sb_status sb_read_contacts(sb_span text, bool konect, const sb_read_options *options, sb_draft *draft, sb_error *error)
{
    layout table = {.konect = konect, .report = &draft->origin};
    const sb_span rows = sb_unwrap_pairs(text, &draft->pool);
    SB_TRY(sb_pool_status(&draft->pool, error));
    SB_TRY(find_layout(rows, options, SURVEYED_ROWS, &table, error));
    return read_laid_out(&table, draft, error);
}

void sb_note_dropped_times(sb_span text, bool konect, const sb_read_options *options, sb_draft *draft)
{
    const uint64_t fewest_rising = 10;
    sb_load_report doubts = {0};
    layout table = {.konect = konect, .report = &doubts};
    const sb_status status = find_layout(text, options, ROWS_FOR_A_NOTE, &table, NULL);
    draft->pool.failed |= status == SB_NO_MEMORY;
    if (status != SB_OK) return;
    const size_t time = table.dialect.time;
    const sb_timed_column *column = &table.survey.columns[time];
    const bool was_read = time + 1 == draft->origin.columns[0] || time + 1 == draft->origin.columns[1] ||
                          (draft->weighted && time + 1 == draft->origin.columns[2]);
    if (!was_read && (table.sure_of_time || (!column->falls && column->distinct >= fewest_rising)))
        SB_NOTE(draft, "the times in column %zu were dropped, and --temporal keeps them", time + 1);
}
