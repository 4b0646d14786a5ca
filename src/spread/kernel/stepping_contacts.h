/* What stepping_contacts.c shares with its vector part. */
#ifndef SB_SPREAD_STEPPING_CONTACTS_H
#define SB_SPREAD_STEPPING_CONTACTS_H

#include "graph/sequence.h"
#include "spread/kernel/stepping.h"

#include <math.h>

typedef struct {
    sb_mask_plan masks; /* first, for the census; `decks` serve a uniform p, and `staying` one step */
    sb_ladder ladder;
    sb_deck_plan rungs;
    const sb_deck_choice *tries; /* of each contact, if they have their own chances */
    const sb_deck_choice *stays; /* through each gap of fewer than `gaps` steps */
    uint32_t gaps;
    double log_of_staying;
    const uint32_t *gates;    /* of each contact, if edges are blocked */
    const uint32_t *upcoming; /* each node's first visit after a fixed start */
} sb_contact_plan;

/* A chance of staying infected that is below this is on the lowest rung, whose cut is 0. */
#define SB_LOG_OF_NO_CHANCE (-40.0)

static inline sb_deck_choice sb_stay_through(const sb_contact_plan *plan, uint32_t gap)
{
    if (gap < plan->gaps) return plan->stays[gap];
    const double exponent = gap * plan->log_of_staying;
    return exponent < SB_LOG_OF_NO_CHANCE ? (sb_deck_choice){0} : sb_place_on_ladder(&plan->ladder, exp(exponent));
}

/* Takes in the visits of the snapshots after `first`, up to and with `last`. */
static inline void sb_catch_up(const sb_sequence *sequence, uint32_t first, uint32_t last, uint32_t *upcoming)
{
    for (uint32_t i = sequence->snapshots[first].visits_end, end = sequence->snapshots[last].visits_end; i < end; i++)
        upcoming[sequence->visits[i].node] = sequence->visits[i].next;
}

SB_SIMD_DECLARE(void, sb_seed_on_contacts, (sb_worker * worker, size_t list, sb_node seeds, uint64_t worlds));
SB_SIMD_DECLARE(void, sb_sweep_contacts, (sb_worker * worker, size_t list));

#endif
