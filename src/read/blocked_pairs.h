/* Lists of edges: a pair of nodes on each line, or a table with the columns source and target. */
#ifndef SB_READ_BLOCKED_PAIRS_H
#define SB_READ_BLOCKED_PAIRS_H

#include "read/seeds.h"

/* Whether the text has such a header, or else starts with two nodes. */
bool sb_holds_pairs(sb_span text, const sb_graph *graph, sb_pool *pool);
sb_status sb_parse_pairs(sb_span text, const sb_graph *graph, sb_pool *pool, sb_seed_list *list, sb_error *error);

#endif
