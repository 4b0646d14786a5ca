/* How far the methods of a comparison can be from the best possible seeds. */
#ifndef SB_EVALUATE_CERTIFY_H
#define SB_EVALUATE_CERTIFY_H

#include "spread/simulate.h"

typedef struct {
    double delta;  /* each ratio is wrong with at most this probability, and each bound with half of it */
    double effort; /* 1 makes sampling cost about 1% of the ratio, where that takes no more than a few seconds */
} sb_certify_goal;

/* `scored` is the request's tally under these settings. The certificate lasts as long as `pool`. */
sb_status sb_certify_request(const sb_graph *graph, const sb_settings *settings, const sb_request *request,
                             const sb_tally *scored, sb_certify_goal goal, sb_pool *pool, sb_certificate *certificate,
                             sb_error *error);

#endif
