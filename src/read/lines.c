#include "read/lines.h"

#include "base/numbers.h"

#include <string.h>

static sb_span between(const char *start, const char *end) { return (sb_span){start, (size_t)(end - start)}; }

static bool is_line_end(char c) { return c == '\n' || c == '\r'; }

sb_span sb_without_mark(sb_span text)
{
    return text.length >= 3 && !memcmp(text.start, "\xEF\xBB\xBF", 3) ? (sb_span){text.start + 3, text.length - 3}
                                                                      : text;
}

bool sb_next_line(sb_lines *lines, sb_span *line)
{
    if (!lines->rest.length) return false;
    const char *end = lines->rest.start + lines->rest.length;
    const char *at = lines->rest.start;
    while (at < end && !is_line_end(*at)) at++;
    *line = sb_without_mark(between(lines->rest.start, at)); /* files that were joined keep theirs */
    if (at < end && *at++ == '\r' && at < end && *at == '\n') at++;
    lines->rest = between(at, end);
    lines->number++;
    return true;
}

bool sb_is_sheet_error(sb_span text)
{
    static const char *const errors[] = {"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"};
    for (size_t i = 0; i < SB_COUNT(errors) && text.length && text.start[0] == '#'; i++)
        if (sb_span_starts(text, errors[i])) return true;
    return false;
}

bool sb_is_comment(sb_span line)
{
    line = sb_span_trim(line);
    return line.length && (line.start[0] == '#' || line.start[0] == '%') && !sb_is_sheet_error(line);
}

bool sb_next_filled_line(sb_lines *lines, sb_span *line)
{
    while (sb_next_line(lines, line)) {
        *line = sb_span_trim(*line);
        if (line->length && !sb_is_comment(*line)) return true;
    }
    return false;
}

uint64_t sb_line_at(sb_span text, size_t offset)
{
    uint64_t line = 1;
    for (size_t i = 0; i < offset; i++)
        line += text.start[i] == '\r' || (text.start[i] == '\n' && (!i || text.start[i - 1] != '\r'));
    return line;
}

bool sb_is_empty_row(sb_span line)
{
    line = sb_span_trim(line);
    for (size_t i = 0; i < line.length; i++) {
        if (line.start[i] == '"' && i + 1 < line.length && line.start[i + 1] == '"' &&
            (i + 2 == line.length || line.start[i + 2] != '"'))
            i++;
        else if (!strchr(" \t,;", line.start[i])) return false;
    }
    return true;
}

static bool separates(char c, char separator) { return separator == ' ' ? sb_is_blank(c) : c == separator; }

static const char *skip_padding(const char *at, const char *end, char separator)
{
    while (at < end && sb_is_blank(*at) && (separator == ' ' || *at != separator)) at++;
    return at;
}

/* The quote that closes the one at `open`: it must end its field. Sets *stray on meeting one that does not. */
static const char *closing_quote(const char *open, const char *end, char separator, bool *stray)
{
    *stray = false;
    for (const char *at = open + 1; at < end; at++) {
        if (*stray && is_line_end(*at)) return NULL;
        if (*at != *open) continue;
        if (at + 1 < end && at[1] == *open) {
            at++;
            continue;
        }
        const char *after = separator == ' ' ? at + 1 : skip_padding(at + 1, end, separator);
        if (after == end || separates(*after, separator) || is_line_end(*after)) return at;
        *stray = true;
    }
    return NULL;
}

/* Where a tuple such as (0, 1) ends, if it is the whole field; else `at`. */
static const char *skip_tuple(const char *at, const char *end, char separator)
{
    enum { LONGEST_TUPLE = 256 };
    int depth = 0;
    for (const char *next = at; next < end && next - at < LONGEST_TUPLE && !is_line_end(*next); next++) {
        depth += (*next == '(') - (*next == ')');
        if (depth) continue;
        return next + 1 == end || separates(next[1], separator) || is_line_end(next[1]) ? next : at;
    }
    return at;
}

/* Braces shelter separators only around what looks like a dictionary, as NetworkX writes them. */
static const char *plain_field_end(const char *at, const char *end, char separator)
{
    if (at < end && *at == '(') at = skip_tuple(at, end, separator);
    for (bool may_close = true; at < end && !separates(*at, separator) && !is_line_end(*at); at++) {
        if (*at != '{' || !may_close || at + 1 == end || (at[1] != '\'' && at[1] != '"')) continue;
        const char *close = at;
        while (close < end && *close != '}' && !is_line_end(*close)) close++;
        may_close = close < end && *close == '}';
        if (may_close) at = close;
    }
    return at;
}

