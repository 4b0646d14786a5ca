/* How long a list must be to have a reach, as a few cascades of their own tell. */
#ifndef SB_EVALUATE_REACH_H
#define SB_EVALUATE_REACH_H

#include "spread/simulate.h"

enum { SB_FIRST_LENGTH = 64 };

/* *enough is `length` if so many of the seeds surely have the largest reach of the settings' problem, or if they are
 * the `most` that can be had. Otherwise it is a longer one to try. `source` is NULL but for fresh lists. */
sb_status sb_length_to_reach(const sb_graph *graph, const sb_config *settings, const sb_node *seeds,
                             const sb_list_source *source, sb_node length, sb_node most, sb_node *enough,
                             sb_error *error);

#endif
