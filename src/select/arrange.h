/* Methods that are another method's order, taken in another way: NAME:split=groups, NAME:near=sources, and for edges.
 */
#ifndef SB_SELECT_ARRANGE_H
#define SB_SELECT_ARRANGE_H

#include "select/picker.h"

static inline bool sb_is_arranged(const sb_recipe *recipe)
{
    return sb_recipe_find(recipe, "split") || sb_recipe_find(recipe, "near");
}

/* `select` gives NAME's order. If the recipe asks for no arrangement, that is only walked. */
sb_status sb_pick_arranged(sb_picker *picker, sb_status (*select)(sb_picker *picker));

/* Takes edges by their scores, of which there is one for each arc. */
sb_status sb_pick_edges(sb_picker *picker, const double *scores);

/* The same by the product of their ends' scores. Without `by_scores`, the first of n nodes scores n and the last 1. */
sb_status sb_pick_edges_by_ends(sb_picker *picker, sb_status (*select)(sb_picker *picker), bool by_scores);

#endif
