/* Values as the command line and suite files write them. `where` names the option or the line in an error. */
#ifndef BENCH_INPUT_VALUES_H
#define BENCH_INPUT_VALUES_H

#include "base/config.h"
#include "input/arguments.h"

enum { MOST_THREADS = 4096, RUNS_FROM_EACH_NODE = 1000 };

double read_real(const char *where, const char *text, double low, double high);
uint64_t read_count(const char *where, const char *text, uint64_t low, uint64_t high);
bool read_switch(const char *where, const char *text);

/* sb_values_read. They last to the end. */
const sb_values *read_values(sb_value_kind kind, const char *where, const char *text, const sb_graph *graph,
                             const sb_config *settings);

/* Numbers and ranges, such as "0.1, 0.5:1.5:0.25". */
number_list read_numbers(const char *where, const char *text);

/* As read_numbers, but an item may also be "critical", "threshold" or a multiple: "0.5:2:0.5 * critical". Without a
 * graph those are only checked. */
number_list read_probabilities(const char *where, const char *text, sb_model model, const sb_graph *graph);
/* Empty unless -p is a list, and the command takes one. */
number_list probabilities_from(const arguments *given, sb_model model, const sb_graph *graph);

/* Shares of the nodes, from 0 to 1, written as 5%, 0.05 or a count. */
number_list read_shares(const char *where, const char *text, const sb_graph *graph);

/* Increasing seed counts without repeats. */
typedef struct {
    sb_node *counts;
    const double *percents; /* as they were written; NaN for a plain count */
    size_t count;
} seed_counts;

/* As read_numbers, but a percentage is of the nodes: the nearest count, and at least 1. */
seed_counts read_seed_counts(const char *where, const char *text, const sb_graph *graph);
seed_counts as_counts(const sb_values *values);
sb_node read_seed_count(const char *where, const char *text, const sb_graph *graph);

/* A count, or a share that is rounded down and is at least 1. NULL is 1%. */
sb_node read_target(const char *where, const char *text, const sb_graph *graph);

double share_as_count(double percent, sb_node nodes);

static inline sb_node default_seed_count(sb_node nodes) { return nodes < 50 ? nodes : 50; }

uint32_t lists_from(const arguments *given, uint32_t otherwise);
uint64_t repetitions_from(const arguments *given, uint64_t otherwise);

/* `key` is one of sb_setting_at, which are also the options' names. Until there is a `graph`, it is NULL, and a p that
 * depends on it is only checked. */
void apply_setting(sb_config *settings, const sb_graph *graph, const char *where, const char *key, const char *text);
/* Such as -p or --runs. */
const char *option_for(const char *key);
/* Overrules settings with the options that were given. */
void apply_options(sb_config *settings, const sb_graph *graph, const arguments *given);
/* Says that the options count which bear on this built-in method, or with NULL on cascades. */
void use_settings(const char *method, const sb_graph *graph, const sb_config *settings);

/* The graph may be NULL, here and below. */
sb_config usual_settings(const sb_graph *graph);
/* The defaults and the options. */
sb_config settings_from(const arguments *given, const sb_graph *graph);

/* Checks a method such as "idd2:alpha=0.02". */
const sb_method_info *method_info(const char *where, const char *method);
/* The value that such a text gives a parameter, or NULL. */
const char *parameter_of(const char *method, const char *key);

#endif
