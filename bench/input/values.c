#include "input/values.h"
#include "spread/costs.h"

#include "base/recipe.h"
#include "support/cluster.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

enum { MOST_VALUES = 1000000 };

double read_real(const char *where, const char *text, double low, double high)
{
    double value;
    if (sb_parse_real(sb_span_of(text), &value) && value >= low && value <= high) return value;
    if (isinf(high)) REFUSE("%s must be a number, %g or more, not '%s'", where, low, text);
    REFUSE("%s must be a number from %g to %g, not '%s'", where, low, high, text);
}

uint64_t read_count(const char *where, const char *text, uint64_t low, uint64_t high)
{
    uint64_t value;
    if (sb_parse_count(sb_span_of(text), &value) && value >= low && value <= high) return value;
    REFUSE("%s must be a whole number from %" PRIu64 " to %" PRIu64 ", not '%s'", where, low, high, text);
}

bool read_switch(const char *where, const char *text)
{
    static const char *const yes[] = {"yes", "true", "on", "1", NULL};
    static const char *const no[] = {"no", "false", "off", "0", NULL};
    if (!sb_span_among(sb_span_of(text), yes) && !sb_span_among(sb_span_of(text), no))
        REFUSE("%s must be yes or no, not '%s'", where, text);
    return sb_span_among(sb_span_of(text), yes);
}

/* Reads "a", "a:b" or "a:b:step". Percent signs count only if `percent` is given, which then tells of them. */
static void add_range(const char *where, const char *item, number_list *values, bool *percent)
{
    double parts[3] = {0, 0, 1};
    size_t count = 0;
    size_t signs = 0;
    for (sb_span rest = sb_span_of(item), part; sb_span_split(&rest, ':', &part); count++) {
        const bool sign = percent && sb_span_ends(sb_span_trim(part), "%");
        signs += sign;
        part = sb_span_trim(part);
        if (count == 3 || !sb_parse_real(sb_span_trim((sb_span){part.start, part.length - sign}), &parts[count]))
            REFUSE("%s: '%s' is not a number or a range such as 10:100:10", where, item);
    }
    if (signs && signs != count) REFUSE("%s: give every part of '%s' a percent sign, or none", where, item);
    if (percent) *percent = signs > 0;
    if (count == 1) parts[1] = parts[0];
    if (parts[1] < parts[0] || parts[2] <= 0) REFUSE("%s: the range '%s' must go upwards", where, item);
    const double steps = floor((parts[1] - parts[0]) / parts[2] + 1e-9);
    if (!(steps + (double)values->count < MOST_VALUES)) REFUSE("%s has more than %d values", where, MOST_VALUES);
    /* Through decimal, so that 0.1:0.3:0.1 ends in the same 0.3 as one typed alone. */
    for (size_t i = 0; i <= (size_t)steps; i++)
        PUSH(values, strtod(format_text("%.12g", parts[0] + (double)i * parts[2]), NULL));
}

number_list read_numbers(const char *where, const char *text)
{
    const text_list items = split_text(text, ',');
    number_list values = {0};
    for (size_t i = 0; i < items.count; i++) add_range(where, items.items[i], &values, NULL);
    if (!values.count) REFUSE("%s has no value", where);
    return values;
}

number_list read_probabilities(const char *where, const char *text, sb_model model, const sb_graph *graph)
{
    const text_list items = split_text(text, ',');
    number_list values = {0};
    for (size_t i = 0; i < items.count; i++) {
        const char *item = items.items[i];
        const size_t range_length = strchr(item, ':') ? strspn(item, "0123456789.:eE+- ") : 0;
        number_list factors = {0};
        if (range_length) add_range(where, copy_span((sb_span){item, range_length}), &factors, NULL);
        for (size_t j = 0; j < (range_length ? factors.count : 1); j++) {
            sb_settings one = sb_settings_defaults();
            one.model = model;
            apply_setting(&one, graph, where, "p",
                          range_length ? format_text("%.12g%s", factors.items[j], item + range_length) : item);
            if (one.probabilities != SB_P_UNIFORM)
                REFUSE("%s: %s gives each arc its own probability, so it cannot be part of a list", where, item);
            PUSH(&values, one.p);
        }
    }
    if (!values.count) REFUSE("%s has no value", where);
    return values;
}

number_list probabilities_from(const arguments *given, sb_model model, const sb_graph *graph)
{
    const char *text = option(given, "-p");
    const bool several = given->families & (FOR_INFLUENCE | FOR_COMPARE) && text && strpbrk(text, ",:");
    return several ? read_probabilities("-p", text, model, graph) : (number_list){0};
}