bool sb_next_field(sb_span *rest, char separator, sb_field *field)
{
    if (!rest->start) return false;
    const char *end = rest->start + rest->length;
    const char *at = skip_padding(rest->start, end, separator);
    if (separator == ' ' && at == end) return false;
    bool stray = true;
    const char *close = at < end && *at == '"' ? closing_quote(at, end, separator, &stray) : NULL;
    const char *stop = close ? (separator == ' ' ? close + 1 : skip_padding(close + 1, end, separator))
                             : plain_field_end(at, end, separator);
    *field = close ? (sb_field){.text = between(at + 1, close), .quoted = true, .unclosed = false}
                   : (sb_field){.text = sb_span_trim(between(at, stop)), .quoted = false, .unclosed = !stray};
    *rest = stop < end && !is_line_end(*stop) ? between(stop + 1, end) : (sb_span){0};
    return true;
}

size_t sb_split_fields(sb_span line, char separator, sb_field *fields, size_t room)
{
    size_t count = 0;
    size_t filled = 0;
    for (sb_field field; sb_next_field(&line, separator, &field);) {
        if (count < room) fields[count] = field;
        count++;
        if (field.text.length) filled = count;
    }
    for (; count < room; count++) fields[count] = (sb_field){.text = {"", 0}};
    return filled;
}

sb_status sb_complete_record(sb_lines *lines, char separator, sb_span *line, sb_error *error)
{
    if (line->length > SB_LONGEST_RECORD)
        return SB_REFUSE_LINE(error, lines->number, "the line is longer than the limit of %d MiB",
                              SB_LONGEST_RECORD >> 20);
    if (!memchr(line->start, '"', line->length)) return SB_OK;
    const uint64_t first = lines->number;
    const char *text_end = lines->rest.start + lines->rest.length;
    const char *end = line->start + sb_min(SB_LONGEST_RECORD + 1, (uint64_t)(text_end - line->start));
    sb_span rest = *line;
    for (sb_field field; sb_next_field(&rest, separator, &field);) {
        if (!field.unclosed) continue;
        bool stray;
        const char *close = closing_quote(field.text.start, end, separator, &stray);
        if (!close || stray) return SB_REFUSE_LINE(error, first, "%s", "a quote is opened and never closed");
        for (sb_span next; line->start + line->length <= close && sb_next_line(lines, &next);)
            *line = between(line->start, next.start + next.length);
        rest = between(field.text.start, line->start + line->length);
    }
    return SB_OK;
}

sb_span sb_field_value(sb_field field, sb_scratch *scratch, sb_pool *pool)
{
    if (!SB_RESERVE(pool, scratch->text, scratch->room, field.text.length + 1)) return (sb_span){"", 0};
    size_t length = 0;
    for (const char *at = field.text.start, *end = at + field.text.length; at < end; at++) {
        const bool pair =
            at + 1 < end && ((field.quoted && *at == '"' && at[1] == '"') || (*at == '\r' && at[1] == '\n'));
        at += pair;
        scratch->text[length++] = (char)(*at == '\r' ? '\n' : *at); /* a name must not depend on the file's line ends */
    }
    scratch->text[length] = '\0';
    return (sb_span){scratch->text, length};
}

bool sb_next_word(sb_span *rest, sb_span *word)
{
    const char *end = rest->start + rest->length;
    const char *start = skip_padding(rest->start, end, ' ');
    const char *at = start;
    while (at < end && !sb_is_blank(*at)) at++;
    *word = between(start, at);
    *rest = between(at, end);
    return word->length > 0;
}

size_t sb_read_counts(sb_span line, uint64_t *counts, size_t room)
{
    size_t count = 0;
    for (sb_span word; sb_next_word(&line, &word); count++)
        if (count == room || !sb_parse_count(word, &counts[count])) return 0;
    return count;
}

bool sb_next_row(sb_lines *lines, sb_span *row)
{
    while (sb_next_line(lines, row))
        if (!sb_is_comment(*row) && !sb_is_empty_row(*row)) return true;
    return false;
}
