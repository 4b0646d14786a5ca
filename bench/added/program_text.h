/* What passes between the runner and an added program: the graph's file, and the program's answer. */
#ifndef BENCH_ADDED_PROGRAM_TEXT_H
#define BENCH_ADDED_PROGRAM_TEXT_H

#include "support/text.h"

/* Writes "u v" for each edge, or with `probabilities` "u v p", and returns the path. The next call replaces the file.
 */
const char *write_edges(const sb_graph *graph, bool probabilities);
const char *write_contacts(const sb_graph *graph, bool probabilities);

/* Writes a node's number on each line, in the same way. */
const char *write_origins(const sb_node *origin, sb_node count);

/* One label a line, for each node that a program is shown. `origin` is NULL if it is shown the whole graph. */
const char *write_labels(const sb_graph *whole, const sb_node *origin, sb_node count);

/* Writes the facts that the problem has, in the same way, and adds a variable for each, as for its budget. */
void offer_problem(const sb_problem *problem, const sb_node *origin, sb_node count, text_list *variables);

typedef struct {
    sb_node *seeds;
    sb_node count; /* of the seeds, which is at most `room` */
    sb_node room;
    double *scores;
    double seconds; /* from a line "# seconds 0.25"; left alone if there is none */
} program_answer;

/* These return NULL, or what is wrong, in words that follow the program's name. */
const char *read_seeds_answer(sb_span text, sb_node nodes, sb_node fewest, program_answer *answer);
const char *read_edges_answer(sb_span text, const sb_graph *graph, sb_node fewest, program_answer *answer);
const char *read_scores_answer(sb_span text, sb_node nodes, program_answer *answer);

#endif
