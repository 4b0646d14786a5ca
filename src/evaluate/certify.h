/* How far the methods of a comparison can be from the best possible seeds. */
#ifndef SB_EVALUATE_CERTIFY_H
#define SB_EVALUATE_CERTIFY_H

#include "spread/simulate.h"

typedef struct {
    double delta;  /* each ratio is wrong with at most this probability, and each bound with half of it */
    double effort; /* 1 makes sampling cost about 1% of the ratio, where that takes no more than a few seconds */
} sb_certify_goal;

/* A comparison is one part with all its sizes, or else a part for each. */
typedef struct {
    sb_request request;
    sb_tally tally;
} sb_scored_part;

/* Turns a column of the whole into one of the part that is returned. */
static inline const sb_scored_part *sb_part_with(const sb_scored_part *parts, size_t count, size_t *column)
{
    if (count == 1) return parts;
    const size_t part = sb_min(*column, count - 1);
    *column = 0;
    return &parts[part];
}

/* The parts were scored under these settings. The certificate lasts as long as `pool`. */
sb_status sb_certify_parts(const sb_graph *graph, const sb_config *settings, const sb_scored_part *parts,
                           size_t part_count, sb_certify_goal goal, sb_pool *pool, sb_certificate *certificate,
                           sb_error *error);

#endif
