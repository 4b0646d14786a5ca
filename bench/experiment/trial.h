/* A trial is some methods on one graph under one process. It says what to do, and holds no results. */
#ifndef BENCH_EXPERIMENT_TRIAL_H
#define BENCH_EXPERIMENT_TRIAL_H

#include "added/added_methods.h"
#include "experiment/point.h"
#include "input/problems.h"

#define DEFAULT_DELTA 0.01
#define DEFAULT_TOP "5%"
#define DEFAULT_TOPS "1%:20%:1%" /* when they are the x of a figure */

typedef struct {
    const char *series; /* as the suite wrote it */
    const char *method; /* as it is run */
    double parameter;   /* the x that was put into the method, or NaN */
    bool reference;
    uint32_t lists;            /* to select, if it is costly and draws at random; 0 is one */
    bool always_repeat;        /* its timing, however long it takes, because a claim rests on that */
    const added_method *added; /* NULL for a built-in method */
} trial_method;

typedef LIST_OF(trial_method) trial_method_list;

typedef struct {
    const char *where; /* for errors; may be NULL */
    loaded_graph *source;
    const char *graph_name;
    const char *panel;
    sb_config settings;
    trial_method_list methods; /* cell after cell */
    size_t cell_size;
    seed_counts sizes; /* as a stated_problem has them */
    const char *const *group_names;
    bool by_group;   /* It has a point for each group, in place of each result. */
    bool orders_all; /* It needs each method's order of all the nodes, and no seeds. */
    bool curve;
    bool sweeps_p;              /* Its points show their p, even under a model that leaves p to the methods. */
    double threshold, critical; /* whichever the swept values of p are multiples of; otherwise 0 */
    bool timed;
    bool many_times; /* A leaderboard takes the median over its graphs, so each time needs less care. */
    bool quick;
    sb_certify_options certify; /* Here an effort of 0 asks for no certificate. */
    trial_method similar_to;    /* Its method is NULL if there is none. */
    text_list quantities;
    int threads;

    /* For the measures of single spreaders. */
    number_list probabilities; /* that share worlds; if there are none, the settings' own p counts */
    LIST_OF(size_t) as_panels; /* If there are any, only these of the probabilities are shown, each in a panel. */
    number_list tops;          /* shares of the nodes */

    /* For dismantling. */
    sb_node target; /* 0 for any other trial */
    bool reinsert;
    number_list removed; /* where to show the curves, in percent of the nodes; if empty, the measure chooses */
} trial;

typedef LIST_OF(trial) trial_list;

/* What is known of some trials before they run. */
typedef struct {
    uint64_t fingerprint; /* of all that their results depend on, for --resume */
    double weight;        /* about the seconds that they would take on one core, for the progress bar */
} forecast;

/* Counts one step of a trial in a forecast. */
void expect_step(const trial *work, const char *what, double weight, forecast *expected);
/* Shows that the step has begun. */
void begin_step(const trial *work, const char *what, double weight);

/* The trial's settings, with the defaults filled in for its graph. */
sb_config resolved_settings(const trial *work);
/* Its p as an option would give it: a number, wc, trivalency or file. */
const char *probability_text(const trial *work);
/* Such as "0.05" or "1.5 × critical", for a title. */
const char *swept_p_text(const trial *work);
/* The trial with one of its probabilities in its settings, if it has any. */
trial at_probability(const trial *work, size_t index);
/* Notes what p is in multiples of, if all the values in its text are of the same. */
void take_unit_of_p(trial *work, const char *text);
/* The trial with just one of its sizes or limits. */
trial at_limit(const trial *work, size_t index);
void take_problem(trial *work, const written_problem *text, const arguments *given);
/* What sb_seeds_within takes for one of its sizes. */
double limit_at(const trial *work, size_t index);
/* A point for one method at one size, with its setting and no numbers yet. */
point point_of(const trial *work, result_kind kind, size_t method_index, size_t size_index);

/* What tells the best method. */
static inline field merit_in(const trial *work)
{
    return is_blocking(work->settings.problem)               ? F_OUTBREAK
           : limit_of(work->settings.problem) == SB_BY_REACH ? F_COST
                                                             : F_MEAN;
}

static inline sb_node largest_k(const trial *work) { return work->sizes.counts[work->sizes.count - 1]; }

/* Refuses what its cascades cannot be asked. */
void check_scoring(const trial *work);

void warn_of_precision(const char *name, const sb_config *settings, uint64_t runs, double widest, double needed);
/* sb_score_with, with a warning if the run fell short of its precision. `name` says of what. It lasts to the end. */
const sb_spreads *score_lists(const char *name, const sb_graph *graph, const sb_seed_lists *const *lists, size_t count,
                              seed_counts sizes, const sb_config *settings, bool curve);

#endif
