#include "claims/rule.h"

#include "added/added_methods.h"

rule read_rule(const scope *claim)
{
    const suite_entry entry = look_up(claim, "rule");
    const text_list groups = split_text(entry.value ? entry.value : "", '>');
    if (groups.count < 2) REFUSE("%s: a rule is written 'a > b', 'a > b, c > d' or 'a > others'", entry.where);
    rule order = {0};
    for (size_t i = 0; i < groups.count; i++) {
        const text_list names = split_text(groups.items[i], ',');
        for (size_t j = 0; j < names.count; j++) intern_text(&order.named, names.items[j]);
        PUSH(&order.groups, names);
    }
    return order;
}

bool stands_for(const rule *order, const char *word, const char *series, bool reference)
{
    if (!same(word, "others")) return same(word, series);
    return !reference && find_text(&order->named, series) == order->named.count;
}

section_list readings_of(const section *claim)
{
    section_list readings = claim->readings;
    if (!readings.count) PUSH(&readings, (section *)claim);
    return readings;
}

bool is_listed(const scope *claim, const char *key, const char *name)
{
    const text_list names = split_text(text_or(claim, key, ""), ',');
    return !names.count || find_text(&names, name) < names.count;
}

static const char *own_text(const suite *file, const section *part, const char *key)
{
    return text_or(&(scope){.file = file, .own = part, .graph = "", .panel = ""}, key, "");
}

/* Whether a figure shows the points that `measured` makes, perhaps through a chain of same-as. */
static bool shows_points_of(const suite *file, const section *shown, const section *measured)
{
    for (size_t links = 0; shown && shown != measured && links < file->figures.count; links++)
        shown = find_section(&file->figures, own_text(file, shown, "same-as"));
    return shown == measured;
}

static void add_claimed(const scope *at, const section *reading, const char *series, bool reference,
                        claimed_results *claimed)
{
    const scope claim = {.file = at->file, .own = reading, .graph = "", .panel = ""};
    const section *shown = find_section(&at->file->figures, text_or(&claim, "figure", ""));
    if (!shows_points_of(at->file, shown, at->own)) return;
    if (!is_listed(&claim, "graphs", at->graph) || !is_listed(&claim, "panels", at->panel)) return;
    const rule order = read_rule(&claim);
    for (size_t i = 0; i < order.named.count; i++) {
        if (!stands_for(&order, order.named.items[i], series, reference)) continue;
        if (same(own_text(at->file, shown, "measure"), "seconds")) claimed->time = true;
        else claimed->seeds = true;
    }
}

claimed_results claims_on(const scope *at, const char *series, bool reference)
{
    claimed_results claimed = {0};
    for (size_t i = 0; i < at->file->claims.count; i++) {
        const section_list readings = readings_of(at->file->claims.items[i]);
        for (size_t j = 0; j < readings.count; j++) add_claimed(at, readings.items[j], series, reference, &claimed);
    }
    return claimed;
}

text_list words_of_rules_on(const scope *at)
{
    text_list words = {0};
    for (size_t i = 0; i < at->file->claims.count; i++) {
        const section_list readings = readings_of(at->file->claims.items[i]);
        for (size_t j = 0; j < readings.count; j++) {
            const scope claim = {.file = at->file, .own = readings.items[j], .graph = "", .panel = ""};
            if (!shows_points_of(at->file, find_section(&at->file->figures, text_or(&claim, "figure", "")), at->own))
                continue;
            const rule order = read_rule(&claim);
            for (size_t word = 0; word < order.named.count; word++) intern_text(&words, order.named.items[word]);
        }
    }
    return words;
}

static bool is_named_under(const suite *file, const char *key, const char *method)
{
    const char *name = copy_span(sb_span_trim((sb_span){method, strcspn(method, ":")}));
    const text_list values = values_of_key(file, key);
    const text_list words = split_text(replace_all(join_texts(&values, ","), ">", ","), ',');
    for (size_t i = 0; i < words.count; i++)
        if (names_method(words.items[i], name)) return true;
    return false;
}

bool is_among_methods(const suite *file, const char *method) { return is_named_under(file, "methods", method); }

bool is_named_in_suite(const suite *file, const char *method)
{
    return is_among_methods(file, method) || is_named_under(file, "reference", method) ||
           is_named_under(file, "similar-to", method) || is_named_under(file, "rule", method);
}
