/* Counts what the first columns of a table hold, and what they share. It decides nothing. */
#include "base/numbers.h"
#include "read/formats.h"
#include "read/table/readings.h"

#include <math.h>

enum {
    PLACES = 24,        /* where a sample is taken */
    BYTES_A_ROW = 40,   /* A table of no more bytes than this for each row of the sample is surveyed whole. */
    WIDEST = 63,        /* Further fields are not looked at. */
    PAIRED_ROWS = 4096, /* among which repeats are sought */
    SHORTEST_TIME = 6,  /* as in 5/6/21 */
    TIME_LETTERS = 4,   /* as in 2020-01-01T10:00:00.5Z */
    LATER = SB_SURVEYED_COLUMNS
};

/* How often a value stands in each column; the last entry is for the third column and all after it. */
typedef struct {
    uint32_t in[SB_SURVEYED_COLUMNS + 1];
} occurrences;

typedef struct {
    const sb_dialect *dialect;
    sb_survey *survey;
    sb_pool pool;
    sb_names values;
    sb_names pairs;
    occurrences *seen;
    size_t room;
    uint64_t all_widths;                  /* as the survey's, but with the empty fields */
    double previous[SB_SURVEYED_COLUMNS]; /* NaN at the start, and after a jump */
} surveyor;

static bool is_time(sb_span text)
{
    if (text.length < SHORTEST_TIME || !sb_is_digit(text.start[0])) return false;
    size_t others = 0;
    size_t marks = 0;
    size_t first_mark = 0;
    for (size_t i = text.length; i-- > 0;) {
        const bool mark = text.start[i] == '-' || text.start[i] == '/' || text.start[i] == ':';
        others += !mark && !sb_is_digit(text.start[i]);
        marks += mark;
        if (mark) first_mark = i;
    }
    const bool year = first_mark == sizeof "2020" - 1;
    return marks >= 2 && others <= TIME_LETTERS && (year || (first_mark <= 2 && text.start[first_mark] != '-'));
}

static void describe_cell(surveyor *work, size_t index, sb_span text, bool integer)
{
    sb_column_survey *column = &work->survey->columns[index];
    double value = integer ? 0 : NAN;
    /* This is nearly right for integers of any length, which is enough to tell their order. */
    for (size_t i = 0; integer && i < text.length; i++)
        if (sb_is_digit(text.start[i])) value = 10 * value + (text.start[i] - '0');
    double ignored;
    column->filled++;
    column->integers += integer;
    column->zeros += value == 0;
    column->sum += integer ? value : 0;
    for (uint64_t other = integer && value < 0x1p53 && column->unit != 1 ? (uint64_t)value : 0; other;) {
        const uint64_t rest = column->unit % other;
        column->unit = other;
        other = rest;
    }
    column->least = fmin(column->least, value);
    column->largest = fmax(column->largest, value);
    if (!integer && is_time(text)) column->times++;
    else if (!integer) column->fractions += sb_parse_decimal(text, &ignored) && ignored != floor(ignored);
    column->sorted &= integer && !(value < work->previous[index]);
    column->consecutive &= integer && (isnan(work->previous[index]) || value == work->previous[index] + 1);
    work->previous[index] = value;
}

/* Returns the value's number; SB_NO_NODE when the pool fails. */
static sb_node count_cell(surveyor *work, size_t index, sb_span text)
{
    sb_digits digits;
    text = sb_without_exponent(text, &digits);
    const bool integer = sb_integer_length(text) > 0;
    if (integer) text.length = sb_integer_length(text);
    const size_t known = work->values.count;
    const sb_node number = sb_names_add(&work->values, &work->pool, text);
    if (number == SB_NO_NODE || !SB_RESERVE(&work->pool, work->seen, work->room, work->values.count)) return SB_NO_NODE;
    if (number == known) work->seen[number] = (occurrences){0};
    if (index < SB_SURVEYED_COLUMNS) {
        work->seen[number].in[index]++;
        describe_cell(work, index, text, integer);
    }
    work->seen[number].in[LATER] += index >= 2;
    work->survey->later_cells += index >= 2;
    work->survey->later_integers += index >= 2 && integer;
    return number;
}

