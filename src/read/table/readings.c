/* The ways to read a plain table. To add one, write a test that says how well a table fits, and give it a row in
 * `readings` at the end. It need not be right about every table: one that no test recognises gets a warning. */
#include "read/table/readings.h"

#include <math.h>

enum {
    SOME_ROWS = 8,       /* In fewer, any column may be unique or sorted by chance. */
    ENOUGH_ROWS = 30,    /* In fewer, small integers coincide too easily. */
    FEW_VALUES = 64,     /* Classes and relations are no more, ... */
    ROWS_A_VALUE = 4,    /* ... and each has this many rows on average. */
    SAMPLE_SLACK = 8,    /* By this factor a sample may misjudge how two columns compare. */
    MEAN_SLACK = 3,      /* By this factor hubs may move the mean id of a column. */
    BY_CHANCE = 3,       /* So many coincidences must be expected before their absence means anything. */
    LIST_WIDTHS = 3,     /* An optional weight gives rows two widths. Lists have more. */
    WIDEST_EDGE_ROW = 4, /* Rows of numbers that are no wider are usually edges, with a weight and a time. */
    COARSEST_TICK = 5,   /* Integers that are all multiples of this or more were read off a clock. */
    EARLIEST_YEAR = 1800,
    LATEST_YEAR = 2100,
    NEVER_EDGES = 10 /* No one writes edges in so few rows of so many numbers. */
};
static const double MOSTLY = 0.9;
static const double HALF = 0.5;
static const double RANGE_SLACK = 1.5;   /* between the largest ids of two columns of the same nodes */
static const double SOME_OVERLAP = 0.05; /* Words do not coincide by chance, so a little is enough. */
static const double WIDE_OVERLAP = 0.25;
static const double SPARSE = 0.25;       /* the share of a matrix's cells that are 0 */
static const double RARE_REPEATS = 0.05; /* of pairs, in a list that has no times */
static const double ROUNDED_ZEROS = 0.02;
static const double EARLIEST_CLOCK = 1e8; /* in seconds since 1970 */

/* What one column holds. */

typedef const sb_column_survey *column;
typedef enum { INTEGERS, WORDS, MEASUREMENTS } content;

static bool is_mostly(uint64_t part, uint64_t whole) { return (double)part >= MOSTLY * (double)whole; }
static bool is_unique(column c) { return c->distinct == c->filled; }
static bool has_few_values(column c) { return c->distinct <= FEW_VALUES && ROWS_A_VALUE * c->distinct <= c->filled; }
static bool is_clock(column c) { return c->sorted && c->distinct > 1; }
static bool is_years(column c) { return c->integers && c->least >= EARLIEST_YEAR && c->largest <= LATEST_YEAR; }
static bool is_coarse(column c) { return c->unit >= COARSEST_TICK && c->distinct >= SOME_ROWS; }

static bool is_timestamp(column c) { return is_clock(c) && c->least >= EARLIEST_CLOCK; }
static content content_of(column c)
{
    if (is_mostly(c->times, c->filled) || (c->fractions && is_mostly(c->fractions + c->integers, c->filled)))
        return MEASUREMENTS;
    return is_mostly(c->integers, c->filled) ? INTEGERS : WORDS;
}

/* How two columns compare. */

static bool within(double factor, double a, double b) { return a <= factor * b && b <= factor * a; }

/* The share of the shorter list of values that is in the other too. */
static double overlap(const sb_survey *survey, size_t a, size_t b)
{
    const double fewer = fmin((double)survey->columns[a].distinct, (double)survey->columns[b].distinct);
    return (double)survey->pairs[a][b].shared / fmax(fewer, 1);
}

/* Whether both could be drawn from one set of nodes. A sample shows no overlap, so there the answer errs towards yes.
 */
static bool are_alike(const sb_survey *survey, size_t a, size_t b)
{
    column x = &survey->columns[a];
    column y = &survey->columns[b];
    if (!x->filled || !y->filled || content_of(x) != content_of(y) || content_of(x) == MEASUREMENTS) return false;
    if (content_of(x) == WORDS)
        return overlap(survey, a, b) >= SOME_OVERLAP ||
               (!survey->whole && within(SAMPLE_SLACK, (double)x->distinct, (double)y->distinct));
    if (is_coarse(x) != is_coarse(y) && x->distinct >= SOME_ROWS && y->distinct >= SOME_ROWS) return false;
    if (!survey->whole) return within(SAMPLE_SLACK, x->largest, y->largest);
    return (within(RANGE_SLACK, x->largest, y->largest) &&
            within(MEAN_SLACK, x->sum / (double)x->filled, y->sum / (double)y->filled)) ||
           (overlap(survey, a, b) >= MOSTLY && within(RANGE_SLACK, (double)x->distinct, (double)y->distinct));
}

