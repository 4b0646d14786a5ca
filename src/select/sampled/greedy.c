/* Greedy (Kempe, Kleinberg and Tardos, KDD 2003): take the node that adds most to the spread, as samples estimate it.
 * This file chooses the kind of sample from the problem. */
#include "select/sampled/greedy.h"

#include "base/config.h"
#include "select/registry.h"

static bool is_for_groups(const sb_recipe *recipe)
{
    const sb_span *aim = sb_recipe_find(recipe, "for");
    return aim && !sb_span_is(*aim, "spread");
}

static bool is_plain(const sb_recipe *recipe, const sb_problem *problem)
{
    return !is_for_groups(recipe) && !problem->benefits && !problem->candidates &&
           !(problem->costs && problem->limit != SB_BY_COUNT);
}

static bool blocks(const sb_recipe *recipe, const sb_problem *problem)
{
    return sb_is_blocking(problem) && !sb_recipe_find(recipe, "for");
}

static bool chooses_by_size(const sb_recipe *recipe, const sb_graph *graph, const sb_problem *problem)
{
    const sb_span *aim = sb_recipe_find(recipe, "for");
    return (blocks(recipe, problem) && !graph->sequence) || (aim && sb_span_is(*aim, "maximin"));
}

static sb_status check_blocking(const sb_recipe *recipe, const sb_config *config, sb_error *error)
{
    if (sb_recipe_find(recipe, "loss"))
        return SB_REFUSE(error, "greedy: in blocking, worlds= sets the number of samples, and not loss=");
    if (!sb_model_has(config, SB_SUBMODULAR))
        return SB_REFUSE(
            error,
            "greedy blocks by the dominators of live arcs, which %s lacks; greedy:model=lt selects under that model instead",
            sb_model_at(config->model)->name);
    if (config->steps == SB_NO_STEP_LIMIT) return SB_OK;
    return SB_REFUSE(
        error,
        "greedy blocks by dominators, which know nothing of a step limit; greedy%s:steps=none selects without one",
        config->model == SB_SI ? ":model=ic" : "");
}

static sb_status check_on_contacts(const sb_recipe *recipe, const sb_config *config, const sb_problem *problem,
                                   sb_error *error)
{
    const bool simulates = config->model != SB_SI || blocks(recipe, problem) || sb_recipe_find(recipe, "worlds");
    if (sb_recipe_find(recipe, "rounds"))
        return SB_REFUSE(error, "greedy makes no exchanges on contacts, so it takes no rounds=");
    if (simulates && sb_recipe_find(recipe, "loss"))
        return SB_REFUSE(error, "greedy simulates each candidate here, so worlds= sets its effort, and not loss=");
    if (!is_for_groups(recipe)) return SB_OK;
    const sb_span aim = *sb_recipe_find(recipe, "for");
    if (!problem->groups) return SB_REFUSE(error, "greedy:for=%.*s needs --groups", SB_SHOW(aim));
    if (!simulates) return SB_OK;
    return SB_REFUSE(
        error,
        "greedy:for=%.*s needs reverse-reachable sets, which on contacts only si has; add model=si, and no worlds=",
        SB_SHOW(aim));
}

