#include "spread/model/model.h"

#include <math.h>

/* In the order of sb_model. */
/* clang-format off */
#define MODELS(ROW) \
    ROW(ic) \
    ROW(lt) \
    ROW(sir) \
    ROW(sir_limited) \
    ROW(si) \
    ROW(sis) \
    ROW(sir_continuous) \
    ROW(threshold)
/* clang-format on */

#define DECLARE(name) extern const sb_model_entry sb_##name##_model;
#define ADDRESS(name) &sb_##name##_model,
MODELS(DECLARE)
static const sb_model_entry *const models[] = {MODELS(ADDRESS)};

const sb_model_entry *sb_model_entry_of(sb_model model)
{
    return (size_t)model < SB_COUNT(models) ? models[model] : NULL;
}

const sb_model_info *sb_model_at(size_t index) { return index < SB_COUNT(models) ? &models[index]->info : NULL; }

const char *const sb_kinds_of_probability[] = {"wc", "trivalency", "file", "threshold", "critical", NULL};

static const sb_parameter_info p_info = {.name = "p",
                                         .summary = "the probability that one try infects",
                                         .otherwise = "0.01",
                                         .high = 1,
                                         .words = sb_kinds_of_probability};
static const sb_parameter_info q_info = {.name = "q",
                                         .summary = "the probability of recovering in a step",
                                         .otherwise = "1, but 1/mean degree under sir-limited",
                                         .high = 1};
const sb_parameter_info sb_lambda_info = {
    .name = "lambda", .summary = "p as a multiple of q", .otherwise = "unset", .high = INFINITY};
const sb_parameter_info sb_steps_info = {.name = "steps",
                                         .summary = "the step after which cascades stop",
                                         .otherwise = "no limit",
                                         .high = SB_MAX_STEPS,
                                         .whole = true};

const sb_parameter_info *const sb_of_one_probability[] = {&p_info, &sb_steps_info, NULL};
const sb_parameter_info *const sb_of_two_probabilities[] = {&p_info, &q_info, &sb_lambda_info, &sb_steps_info, NULL};
