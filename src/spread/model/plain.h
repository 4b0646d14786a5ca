/* What a model's plain definition is written with. It tosses a coin for every try, and shares no idea with the kernels.
 * To be a fair baseline it has integer thresholds, an inlined generator, and a copy of its loop for each kind of
 * probability. */
#ifndef SB_SPREAD_MODEL_PLAIN_H
#define SB_SPREAD_MODEL_PLAIN_H

#include "base/draws.h"
#include "base/heap.h"
#include "spread/process.h"

#define SB_INLINED __attribute__((always_inline)) static inline

/* A try succeeds when a random word is below its threshold. */
typedef struct {
    uint64_t shared, recovery;
    uint32_t *of_arcs, *of_heads; /* halved, so that certainty fits; at most one is given */
} sb_thresholds;

/* One thread's cascade. It starts with the seeds acting and infected. */
typedef struct sb_plain {
    const sb_process *process;
    const uint64_t *rows;
    const sb_node *heads;
    sb_thresholds all;
    sb_pcg pcg;
    uint32_t cascade;               /* its number */
    uint32_t *infected_in, *met_in; /* the last cascade in which each node was so */
    int64_t *to_go;                 /* the model's own, for a node that has been met */
    sb_heap events;                 /* only in continuous time */
    sb_node *acting, *next;
    sb_node acting_count, next_count;
    uint32_t size;
} sb_plain;

SB_INLINED uint64_t sb_threshold_of(const sb_plain *run, sb_probabilities kind, uint64_t arc)
{
    if (kind == SB_P_UNIFORM) return run->all.shared;
    return 2 * (uint64_t)(kind == SB_P_WC ? run->all.of_heads[run->heads[arc]] : run->all.of_arcs[arc]);
}

SB_INLINED bool sb_try_succeeds(sb_plain *run, sb_probabilities kind, uint64_t arc)
{
    return sb_pcg_next(&run->pcg) < sb_threshold_of(run, kind, arc);
}

SB_INLINED bool sb_stays_infected(sb_plain *run) { return sb_pcg_next(&run->pcg) >= run->all.recovery; }
SB_INLINED bool sb_is_infected(const sb_plain *run, sb_node v) { return run->infected_in[v] == run->cascade; }
SB_INLINED void sb_act_next(sb_plain *run, sb_node v) { run->next[run->next_count++] = v; }

SB_INLINED void sb_infect(sb_plain *run, sb_node v)
{
    if (sb_is_infected(run, v)) return;
    run->infected_in[v] = run->cascade;
    run->size++;
    sb_act_next(run, v);
}

SB_INLINED void sb_try_every_neighbour(sb_plain *run, sb_probabilities kind, sb_node u)
{
    SB_EACH_ARC (run, u, arc)
        if (sb_try_succeeds(run, kind, arc)) sb_infect(run, run->heads[arc]);
}

/* Whether this cascade meets the node for the first time. */
SB_INLINED bool sb_meets(sb_plain *run, sb_node v)
{
    const bool first = run->met_in[v] != run->cascade;
    run->met_in[v] = run->cascade;
    return first;
}

typedef void sb_action(sb_plain *run, sb_probabilities kind, sb_node u);

/* Steps until no node acts. In each, all acting nodes `act`, and then they all `finish`, unless that is NULL. */
SB_INLINED uint32_t sb_run_steps(sb_plain *shared, sb_probabilities kind, sb_action *act, sb_action *finish)
{
    sb_plain run = *shared; /* A copy stays in registers. */
    const uint32_t limit = run.process->steps;
    for (uint32_t left = limit; run.acting_count && left; left -= limit != SB_NO_STEP_LIMIT) {
        run.next_count = 0;
        for (sb_node i = 0; i < run.acting_count; i++) act(&run, kind, run.acting[i]);
        for (sb_node i = 0; finish && i < run.acting_count; i++) finish(&run, kind, run.acting[i]);
        sb_node *spent = run.acting;
        run.acting = run.next;
        run.next = spent;
        run.acting_count = run.next_count;
    }
    shared->pcg = run.pcg;
    return run.size;
}

/* Defines what SB_PLAIN_STEPS names, for the model's entry. */
#define SB_DEFINE_STEPS(act, finish)                                                                   \
    static uint32_t with_one_p(sb_plain *run) { return sb_run_steps(run, SB_P_UNIFORM, act, finish); } \
    static uint32_t with_wc(sb_plain *run) { return sb_run_steps(run, SB_P_WC, act, finish); }         \
    static uint32_t by_arc(sb_plain *run) { return sb_run_steps(run, SB_P_FILE, act, finish); }
#define SB_PLAIN_STEPS                      \
    {                                       \
        with_one_p, with_wc, by_arc, by_arc \
    }

#endif