/* Times and fractions name no nodes. A column that never changes is the hub of a star, or else no end at all. */
static bool could_be_ends(const sb_survey *survey, size_t a, size_t b)
{
    column x = &survey->columns[a];
    column y = &survey->columns[b];
    return is_mostly(x->filled, survey->rows) && is_mostly(y->filled, survey->rows) && content_of(x) != MEASUREMENTS &&
           content_of(y) != MEASUREMENTS && (x->distinct > 1 || is_unique(y)) && (y->distinct > 1 || is_unique(x));
}

/* Whether every column but the ends clearly is something else: a fraction, a time, a word, or a count that is never 0
 * and is not spread like the ids. The reader itself asks about a weight of 0. */
static bool rest_is_no_nodes(const sb_table *table, size_t a, size_t b)
{
    const sb_survey *survey = &table->survey;
    for (size_t i = 0; i < SB_SURVEYED_COLUMNS; i++) {
        column c = &survey->columns[i];
        if (i == a || i == b || !c->filled || table->dialect.explained >> i & 1) continue;
        const bool like_ids = c->distinct > 1 && (are_alike(survey, i, a) || are_alike(survey, i, b));
        const bool integers = content_of(c) == INTEGERS;
        /* A list is often sorted by its sources, so only after the ends is a rising column sure to be a time. */
        if (is_clock(c) && c->filled == survey->rows && (!like_ids || (i > b && survey->rows >= SOME_ROWS))) continue;
        if (like_ids || (integers && c->zeros && i != b + 1 && !is_coarse(c))) return false;
        if (integers && c->filled < survey->rows && content_of(&survey->columns[b]) == INTEGERS) return false;
    }
    return !survey->ragged;
}

static bool has_times(const sb_survey *survey, size_t after)
{
    for (column c = &survey->columns[after + 1]; c < survey->columns + SB_SURVEYED_COLUMNS; c++)
        if (c->times || is_coarse(c) || is_clock(c) || is_years(c) || (c->integers && c->least >= EARLIEST_CLOCK))
            return true;
    return false;
}

/* The readings. */

/* Square tables of numbers are matrices if anything else speaks for it. */
static sb_fit square_matrix(const sb_table *table)
{
    const sb_matrix_shape *matrix = &table->matrix;
    const bool mirrored = matrix->hollow && matrix->symmetric;
    if (!matrix->square) return SB_NO;
    if (matrix->heading.length && matrix->labelled) return matrix->place ? SB_CLEAR : mirrored ? SB_LIKELY : SB_NO;
    if (matrix->binary || mirrored) return SB_CLEAR;
    const bool sparse = (double)matrix->zeros > SPARSE * (double)(matrix->side * matrix->side);
    const bool wide = matrix->side > WIDEST_EDGE_ROW;
    if (wide && !matrix->padding && (matrix->hollow || sparse || matrix->side >= NEVER_EDGES)) return SB_CLEAR;
    if (matrix->symmetric && matrix->side >= WIDEST_EDGE_ROW) return SB_CLEAR;
    return matrix->hollow || wide ? SB_POSSIBLE : SB_NO;
}

/* PyTorch Geometric keeps all sources in one row, and all targets in another. */
static sb_fit edge_index(const sb_table *table)
{
    const sb_span *rows = table->sample.rows;
    const char separator = table->dialect.separator;
    if (table->sample.count != 2 || !table->matrix.found || !sb_starts_with_integers(rows[0], separator)) return SB_NO;
    const size_t width = table->matrix.side + table->matrix.labelled;
    return width >= NEVER_EDGES ? SB_CLEAR : width > WIDEST_EDGE_ROW ? SB_LIKELY : SB_NO;
}

/* A colon after the first name of every row sets it apart from its neighbours. */
static sb_fit colon_lists(const sb_table *table)
{
    for (size_t i = 0; i < table->sample.count; i++)
        if (!sb_list_colon(table->sample.rows[i], table->dialect.separator)) return SB_NO;
    return SB_CLEAR;
}

/* A header or --columns leaves nothing to guess. */
static sb_fit named_ends(const sb_table *table) { return table->dialect.certain ? SB_CLEAR : SB_NO; }

