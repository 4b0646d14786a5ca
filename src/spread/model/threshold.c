/* Fixed thresholds (Granovetter, 1978; Watts, 2002): a node is infected once at least the share theta of its
 * in-neighbours are, and at least one. */
#include "spread/model/plain.h"

SB_INLINED void act(sb_plain *run, sb_probabilities kind, sb_node u)
{
    (void)kind;
    SB_EACH_ARC (run, u, arc) {
        const sb_node v = run->heads[arc];
        if (sb_meets(run, v)) run->to_go[v] = 0;
        if ((double)++run->to_go[v] / run->process->in_degrees[v] >= run->process->theta) sb_infect(run, v);
    }
}

SB_DEFINE_STEPS(act, NULL)

static const sb_parameter_info theta_info = {
    .name = "theta", .summary = "the share of a node's in-neighbours that it waits for", .otherwise = "0.5", .high = 1};
static const sb_parameter_info *const parameters[] = {&theta_info, &sb_steps_info, NULL};

extern const struct sb_kernel sb_quorum_kernel;

const sb_model_entry sb_threshold_model = {
    .info = {.name = "threshold",
             .summary = "a node follows once the share theta of its in-neighbours has",
             .parameters = parameters,
             .traits = SB_BY_WEIGHTS | SB_FIXED_SHARE},
    .contacts = SB_NO_LIVE_ARCS,
    .kernel = &sb_quorum_kernel,
    .plain = SB_PLAIN_STEPS};
