#include "command/commands.h"
#include "command/operand_trial.h"
#include "command/result_rows.h"
#include "measures/outcomes.h"
#include "support/progress.h"

#include <inttypes.h>

static void check_options(const arguments *given)
{
    static const char *const from_files[] = {"--seeds",    "--blocked", "--costs",
                                             "--benefits", "--groups",  "--candidates"};
    static const char *const clashes[][2] = {
        {"--by-node", "--by-group"}, {"--by-node", "--groups"}, {"--by-node", "--curve"},
        {"--by-node", "--benefits"}, {"--by-node", "--reach"},  {"--blocked", "--budget"},
        {"--blocked", "--reach"},    {"--blocked", "--costs"},  {"--blocked", "--candidates"}};
    if (!option(given, "--seeds")) REFUSE("spread needs --seeds FILE; '%s select' makes one", program_name());
    const char *piped = same(given->operands.items[0], "-") ? "the graph" : NULL;
    for (size_t i = 0; i < SB_COUNT(from_files); i++) {
        if (!peek_at_option(given, from_files[i]) || !same(peek_at_option(given, from_files[i]), "-")) continue;
        if (piped) REFUSE("%s and the %s cannot both come from standard input", piped, from_files[i] + 2);
        piped = format_text("the %s", from_files[i] + 2);
    }
    for (size_t i = 0; i < SB_COUNT(clashes); i++)
        if (peek_at_option(given, clashes[i][0]) && peek_at_option(given, clashes[i][1]))
            REFUSE("%s does not go with %s", clashes[i][0], clashes[i][1]);
}

static sb_problem *own_problem(trial *work)
{
    sb_problem *problem = NEW(sb_problem, 1);
    *problem = work->settings.problem ? *work->settings.problem : (sb_problem){.size = sizeof *problem};
    work->settings.problem = problem;
    return problem;
}

static const sb_seed_lists *read_seeds(trial *work, const arguments *given)
{
    const char *path = option(given, "--seeds");
    const sb_seed_lists *seeds;
    check(sb_seed_lists_read(work->source->graph, path, &seeds, &failure));
    keep_lists(seeds);
    written_problem text = problem_options(given);
    if (!text.budget.value && !text.reach.value && (!text.k.value || same(text.k.value, "all")))
        text.k.value = text.facts[SB_NODE_CANDIDATES].value ? "all" : format_text("%" PRIu32, seeds->k);
    take_problem(work, &text, given);
    if (text.k.value && work->sizes.count > 1) REFUSE("-k must be one number here, not '%s'", text.k.value);
    if (largest_k(work) > seeds->k)
        REFUSE("%s holds %" PRIu32 " seeds, fewer than k = %" PRIu32, path, seeds->k, largest_k(work));
    if (work->sizes.count > 1 && (work->curve || option(given, "--by-node")))
        REFUSE("--budget must be one number here");
    return seeds;
}

/* The seeds become the sources, and what is blocked is the list that is scored. */
static const sb_seed_lists *read_blocked(trial *work, const sb_seed_lists *seeds, const char *path)
{
    const sb_seed_lists *blocked;
    check(sb_blocked_lists_read(work->source->graph, path, &blocked, &failure));
    bool *sources = NEW(bool, sb_graph_nodes(work->source->graph));
    for (sb_node i = 0; i < largest_k(work); i++) sources[seeds->seeds[i]] = true;
    for (sb_node i = 0; !blocked->of_edges && i < blocked->k; i++)
        if (sources[blocked->seeds[i]])
            REFUSE("'%s' is both a seed and blocked", sb_graph_label(work->source->graph, blocked->seeds[i]));
    sb_problem *problem = own_problem(work);
    problem->chosen = blocked->of_edges ? SB_BLOCKED_EDGES : SB_BLOCKED_NODES;
    problem->sources = sources;
    problem->limit = SB_WHOLE_LISTS;
    problem->limit_count = 0;
    return keep_lists(blocked);
}

static void make_each_node_a_group(trial *work)
{
    sb_problem *problem = own_problem(work);
    problem->group_count = sb_graph_nodes(work->source->graph);
    uint32_t *groups = NEW(uint32_t, problem->group_count);
    for (sb_node v = 0; v < problem->group_count; v++) groups[v] = v;
    problem->groups = groups;
}

static table node_rows(const sb_graph *graph, const sb_spreads *spreads)
{
    table rows = {0};
    for (sb_node v = 0; v < sb_graph_nodes(graph); v++) {
        const sb_spread chance = sb_group_spread(spreads, 0, 0, v);
        put_text(&rows, "node", sb_graph_label(graph, v));
        put_number(&rows, "probability", chance.mean);
        put_number(&rows, "stderr", chance.standard_error);
    }
    return rows;
}

typedef struct {
    const char *model;
    const sb_spreads *spreads;
} whole_run;

static bool spread_cell(const char *column, const point *one, const void *context, cell *value)
{
    const whole_run *whole = context;
    (void)one;
    if (same(column, "model")) *value = text_cell(whole->model);
    else if (same(column, "kernel")) *value = text_cell(whole->spreads->kernel);
    else if (same(column, "seconds")) *value = number_cell(whole->spreads->seconds);
    else if (same(column, "method") || same(column, "p")) *value = number_cell(NAN);
    else return false;
    return true;
}

static table spread_rows(const trial *work, const sb_spreads *spreads)
{
    const double *sizes = work->by_group ? group_sizes(work) : NULL;
    point_list points = {0};
    for (size_t column = 0; column < spreads->columns; column++) {
        point one = point_of(work, SPREAD_RESULT, 0, work->curve ? 0 : column);
        (void)take_outcome(work, spreads, 0, column, &one);
        if (is_blocking(work->settings.problem)) one.setting.k = largest_k(work);
        if (!sizes) PUSH(&points, one);
        for (uint32_t group = 0; sizes && group < work->settings.problem->group_count; group++)
            PUSH(&points, point_of_group(work, spreads, 0, column, group, sizes, one));
    }
    tell_of_missed_reaches(&points);
    return result_rows(sizes ? "by-group" : "spread", &points, spread_cell,
                       &(whole_run){sb_model_at(work->settings.model)->name, spreads});
}

int spread_command(const arguments *given, const sb_config *settings)
{
    check_options(given);
    trial work = {.source = load_operand(given, 0, settings),
                  .panel = "",
                  .cell_size = 1,
                  .curve = option(given, "--curve") != NULL,
                  .by_group = option(given, "--by-group") != NULL};
    const sb_graph *graph = work.source->graph;
    work.graph_name = work.source->name;
    work.settings = settings_from(given, graph);
    PUSH(&work.methods, (trial_method){.method = option(given, "--seeds")});
    const sb_seed_lists *lists = read_seeds(&work, given);
    if (option(given, "--blocked")) lists = read_blocked(&work, lists, option(given, "--blocked"));
    check_scoring(&work);
    if (option(given, "--by-node")) make_each_node_a_group(&work);
    use_settings(NULL, graph, &work.settings);
    progress_expect(1);
    progress_step("cascades", 1);
    const sb_spreads *spreads =
        score_lists(work.source->name, graph, &lists, 1, work.sizes, &work.settings, work.curve);
    const table rows = option(given, "--by-node") ? node_rows(graph, spreads) : spread_rows(&work, spreads);
    print_table(&rows, option(given, "--format"));
    return 0;
}
