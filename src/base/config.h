/* A caller's config, in the layout of this release. */
#ifndef SB_BASE_CONFIG_H
#define SB_BASE_CONFIG_H

#include "base/sized.h"

#include <math.h>

static inline sb_config sb_usual_config(void)
{
    return (sb_config){.size = sizeof(sb_config),
                       .p = NAN,
                       .q = NAN,
                       .lambda = NAN,
                       .theta = NAN,
                       .steps = SB_NO_STEP_LIMIT,
                       .runs = 10000,
                       .seed = 1};
}

/* Fields that later releases add have 0 as their default. */
static inline sb_status sb_take_config(sb_config *ours, const sb_config *theirs, sb_error *error)
{
    *ours = sb_usual_config();
    if (!theirs) return SB_OK;
    if (theirs->size < offsetof(sb_config, hooks) + sizeof(void *))
        return SB_REFUSE(error, "the config's `size` is too small; start it with sb_config_start");
    SB_TRY(SB_TAKE_SIZED(ours, theirs, error));
    ours->size = sizeof *ours;
    return SB_OK;
}

static inline bool sb_is_blocking(const sb_problem *problem) { return problem->chosen >= SB_BLOCKED_NODES; }

/* Whether a list may have fewer nodes than it was asked for. */
static inline bool sb_may_stop_short(const sb_problem *problem)
{
    return problem->chosen == SB_REMOVALS || problem->limit != SB_BY_COUNT;
}

static inline bool sb_model_has(const sb_config *config, sb_model_trait trait)
{
    const sb_model_info *model = sb_model_at(config->model);
    return model && model->traits & trait;
}

static inline double sb_highest_rate(const sb_config *config)
{
    return sb_model_has(config, SB_BY_RATES) ? SB_MAX_RATE : 1;
}

#endif
