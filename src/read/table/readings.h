/* The evidence on a plain table, and the ways to read one. */
#ifndef SB_READ_TABLE_READINGS_H
#define SB_READ_TABLE_READINGS_H

#include "read/table/table.h"

typedef struct {
    uint64_t filled; /* cells */
    uint64_t integers;
    uint64_t fractions;
    uint64_t times; /* dates, and times of day */
    uint64_t zeros;
    uint64_t distinct;
    double least, largest, sum; /* of the integers, without their signs */
    uint64_t unit;              /* their greatest common divisor */
    bool sorted;                /* integers that never fall */
    bool consecutive;           /* integers that rise by one */
} sb_column_survey;

typedef struct {
    uint64_t shared;        /* distinct values that both columns have */
    uint64_t equal;         /* rows in which they have the same */
    double equal_by_chance; /* what that would be if the columns were independent */
} sb_pair_survey;

typedef struct {
    bool whole; /* or it is of a sample */
    uint64_t rows;
    uint64_t widths; /* bit w is set if a row has w filled fields; the last bit stands for all wider ones */
    bool ragged;     /* the rows differ in their fields, even if empty ones are counted */
    double repeated; /* the share of the first rows whose usual ends an earlier row has too */
    sb_column_survey columns[SB_SURVEYED_COLUMNS];
    sb_pair_survey pairs[SB_SURVEYED_COLUMNS][SB_SURVEYED_COLUMNS]; /* [a][b] and [b][a] are the same */
    uint64_t later_cells;                                           /* from the third column on */
    uint64_t later_integers;
    uint64_t later_known; /* whose value is also in the first column */
} sb_survey;

/* Surveys about `most` rows, taken at even distances, or all if they are few or `most` is UINT64_MAX. */
sb_status sb_survey_rows(sb_lines rows, const sb_dialect *dialect, uint64_t most, sb_survey *survey, sb_error *error);

typedef struct {
    sb_span name; /* of the file */
    sb_sample_rows sample;
    sb_dialect dialect;
    sb_matrix_shape matrix;
    sb_survey survey;
} sb_table;

typedef enum {
    SB_NO,
    SB_POSSIBLE, /* It is offered in a warning, but not taken. */
    SB_LIKELY,   /* It is taken, with a warning. */
    SB_CLEAR     /* It is taken, in silence unless an earlier reading fits too. */
} sb_fit;

typedef struct {
    sb_fit (*test)(const sb_table *table);
    sb_table_kind kind; /* SB_UNKNOWN_TABLE if it holds no edges at all */
    const char *reason; /* Completes "If ...". */
    size_t source;      /* The ends, as columns from 1; 0 leaves them where the dialect has them. */
    size_t target;
    bool skips_a_line; /* The first is no row, so the advice includes --header yes. */
    bool from_sample;  /* A sample of the rows is enough to be clear about it. */
    bool only_if_told; /* It needs its option, so a table that seems to be one is refused. */
} sb_reading;

/* In the order of their rank, and NULL past the last. */
const sb_reading *sb_reading_at(size_t index);
/* Whether the cells from the third column on could be nodes. */
bool sb_later_cells_are_nodes(const sb_survey *survey);

/* The share of rows of weight 0 above which they may mean "no tie". */
double sb_doubtful_zeros(const sb_table *table);

#endif
