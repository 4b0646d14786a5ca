/* SIR with limited contact: in each step an infected node tries one out-neighbour, whatever its state, and then
 * recovers with probability q. */
#include "spread/model/plain.h"

#include <math.h>

SB_INLINED void act(sb_plain *run, sb_probabilities kind, sb_node u)
{
    const uint32_t degree = (uint32_t)(run->rows[u + 1] - run->rows[u]);
    /* With one p the coin can come first, and spare most choices of a neighbour. */
    if (degree && (kind != SB_P_UNIFORM || sb_try_succeeds(run, kind, 0))) {
        const uint64_t arc = run->rows[u] + sb_scale_word(sb_pcg_next(&run->pcg), degree);
        if (kind == SB_P_UNIFORM || sb_try_succeeds(run, kind, arc)) sb_infect(run, run->heads[arc]);
    }
    if (sb_stays_infected(run)) sb_act_next(run, u);
}

SB_DEFINE_STEPS(act, NULL)

static double usual_q(const sb_graph *graph) { return 1 / fmax(1, sb_mean_degree(graph)); }

const sb_model_entry sb_sir_limited_model = {
    .info = {.name = "sir-limited",
             .summary = "tries one random out-neighbour each step, then recovers with probability q",
             .parameters = sb_of_two_probabilities,
             .traits = SB_RECOVERS | SB_SUBMODULAR},
    .contacts = SB_ONE_NEIGHBOUR,
    .usual_q = usual_q,
    .plain = SB_PLAIN_STEPS};
