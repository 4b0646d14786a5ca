/* Tables as RFC 4180 CSV, and back. */
#include "output/table.h"
#include "read/user_text.h"

#include <math.h>

static void add_field(buffer *out, const char *text)
{
    const sb_span span = sb_span_of(text);
    double number;
    /* A spreadsheet would run it as a formula. */
    const bool formula = *text && strchr("=+-@", *text) && !sb_parse_real(span, &number) && !sb_integer_length(span);
    const char *quote = strpbrk(text, ",\"\n\r\t;") || sb_span_trim(span).length != span.length ? "\"" : "";
    if (!*quote && !formula) add_bytes(out, text, span.length);
    else add(out, "%s%s%s%s", quote, formula ? "'" : "", replace_all(text, "\"", "\"\""), quote);
}

typedef struct {
    double number;
    char text[NUMBER_ROOM];
} spelled_number;

const char *table_as_csv(const table *rows)
{
    const size_t columns = rows->columns.count;
    spelled_number *above = NEW(spelled_number, columns);
    buffer out = {0};
    for (size_t i = 0; columns && i < columns + rows->cells.count; i++) {
        const cell value =
            i < columns ? (cell){.text = rows->columns.items[i], .number = NAN} : rows->cells.items[i - columns];
        /* Formatting is most of the cost, and in a long table many numbers repeat the one above. */
        spelled_number *last = &above[i % columns];
        if (!value.text && (value.number != last->number || !*last->text)) {
            last->number = value.number;
            (void)format_number(value.number, STORED_DIGITS, last->text);
        }
        if (value.text) add_field(&out, value.text);
        else add_bytes(&out, last->text, strlen(last->text));
        add_bytes(&out, (i + 1) % columns ? "," : "\n", 1);
    }
    return text_of(&out);
}

table parse_csv(const char *name, const char *text)
{
    sb_sample_rows sample;
    const char separator = sb_find_separator((sb_lines){sb_span_of(text), 0}, true, &sample);
    table rows = {.complete = true};
    sb_scratch scratch = {0};
    sb_lines lines = sample.from[0];
    for (sb_span line; sb_next_line(&lines, &line);) {
        if (sb_is_empty_row(line) || sb_is_comment(line)) continue;
        check_at(name, sb_complete_record(&lines, separator, &line, &failure));
        const bool header = !rows.columns.count;
        if (!header && sb_span_equal(line, sample.rows[0])) continue;
        size_t count = 0;
        for (sb_field field; sb_next_field(&line, separator, &field); count++) {
            const char *value = copy_span(sb_field_value(field, &scratch, &arena));
            check(sb_pool_status(&arena, &failure));
            if (header) PUSH(&rows.columns, value);
            else PUSH(&rows.cells, (cell){.text = value, .number = NAN});
        }
        if (count != rows.columns.count)
            REFUSE("%s: line %" PRIu64 ": there are %zu fields, but the header has %zu", name, lines.number, count,
                   rows.columns.count);
    }
    return rows;
}
