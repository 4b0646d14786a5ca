/* What passes between the runner and an added program: the graph's file, and the program's answer. */
#ifndef BENCH_ADDED_PROGRAM_TEXT_H
#define BENCH_ADDED_PROGRAM_TEXT_H

#include "support/text.h"

/* Writes "u v" for each edge, or with `probabilities` "u v p", and returns the path. The next call replaces the file.
 */
const char *write_edges(const sb_graph *graph, bool probabilities);

/* Writes a node's number on each line, in the same way. */
const char *write_origins(const sb_node *origin, sb_node count);

/* One label a line, for each node that a program is shown. `origin` is NULL if it is shown the whole graph. */
const char *write_labels(const sb_graph *whole, const sb_node *origin, sb_node count);

typedef struct {
    sb_node *seeds;
    sb_node count; /* of the seeds, which is at most k */
    double *scores;
    double seconds; /* from a line "# seconds 0.25"; left alone if there is none */
} program_answer;

/* These return NULL, or what is wrong, in words that follow the program's name. */
const char *read_seeds_answer(sb_span text, sb_node nodes, sb_node k, bool may_stop, program_answer *answer);
const char *read_scores_answer(sb_span text, sb_node nodes, program_answer *answer);

#endif
