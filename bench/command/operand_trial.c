#include "command/operand_trial.h"

#include "added/added_results.h"
#include "base/numbers.h"
#include "output/words.h"
#include "support/files.h"

#include <inttypes.h>
#include <math.h>

/* Those that the option names, and then the added programs that it does not. */
static trial_method_list methods_of(const char *name_of_option, const arguments *given)
{
    const char *written = option(given, name_of_option);
    text_list names = {0};
    if (written && same(name_of_option, "--method")) PUSH(&names, written);
    else if (written) names = split_text(written, ',');
    const added_list *added = added_methods(given);
    for (size_t i = 0; i < added->count; i++) {
        bool named = false;
        for (size_t j = 0; j < names.count; j++) named |= names_method(names.items[j], added->items[i].name);
        if (!named) PUSH(&names, added->items[i].name);
    }
    trial_method_list methods = {0};
    for (size_t i = 0; i < names.count; i++)
        PUSH(&methods, (trial_method){.series = names.items[i],
                                      .method = names.items[i],
                                      .parameter = NAN,
                                      .lists = lists_from(given, 1),
                                      .added = added_named(NULL, names.items[i], given)});
    return methods;
}

static trial trial_on(size_t operand, const char *command, const arguments *given, const sb_config *settings)
{
    const char *name_of_option = given->families & FOR_SELECT ? "--method" : "--methods";
    trial work = {.panel = "",
                  .methods = methods_of(name_of_option, given),
                  .certify.size = sizeof(sb_certify_options),
                  .timed = true};
    if (!work.methods.count)
        REFUSE("%s needs %s; '%s list methods' shows them", command, name_of_option, program_name());
    work.cell_size = work.methods.count;
    work.source = load_operand(given, operand, settings);
    work.settings = settings_from(given, work.source->graph);
    work.probabilities = probabilities_from(given, work.settings.model, work.source->graph);
    if (work.probabilities.count > 1) take_unit_of_p(&work, peek_at_option(given, "-p"));
    const char *path = given->operands.items[operand];
    work.graph_name = same(short_name(&given->operands, operand), base_name(path)) ? work.source->name : path;
    work.sizes = read_seed_counts(NULL, "100%", work.source->graph);
    work.orders_all = true;
    return work;
}

trial operand_trial(const char *command, const arguments *given, const sb_config *settings)
{
    return trial_on(0, command, given, settings);
}

trial_list operand_trials(const char *command, const arguments *given, const sb_config *settings)
{
    trial_list all = {0};
    text_list names = {0};
    for (size_t i = 0; i < given->operands.count; i++) {
        PUSH(&all, trial_on(i, command, given, settings));
        if (intern_text(&names, all.items[i].graph_name) < i)
            REFUSE("the graph %s is given twice", all.items[i].graph_name);
    }
    return all;
}

void set_problem(trial *work, const arguments *given)
{
    const written_problem text = problem_options(given);
    take_problem(work, &text, given);
    work->curve = option(given, "--curve") != NULL;
    work->by_group = option(given, "--by-group") != NULL;
}

trial with_working_methods(const trial *work)
{
    uint64_t unused = 0;
    const trial kept = with_answers(work, &unused);
    if (!kept.methods.count) die_of(EXIT_CHECK_FAILED, 0, "no method is left");
    return kept;
}

void tell_notes(const point_list *points)
{
    text_list told = {0};
    for (size_t i = 0; i < points->count; i++) {
        const point *one = &points->items[i];
        const size_t known = told.count;
        if (*one->note && intern_text(&told, one->method) == known) tell_note(one->method, one->note, one->doubtful);
    }
}

void tell_of_missed_reaches(const point_list *points)
{
    for (const point *one = points->items; one < points->items + points->count; one++)
        if (one->cell_size && isnan(one->setting.k) && isnan(one->result.spread.group_size))
            tell_doubt("%s: all its seeds together reach %.6g, and so fall short of %.6g", one->method,
                       one->result.spread.mean, one->setting.reach);
}

static const char *describe_process(const trial *work)
{
    static const char *const kinds[] = {
        [SB_P_WC] = "1/in-degree", [SB_P_TRIVALENCY] = "trivalency", [SB_P_FILE] = "from the file"};
    const sb_config process = resolved_settings(work);
    buffer text = {0};
    add(&text, "Model %s", sb_model_at(process.model)->name);
    if (sb_model_has(&process, SB_FIXED_SHARE)) add(&text, ", theta %g", process.theta);
    else if (process.probabilities != SB_P_UNIFORM) add(&text, ", p %s", kinds[process.probabilities]);
    else if (work->probabilities.count < 2) add(&text, ", p %g", process.p);
    if (!isnan(process.q)) add(&text, ", q %g", process.q);
    if (process.steps != SB_NO_STEP_LIMIT) add(&text, ", %.15g steps", process.steps);
    if (process.start == SB_RANDOM_START) add(&text, ", a random start");
    else if (process.start) add(&text, ", starting at step %" PRIu32, process.start);
    const sb_problem *problem = work->settings.problem;
    if (is_blocking(problem) && problem->sources) add(&text, ", from known sources");
    else if (is_blocking(problem))
        add(&text, ", from %s", counted(sb_max(1, problem->random_sources), "random source"));
    return text.items;
}

const char *describe_processes(const trial_list *all)
{
    text_list each = {0};
    bool alike = true;
    for (const trial *work = all->items; work < all->items + all->count; work++) {
        alike &= same(describe_process(work), describe_process(all->items));
        PUSH(&each, format_text("%s on %s", describe_process(work), work->graph_name));
    }
    return alike ? describe_process(all->items) : join_texts(&each, ". ");
}
