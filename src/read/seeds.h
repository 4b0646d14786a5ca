/* Seed files: one node a line, or a table with a column named "node", such as select prints. */
#ifndef SB_READ_SEEDS_H
#define SB_READ_SEEDS_H

#include "base/words.h"
#include "graph/graph.h"

typedef struct {
    sb_node *nodes; /* or the numbers of edges */
    sb_node count;
    bool of_edges;
} sb_seed_list;

/* Messages call the nodes by these. Only what is blocked may be edges, which are pairs of nodes. */
typedef enum { SB_OF_SEEDS, SB_OF_CANDIDATES, SB_OF_SOURCES, SB_OF_BLOCKED } sb_list_kind;

/* The list lasts as long as `pool`. */
sb_status sb_read_list(const char *path, sb_list_kind kind, const sb_graph *graph, sb_pool *pool, sb_seed_list *seeds,
                       sb_error *error);
sb_status sb_parse_list(sb_span text, sb_list_kind kind, const sb_graph *graph, sb_pool *pool, sb_seed_list *seeds,
                        sb_error *error);

#endif
