#include "read/contacts/columns.h"

#include "base/numbers.h"
#include "read/formats.h"

#include <math.h>

sb_time sb_time_in_row(sb_span row, sb_field cell, sb_date_order order)
{
    const bool may_run_on = cell.text.length && !cell.quoted;
    const sb_span text = may_run_on ? sb_span_after(row, (size_t)(cell.text.start - row.start)) : cell.text;
    sb_time time = sb_parse_time(text, cell.text.length, order);
    if (time.kind == SB_NO_TIME && sb_parse_decimal(cell.text, &time.value))
        time = (sb_time){SB_PLAIN_TIME, time.value, .length = cell.text.length};
    return time;
}

static bool next_contact(const sb_dialect *dialect, sb_lines *lines, sb_span *row)
{
    while (sb_next_line(lines, row))
        if ((dialect->no_comments || !sb_is_comment(*row)) && !sb_is_empty_row(*row) &&
            !sb_span_equal(*row, dialect->header))
            return true;
    return false;
}

/* The values of all columns are numbered together, and each has a bit for every column that holds it. */
typedef struct {
    sb_names values;
    uint32_t *holders;
    size_t room;
    double latest[SB_TIMED_COLUMNS];
    sb_pool pool;
} surveyor;

static void note_value(surveyor *seen, sb_span text, size_t column)
{
    const size_t known = seen->values.count;
    if (sb_integer_length(text)) text.length = sb_integer_length(text);
    const sb_node value = sb_names_add(&seen->values, &seen->pool, text);
    if (value == SB_NO_NODE || !SB_RESERVE(&seen->pool, seen->holders, seen->room, seen->values.count)) return;
    seen->holders[value] = (value < known ? seen->holders[value] : 0) | 1U << column;
}

static void survey_row(surveyor *seen, sb_span row, char separator, sb_timed_survey *survey)
{
    const double earliest_stamp = 1e8;
    sb_field cells[SB_TIMED_COLUMNS];
    const size_t width = sb_min(SB_TIMED_COLUMNS, sb_split_fields(row, separator, cells, SB_TIMED_COLUMNS));
    survey->width = sb_max(survey->width, width);
    const char *read_up_to = row.start;
    for (size_t i = 0; i < width && !seen->pool.failed; i++) {
        sb_timed_column *column = &survey->columns[i];
        if (!cells[i].text.length) continue;
        column->filled++;
        column->continued += cells[i].text.start < read_up_to;
        note_value(seen, cells[i].text, i);
        const sb_time time = sb_time_in_row(row, cells[i], SB_EITHER_ORDER);
        if (time.kind == SB_NO_TIME) continue;
        read_up_to = cells[i].text.start + time.length;
        column->numbers += time.kind == SB_PLAIN_TIME;
        column->dates += time.kind == SB_DATE;
        column->fractions += time.value != floor(time.value);
        column->stamps += time.value >= earliest_stamp;
        column->falls += survey->rows && time.value < seen->latest[i];
        column->has_slashes |=
            time.needs || time.ambiguous || (time.kind == SB_DATE && !sb_span_holds(cells[i].text, "-"));
        seen->latest[i] = time.value;
    }
    survey->rows++;
}

sb_status sb_survey_contacts(const sb_dialect *dialect, uint64_t rows, sb_timed_survey *survey, sb_error *error)
{
    surveyor seen = {.holders = NULL};
    sb_lines lines = dialect->body;
    *survey = (sb_timed_survey){0};
    for (sb_span row; survey->rows < rows && !seen.pool.failed && next_contact(dialect, &lines, &row);)
        survey_row(&seen, row, dialect->separator, survey);
    for (size_t value = 0; !seen.pool.failed && value < seen.values.count; value++)
        for (size_t i = 0; i < survey->width; i++) {
            survey->columns[i].distinct += seen.holders[value] >> i & 1;
            survey->columns[i].shared += (seen.holders[value] >> i & 3) == 3;
        }
    return sb_pool_close(&seen.pool, SB_OK, error);
}

sb_status sb_find_date_order(sb_dialect *dialect, sb_error *error)
{
    uint64_t shown_in = 0;
    uint64_t doubt_in = 0;
    sb_span doubtful = sb_span_of("");
    sb_lines lines = dialect->body;
    for (sb_span row; next_contact(dialect, &lines, &row);) {
        sb_field cells[SB_TIMED_COLUMNS];
        sb_split_fields(row, dialect->separator, cells, SB_TIMED_COLUMNS);
        for (size_t i = 0; i < SB_TIMED_COLUMNS; i++) {
            if (i != dialect->time && i != dialect->end) continue;
            const sb_time time = sb_time_in_row(row, cells[i], SB_EITHER_ORDER);
            if (time.kind != SB_DATE) continue;
            if (time.ambiguous && !doubt_in) doubtful = cells[i].text;
            if (time.ambiguous && !doubt_in) doubt_in = lines.number;
            if (!time.needs || time.needs == dialect->order) continue;
            if (shown_in)
                return SB_REFUSE_LINE(error, lines.number,
                                      "'%.*s' has the day and the month in the other order than line %" PRIu64,
                                      SB_SHOW(cells[i].text), shown_in);
            dialect->order = time.needs;
            shown_in = lines.number;
        }
    }
    if (shown_in || !doubt_in) return SB_OK;
    return SB_REFUSE_LINE(error, doubt_in,
                          "the date '%.*s' is ambiguous, for no row shows whether the day or the month comes first; "
                          "write dates with the year first, as 2019-06-13",
                          SB_SHOW(doubtful));
}
