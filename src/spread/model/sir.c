/* SIR in steps: an infected node tries every out-neighbour, and then recovers with probability q. */
#include "spread/model/plain.h"

SB_INLINED void act(sb_plain *run, sb_probabilities kind, sb_node u)
{
    sb_try_every_neighbour(run, kind, u);
    if (sb_stays_infected(run)) sb_act_next(run, u);
}

SB_DEFINE_STEPS(act, NULL)

const sb_model_entry sb_sir_model = {
    .info = {.name = "sir",
             .summary = "tries every out-neighbour each step, then recovers with probability q",
             .parameters = sb_of_two_probabilities,
             .traits = SB_RECOVERS | SB_SUBMODULAR},
    .contacts = SB_EVERY_NEIGHBOUR,
    .runs_on_contacts = true,
    .plain = SB_PLAIN_STEPS};