/* An extension counts unless the rows contradict it. */
static sb_fit named_sif(const sb_table *table)
{
    return sb_span_ends(table->name, ".sif") && !(table->survey.widths >> 2 & 1) ? SB_CLEAR : SB_NO;
}
static sb_fit named_lists(const sb_table *table)
{
    if (!sb_span_ends(table->name, ".adjlist") || content_of(&table->survey.columns[2]) == MEASUREMENTS) return SB_NO;
    return sb_span_holds(table->sample.rows[table->sample.count - 1], " {") ? SB_NO : SB_CLEAR;
}

/* Each node has one row, and what follows it is a measurement or a class, and not another node. */
static sb_fit table_of_nodes(const sb_table *table)
{
    const sb_survey *survey = &table->survey;
    const size_t a = table->dialect.source;
    const size_t b = table->dialect.target;
    column ids = &survey->columns[a];
    column next = &survey->columns[b];
    if (!is_unique(ids) || survey->rows < 2 || content_of(ids) == MEASUREMENTS || !next->filled) return SB_NO;
    const bool apart = !survey->pairs[a][b].shared;
    const bool classes = has_few_values(next) && next->distinct > 1 && survey->rows >= SOME_ROWS;
    if (table->dialect.keyed && (classes || apart || survey->pairs[a][b].equal == survey->rows)) return SB_LIKELY;
    if (has_few_values(next) && next[0].zeros && next[1].zeros && next[2].zeros) return SB_LIKELY;
    if (content_of(next) == MEASUREMENTS && next->fractions > next->integers) return SB_LIKELY;
    if (classes || survey->rows < SOME_ROWS) return classes ? SB_POSSIBLE : SB_NO;
    if (content_of(ids) != content_of(next)) return apart ? SB_POSSIBLE : SB_NO;
    /* The parents in a tree include its root. Ages and sizes do not start where the ids do. */
    const bool parents = next->distinct == 1 || are_alike(survey, a, b) || (!apart && next->least <= ids->least);
    return survey->columns[b + 1].filled && !parents ? SB_POSSIBLE : SB_NO;
}

/* Every row is a pair, or the first two columns behave like ends and the others clearly do not. */
static sb_fit first_two_columns(const sb_table *table)
{
    const sb_survey *survey = &table->survey;
    const size_t a = table->dialect.source;
    const size_t b = table->dialect.target;
    column x = &survey->columns[a];
    column y = &survey->columns[b];
    if (content_of(x) == MEASUREMENTS || content_of(y) == MEASUREMENTS || table_of_nodes(table)) return SB_NO;
    if (!(survey->widths >> (b + 2))) return SB_CLEAR;
    if (!could_be_ends(survey, a, b) || !rest_is_no_nodes(table, a, b)) return SB_NO;
    /* Two kinds of node differ from a node and its layer or year only in that both are many. */
    const double fewer = fmin((double)x->distinct, (double)y->distinct);
    const double more = fmax((double)x->distinct, (double)y->distinct);
    if (fewer > 1 && (has_few_values(x) || has_few_values(y)) && (fewer * fewer <= more || is_years(x) != is_years(y)))
        return SB_NO;
    /* A pair recurs only if something tells its rows apart. A time does, but so does a further node. */
    column third = &survey->columns[b + 1];
    if (has_times(survey, b) || third->distinct <= 1) return SB_CLEAR;
    if (!are_alike(survey, a, b)) return survey->repeated <= RARE_REPEATS ? SB_CLEAR : SB_NO;
    return survey->repeated <= HALF || content_of(third) != content_of(y) ? SB_CLEAR : SB_NO;
}

bool sb_later_cells_are_nodes(const sb_survey *survey)
{
    if (!survey->later_cells) return false;
    if (content_of(&survey->columns[0]) == INTEGERS) return is_mostly(survey->later_integers, survey->later_cells);
    return content_of(&survey->columns[2]) == WORDS;
}

/* Rows of many lengths each start with another node, and most neighbours start a row too. */
static sb_fit adjacency_lists(const sb_table *table)
{
    const sb_survey *survey = &table->survey;
    column heads = &survey->columns[0];
    const bool many_widths = __builtin_popcountll(survey->widths) >= LIST_WIDTHS || (int64_t)survey->widths < 0;
    /* A line of counts may repeat one node's id. */
    if (heads->distinct + many_widths < heads->filled || !sb_later_cells_are_nodes(survey)) return SB_NO;
    if (table->matrix.found && table->matrix.zeros > table->matrix.height) return SB_NO;
    if (content_of(&survey->columns[1]) == WORDS && !survey->pairs[0][1].shared)
        return many_widths ? SB_POSSIBLE : SB_NO;
    const bool known = (double)survey->later_known >= HALF * (double)survey->later_cells;
    if (many_widths) return known || heads->sorted ? SB_CLEAR : SB_LIKELY;
    return survey->ragged || (known && are_alike(survey, 0, 1) && are_alike(survey, 0, 2)) ? SB_POSSIBLE : SB_NO;
}

