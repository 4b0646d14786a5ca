/* Plans every figure first, so that a slip in any suite is refused before work begins, and then makes them. */
#include "added/added_results.h"
#include "command/commands.h"
#include "output/words.h"
#include "report/plot.h"
#include "report/report.h"
#include "report/series_styles.h"
#include "suite/plan.h"
#include "suite/saved_points.h"
#include "support/files.h"
#include "support/progress.h"

#include <omp.h>

typedef struct {
    figure_plan *plan;
    point_list restored;  /* kept from an earlier run; empty if it is to be measured */
    bool only_for_claims; /* It is the figure without the added programs, and is not shown. */
    bool decides_claims;  /* A built-in claim is judged on it, or on a figure that borrows its points. */
} task;

typedef LIST_OF(const suite *) suite_list;
typedef LIST_OF(task) task_list;

static suite_list open_suites(const arguments *given)
{
    text_list names = option(given, "--all") ? built_in_suites() : (text_list){0};
    text_list folders = {0};
    for (size_t i = 0; i < given->operands.count; i++) intern_text(&names, given->operands.items[i]);
    if (!names.count)
        REFUSE("run needs a suite or a file, or --all; '%s list suites' shows the built-in ones", program_name());
    suite_list suites = {0};
    for (size_t i = 0; i < names.count; i++) {
        const suite *file = open_suite(names.items[i]);
        if (intern_text(&folders, safe_file_name(file->name)) < i)
            REFUSE("two suites are named '%s'; give one another name in its [suite] section", file->name);
        PUSH(&suites, file);
    }
    return suites;
}

static const char *twin_of(const suite *file, const section *part)
{
    return look_up(&(scope){.file = file, .own = part, .graph = "", .panel = "", .quick = false, .inherits = false},
                   "same-as")
        .value;
}

/* Adds the figures whose points the named ones borrow. Those come earlier, so one pass from the last finds every chain.
 */
static void add_lenders(const suite *file, text_list *names)
{
    for (size_t i = file->figures.count; i-- > 0;) {
        const section *part = file->figures.items[i];
        if (twin_of(file, part) && find_text(names, part->name) < names->count) intern_text(names, twin_of(file, part));
    }
}

static bool decides_claims(const suite *file, const section *part)
{
    text_list deciding = {0};
    for (size_t i = 0; i < file->figures.count; i++)
        if (is_named_by_a_claim(file, file->figures.items[i]->name))
            intern_text(&deciding, file->figures.items[i]->name);
    add_lenders(file, &deciding);
    return find_text(&deciding, part->name) < deciding.count;
}

/* The names in --figures, and those of the figures whose points they borrow. Empty for all. */
static text_list wanted_figures(const suite_list *suites, const arguments *given)
{
    text_list wanted = split_text(option(given, "--figures") ? option(given, "--figures") : "", ',');
    text_list known = {0};
    for (size_t i = 0; i < suites->count; i++) {
        const suite *file = suites->items[i];
        for (size_t j = file->figures.count; j-- > 0;) intern_text(&known, file->figures.items[j]->name);
        add_lenders(file, &wanted);
    }
    for (size_t i = 0; i < wanted.count; i++) choose_text("--figures", "figure", wanted.items[i], &known);
    return wanted;
}

static const char *saved_path(const char *out, const task *next)
{
    const char *stem = figure_stem(&next->plan->outline);
    return format_text("%s/%s/.%s.%s", out, folder_of(stem), base_name(stem),
                       next->only_for_claims ? "claims" : "json");
}

static judgement_list judge_claims(const suite_list *suites, const figure_list *figures)
{
    judgement_list claims = {0};
    for (size_t i = 0; i < suites->count; i++)
        for (size_t j = 0; j < suites->items[i]->claims.count; j++)
            PUSH(&claims, judge_claim(suites->items[i], suites->items[i]->claims.items[j], figures));
    return claims;
}

static bool restore(task *next, const arguments *given, const char *out)
{
    const figure_plan *plan = next->plan;
    return option(given, "--resume") && !plan->twin &&
           restore_points(saved_path(out, next), plan->expected.fingerprint, &next->restored);
}

static task_list plan_all(const suite_list *suites, const arguments *given, const char *out)
{
    const text_list wanted = wanted_figures(suites, given);
    plan_list plans = {0};
    figure_list outlines = {0};
    task_list tasks = {0};
    for (size_t i = 0; i < suites->count; i++)
        for (size_t j = 0; j < suites->items[i]->figures.count; j++) {
            const section *part = suites->items[i]->figures.items[j];
            if (wanted.count && find_text(&wanted, part->name) == wanted.count) continue;
            figure_plan *plan = plan_figure(suites->items[i], part, &plans, given);
            task next = {.plan = plan,
                         .decides_claims = suites->items[i]->built_in && decides_claims(suites->items[i], part)};
            /* With added programs, whether a figure can be kept is known only when they have answered. */
            if (added_methods(given)->count || !restore(&next, given, out)) progress_expect(plan->expected.weight);
            PUSH(&plans, plan);
            PUSH(&outlines, (figure *)&plan->outline);
            PUSH(&tasks, next);
        }
    plan_colours(&outlines);
    (void)judge_claims(suites, &outlines); /* This refuses a slip in a claim. */
    return tasks;
}

