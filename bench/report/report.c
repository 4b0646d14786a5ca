#include "report/report.h"

#include "added/added_results.h"
#include "input/styles.h"
#include "report/plot.h"
#include "support/cluster.h"
#include "support/embedded.h"
#include "support/files.h"
#include "support/machine.h"

#include <inttypes.h>
#include <omp.h>

enum { RESULTS_VERSION = 1 };

/* `reading` is NULL in a table that has no such column. */
static void put_finding(table *rows, const judgement *claim, const char *reading, const finding *found, bool in_full)
{
    put_text(rows, "suite", claim->suite_name);
    put_text(rows, "claim", claim->name);
    if (reading) put_text(rows, "reading", reading);
    if (in_full) put_text(rows, "graph", found->graph);
    put_text(rows, "verdict", verdict_names[found->outcome]);
    put_number(rows, "won", (double)found->won);
    put_number(rows, "close", (double)found->close);
    put_number(rows, "lost", (double)found->lost);
    if (!in_full) return;
    put_text(rows, "text", claim->text);
    put_text(rows, "evidence", found->evidence);
}

table claim_rows(const judgement_list *claims, bool by_graph)
{
    table rows = {0};
    for (size_t i = 0; i < claims->count; i++) {
        const judgement *claim = &claims->items[i];
        for (size_t j = 0; j < (by_graph ? claim->findings.count : 1); j++)
            put_finding(&rows, claim, NULL, &claim->findings.items[j], by_graph);
    }
    return rows;
}

static table reading_rows(const judgement_list *claims)
{
    table rows = {0};
    for (const judgement *claim = claims->items; claim < claims->items + claims->count; claim++)
        for (size_t i = 0; i < claim->readings.count; i++) {
            const judged_reading *reading = &claim->readings.items[i];
            for (size_t j = 0; j < reading->findings.count; j++)
                put_finding(&rows, claim, reading->name, &reading->findings.items[j], true);
        }
    return rows;
}

text_list skip_reasons(const figure_list *figures)
{
    text_list reasons = {0};
    for (size_t i = 0; i < figures->count; i++)
        for (size_t j = 0; j < figures->items[i]->skipped.count; j++)
            intern_text(&reasons, figures->items[i]->skipped.items[j]);
    return reasons;
}

static json_t *datasets_used(void)
{
    const graph_list *graphs = loaded_graphs();
    json_t *all = json_array();
    text_list seen = {0};
    for (size_t i = 0; i < graphs->count; i++) {
        const loaded_graph *source = graphs->items[i];
        const char *identity = source->path ? source->path : source->name;
        if (find_text(&seen, identity) < seen.count) continue;
        PUSH(&seen, identity);
        const dataset *entry = find_dataset(source->name);
        json_t *one = json_object();
        set_text(one, "name", source->name);
        set_text(one, "file", source->path ? base_name(source->path) : NULL);
        set_text(one, "sha256", source->path ? file_sha256(source->path) : NULL);
        set_text(one, "pinned", entry && !same(entry->checksum, "-") ? entry->checksum : NULL);
        set_text(one, "credit",
                 entry                                                       ? entry->credit
                 : same(sb_graph_report(source->graph)->format, "generated") ? "generated"
                                                                             : NULL);
        json_array_append_new(all, one);
    }
    return all;
}

static json_t *provenance_of(const report *all)
{
    const uint64_t seed = all->settings->seed;
    json_t *run = json_object();
    json_t *skipped = json_array();
    set_number(run, "format_version", RESULTS_VERSION);
    set_text(run, "version", sb_version());
    set_text(run, "commit", build_commit);
    set_text(run, "compiler", compiler_name());
    set_text(run, "cpu", cpu_name());
    set_text(run, "isa", isa_name(all->settings));
    set_number(run, "threads", omp_get_max_threads());
    set_number(run, "ranks", cluster_size());
    json_object_set_new(
        run, "seed", seed <= INT64_MAX ? json_integer((json_int_t)seed) : json_of_text(format_text("%" PRIu64, seed)));
    set_text(run, "command", all->given->line);
    json_object_set_new(run, "quick", json_boolean(option(all->given, "--quick")));
    set_text(run, "finished", time_now());
    json_object_set_new(run, "datasets", datasets_used());
    const text_list reasons = skip_reasons(&all->figures);
    for (size_t i = 0; i < reasons.count; i++) json_array_append_new(skipped, json_of_text(reasons.items[i]));
    for (size_t i = 0; i < program_failures()->count; i++)
        json_array_append_new(skipped, json_of_text(program_failures()->items[i]));
    json_object_set_new(run, "skipped", skipped);
    return run;
}

void add_figure(report *all, figure shown)
{
    figure *kept = NEW(figure, 1);
    *kept = shown;
    PUSH(&all->figures, kept);
    write_figure(all->out, kept);
}

void write_table(const char *stem, const table *rows)
{
    write_file(format_text("%s.csv", stem), table_as_csv(rows));
    write_file(format_text("%s.tex", stem), table_as_latex(rows));
}

static bool is_name_in(const figure *shown, const char *name)
{
    for (const point *one = shown->points.items; one && one < shown->points.items + shown->points.count; one++)
        if (same(one->graph, name) || same(one->panel, name) || same(one->series, name) || same(one->method, name) ||
            names_method(one->method, name))
            return true;
    return false;
}

static void warn_of_unused_names(const figure_list *figures)
{
    text_list names = {0};
    for (size_t i = 0; i < figures->count; i++)
        for (size_t j = 0; j < figures->items[i]->style.old_names.count; j++)
            intern_text(&names, figures->items[i]->style.old_names.items[j]);
    for (size_t j = 0; j < names.count; j++) {
        bool used = false;
        for (size_t i = 0; i < figures->count && !used; i++) used = is_name_in(figures->items[i], names.items[j]);
        if (!used) tell_doubt("rename: no figure shows a method or a graph named '%s'", names.items[j]);
    }
}

int publish(const report *all)
{
    use_style_options();
    warn_of_unused_names(&all->figures);
    make_folders(all->out);
    const bool drawn = draw_figures(all->out, &all->figures);
    json_t *provenance = provenance_of(all);
    if (all->claims.count) {
        const table claims = claim_rows(&all->claims, true);
        const table readings = reading_rows(&all->claims);
        write_file(format_text("%s/claims.csv", all->out), table_as_csv(&claims));
        write_file(format_text("%s/readings.csv", all->out), table_as_csv(&readings));
        table verdicts = claim_rows(&all->claims, false);
        verdicts.style = style_from(all->given);
        write_file(format_text("%s/claims.tex", all->out), table_as_latex(&verdicts));
    }
    write_file(format_text("%s/run.json", all->out), json_as_text(provenance, JSON_INDENT(2)));
    write_file(format_text("%s/index.html", all->out), report_page(all, provenance));
    tell("The report is %s/index.html", all->out);
    return drawn ? 0 : EXIT_FAULT;
}