number_list read_shares(const char *where, const char *text, sb_node nodes)
{
    const text_list items = split_text(text, ',');
    number_list values = {0};
    for (size_t i = 0, next = 0; i < items.count; i++) {
        bool percent;
        add_range(where, items.items[i], &values, &percent);
        for (; next < values.count; next++) {
            const double written = values.items[next];
            const bool count = !percent && written >= 1;
            values.items[next] = percent ? written / 100 : count ? written / nodes : written;
            if (!(written > 0) || values.items[next] > 1 || (count && written != floor(written)))
                REFUSE("%s must be a share up to 100%%, or a count up to the graph's %" PRIu32 " nodes, not '%s'",
                       where, nodes, items.items[i]);
        }
    }
    if (!values.count) REFUSE("%s has no value", where);
    return values;
}

typedef struct {
    double count, percent;
} written_count;

static int by_count(const void *a, const void *b)
{
    const written_count *x = a;
    const written_count *y = b;
    return x->count != y->count ? (x->count < y->count ? -1 : 1)
                                : (x->percent > y->percent) - (x->percent < y->percent);
}

double share_as_count(double percent, sb_node nodes) { return fmax(1, floor(percent * nodes / 100 + 0.5)); }

static seed_counts read_counts(const char *where, const char *text, sb_node nodes, bool clipped)
{
    const text_list items = split_text(text, ',');
    LIST_OF(written_count) all = {0};
    number_list values = {0};
    for (size_t i = 0; i < items.count; i++) {
        bool percent;
        add_range(where, items.items[i], &values, &percent);
        while (all.count < values.count) {
            const double value = values.items[all.count];
            const double count = percent ? share_as_count(value, nodes) : value;
            if (percent && (value <= 0 || value > 100))
                REFUSE("%s must be above 0%% and at most 100%%, not %g%%", where, value);
            if (count < 1 || count != floor(count))
                REFUSE("%s must be a whole number of seeds from 1, or a share such as 1%%, not %g", where, value);
            if (count > nodes && !clipped)
                REFUSE("%s is %.12g, but the graph has only %" PRIu32 " nodes", where, count, nodes);
            PUSH(&all, (written_count){fmin(count, nodes), percent ? value : NAN});
        }
    }
    if (!all.count) REFUSE("%s has no value", where);
    qsort(all.items, all.count, sizeof *all.items, by_count);
    seed_counts sizes = {.counts = NEW(sb_node, all.count), .percents = NEW(double, all.count), .count = 0};
    for (size_t i = 0; i < all.count; i++) {
        if (i && all.items[i].count == all.items[i - 1].count) continue;
        sizes.counts[sizes.count] = (sb_node)all.items[i].count;
        sizes.percents[sizes.count++] = all.items[i].percent;
    }
    return sizes;
}

seed_counts read_seed_counts(const char *where, const char *text, sb_node nodes)
{
    return read_counts(where, text, nodes, false);
}

seed_counts read_clipped_counts(const char *where, const char *text, sb_node nodes)
{
    return read_counts(where, text, nodes, true);
}

sb_node read_seed_count(const char *where, const char *text, sb_node nodes)
{
    const seed_counts sizes = read_seed_counts(where, text, nodes);
    if (sizes.count > 1) REFUSE("%s must be one number here, not '%s'", where, text);
    return sizes.counts[0];
}

uint32_t lists_from(const arguments *given, uint32_t otherwise)
{
    const char *text = option(given, "--lists");
    return text ? (uint32_t)read_count("--lists", text, 1, SB_MAX_LISTS) : otherwise;
}

uint64_t repetitions_from(const arguments *given, uint64_t otherwise)
{
    return option(given, "--repetitions") ? read_count("--repetitions", option(given, "--repetitions"), 1, 10000)
                                          : otherwise;
}

/* 512M, 1.5GB and 2GiB are all powers of 1024. */
static uint64_t read_bytes(const char *where, const char *text)
{
    static const char units[] = "kmgt";
    sb_span number = sb_span_of(text);
    number.length -= sb_span_ends(number, "ib") ? 2 : sb_span_ends(number, "b");
    const char *unit = number.length ? strchr(units, sb_lower(number.start[number.length - 1])) : NULL;
    number.length -= unit != NULL;
    double value;
    if (!sb_parse_real(sb_span_trim(number), &value) ||
        (value = ldexp(value, unit ? 10 * (int)(unit - units + 1) : 0)) < 1 || value > 0x1p62)
        REFUSE("%s must be a size such as 512M or 4G, not '%s'", where, text);
    return (uint64_t)value;
}

