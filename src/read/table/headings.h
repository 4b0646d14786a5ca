/* What the headings of a table say about its columns. */
#ifndef SB_READ_TABLE_HEADINGS_H
#define SB_READ_TABLE_HEADINGS_H

#include "read/table/table.h"

typedef struct {
    sb_field fields[SB_MOST_COLUMNS];
    size_t count;
} sb_row;

void sb_split_row(sb_span line, char separator, sb_row *cells);
/* SB_NO_COLUMN if no heading is like any of the NULL-terminated words. */
size_t sb_column_called(const sb_row *cells, const char *const *words);
/* pandas heads its index with nothing, or after a round trip with "Unnamed: 0". */
bool sb_is_index_heading(sb_span name);

/* Whether the cells are a header that places the columns. `forced` says that they are known to be a header. */
bool sb_find_ends(const sb_row *cells, const sb_row *next, bool forced, sb_dialect *dialect);
/* Notes the columns whose headings show that they hold no nodes, and moves the ends past any that come first. */
void sb_explain_columns(const sb_row *names, sb_dialect *dialect);
void sb_find_weights(const sb_row *names, sb_dialect *dialect);
/* Follows --columns. */
sb_status sb_choose_columns(const char *list, const sb_row *names, sb_dialect *dialect, sb_error *error);

#endif
