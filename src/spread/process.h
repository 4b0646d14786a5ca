/* A spreading process: settings that have been checked against a graph, with every default filled in. */
#ifndef SB_SPREAD_PROCESS_H
#define SB_SPREAD_PROCESS_H

#include "base/isa.h"
#include "base/pcg.h"
#include "base/progress.h"
#include "graph/graph.h"
#include "spread/model/model.h"
#include "spread/problem.h"

/* Under lt, weights into a node that pass 1 by no more than this are left as they are. */
#define SB_HARMLESS_EXCESS 1e-5

typedef struct {
    const sb_graph *graph;
    sb_problem problem; /* in this release's layout */
    const sb_model_entry *model;
    sb_probabilities probabilities; /* with SB_BY_WEIGHTS: SB_P_WC or SB_P_FILE */
    double p;                       /* when uniform */
    double q;                       /* 1 for ic and lt, 0 for si */
    double theta;                   /* with SB_FIXED_SHARE */
    uint32_t steps;                 /* the limit, rounded up */
    double duration;                /* the limit itself, which in continuous time may have a fraction */
    uint32_t start;                 /* on contacts */
    double speed_up;                /* Rates too small to compute with have been multiplied by this. */
    /* Delays are whole numbers of ticks. In continuous time a step has so many that 2^30 of them span the step limit.
     */
    uint32_t ticks;
    uint64_t seed, trivalency_key;
    sb_isa isa;
    sb_progress *progress;
    const uint32_t *in_degrees; /* for SB_P_WC */
    /* Benefits as whole multiples of `unit`, so that sums do not depend on their order. NULL if each node counts 1. */
    const uint32_t *benefits;
    double unit;
    const double *weight_divisors; /* of the weights into each node, or NULL if none needs scaling */
} sb_process;

/* The process lasts as long as `pool`. */
sb_status sb_process_make(const sb_graph *graph, const sb_config *given, sb_pool *pool, sb_process *process,
                          sb_error *error);

static inline bool sb_has(const sb_process *process, sb_model_trait trait)
{
    return process->model->info.traits & trait;
}
static inline bool sb_contacts_are(const sb_process *process, sb_contacts contacts)
{
    return process->model->contacts == contacts;
}
/* Whether it matters which nodes a cascade reaches, and not only how many. */
static inline bool sb_needs_census(const sb_process *process) { return process->benefits || process->problem.groups; }
static inline bool sb_never_recovers(const sb_process *process) { return process->q == 0; }
/* Whether a node's arcs share an infectious period that can be longer than a step. */
static inline bool sb_has_periods(const sb_process *process) { return process->q < 1 || sb_has(process, SB_BY_RATES); }

/* On contacts: the most steps that a cascade runs for. */
static inline uint32_t sb_horizon(const sb_process *process)
{
    if (process->steps != SB_NO_STEP_LIMIT) return process->steps;
    return sb_graph_steps(process->graph) - (process->start == SB_RANDOM_START ? 0 : process->start);
}

/* A curve on contacts has at most so many columns, which are evenly spaced from the start to the horizon. */
enum { SB_MOST_CURVE_POINTS = 1000 };

/* SB_NO_STEP_LIMIT if a curve goes on until its cascades end. */
static inline uint32_t sb_last_column(const sb_process *process)
{
    if (!process->graph->sequence) return process->steps;
    return sb_horizon(process) < SB_MOST_CURVE_POINTS ? sb_horizon(process) : SB_MOST_CURVE_POINTS - 1;
}

static inline uint32_t sb_step_of_column(const sb_process *process, uint32_t column)
{
    if (!process->graph->sequence || !column) return column;
    return (uint32_t)((uint64_t)column * sb_horizon(process) / sb_last_column(process));
}

/* The step limit in ticks, or SB_NO_STEP_LIMIT. */
static inline uint32_t sb_tick_limit(const sb_process *process)
{
    return process->steps == SB_NO_STEP_LIMIT ? process->steps : (uint32_t)(process->duration * process->ticks);
}

/* The same, or else the first tick that is too late for any curve. */
static inline uint32_t sb_last_tick(const sb_process *process)
{
    const uint32_t furthest = process->ticks > 1 ? UINT32_C(1) << 30 : SB_MAX_STEPS + 1;
    return sb_tick_limit(process) < furthest ? sb_tick_limit(process) : furthest;
}

/* The probability, the weight or the rate of one of u's arcs. */
static inline double sb_arc_value(const sb_process *process, sb_node u, uint64_t arc)
{
    static const double levels[] = {0.1, 0.01, 0.001};
    const sb_graph *graph = process->graph;
    switch (process->probabilities) {
    case SB_P_WC: return 1.0 / process->in_degrees[graph->heads[arc]];
    case SB_P_TRIVALENCY: return levels[sb_mix(process->trivalency_key ^ ((uint64_t)u << 32 | graph->heads[arc])) % 3];
    case SB_P_FILE:
        return graph->weights[arc] / (process->weight_divisors ? process->weight_divisors[graph->heads[arc]] : 1);
    default: return process->p;
    }
}

/* For what needs a probability, a rate stands for the chance that the arc infects before its tail recovers. */
static inline double sb_arc_chance(const sb_process *process, sb_node u, uint64_t arc)
{
    const double value = sb_arc_value(process, u, arc);
    return sb_has(process, SB_BY_RATES) && value > 0 ? value / (value + process->q) : value;
}

double sb_mean_chance(const sb_process *process);

/* Whether all worlds are alike. */
bool sb_outcome_is_certain(const sb_process *process, bool timed);

/* What can be done with a process beyond running its cascades. */
typedef enum {
    SB_SHARED_WORLDS = 1, /* One drawn world answers for all sources and all sets of seeds. */
    SB_REVERSE_SETS = 2,
    SB_NESTED_CASCADES = 4 /* More seeds never make a cascade smaller. */
} sb_ability;

bool sb_can(const sb_process *process, sb_ability ability);
/* Refuses `what` unless the process has that ability, and says why. */
sb_status sb_need(const sb_process *process, sb_ability ability, const char *what, sb_error *error);

/* The highest step limit that any graph allows under these settings. */
static inline uint32_t sb_most_steps(const sb_config *config)
{
    const sb_model_entry *model = sb_model_entry_of(config->model);
    return model && model->runs_on_contacts ? SB_MAX_CONTACT_STEPS : SB_MAX_STEPS;
}

/* The bytes that stored samples may take. */
uint64_t sb_memory_allowed(const sb_config *settings);

/* Whether each arc is live or not by a coin of its own, tossed once. On contacts an arc is many tries. */
static inline bool sb_independent_arcs(const sb_process *process)
{
    return sb_contacts_are(process, SB_EVERY_NEIGHBOUR) && !sb_has_periods(process) && !process->graph->sequence;
}

/* Whether one coin can serve both directions of an edge, so that cascades are components. */
static inline bool sb_symmetric_arcs(const sb_process *process)
{
    return sb_independent_arcs(process) && process->probabilities == SB_P_UNIFORM && !process->graph->directed;
}

#endif
