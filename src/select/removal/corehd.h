#ifndef SB_SELECT_REMOVAL_COREHD_H
#define SB_SELECT_REMOVAL_COREHD_H

#include "select/picker.h"

/* Writes the nodes whose removal leaves no cycle, and gives their count. O(arcs). */
sb_status sb_decycle_by_core(const sb_graph *graph, sb_node *order, sb_node *count, sb_error *error);
/* The first `count` nodes of the order must leave a forest. Completes the order by cutting the largest tree at its
 * centre, and then reinserts. Gives the size of the set that reaches the target. */
sb_status sb_break_forest(const sb_graph *graph, sb_node target, sb_node *order, sb_node count, sb_node *size,
                          sb_error *error);

extern const sb_parameter_info sb_target_parameter;
/* What that parameter asks for. */
sb_node sb_picker_target(const sb_picker *picker);

#endif
