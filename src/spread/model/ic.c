/* Independent cascade (Kempe, Kleinberg and Tardos, KDD 2003): a newly infected node tries each out-neighbour once. */
#include "spread/model/plain.h"

SB_DEFINE_STEPS(sb_try_every_neighbour, NULL)

const sb_model_entry sb_ic_model = {.info = {.name = "ic",
                                             .summary = "independent cascade: one try at each out-neighbour",
                                             .parameters = sb_of_one_probability,
                                             .traits = SB_SUBMODULAR},
                                    .contacts = SB_EVERY_NEIGHBOUR,
                                    .runs_on_contacts = true,
                                    .plain = SB_PLAIN_STEPS};