/* A word that is no node stands between a node and several others. */
static sb_fit relation_and_targets(const sb_table *table)
{
    const sb_survey *survey = &table->survey;
    column fourth = &survey->columns[3];
    if (content_of(&survey->columns[1]) != WORDS || survey->pairs[0][1].shared || !are_alike(survey, 0, 2) ||
        survey->columns[1].distinct > survey->columns[2].distinct || (fourth->filled && fourth->fractions))
        return SB_NO;
    return survey->ragged || (content_of(fourth) == WORDS && are_alike(survey, 0, 3)) ? SB_CLEAR : SB_NO;
}

/* Numbers in rows of one length, of which many are 0, even where the targets would be. */
static sb_fit two_mode_matrix(const sb_table *table)
{
    const sb_matrix_shape *matrix = &table->matrix;
    if (!matrix->found || matrix->height <= 2) return SB_NO;
    column targets = &table->survey.columns[1];
    const bool sparse = (double)matrix->zeros >= SPARSE * (double)(matrix->side * matrix->height);
    const bool names = matrix->heading.length && matrix->labelled;
    if (matrix->side < WIDEST_EDGE_ROW && !matrix->labelled && !matrix->binary) return SB_NO;
    if (matrix->binary || (sparse && (names || targets->zeros > 1 || targets->filled < table->survey.rows)))
        return SB_LIKELY;
    return !matrix->padding && (matrix->side > WIDEST_EDGE_ROW + 1 || (names && table_of_nodes(table))) ? SB_POSSIBLE
                                                                                                        : SB_NO;
}

/* Two other columns share their values but, unlike a node and its weight, seldom agree within a row. */
static sb_fit other_columns(const sb_table *table, size_t a, size_t b)
{
    const sb_survey *survey = &table->survey;
    const sb_pair_survey *pair = &survey->pairs[a][b];
    const size_t source = table->dialect.source;
    const size_t target = table->dialect.target;
    if (!could_be_ends(survey, a, b) || (double)pair->equal > HALF * (double)survey->rows) return SB_NO;
    if ((a == source && b == target) || table->dialect.explained & (1U << a | 1U << b)) return SB_NO;
    const bool words = content_of(&survey->columns[a]) == WORDS;
    const bool one_set = are_alike(survey, a, b) && (words || overlap(survey, a, b) >= WIDE_OVERLAP);
    const bool independent = pair->equal_by_chance >= BY_CHANCE &&
                             within(BY_CHANCE, (double)pair->equal, pair->equal_by_chance) &&
                             !is_timestamp(&survey->columns[source]);
    const bool forced = !could_be_ends(survey, source, target);
    const bool telling = forced || survey->rows >= ENOUGH_ROWS || words ||
                         content_of(&survey->columns[source]) != content_of(&survey->columns[target]);
    if (one_set && !independent && telling && !is_clock(&survey->columns[b]) && rest_is_no_nodes(table, a, b))
        return SB_CLEAR;
    const bool row_numbers = a > source && survey->columns[source].consecutive && survey->rows >= ENOUGH_ROWS &&
                             one_set && !independent && overlap(survey, source, target) < 1;
    if (row_numbers || (forced && rest_is_no_nodes(table, a, b))) return SB_LIKELY;
    return a == 1 || one_set ? SB_POSSIBLE : SB_NO;
}
static sb_fit one_column_first(const sb_table *table) { return other_columns(table, 1, 2); }
static sb_fit two_columns_first(const sb_table *table)
{
    /* Two weights or two times share their values too. */
    const sb_fit fit = other_columns(table, 2, 3);
    return fit > SB_POSSIBLE && could_be_ends(&table->survey, 0, 1) && are_alike(&table->survey, 0, 1) ? SB_POSSIBLE
                                                                                                       : fit;
}
static sb_fit relation_between(const sb_table *table)
{
    column middle = &table->survey.columns[1];
    if (content_of(middle) == INTEGERS && !has_few_values(middle)) return SB_NO;
    /* Between layers, a node is mostly tied to itself. */
    const sb_fit fit = other_columns(table, 0, 2);
    const bool layers = are_alike(&table->survey, 1, 3) && are_alike(&table->survey, 0, 2) && has_few_values(middle);
    return fit == SB_NO && layers ? SB_POSSIBLE : fit;
}

