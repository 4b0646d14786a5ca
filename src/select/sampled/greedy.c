/* Greedy (Kempe, Kleinberg and Tardos, KDD 2003): take the node that adds most to the spread, as samples estimate it.
 * This file chooses the kind of sample from the problem. */
#include "select/sampled/greedy.h"

#include "select/registry.h"

static sb_status select_greedy(sb_picker *picker)
{
    /* Up to this size, searching a stored world from every node costs less than drawing rows for each reverse set. */
    const double small_set = 4;
    /* Sets of this size are mostly one giant, which is searched again for each root, and in a stored world only once.
     */
    const double giant_set = 1500;
    /* So much work, in nanoseconds, searches the one world of a certain process from every node in good time. */
    const double affordable_work = 4e9;
    const sb_process *process = &picker->process;
    if (sb_has(process, SB_FIXED_SHARE)) return sb_greedy_on_quorums(picker);
    const bool timed = process->steps != SB_NO_STEP_LIMIT;
    const bool certain = sb_outcome_is_certain(process, timed);
    if (sb_recipe_find(&picker->recipe, "worlds")) return sb_greedy_on_worlds(picker);
    if (sb_cascades_are_faint(process)) return sb_greedy_on_short_paths(picker);
    if (!timed && sb_symmetric_arcs(process)) return sb_greedy_on_worlds(picker);
    if (certain && !timed) return sb_greedy_on_certain_world(picker);

    sb_set_source source;
    SB_TRY(sb_set_source_make(process, &picker->pool, &source, picker->error));
    const bool by_rows = source.distribution.way == SB_BACK_BY_ROWS;
    if ((certain && source.mean_work * picker->graph->nodes < affordable_work) ||
        (by_rows && source.mean_size < small_set) || (!timed && source.mean_size > giant_set))
        return sb_greedy_on_worlds(picker);
    return sb_greedy_on_reverse_sets(picker, &source);
}

static const sb_parameter_info worlds_parameter = {.name = "worlds",
                                                   .summary = "store exactly so many sampled worlds",
                                                   .otherwise = "the kind and number of samples that the problem needs",
                                                   .low = 1,
                                                   .high = SB_MAX_NODES,
                                                   .whole = true};
static const sb_parameter_info loss_parameter = {
    .name = "loss",
    .summary = "the share of the spread that too few reverse-reachable sets may cost",
    .otherwise = "0.00025",
    .low = 1e-6,
    .high = 0.5};

const sb_method_entry sb_greedy_method = {.info = {.name = "greedy",
                                                   .summary = "the largest gain in spread, on samples",
                                                   .traits = SB_SAMPLED | SB_USES_MODEL,
                                                   .parameters = SB_PARAMETERS(&worlds_parameter, &loss_parameter)},
                                          .needs = SB_SUBMODULAR | SB_FIXED_SHARE,
                                          .select = select_greedy};
