/* What a figure can measure. Each measure's file defines it, and measure.c has one row that names it. */
#ifndef BENCH_MEASURES_MEASURE_H
#define BENCH_MEASURES_MEASURE_H

#include "experiment/trial.h"

#define NO_FIELD FIELD_COUNT

typedef struct {
    const char *name; /* as a suite writes it */
    field y;
    field error; /* may be NO_FIELD */
    bool needs_methods;
    bool takes_problem; /* It takes costs, benefits, groups, candidates, and a budget or a reach for k. */
    bool blocks;
    bool by_group;
    bool of_single_nodes; /* It takes no k, and one trial has all the values of p. */
    bool dismantles;      /* It takes no k, and reads its graphs as undirected. */
    sb_node most_nodes;   /* of a graph that it can show; 0 for any */
    /* Refuses what is wrong with a trial, and says what it will need. It measures nothing. */
    void (*plan)(const trial *work, forecast *expected);
    /* Adds the trial's points. */
    void (*run)(const trial *work, point_list *points);
} measure;

extern const measure spread_measure, tau_measure, influence_measure, size_measure, largest_measure;

/* Refuses an unknown name. */
const measure *find_measure(const char *where, const char *name);

#endif