static sb_status check_greedy(const sb_recipe *recipe, const sb_graph *graph, const sb_config *config,
                              const sb_problem *problem, sb_error *error)
{
    const sb_span *aim = sb_recipe_find(recipe, "for");
    if (sb_recipe_find(recipe, "alpha") && !(aim && sb_span_is(*aim, "welfare")))
        return SB_REFUSE(error, "greedy: alpha goes with for=welfare");
    if (graph->sequence) return check_on_contacts(recipe, config, problem, error);
    if (blocks(recipe, problem)) return check_blocking(recipe, config, error);
    if (sb_recipe_find(recipe, "rounds")) return SB_REFUSE(error, "greedy: rounds of exchanges are for blocking");
    if (sb_recipe_find(recipe, "worlds") && !is_plain(recipe, problem))
        return SB_REFUSE(error, "greedy: stored worlds serve only for the spread of any k nodes; leave out worlds=");
    if (!is_for_groups(recipe)) return SB_OK;
    if (!problem->groups) return SB_REFUSE(error, "greedy:for=%.*s needs --groups", SB_SHOW(*aim));
    if (sb_model_has(config, SB_SUBMODULAR)) return SB_OK;
    return SB_REFUSE(error,
                     "greedy:for=%.*s needs live arcs to sample, which %s lacks; add model=lt to select under that",
                     SB_SHOW(*aim), sb_model_at(config->model)->name);
}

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
    const bool on_contacts = process->graph->sequence;
    if (sb_is_blocking(&picker->problem))
        return on_contacts ? sb_greedy_by_simulation(picker) : sb_greedy_on_outbreaks(picker);
    if (on_contacts && (!sb_can(process, SB_REVERSE_SETS) || sb_recipe_find(&picker->recipe, "worlds")))
        return sb_greedy_by_simulation(picker);
    const bool plain = is_plain(&picker->recipe, &picker->problem);
    sb_set_source source;
    if (sb_has(process, SB_FIXED_SHARE)) return plain ? sb_greedy_on_quorums(picker) : sb_greedy_by_simulation(picker);
    if (!plain || on_contacts) {
        SB_TRY(sb_set_source_make(process, &picker->pool, &source, picker->error));
        return plain ? sb_greedy_on_reverse_sets(picker, &source) : sb_greedy_for_problem(picker, &source);
    }
    const bool timed = process->steps != SB_NO_STEP_LIMIT;
    const bool certain = sb_outcome_is_certain(process, timed);
    if (sb_recipe_find(&picker->recipe, "worlds")) return sb_greedy_on_worlds(picker);
    if (sb_cascades_are_faint(process)) return sb_greedy_on_short_paths(picker);
    if (!timed && sb_symmetric_arcs(process)) return sb_greedy_on_worlds(picker);
    if (certain && !timed) return sb_greedy_on_certain_world(picker);

    SB_TRY(sb_set_source_make(process, &picker->pool, &source, picker->error));
    const bool by_rows = source.distribution.way == SB_BACK_BY_ROWS;
    if ((certain && source.mean_work * picker->graph->nodes < affordable_work) ||
        (by_rows && source.mean_size < small_set) || (!timed && source.mean_size > giant_set))
        return sb_greedy_on_worlds(picker);
    return sb_greedy_on_reverse_sets(picker, &source);
}

static const sb_parameter_info worlds_parameter = {.name = "worlds",
                                                   .summary = "use exactly so many sampled worlds",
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

static const sb_parameter_info aim_parameter = {
    .name = "for",
    .summary = "what to raise: the spread, the least share of a group, or the groups' welfare",
    .otherwise = "spread; or in blocking, to lower the outbreak",
    .low = 1,
    .words = (const char *const[]){"spread", "maximin", "welfare", NULL}};
static const sb_parameter_info alpha_parameter = {
    .name = "alpha", .summary = "of welfare: the lower, the fairer", .otherwise = "0.5", .low = -20, .high = 0.999};

static const sb_parameter_info rounds_parameter = {
    .name = "rounds", .summary = "of exchanges, in blocking", .otherwise = "4", .high = 1000, .whole = true};

const sb_method_entry sb_greedy_method = {
    .info = {.name = "greedy",
             .summary = "the largest gain in spread, on samples",
             .traits = SB_SAMPLED | SB_USES_MODEL,
             .parameters = SB_PARAMETERS(&worlds_parameter, &loss_parameter, &aim_parameter, &alpha_parameter,
                                         &rounds_parameter)},
    .needs = SB_SUBMODULAR | SB_FIXED_SHARE,
    .check = check_greedy,
    .chooses_by_size = chooses_by_size,
    .select = select_greedy,
    .select_edges = select_greedy};