const char *const setting_keys[] = {"model", "p",    "q",      "lambda", "theta",  "steps", "precision",
                                    "runs",  "seed", "memory", "isa",    "kernel", NULL};

sb_model read_model(const char *where, const char *text)
{
    text_list names = {0};
    while (sb_model_at(names.count)) PUSH(&names, sb_model_at(names.count)->name);
    return (sb_model)choose_text(where, "model", text, &names);
}

void apply_setting(sb_settings *settings, const sb_graph *graph, const char *where, const char *key, const char *text)
{
    if (same(key, "model")) {
        settings->model = read_model(where, text);
    } else if (same(key, "precision")) {
        settings->precision = read_real(where, text, 1e-6, 0.99);
        settings->runs = SB_MAX_RUNS; /* unless runs, which comes next, sets a limit */
    } else if (same(key, "kernel")) {
        check_at(where, sb_check_kernel(text, &failure));
        settings->kernel = text;
    } else if (same(key, "p")) {
        /* The message starts with "p", and here `where` names it. */
        if (sb_settings_set_p(settings, graph, text, &failure) != SB_OK) REFUSE("%s%s", where, failure.message + 1);
    } else if (same(key, "theta")) {
        check_at(where, sb_settings_set_theta(settings, read_real(where, text, 0, 1), &failure));
    } else if (same(key, "lambda") && model_has(settings, SB_FIXED_SHARE)) {
        REFUSE("%s: %s has no p for lambda to set; its own parameter is theta", where,
               sb_model_at(settings->model)->name);
    } else if (same(key, "q"))
        settings->q = read_real(where, text, 0, model_has(settings, SB_BY_RATES) ? SB_MAX_RATE : 1);
    else if (same(key, "lambda")) settings->lambda = read_real(where, text, 0, INFINITY);
    else if (same(key, "steps")) settings->steps = (uint32_t)read_count(where, text, 0, SB_MAX_STEPS);
    else if (same(key, "runs")) settings->runs = read_count(where, text, 1, SB_MAX_RUNS);
    else if (same(key, "seed")) settings->seed = read_count(where, text, 0, UINT64_MAX);
    else if (same(key, "memory")) settings->memory = read_bytes(where, text);
    else settings->isa = text;
}

void apply_options(sb_settings *settings, const sb_graph *graph, const arguments *given)
{
    settings->hooks = runner_hooks();
    for (const char *const *key = setting_keys; *key; key++) {
        const char *name = format_text("%s%s", (*key)[1] ? "--" : "-", *key);
        const char *text = option(given, name);
        const number_list several =
            same(*key, "p") ? probabilities_from(given, settings->model, graph) : (number_list){0};
        if (several.count) settings->p = several.items[0];
        else if (text) apply_setting(settings, graph, name, *key, text);
    }
}

sb_settings settings_from(const arguments *given, const sb_graph *graph)
{
    sb_settings settings = sb_settings_defaults();
    if (given->families & FOR_INFLUENCE) settings.runs = RUNS_FROM_EACH_NODE;
    apply_options(&settings, graph, given);
    check(sb_settings_check(&settings, &failure));
    if (graph && model_has(&settings, SB_FIXED_SHARE) && option(given, "-p") && !option(given, "--theta"))
        tell_doubt("under %s, -p serves only the methods that use it; the share that a node waits for is --theta",
                   sb_model_at(settings.model)->name);
    return settings;
}

sb_node read_target(const char *where, const char *text, sb_node nodes)
{
    const double rounding = 1e-9; /* 29% of 100 is 29, though not in binary. */
    const sb_span written = sb_span_trim(sb_span_of(text ? text : "1%"));
    const bool percent = sb_span_ends(written, "%");
    double value = 0;
    const bool number = sb_parse_real(sb_span_trim((sb_span){written.start, written.length - percent}), &value);
    if (number && value > 0 && (percent ? value <= 100 : value < 1))
        return (sb_node)fmax(1, floor(value * nodes / (percent ? 100 : 1) + rounding));
    if (!number || percent || value < 1 || value != floor(value) || value > nodes)
        REFUSE("%s must be a count from 1 to the graph's %u nodes, or a share such as 1%% or 0.01, not '%s'", where,
               (unsigned)nodes, text);
    return (sb_node)value;
}

const sb_method_info *method_info(const char *where, const char *method)
{
    const sb_method_info *info;
    check_at(where, sb_method_find(method, &info, &failure));
    return info;
}

const char *parameter_of(const char *method, const char *key)
{
    sb_recipe recipe;
    const sb_span *value = sb_recipe_parse(method, &recipe, NULL) == SB_OK ? sb_recipe_find(&recipe, key) : NULL;
    return value ? copy_span(*value) : NULL;
}
