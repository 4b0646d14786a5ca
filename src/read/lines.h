/* Lines, and the fields in them. */
#ifndef SB_READ_LINES_H
#define SB_READ_LINES_H

#include "base/memory.h"
#include "base/words.h"

#include <inttypes.h>

#define SB_REFUSE_LINE(error, line, format, ...) \
    SB_REFUSE(error, "line %" PRIu64 ": " format, (uint64_t)(line), __VA_ARGS__)

enum { SB_LONGEST_RECORD = 4 << 20 };

typedef struct {
    sb_span rest;
    uint64_t number; /* of the line that was taken last */
} sb_lines;

/* Lines end in LF, CRLF or CR. */
bool sb_next_line(sb_lines *lines, sb_span *line);

/* Passes over comments and empty lines, and trims the line. */
bool sb_next_filled_line(sb_lines *lines, sb_span *line);

/* Passes over comments and rows of separators only. It does not trim, for a row may start with an empty cell. */
bool sb_next_row(sb_lines *lines, sb_span *row);

uint64_t sb_line_at(sb_span text, size_t offset);
sb_span sb_without_mark(sb_span text);

/* Whether the text starts with a cell such as #N/A, which must not pass for a comment. */
bool sb_is_sheet_error(sb_span text);
bool sb_is_comment(sb_span line);

/* Whether a line has nothing but blanks, separators and empty quotes. */
bool sb_is_empty_row(sb_span line);

typedef struct {
    sb_span text; /* without its quotes, but with inner ones still doubled */
    bool quoted;
    bool unclosed; /* it opens a quote that does not close */
} sb_field;

/* A space as `separator` stands for any run of blanks. A tuple, or a dictionary in braces, is one field. */
bool sb_next_field(sb_span *rest, char separator, sb_field *field);

/* Stores the first `room` fields, empties the others, and returns the count up to the last that is not empty. */
size_t sb_split_fields(sb_span line, char separator, sb_field *fields, size_t room);

/* Extends the line just taken over any line breaks inside quotes. */
sb_status sb_complete_record(sb_lines *lines, char separator, sb_span *line, sb_error *error);

typedef struct {
    char *text;
    size_t room;
} sb_scratch;

/* The field's value, terminated, in `scratch`. It is empty if the pool fails. */
sb_span sb_field_value(sb_field field, sb_scratch *scratch, sb_pool *pool);

/* Takes the next blank-separated word; false when there is none. */
bool sb_next_word(sb_span *rest, sb_span *word);

/* Reads a line of at most `room` whole numbers, and returns how many; 0 if it holds anything else. */
size_t sb_read_counts(sb_span line, uint64_t *counts, size_t room);

#endif
