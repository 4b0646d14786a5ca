/* The benchmark of Lancichinetti, Fortunato and Radicchi (Physical Review E 78, 2008): degrees and the sizes of
 * communities follow power laws, and a share mu of each node's edges leave its community. */
#ifndef SB_GRAPH_LFR_H
#define SB_GRAPH_LFR_H

#include "base/pcg.h"
#include "base/recipe.h"
#include "graph/draft.h"

/* Gives the draft its edges. The nodes of a community have consecutive numbers. O(nodes + edges). */
sb_status sb_draw_lfr(const sb_recipe *recipe, sb_node nodes, sb_pcg *pcg, sb_draft *draft, sb_error *error);

#endif
