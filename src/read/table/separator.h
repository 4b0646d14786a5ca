/* The first rows of a table, and what separates their fields. */
#ifndef SB_READ_TABLE_SEPARATOR_H
#define SB_READ_TABLE_SEPARATOR_H

#include "read/lines.h"

enum { SB_SAMPLE_ROWS = 64 };

/* The first rows that are neither empty nor comments. */
typedef struct {
    size_t count;
    sb_span rows[SB_SAMPLE_ROWS];
    sb_lines from[SB_SAMPLE_ROWS + 1]; /* where each row starts, and where the last ends */
    uint64_t numbers[SB_SAMPLE_ROWS];  /* of their lines */
    sb_span comments[SB_SAMPLE_ROWS];  /* the last between each row and the one before; may be empty */
} sb_sample_rows;

/* Takes the sample, heeding Excel's "sep=;", and returns the separator. */
char sb_find_separator(sb_lines text, bool has_comments, sb_sample_rows *sample);
/* Whether the first two fields are integers. */
bool sb_starts_with_integers(sb_span row, char separator);
/* How many blank-separated words a row has before any number, dictionary or comment that follows the first two. */
size_t sb_leading_words(sb_span row);

#endif
