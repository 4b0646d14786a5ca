/* One result of a trial: a point of a figure, and a row of its CSV. */
#ifndef BENCH_EXPERIMENT_POINT_H
#define BENCH_EXPERIMENT_POINT_H

#include "support/text.h"

/* Numbers are doubles throughout, so that NaN can say that one does not apply. */

/* What the point was measured under. */
typedef struct {
    double parameter; /* the x that was put into the method */
    double k;
    double seed_percent; /* if k was given as a share */
    double budget, budget_percent;
    double reach, reach_percent;
    double total_benefit;
    double step;
    double p;
    double p_over_threshold, p_over_critical; /* if p was swept in multiples of one of them */
    double q;
    double lambda;
    double theta;
    double threads;
    double nodes;
    double edges;
    double directed;
    double reference; /* 1 for a line that is there for scale, and takes no part in claims */
    double added;     /* 1 for a program of --with */
} point_setting;

/* How the method's seeds were selected. */
typedef struct {
    double seconds;
    double seconds_error;
    double lists; /* only for a method that draws at random */
    double ignores_direction;
    double on_pareto_front;
    double process_time; /* 1 if the seconds are those of a whole program */
} point_selection;

typedef struct {
    double mean;
    double standard_error;
    double fraction;
    double fraction_error;
    double gap_to_best;
    double gap_error;
    double percent_of_best;
    double runs;
    double seconds;
    double short_of_precision;
    double optimum_bound;
    double ratio_to_optimum;
    double k_low, k_high;
    double cost, cost_error;
    double lower_bound;
    double least_share, least_share_error, least_share_bound;
    double greatest_share, greatest_share_error;
    double share_gap;
    double outbreak, saved, saved_error;
    double group_size; /* if the point is of one group */
} spread_result;

/* One number with its error. The kind of result says what it is. */
typedef struct {
    double value;
    double standard_error;
    double unconnected_pairs; /* beside a mean path */
    double runs;              /* beside a throughput */
} value_result;

/* A node of a drawing, or an edge from there to another place. */
typedef struct {
    double x;
    double y;
    double to_x;
    double to_y;
    double degree;
} drawing_result;

/* How a method's scores order the nodes' influence. */
typedef struct {
    double tau_a;
    double tau_b;
    double tau_error;
    double tau_ceiling;
    double monotonicity;
    double top_percent; /* of the nodes, which the next two look at */
    double imprecision;
    double top_overlap;
    double runs;
    double by_order;
    double score_seconds;
    double influence_seconds;
} ranking_result;

/* One node under one method. */
typedef struct {
    double score;
    double influence;
    double standard_error;
    double runs;
} node_result;

/* How a method's order takes the graph apart: as a whole, or after some removals. */
typedef struct {
    double target;
    double size;
    double size_error;
    double robustness;
    double robustness_error;
    double lower_bound;
    double removed_percent;
    double largest_fraction;
    double largest_error;
} dismantling_result;

typedef enum {
    NO_RESULT,
    SPREAD_RESULT,
    SIMILARITY_RESULT,
    SEED_DEGREE_RESULT,
    SEED_PATH_RESULT,
    THROUGHPUT_RESULT,
    STATISTIC_RESULT,
    DURATION_RESULT,
    DRAWING_RESULT,
    RANKING_RESULT,
    NODE_RESULT,
    DISMANTLING_RESULT,
    RESULT_KINDS
} result_kind;

/* The methods that were measured together at one x form a cell, and stand side by side in a list of points. */
typedef struct {
    const char *graph;
    const char *panel;
    const char *series; /* the line that it is on: the method as the suite wrote it */
    const char *method; /* as it was run */
    const char *note;
    const char *group; /* the worst, or the one that the point is of; may be NULL */
    bool doubtful;     /* The note says that the result is not what was asked for. */
    point_setting setting;
    point_selection selection;
    result_kind kind;
    union {
        spread_result spread;
        value_result value;
        drawing_result drawing;
        ranking_result ranking;
        node_result node;
        dismantling_result dismantling;
    } result;
    double printed;   /* a paper's value, to show beside ours */
    size_t place;     /* in its cell */
    size_t cell_size; /* 0 outside any cell */
    double *paired;   /* the standard error of its mean's difference from each in the cell, or NULL */
} point;

