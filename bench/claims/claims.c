/* A rule comes down to comparisons of two methods. It holds if every one is won at 95%, which needs no correction
 * for their number. It fails if one is lost, and there Bonferroni's correction keeps chance from refuting it. */
#include "claims/claims.h"

#include "base/numbers.h"
#include "claims/leads.h"
#include "claims/rule.h"

#include <math.h>

const char *const verdict_names[VERDICT_COUNT] = {"not tested", "holds", "too close to call", "does not hold",
                                                  "depends on the reading"};

/* The chance of falling this far behind with no true difference. An error from few lists has Student's heavier tails.
 */
static double chance_of_trailing(const lead *one, double z)
{
    const double enough_lists = 200;
    return one->fewest_lists < enough_lists ? sb_student_tail(-z, (uint64_t)one->fewest_lists - 1) : sb_normal_tail(-z);
}

/* A NULL `graph` stands for every graph. */
static finding weigh(const lead_list *found, const char *graph)
{
    const double one_side = 0.025;
    finding result = {.graph = graph ? graph : "all"};
    double weakest = INFINITY;
    for (size_t i = 0; i < found->leads.count; i++) {
        const lead *one = &found->leads.items[i];
        if (graph && !same(one->graph, graph)) continue;
        const double z = one->margin == 0 ? 0 : one->margin / one->error;
        const bool won = z > SB_Z95;
        const bool lost = chance_of_trailing(one, z) * (double)found->leads.count < one_side;
        result.won += won;
        result.lost += lost;
        result.close += !won && !lost;
        /* Losses come first and then close calls, each by its margin, which the arc tangent keeps within 2 of 0. */
        const double strength = 4 * (won - lost) + atan(one->margin);
        if (strength >= weakest) continue;
        weakest = strength;
        result.evidence = one->description;
    }
    result.outcome = result.lost ? DOES_NOT_HOLD : result.close ? TOO_CLOSE : result.won ? HOLDS : NOT_TESTED;
    return result;
}

static const char *why_untested(const char *figure_name, const figure *shown, const lead_list *found)
{
    if (!shown) return format_text("no figure named %s was run", figure_name);
    if (found->gaps.count) return join_texts(&found->gaps, ", and ");
    if (shown->skipped.count) return "its graphs are missing";
    return format_text("%s compares no such methods on those graphs and panels", figure_name);
}

static judged_reading judge_reading(const suite *file, const section *reading, const figure_list *figures)
{
    const scope at = {.file = file, .own = reading, .graph = "", .panel = ""};
    judged_reading result = {.name = reading->claim ? reading->name : "", .figure_name = look_up(&at, "figure").value};
    if (!result.figure_name) REFUSE("%s: a claim needs the key figure", reading->where);
    (void)read_rule(&at); /* A slip in the rule is refused even if its figure is not run. */
    const figure *shown = find_figure(figures, file->name, result.figure_name);
    const lead_list found = shown ? find_leads(&at, shown) : (lead_list){0};

    /* Part of a rule can refute it, but cannot prove it. */
    finding whole = weigh(&found, NULL);
    if (whole.outcome == NOT_TESTED || (found.gaps.count && whole.outcome != DOES_NOT_HOLD))
        whole = (finding){.graph = "all", .evidence = why_untested(result.figure_name, shown, &found)};
    PUSH(&result.findings, whole);
    text_list graphs = {0};
    for (size_t i = 0; i < found.leads.count && whole.outcome != NOT_TESTED; i++)
        intern_text(&graphs, found.leads.items[i].graph);
    for (size_t i = 0; i < graphs.count; i++) PUSH(&result.findings, weigh(&found, graphs.items[i]));
    return result;
}

/* A reading that was not tested has no say. */
static void merge(finding *total, const finding *part, const char *reading_name)
{
    if (part->outcome == NOT_TESTED) {
        if (!total->evidence) total->evidence = part->evidence;
        return;
    }
    const char *evidence = *reading_name
                               ? format_text("%s (%s): %s", reading_name, verdict_names[part->outcome], part->evidence)
                               : part->evidence;
    const bool first = total->outcome == NOT_TESTED;
    total->evidence = first ? evidence : format_text("%s; %s", total->evidence, evidence);
    total->outcome = first || total->outcome == part->outcome ? part->outcome : DEPENDS_ON_READING;
    total->won += part->won;
    total->close += part->close;
    total->lost += part->lost;
}

bool is_named_by_a_claim(const suite *file, const char *figure_name)
{
    for (size_t i = 0; i < file->claims.count; i++) {
        const section_list readings = readings_of(file->claims.items[i]);
        for (size_t j = 0; j < readings.count; j++) {
            const scope at = {.file = file, .own = readings.items[j], .graph = "", .panel = ""};
            if (same(text_or(&at, "figure", ""), figure_name)) return true;
        }
    }
    return false;
}

judgement judge_claim(const suite *file, const section *claim, const figure_list *figures)
{
    const scope at = {.file = file, .own = claim, .graph = "", .panel = ""};
    judgement result = {
        .suite_name = file->name, .name = claim->name, .text = text_or(&at, "text", text_or(&at, "rule", claim->name))};
    const section_list readings = readings_of(claim);
    text_list graphs = {0};
    for (size_t i = 0; i < readings.count; i++) {
        const judged_reading reading = judge_reading(file, readings.items[i], figures);
        PUSH(&result.readings, reading);
        for (size_t j = 0; j < reading.findings.count; j++) {
            const finding *part = &reading.findings.items[j];
            const size_t place = intern_text(&graphs, j ? part->graph : "");
            if (place == result.findings.count) PUSH(&result.findings, (finding){.graph = part->graph});
            merge(&result.findings.items[place], part, reading.name);
        }
    }
    return result;
}
