/* Scoring under a problem. */
#ifndef TESTS_OUTCOMES_H
#define TESTS_OUTCOMES_H

#include "support/graphs.h"

/* NULL if the settings' kernel cannot simulate the problem. */
static inline const sb_spreads *scored(const sb_graph *graph, const sb_seed_lists *const *lists, size_t count,
                                       const sb_node *sizes, size_t size_count, const sb_config *settings, bool curve)
{
    const sb_spreads *spreads;
    const sb_score_options options = {sizeof options, curve};
    const sb_status status =
        sb_score_with(graph, lists, count, sizes, size_count, settings, &options, &spreads, &error);
    cr_assert(status == SB_OK || (settings->kernel && strstr(error.message, "cannot simulate")), "%s", error.message);
    return spreads;
}

static inline sb_outcome outcome(const sb_spreads *spreads, size_t method, size_t column)
{
    sb_outcome found = {.size = sizeof found};
    sb_outcome_of(spreads, method, column, &found);
    return found;
}

/* Rare events may not have shown in the error. */
#define AGREES(mean, standard_error, truth, what)                                                                  \
    cr_assert(fabs((mean) - (truth)) <= 5 * (standard_error) + 4e-3, "%s: %g +- %g, not %g", what, (double)(mean), \
              (double)(standard_error), (double)(truth))

#endif
