#include "read/table/table.h"

#include <string.h>

bool sb_starts_with_integers(sb_span row, char separator)
{
    sb_field fields[2];
    sb_split_fields(row, separator, fields, 2);
    return sb_is_integer(fields[0].text) && sb_is_integer(fields[1].text);
}

size_t sb_leading_words(sb_span row)
{
    size_t words = 0;
    double value;
    for (sb_field field; sb_next_field(&row, ' ', &field); words++)
        if (words >= 2 &&
            (sb_span_starts(field.text, "{") || sb_is_comment(field.text) || sb_parse_real(field.text, &value)))
            break;
    return words;
}

/* Returns the separator that the text declares, or 0. */
static char take_sample(sb_lines lines, char separator, bool has_comments, sb_sample_rows *sample)
{
    sb_lines before = lines;
    char declared = 0;
    *sample = (sb_sample_rows){.from = {lines}};
    for (size_t i = 0; i < SB_SAMPLE_ROWS; i++) sample->comments[i] = sb_span_of("");
    for (sb_span line; sample->count < SB_SAMPLE_ROWS && sb_next_line(&lines, &line); before = lines) {
        const size_t quote = sb_span_starts(line, "\"");
        if (!sample->count && line.length > 4 + quote && sb_span_starts((sb_span){line.start + quote, 4}, "sep=")) {
            declared = line.start[4 + quote];
        } else if (has_comments && sb_is_comment(line)) {
            sample->comments[sample->count] = line;
        } else if (!sb_is_empty_row(line)) {
            sample->numbers[sample->count] = lines.number;
            if (separator)
                (void)sb_complete_record(&lines, separator, &line, NULL); /* reading the rows reports any fault */
            sample->from[sample->count] = before;
            sample->rows[sample->count++] = line;
            sample->from[sample->count] = lines;
        }
    }
    return declared;
}

/* Blanks are the last resort, for names often hold them. */
static char likeliest_separator(const sb_sample_rows *sample)
{
    char best = ' ';
    size_t best_integers = 0;
    size_t best_split = 0;
    for (const char *candidate = "\t;,| "; *candidate; candidate++) {
        size_t split = 0;
        size_t integers = 0;
        bool splits = false;
        for (size_t i = 0; i < sample->count; i++) {
            sb_field first;
            splits = sb_split_fields(sample->rows[i], *candidate, &first, 1) >= 2 ||
                     (!first.unclosed && !sb_span_starts(first.text, "(") &&
                      memchr(sample->rows[i].start, *candidate, sample->rows[i].length) && !first.quoted &&
                      !memchr(first.text.start, *candidate, first.text.length));
            /* Split at its comma, the row "(0, 0) (0, 1)" would leave half a tuple. */
            splits &= !sb_span_starts(first.text, "(") || sb_span_holds(first.text, ")");
            split += splits;
            integers += sb_starts_with_integers(sample->rows[i], *candidate);
        }
        if (2 * split + splits <= sample->count) continue;
        const bool by_integers = integers > best_integers && 2 * integers >= sample->count;
        if (by_integers || (*candidate != ' ' && integers >= best_integers && split > best_split)) {
            best = *candidate;
            best_integers = integers;
            best_split = split;
        }
    }
    return best;
}

char sb_find_separator(sb_lines text, bool has_comments, sb_sample_rows *sample)
{
    char separator = take_sample(text, 0, has_comments, sample);
    if (!separator) separator = likeliest_separator(sample);
    take_sample(text, separator, has_comments, sample);
    return separator;
}
