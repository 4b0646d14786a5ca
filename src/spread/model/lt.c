/* Linear threshold (Kempe, Kleinberg and Tardos, KDD 2003): each node draws a threshold from [0, 1], and is infected
 * when the weights from its infected in-neighbours reach it. */
#include "spread/model/plain.h"

SB_INLINED void act(sb_plain *run, sb_probabilities kind, sb_node u)
{
    SB_EACH_ARC (run, u, arc) {
        const sb_node v = run->heads[arc];
        if (sb_is_infected(run, v)) continue;
        if (sb_meets(run, v)) run->to_go[v] = sb_pcg_next(&run->pcg);
        run->to_go[v] -= (int64_t)sb_threshold_of(run, kind, arc);
        if (run->to_go[v] < 0) sb_infect(run, v);
    }
}

SB_DEFINE_STEPS(act, NULL)

static const sb_parameter_info weight_info = {.name = "p",
                                              .summary = "where the weights come from",
                                              .otherwise = "wc",
                                              .low = 1,
                                              .words = (const char *const[]){"wc", "file", NULL}};
static const sb_parameter_info *const parameters[] = {&weight_info, &sb_steps_info, NULL};

const sb_model_entry sb_lt_model = {
    .info = {.name = "lt",
             .summary = "linear threshold: weights from infected in-neighbours must reach a random threshold",
             .parameters = parameters,
             .traits = SB_BY_WEIGHTS | SB_SUBMODULAR},
    .contacts = SB_ONE_PARENT,
    .plain = SB_PLAIN_STEPS};