/* hMETIS starts with the number of groups, and then that of the nodes. Above adjacency lists the nodes come first. */
static sb_fit counted_groups(const sb_table *table)
{
    const sb_survey *survey = &table->survey;
    uint64_t counts[3];
    double largest = 0;
    for (column c = survey->columns + 2; c < survey->columns + SB_SURVEYED_COLUMNS; c++)
        largest = fmax(largest, c->largest);
    if (!survey->whole || !survey->ragged || sb_read_counts(table->sample.rows[0], counts, 3) != 2) return SB_NO;
    const bool counts_rows = survey->rows == counts[0] || survey->rows == counts[0] + 1;
    return counts_rows && largest <= (double)counts[1] && (largest > (double)counts[0] || counts[0] > counts[1] + 1)
               ? SB_LIKELY
               : SB_NO;
}

/* Nothing tells groups or walks from edges with further columns, so they are only ever offered. One long line among
 * pairs is a title or counts. */
static sb_fit groups(const sb_table *table)
{
    const sb_survey *survey = &table->survey;
    const bool members = survey->ragged || (are_alike(survey, 1, 2) && could_be_ends(survey, 0, 1));
    const bool only_first_is_long =
        sb_split_fields(table->sample.rows[0], table->dialect.separator, NULL, 0) == survey->later_cells + 2;
    return sb_later_cells_are_nodes(survey) && members && !(only_first_is_long && survey->rows >= SOME_ROWS)
               ? SB_POSSIBLE
               : SB_NO;
}

static sb_fit walks(const sb_table *table)
{
    return __builtin_popcountll(table->survey.widths) >= LIST_WIDTHS ? groups(table) : SB_NO;
}

/* It ranks below plain pairs, so it is offered only when those have failed. */
static sb_fit lone_nodes(const sb_table *table)
{
    return table->survey.widths == (1 << 1 | 1 << 2) ? SB_POSSIBLE : SB_NO;
}

static const sb_reading readings[] = {
    {square_matrix, SB_MATRIX, .reason = "this is an adjacency matrix", .from_sample = true},
    {edge_index, SB_EDGE_INDEX, .reason = "the two rows are the sources and the targets", .from_sample = true},
    {colon_lists, SB_ADJACENCY_LIST, .reason = "this is an adjacency list", .from_sample = true},
    {named_ends, SB_EDGE_LIST, .reason = "the header names the ends", .from_sample = true},
    {named_sif, SB_SIF, .reason = "the second word is a relation", .from_sample = true},
    {named_lists, SB_ADJACENCY_LIST, .reason = "this is an adjacency list", .from_sample = true},
    {first_two_columns, SB_EDGE_LIST, .reason = "each line is an edge", .from_sample = true},
    {lone_nodes, SB_ADJACENCY_LIST, .reason = "a node without edges stands alone on its line"},
    {relation_and_targets, SB_SIF, .reason = "the second word is a relation, with one or more targets"},
    {counted_groups, SB_GROUPS, .reason = "line 1 counts the groups and the nodes, and each other line is a group",
     .skips_a_line = true, .only_if_told = true},
    {adjacency_lists, SB_ADJACENCY_LIST, .reason = "this is an adjacency list, of a node and its neighbours"},
    {two_mode_matrix, SB_TWO_MODE,
     .reason = "this is a matrix of two kinds of node, and not a square one that was cut short", .only_if_told = true},
    {one_column_first, SB_EDGE_LIST, .reason = "column 1 is a layer, a time or an index", .source = 2, .target = 3},
    {relation_between, SB_EDGE_LIST, .reason = "column 2 is a relation or a weight", .source = 1, .target = 3},
    {two_columns_first, SB_EDGE_LIST, .reason = "columns 1 and 2 say where and when", .source = 3, .target = 4},
    {table_of_nodes, SB_UNKNOWN_TABLE, .reason = "this is a table of nodes and their attributes", .only_if_told = true},
    {groups, SB_GROUPS, .reason = "the lines are groups, whose members are all tied to one another"},
    {walks, SB_WALKS, .reason = "the lines are walks, in which each node is tied to the next"},
};

const sb_reading *sb_reading_at(size_t index) { return index < SB_COUNT(readings) ? &readings[index] : NULL; }

double sb_doubtful_zeros(const sb_table *table)
{
    if (table->dialect.weight >= SB_SURVEYED_COLUMNS) return ROUNDED_ZEROS;
    column weights = &table->survey.columns[table->dialect.weight];
    /* A time may start at 0, and a fraction may be rounded to it. */
    if (is_clock(weights) && weights->distinct > 2) return HALF;
    return weights->fractions ? ROUNDED_ZEROS : 0;
}
