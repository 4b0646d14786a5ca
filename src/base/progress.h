/* Tells the caller how far a piece of work is, and learns whether to cancel it. */
#ifndef SB_BASE_PROGRESS_H
#define SB_BASE_PROGRESS_H

#include "base/error.h"

/* All threads of one piece of work share it. */
typedef struct {
    const sb_hooks *hooks; /* may be NULL */
    double next_report;    /* by the clock, which decides nothing but when to ask */
    int level;             /* of the parallel regions around the caller */
    bool cancelled;
    double from, to; /* the part of the whole that the present stage is */
} sb_progress;

sb_progress sb_progress_for(const sb_hooks *hooks);

/* Call from any thread, as often as is convenient; only the first thread reports. `progress` may be NULL. */
bool sb_go_on(sb_progress *progress, double done);

/* From now on, a stage that goes from 0 to 1 is shown as this part of the whole. */
static inline void sb_begin_stage(sb_progress *progress, double from, double to)
{
    progress->from = from;
    progress->to = to;
}

/* Hooks for work that keeps a progress of its own, so that it counts as the present stage of this one. */
sb_hooks sb_hooks_within(sb_progress *progress);

static inline sb_status sb_progress_status(const sb_progress *progress, sb_error *error)
{
    return progress && progress->cancelled ? SB_FAIL(error, SB_CANCELLED, "cancelled") : SB_OK;
}

#endif