static point_list points_for(const task *next, const figure_list *earlier, const char *out)
{
    const figure_plan *plan = next->plan;
    if (plan->twin) return find_figure(earlier, plan->outline.suite_name, plan->twin->outline.name)->points;
    if (next->restored.count) return next->restored;
    const point_list points = run_plan(plan);
    if (!points.count) return points;
    make_folders(folder_of(saved_path(out, next)));
    save_points(saved_path(out, next), plan->expected.fingerprint, &points);
    return points;
}

static void carry_out(const task_list *tasks, size_t index, report *all)
{
    task *next = &tasks->items[index];
    const double began = omp_get_wtime();
    if (added_methods(all->given)->count) {
        ask_programs(next->plan);
        (void)restore(next, all->given, all->out);
    }
    figure *made = finish_figure(next->plan, points_for(next, &all->figures, all->out));
    PUSH(&all->figures, made);
    if (!made->points.count) return;
    write_figure(all->out, made);
    progress_within(NULL, 1);
    const char *left = index + 1 < tasks->count ? time_left() : "";
    tell("[%zu/%zu] %s %s%s%s", index + 1, tasks->count, figure_stem(made),
         next->restored.count ? "kept" : format_text("took %.1f s", omp_get_wtime() - began), *left ? "; " : "", left);
}

/* One more seed list changes the random draws of all the others, which could tip a close verdict. So the papers' claims
 * are judged on their figures as they would be without the added programs. */
static figure_list figures_for_claims(const task_list *tasks, const report *all)
{
    figure_list figures = {0};
    for (size_t i = 0; i < tasks->count; i++) {
        const task *shown = &tasks->items[i];
        figure *made = all->figures.items[i];
        if (shown->decides_claims && added_methods(all->given)->count && shown->plan->measured->needs_methods) {
            task plain = {.plan = without_programs(shown->plan), .only_for_claims = true};
            (void)restore(&plain, all->given, all->out);
            made = finish_figure(plain.plan, points_for(&plain, &figures, all->out));
        }
        PUSH(&figures, made);
    }
    return figures;
}

/* The report lists everything that was skipped, so many reasons are summed up here. */
static void tell_of_skips(const report *all)
{
    enum { MOST_REASONS = 3 };
    const text_list reasons = skip_reasons(&all->figures);
    text_list absent = {0};
    const dataset *example = NULL;
    bool any_present = false;
    for (const dataset *entry = catalogue()->items; entry < catalogue()->items + catalogue()->count; entry++) {
        any_present |= !missing_dataset(entry->name, all->given);
        if (find_text(&reasons, why_missing(entry, all->given)) == reasons.count) continue;
        PUSH(&absent, why_missing(entry, all->given));
        if (!example || same(entry->group, "core")) example = entry;
    }
    const bool none_present = example && !any_present && !option(all->given, "--graphs");
    const bool summed = example && absent.count > MOST_REASONS;
    for (size_t i = 0; i < reasons.count; i++)
        if (!summed || find_text(&absent, reasons.items[i]) == absent.count) tell_skip("%s", reasons.items[i]);
    if (program_failures()->count)
        tell_skip("added programs failed in %s; the report lists them", counted(program_failures()->count, "place"));
    if (none_present)
        tell_skip("the real data. No datasets are in %s, so only generated graphs and your own were used; %s",
                  data_folder(all->given), how_to_fetch(example, all->given));
    else if (summed)
        tell_skip("%zu datasets are missing, which the report lists; for %s, %s", absent.count, example->name,
                  how_to_fetch(example, all->given));
}

/* On a terminal, the claims that could not be tested are only counted. */
static void print_verdicts(const judgement_list *claims, const arguments *given)
{
    judgement_list shown = {0};
    for (size_t i = 0; i < claims->count; i++)
        if (!is_brief(option(given, "--format")) || claims->items[i].findings.items->outcome != NOT_TESTED)
            PUSH(&shown, claims->items[i]);
    const table verdicts = claim_rows(&shown, false);
    if (shown.count) print_table(&verdicts, option(given, "--format"));
    if (shown.count < claims->count) tell("Not tested here: %s.", counted(claims->count - shown.count, "claim"));
}

int run_command(const arguments *given, const sb_config *settings)
{
    (void)added_methods(given); /* This refuses a slip in them before any graph is loaded. */
    if (first_option_of(given, FOR_GRAPHS) && !option(given, "--graphs"))
        REFUSE("%s goes with --graphs; a suite has keys for its own graphs", first_option_of(given, FOR_GRAPHS));
    const suite_list suites = open_suites(given);
    report all = {.out = option(given, "--out") ? option(given, "--out") : "results",
                  .title = "spreadbench results",
                  .given = given,
                  .settings = settings};
    for (size_t i = 0; i < suites.count; i++) {
        const suite *file = suites.items[i];
        PUSH(&all.chapters,
             (chapter){
                 .name = file->name,
                 .title = suite_title(file),
                 .citation = text_or(
                     &(scope){
                         .file = file, .own = &file->top, .graph = "", .panel = "", .quick = false, .inherits = false},
                     "citation", "")});
    }
    const task_list tasks = plan_all(&suites, given, all.out);
    make_folders(all.out);
    for (size_t i = 0; i < tasks.count; i++) carry_out(&tasks, i, &all);
    const figure_list judged = figures_for_claims(&tasks, &all);
    all.claims = judge_claims(&suites, &judged);
    tell("Drawing the figures");
    const int code = publish(&all);
    print_verdicts(&all.claims, given);
    tell_of_skips(&all);
    return code;
}
