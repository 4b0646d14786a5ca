/* SIR in continuous time: an infected node recovers at the rate q, and until then infects each out-neighbour at the
 * rate p. The definition follows the events in their order (Kiss, Miller and Simon, 2017). */
#include "spread/model/plain.h"

#include <math.h>

static double uniform(sb_plain *run) { return (sb_pcg_next(&run->pcg) + 0.5) * 0x1p-32; }

/* The heap's keys are times with a minus sign. */
static void schedule(sb_plain *run, sb_node v, double time)
{
    const uint32_t place = run->events.place[v];
    if (!place) sb_heap_push(&run->events, (sb_heap_entry){.key = -time, .node = v});
    else if (-time > run->events.entries[place - 1].key) sb_heap_set(&run->events, v, -time);
}

static uint32_t follow_events(sb_plain *run)
{
    const sb_process *process = run->process;
    const double end = process->steps == SB_NO_STEP_LIMIT ? (double)INFINITY : process->duration;
    uint32_t size = 0;
    for (sb_node i = 0; i < run->acting_count; i++) schedule(run, run->acting[i], 0);
    for (; run->events.size; size++) {
        const sb_heap_entry event = sb_heap_pop(&run->events);
        const double period = fmin(-log(uniform(run)) / process->q, end + event.key);
        const double shared_chance = -expm1(-process->p * period);
        run->infected_in[event.node] = run->cascade;
        SB_EACH_ARC (run, event.node, arc) {
            const double coin = uniform(run);
            /* With one rate, most arcs need no logarithm. */
            if ((process->probabilities == SB_P_UNIFORM && coin >= shared_chance) ||
                sb_is_infected(run, run->heads[arc]))
                continue;
            const double wait = -log1p(-coin) / sb_arc_value(process, event.node, arc);
            if (wait < period) schedule(run, run->heads[arc], wait - event.key);
        }
    }
    return size;
}

static const sb_parameter_info p_info = {.name = "p",
                                         .summary = "the rate at which an arc infects",
                                         .otherwise = "0.01",
                                         .high = SB_MAX_RATE,
                                         .words = sb_kinds_of_probability};
static const sb_parameter_info q_info = {
    .name = "q", .summary = "the rate of recovery", .otherwise = "1", .high = SB_MAX_RATE};
static const sb_parameter_info *const parameters[] = {&p_info, &q_info, &sb_lambda_info, &sb_steps_info, NULL};

const sb_model_entry sb_sir_continuous_model = {.info = {.name = "sir-continuous",
                                                         .summary = "sir in continuous time, where p and q are rates",
                                                         .parameters = parameters,
                                                         .traits = SB_RECOVERS | SB_BY_RATES | SB_SUBMODULAR},
                                                .contacts = SB_EVERY_NEIGHBOUR,
                                                .plain = {follow_events, follow_events, follow_events, follow_events}};
