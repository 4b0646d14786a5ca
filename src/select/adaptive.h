/* Adaptive selection: remove the best nodes, and score what is left again. */
#ifndef SB_SELECT_ADAPTIVE_H
#define SB_SELECT_ADAPTIVE_H

#include "select/picker.h"

/* Every method that scores all nodes once takes these two. */
extern const sb_parameter_info sb_adaptive_parameter, sb_batch_parameter;

/* Reads them. *batch is 0 unless the method is to be adaptive. */
sb_status sb_adaptive_batch(const sb_recipe *recipe, sb_node nodes, sb_node *batch, sb_error *error);

/* Runs a method's own `select` on what is left, again and again. Ties go by the degree that is left if `by_degree` is
 * set, and then by label. Once no edge is left, the other nodes follow by label. */
sb_status sb_pick_adaptively(sb_picker *picker, sb_status (*select)(sb_picker *picker), sb_node batch, bool by_degree);

#endif
