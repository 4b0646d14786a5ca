/* Tables of contacts. columns.c sees how each column behaves, and layout.c decides which are the ends and the time. The
 * rows are then read as those of any edge list are. */
#ifndef SB_READ_CONTACTS_COLUMNS_H
#define SB_READ_CONTACTS_COLUMNS_H

#include "read/table/table.h"

enum { SB_TIMED_COLUMNS = 32 };

typedef struct {
    uint64_t filled;
    uint64_t numbers, dates;
    uint64_t fractions;
    uint64_t stamps;    /* numbers as large as the seconds since 1970 */
    uint64_t continued; /* cells that are the clock time or the zone of a date before them */
    uint64_t falls;     /* from one row to the next */
    uint64_t distinct;
    uint64_t shared;  /* of those, with the next column */
    bool has_slashes; /* Some date could need an order of day and month. */
} sb_timed_column;

typedef struct {
    uint64_t rows;
    size_t width;
    sb_timed_column columns[SB_TIMED_COLUMNS];
} sb_timed_survey;

/* Of the first rows of the body. */
sb_status sb_survey_contacts(const sb_dialect *dialect, uint64_t rows, sb_timed_survey *survey, sb_error *error);
/* Reads all the dates, and refuses them unless they show whether the day or the month comes first. */
sb_status sb_find_date_order(sb_dialect *dialect, sb_error *error);
/* The time in a cell of this row. */
sb_time sb_time_in_row(sb_span row, sb_field cell, sb_date_order order);

/* A file that spreadbench has written says in its first line how its contacts were cut into steps. */
bool sb_declares_contacts(sb_span text);
sb_status sb_read_declaration(sb_span text, sb_draft *draft, sb_error *error);

/* KONECT's third column is always a weight. */
sb_status sb_read_contacts(sb_span text, bool konect, const sb_read_options *options, sb_draft *draft, sb_error *error);
/* For a table that has been read as a static edge list. */
void sb_note_dropped_times(sb_span text, bool konect, const sb_read_options *options, sb_draft *draft);

#endif