typedef LIST_OF(point) point_list;

/* Every number of it is NaN. */
point blank_point(result_kind kind, const char *graph, const char *panel, const char *series, const char *method);

/* Figures, claims and files reach a point's numbers by the name of a column. */

/* In the order of the CSV's columns. */
typedef enum {
    F_PARAMETER,
    F_K,
    F_SEED_PERCENT,
    F_BUDGET,
    F_BUDGET_PERCENT,
    F_REACH,
    F_REACH_PERCENT,
    F_STEP,
    F_P,
    F_Q,
    F_LAMBDA,
    F_THETA,
    F_THREADS,
    F_MEAN,
    F_STDERR,
    F_FRACTION,
    F_FRACTION_STDERR,
    F_GAP,
    F_GAP_STDERR,
    F_PERCENT_OF_BEST,
    F_SELECT_SECONDS,
    F_SELECT_STDERR,
    F_SPREAD_SECONDS,
    F_BOUND,
    F_RATIO,
    F_K_LOW,
    F_K_HIGH,
    F_COST,
    F_COST_STDERR,
    F_LEAST_SHARE,
    F_LEAST_SHARE_STDERR,
    F_LEAST_SHARE_BOUND,
    F_GREATEST_SHARE,
    F_GREATEST_SHARE_STDERR,
    F_SHARE_GAP,
    F_OUTBREAK,
    F_SAVED,
    F_SAVED_STDERR,
    F_GROUP_SIZE,
    F_TOTAL_BENEFIT,
    F_PARETO,
    F_RATE,
    F_MILLISECONDS,
    F_SIMILARITY,
    F_SEED_DEGREE,
    F_SEED_PATH,
    F_UNCONNECTED,
    F_TOP,
    F_TAU_A,
    F_TAU_B,
    F_TAU_STDERR,
    F_TAU_CEILING,
    F_MONOTONICITY,
    F_IMPRECISION,
    F_TOP_OVERLAP,
    F_BY_ORDER,
    F_SCORE_SECONDS,
    F_INFLUENCE_SECONDS,
    F_SCORE,
    F_INFLUENCE,
    F_TARGET,
    F_SIZE,
    F_SIZE_STDERR,
    F_ROBUSTNESS,
    F_ROBUSTNESS_STDERR,
    F_LOWER_BOUND,
    F_REMOVED,
    F_LARGEST,
    F_VALUE,
    F_VALUE_STDERR,
    F_PRINTED,
    F_X,
    F_Y,
    F_TO_X,
    F_TO_Y,
    F_DEGREE,
    F_RUNS,
    F_NODES,
    F_EDGES,
    F_REFERENCE,
    F_LISTS,
    F_IMPRECISE,
    F_DIRECTED,
    F_IGNORES_DIRECTION,
    F_ADDED,
    F_PROCESS_TIME,
    F_OVER_THRESHOLD,
    F_OVER_CRITICAL,
    FIELD_COUNT
} field;

typedef struct {
    const char *column, *axis_label;
} field_names;

extern const field_names fields[FIELD_COUNT];

/* 1 if more of it is better, -1 if less is, and 0 if it is no matter of merit. */
int field_sense(field which);

/* NaN if a point of this kind has no such column. */
double field_of(const point *one, field which);
/* Does nothing if it has none. */
void set_field(point *one, field which, double value);

static inline bool is_added(const point *one) { return one->setting.added == 1; }
static inline bool is_timed_as_process(const point *one) { return one->selection.process_time == 1; }

/* Whether the 95% interval of the difference in `y` holds 0, for two points of one cell. `error` may be FIELD_COUNT. */
bool are_tied(const point *a, const point *b, field y, field error);

/* A point is on the front unless another is at least as fast and as good in `y`, and better in one. */
void mark_pareto_front(point *points, size_t count, field y);

#define BOUND_SERIES "bound on the optimum"
#define CEILING_SERIES "ceiling"

/* Whether a series shows what no method can pass. */
static inline bool is_limit(const char *series) { return same(series, BOUND_SERIES) || same(series, CEILING_SERIES); }

#endif
