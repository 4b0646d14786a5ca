/* SI: an infected node tries every out-neighbour in every step. */
#include "spread/model/plain.h"

SB_INLINED void act(sb_plain *run, sb_probabilities kind, sb_node u)
{
    sb_try_every_neighbour(run, kind, u);
    sb_act_next(run, u);
}

SB_DEFINE_STEPS(act, NULL)

static double never(const sb_graph *graph)
{
    (void)graph;
    return 0;
}

const sb_model_entry sb_si_model = {.info = {.name = "si",
                                             .summary = "sir without recovery",
                                             .parameters = sb_of_one_probability,
                                             .traits = SB_SUBMODULAR},
                                    .contacts = SB_EVERY_NEIGHBOUR,
                                    .runs_on_contacts = true,
                                    .usual_q = never,
                                    .plain = SB_PLAIN_STEPS};
