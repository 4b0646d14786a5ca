/* SIS in steps: from the state at the start of a step, each infected node tries every susceptible out-neighbour, and
 * becomes susceptible with probability q. So no node recovers and is infected again in one step. */
#include "spread/model/plain.h"

SB_INLINED void recover(sb_plain *run, sb_probabilities kind, sb_node u)
{
    (void)kind;
    if (sb_stays_infected(run)) {
        sb_act_next(run, u);
    } else {
        run->infected_in[u] = 0;
        run->size--;
    }
}

SB_DEFINE_STEPS(sb_try_every_neighbour, recover)

extern const struct sb_kernel sb_stepping_kernel;

const sb_model_entry sb_sis_model = {
    .info = {.name = "sis",
             .summary = "as sir, but a node that recovers is susceptible again; it needs a step limit",
             .parameters = sb_of_two_probabilities,
             .traits = SB_RECOVERS | SB_NEEDS_STEPS},
    .contacts = SB_NO_LIVE_ARCS,
    .runs_on_contacts = true,
    .kernel = &sb_stepping_kernel,
    .plain = SB_PLAIN_STEPS};
