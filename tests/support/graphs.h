/* Graphs and settings for tests. They last until the test's process ends. */
#ifndef TESTS_GRAPHS_H
#define TESTS_GRAPHS_H

#include "base/config.h"
#include "base/pcg.h"
#include "graph/graph.h"
#include "support/cases.h"
#include "support/threads.h"
#include <criterion/criterion.h>

#include <math.h>
#include <stdio.h>
#include <string.h>

extern sb_error error;
extern sb_pool kept;

#define OK(call) cr_assert((call) == SB_OK, "%s", error.message)
#define REFUSED(call, words)                                                              \
    do {                                                                                  \
        cr_assert((call) == SB_BAD_INPUT, "not refused with '%s'", words);                \
        cr_assert(strstr(error.message, words), "'%s' lacks '%s'", error.message, words); \
    } while (0)
#define NEAR(a, b, margin) \
    cr_assert(fabs((double)(a) - (double)(b)) <= (margin), "%s is %.12g, not %.12g", #a, (double)(a), (double)(b))

const sb_graph *keep(sb_graph *graph);

/* Such as "0-1 0-2", or with arcs and weights "0>2:0.3 1>2:0.5". */
const sb_graph *graph_of(const char *edges);
const sb_graph *generated(const char *recipe, bool directed);
/* `usual`, or for a method that needs times, contacts among as many nodes. */
const sb_graph *suited_to(const sb_method_info *method, const sb_graph *usual);

/* Each pair is joined with that chance. The weights into a node sum to less than 1. */
const sb_graph *random_graph(uint64_t seed, sb_node nodes, double density, bool directed);

sb_status load_bytes(const char *bytes, size_t size, sb_load_options options, const sb_graph **graph);
sb_status load_text(const char *text, sb_load_options options, const sb_graph **graph);

/* The labelled arcs in order, as "a>b a>c", and an isolated node by its label. Valid until the next call. */
const char *spelled(const sb_graph *graph);

const sb_seed_lists *lists_by(const sb_graph *graph, const sb_method *method, sb_node k, const sb_config *settings,
                              uint32_t count);

/* Scores the first k seeds of each method, and certifies them. */
const sb_certificate *certified(const sb_graph *graph, const sb_seed_lists *const *methods, size_t count, sb_node k,
                                const sb_config *settings, double delta, double effort);

/* The built-in methods that run by their name alone, which are all but those that read a file. NULL past the last. */
const sb_method_info *method_by_name_at(size_t index);

/* A q of NAN is the model's own. */
sb_config process(sb_model model, double p, double q);
sb_config process_with(sb_model model, sb_probabilities kind, double q);

sb_config threshold_at(double theta);

/* Every model and kind of probability, with their extremes. Only a model that needs a step limit has one. */
enum { EVERY_PROCESS = 41 };
sb_config every_process(int number);

#endif
