/* Blocks and releases nodes or edges in sampled outbreaks, and repairs on all threads just those that a change touches.
 */
#ifndef SB_SELECT_BLOCKING_BLOCKADE_H
#define SB_SELECT_BLOCKING_BLOCKADE_H

#include "select/blocking/outbreaks.h"

typedef struct {
    sb_outbreaks sample;
    sb_tree_scratch *scratch; /* for each thread */
    int threads;
} sb_blockade;

/* Analyses a sample that has been drawn. */
sb_status sb_start_blockade(sb_blockade *blockade, sb_error *error);

void sb_set_blocked(sb_blockade *blockade, sb_node item, bool blocked);

/* What releasing a blocked item would add to the total. */
uint64_t sb_harm_of(const sb_blockade *blockade, sb_node item);

#endif
