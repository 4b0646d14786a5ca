/* A figure goes through three stages, each with a type of its own. A suite's section becomes a figure_plan, which
 * checks all its input and measures nothing. Running the plan's trials gives points. The points and the plan make a
 * figure. */
#ifndef BENCH_SUITE_PLAN_H
#define BENCH_SUITE_PLAN_H

#include "suite/figure.h"
#include "suite/suite.h"

/* One graph in one panel. It has several trials if the x is a setting. */
typedef struct {
    trial_list trials;
    suite_entry printed;
} panel_plan;

typedef struct figure_plan {
    /* How it will be shown. Its points have their settings and no results, which is enough to check claims against. */
    figure outline;
    const measure *measured;
    LIST_OF(panel_plan) panels;
    const struct figure_plan *twin; /* whose points it shows in place of its own; may be NULL */
    bool averaged;                  /* over the twin's graphs */
    forecast expected;
} figure_plan;

typedef LIST_OF(const figure_plan *) plan_list;

/* `earlier` are the plans so far. */
figure_plan *plan_figure(const suite *file, const section *part, const plan_list *earlier, const arguments *given);
/* Runs the added programs, and takes those that fail out of the trials. Call it after all planning. */
void ask_programs(figure_plan *plan);
figure_plan *without_programs(const figure_plan *plan);
point_list run_plan(const figure_plan *plan);
/* `points` are the plan's own, or its twin's. */
figure *finish_figure(const figure_plan *plan, point_list points);

/* The trials that a scope asks for on its graph. */
trial_list trials_at(const scope *at, loaded_graph *source, const measure *measured, const arguments *given);
/* The file, dataset or generator that the scope's graph stands for. */
const char *source_at(const scope *at);
/* As load_unless_damaged, with the scope's graph and options. */
loaded_graph *load_at(const scope *at, const measure *measured, const arguments *given, const char **damage);
/* The field that a suite's `x` names. */
field x_field(const scope *at, const measure *measured);

#endif
