/* Tables with a row for each node, and its score, cost, benefit or group. A graph's own attributes serve as one too. */
#ifndef SB_READ_NODE_TABLE_H
#define SB_READ_NODE_TABLE_H

#include "graph/labels.h"

typedef enum { SB_ANY_NUMBER, SB_NOT_NEGATIVE, SB_POSITIVE, SB_ANY_TEXT } sb_entry_kind;

/* Set the first three, and leave the rest at zero. What is read lasts as long as the pool. */
typedef struct {
    const char *what; /* such as "cost", which is also the usual heading */
    sb_entry_kind kind;
    const sb_span *column; /* a heading, or a number from 1; may be NULL */

    double *values; /* of each node, or NaN if it has no row; for texts, their numbers in `texts` */
    sb_names texts;
    uint64_t strangers; /* rows of nodes that the graph does not have */
} sb_node_table;

sb_status sb_read_node_table(const char *path, const sb_graph *graph, sb_pool *pool, sb_node_table *table,
                             sb_error *error);
sb_status sb_parse_node_table(sb_span text, const sb_graph *graph, sb_pool *pool, sb_node_table *table,
                              sb_error *error);
sb_status sb_take_attribute(sb_span name, const sb_graph *graph, sb_pool *pool, sb_node_table *table, sb_error *error);

/* A table of scores must have a row for every node, and for no other. */
sb_status sb_read_scores(const char *path, const sb_span *column, const sb_graph *graph, sb_pool *pool, double **scores,
                         sb_error *error);
sb_status sb_parse_scores(sb_span text, const sb_span *column, const sb_graph *graph, sb_pool *pool, double **scores,
                          sb_error *error);

#endif