static void count_row(surveyor *work, sb_span row)
{
    const sb_dialect *dialect = work->dialect;
    sb_survey *survey = work->survey;
    sb_node numbers[WIDEST];
    size_t width = 0;
    size_t filled = 0;
    for (sb_field field; width < WIDEST && sb_next_field(&row, dialect->separator, &field);) {
        if (!field.text.length && dialect->separator == '\t' && !dialect->named && row.length) continue;
        if (width >= 2 && field.text.length && !field.quoted && !sb_is_further_field(field.text)) break;
        const bool absent = !field.text.length || (width > dialect->target && sb_is_missing(field));
        numbers[width] = absent ? SB_NO_NODE : count_cell(work, width, field.text);
        width++;
        if (field.text.length) filled = width;
    }
    for (size_t b = 1; b < sb_min(width, SB_SURVEYED_COLUMNS); b++)
        for (size_t a = 0; a < b; a++)
            survey->pairs[a][b].equal += numbers[a] == numbers[b] && numbers[a] != SB_NO_NODE;
    survey->widths |= UINT64_C(1) << filled;
    work->all_widths |= UINT64_C(1) << width;
    if (survey->rows++ >= PAIRED_ROWS || sb_max(dialect->source, dialect->target) >= width) return;
    char pair[sizeof "ffffffff ffffffff"] = "";
    sb_append(pair, sizeof pair, "%" PRIx32 " %" PRIx32, numbers[dialect->source], numbers[dialect->target]);
    sb_names_add(&work->pairs, &work->pool, sb_span_of(pair));
}

static void count_rows(surveyor *work, sb_lines *lines, uint64_t most)
{
    const sb_dialect *dialect = work->dialect;
    for (size_t i = 0; i < SB_SURVEYED_COLUMNS; i++) work->previous[i] = NAN;
    for (sb_span line; most && !work->pool.failed && sb_next_line(lines, &line);) {
        const bool comment = !dialect->no_comments && sb_is_comment(line);
        if (comment || sb_is_empty_row(line) || sb_span_equal(line, dialect->header)) continue;
        (void)sb_complete_record(lines, dialect->separator, &line, NULL); /* Reading the rows reports any fault. */
        count_row(work, line);
        most--;
    }
}

static void compare_columns(const surveyor *work)
{
    sb_survey *survey = work->survey;
    for (size_t value = 0; value < work->values.count; value++) {
        const uint32_t *in = work->seen[value].in;
        if (in[0]) survey->later_known += in[LATER];
        for (size_t b = 0; b < SB_SURVEYED_COLUMNS; b++) {
            survey->columns[b].distinct += in[b] > 0;
            for (size_t a = 0; in[b] && a < b; a++) {
                survey->pairs[a][b].shared += in[a] > 0;
                survey->pairs[a][b].equal_by_chance += (double)in[a] * (double)in[b] / (double)survey->rows;
            }
        }
    }
    for (size_t b = 0; b < SB_SURVEYED_COLUMNS; b++)
        for (size_t a = 0; a < b; a++) survey->pairs[b][a] = survey->pairs[a][b];
    survey->ragged = __builtin_popcountll(survey->widths) > 1 && __builtin_popcountll(work->all_widths) > 1;
    survey->repeated = 1 - (double)work->pairs.count / fmax(1, (double)sb_min(survey->rows, PAIRED_ROWS));
}

sb_status sb_survey_rows(sb_lines rows, const sb_dialect *dialect, uint64_t most, sb_survey *survey, sb_error *error)
{
    *survey = (sb_survey){.whole = rows.rest.length / BYTES_A_ROW <= most};
    for (size_t i = 0; i < SB_SURVEYED_COLUMNS; i++)
        survey->columns[i] = (sb_column_survey){.least = INFINITY, .sorted = true, .consecutive = true};
    surveyor work = {.dialect = dialect, .survey = survey};
    const sb_span all = rows.rest;
    if (survey->whole) count_rows(&work, &rows, UINT64_MAX);
    for (size_t place = 0; !survey->whole && place < PLACES; place++) {
        const sb_span rest = sb_span_after(all, place * (all.length / PLACES));
        sb_span cut_line;
        if (rest.start > rows.rest.start) {
            rows.rest = rest;
            sb_next_line(&rows, &cut_line);
        }
        count_rows(&work, &rows, most / PLACES);
    }
    if (!work.pool.failed) compare_columns(&work);
    return sb_pool_close(&work.pool, SB_OK, error);
}
