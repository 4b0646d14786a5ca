/* The spreading models. Each has a file that gives its traits and its plain definition, and a row in registry.c. Code
 * elsewhere asks for a trait, and never for a model by name. */
#ifndef SB_SPREAD_MODEL_H
#define SB_SPREAD_MODEL_H

#include "base/error.h"

/* Which arcs carry the infection. The samplers and the kernels serve any model that is one of the first three. */
typedef enum {
    SB_EVERY_NEIGHBOUR, /* An infectious node tries each of its arcs. */
    SB_ONE_NEIGHBOUR,   /* It tries one of them in a step. */
    SB_ONE_PARENT,      /* Each node listens to at most one of its in-arcs. */
    SB_NO_LIVE_ARCS     /* No set of arcs decides a cascade, so the model brings its own kernel. */
} sb_contacts;

struct sb_plain;

typedef struct {
    sb_model_info info;
    sb_contacts contacts;
    bool runs_on_contacts; /* of a temporal network */
    /* The default of q. Without SB_RECOVERS it is fixed: 1 if a node acts once, and 0 if it acts for ever. NULL is 1.
     */
    double (*usual_q)(const sb_graph *graph);
    const struct sb_kernel *kernel; /* for SB_NO_LIVE_ARCS */
    /* One cascade as the model is defined, for each of sb_probabilities. plain.h helps to write them. */
    uint32_t (*plain[SB_P_FILE + 1])(struct sb_plain *run);
} sb_model_entry;

/* NULL for an unknown model. */
const sb_model_entry *sb_model_entry_of(sb_model model);

/* The lists of parameters that the models have. */
extern const sb_parameter_info *const sb_of_one_probability[], *const sb_of_two_probabilities[];
extern const sb_parameter_info sb_lambda_info, sb_steps_info;
extern const char *const sb_kinds_of_probability[];

#endif
