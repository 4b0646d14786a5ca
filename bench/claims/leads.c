#include "claims/leads.h"

#include "base/numbers.h"
#include "claims/rule.h"
#include "output/words.h"

#include <math.h>

/* A cell is given by its first point. */
typedef LIST_OF(const point *) cell_list;

typedef struct {
    const scope *reading;
    const figure *shown;
    rule order;
    lead_list found;
} search;

typedef struct {
    double value, error;
} difference;

static bool measures_spread(const figure *shown)
{
    return shown->y == F_MEAN || shown->y == F_FRACTION || shown->y == F_PERCENT_OF_BEST || shown->y == F_OUTBREAK;
}

static double value_of(const figure *shown, const point *one)
{
    return field_of(one, measures_spread(shown) ? F_MEAN : shown->y);
}

static double variance_of(const figure *shown, const point *one)
{
    const field error = measures_spread(shown) ? F_STDERR : shown->error;
    return error == NO_FIELD ? 0 : field_of(one, error) * field_of(one, error);
}

/* How far a exceeds `factor` times b. Spreads come from shared worlds, and all other values are independent. */
static difference difference_of(const figure *shown, const point *a, const point *b, double factor)
{
    const double own = variance_of(shown, a);
    const double rival = variance_of(shown, b);
    const double covariance = (measures_spread(shown) || shown->y == F_SAVED) && a->paired
                                  ? (own + rival - pow(a->paired[b->place], 2)) / 2
                                  : 0;
    const double variance = own + factor * factor * rival - 2 * factor * covariance;
    return (difference){.value = value_of(shown, a) - factor * value_of(shown, b),
                        .error = variance < 0 ? 0 : sqrt(variance)};
}

static const char *noun_of(const figure *shown)
{
    switch (shown->y) {
    case F_SELECT_SECONDS: return "selection time";
    case F_SIMILARITY: return "share of common seeds";
    case F_SEED_DEGREE: return "mean seed degree";
    case F_SEED_PATH: return "mean path between seeds";
    case F_TAU_A:
    case F_TAU_B: return "tau";
    case F_MONOTONICITY: return "monotonicity";
    case F_IMPRECISION: return "imprecision";
    case F_TOP_OVERLAP: return "share of the best nodes";
    case F_ROBUSTNESS: return "robustness";
    case F_SIZE: return "dismantling set";
    case F_LARGEST: return "largest component";
    case F_COST: return "need of seeds";
    case F_LEAST_SHARE: return "least share";
    case F_GREATEST_SHARE: return "greatest share";
    case F_OUTBREAK: return "outbreak";
    case F_SAVED: return "saving";
    default: return "spread";
    }
}

static const char *x_in_words(const figure *shown, const point *one)
{
    const double x = shown->x == NO_FIELD ? NAN : field_of(one, shown->x);
    if (!isnan(field_of(one, F_SAVED)) && (shown->x == F_K || shown->x == F_SEED_PERCENT))
        return format_text(" with %g%s blocked", x, shown->x == F_K ? "" : "%");
    switch (shown->x) {
    case F_BUDGET:
    case F_REACH: return format_text(" at a %s of %g", fields[shown->x].column, x);
    case F_BUDGET_PERCENT: return format_text(" at a budget of %g%%", x);
    case F_REACH_PERCENT: return format_text(" at a reach of %g%%", x);
    case F_K: return format_text(" with %s", counted((size_t)x, "seed"));
    case F_SEED_PERCENT: return format_text(" with %g%% of the nodes as seeds", x);
    case F_TOP: return format_text(" among the top %g%%", x);
    case F_REMOVED: return format_text(" with %g%% of the nodes removed", x);
    case F_STEP: return format_text(" at step %.0f", x);
    case F_LAMBDA: return format_text(" at λ = %g", x);
    case F_P:
    case F_THETA:
    case F_Q: return format_text(" at %s = %g", fields[shown->x].column, x);
    case F_PARAMETER:
        return format_text(" at %s = %g", same(shown->parameter, "x") && *one->panel ? one->panel : shown->parameter,
                           x);
    default: return "";
    }
}

static const char *graph_in_words(const figure *shown, const point *one)
{
    const bool panel_names_x = shown->x == F_PARAMETER && same(shown->parameter, "x");
    if (!*one->panel || panel_names_x) return format_text("on %s", one->graph);
    return format_text("on %s (%s%s%s)", one->graph, shown->panel_label, *shown->panel_label ? " " : "", one->panel);
}

static double scale_of(const figure *shown, const point *rival) { return fmax(1e-12, fabs(value_of(shown, rival))); }

static void add_lead(search *state, const point *a, const point *b, difference test, const char *description)
{
    const double scale = scale_of(state->shown, b);
    double fewest_lists = INFINITY;
    if (a->selection.lists > 1) fewest_lists = a->selection.lists;
    if (b->selection.lists > 1) fewest_lists = fmin(fewest_lists, b->selection.lists);
    PUSH(&state->found.leads, (lead){.graph = a->graph,
                                     .description = description,
                                     .margin = test.value / scale,
                                     .error = test.error / scale,
                                     .fewest_lists = state->shown->y == F_SELECT_SECONDS ? INFINITY : fewest_lists});
}

static void compare_values(search *state, const point *a, const point *b, double percent_claimed)
{
    const figure *shown = state->shown;
    const difference plain = difference_of(shown, a, b, 1);
    const double percent = 100 / scale_of(shown, b);
    buffer said = {0};
    add(&said, "the %s of %s is %.2f%% ", noun_of(shown), a->method, percent * fabs(plain.value));
    if (plain.error > 0) add(&said, "± %.2f ", percent * SB_Z95 * plain.error);
    add(&said, "%s that of %s %s%s", plain.value < 0 ? "below" : "above", b->method, graph_in_words(shown, a),
        x_in_words(shown, a));
    if (shown->y == F_SELECT_SECONDS)
        add(&said, ", %s against %s", duration_text(value_of(shown, a)), duration_text(value_of(shown, b)));
    if (percent_claimed != 0) add(&said, ", where a lead of %g%% is claimed", percent_claimed);
    add_lead(state, a, b, difference_of(shown, a, b, 1 + percent_claimed / 100), said.items);
}

static void compare_growth(search *state, const point *a, const point *b, const point *first_cell)
{
    const figure *shown = state->shown;
    const difference before = difference_of(shown, first_cell + a->place, first_cell + b->place, 1);
    const difference after = difference_of(shown, a, b, 1);
    /* The sum of the errors is an upper limit, whatever their correlation. */
    const difference growth = {.value = after.value - before.value, .error = before.error + after.error};
    add_lead(state, a, b, growth,
             format_text("the lead of %s over %s in %s %s goes from %.4g%s to %.4g%s", a->method, b->method,
                         noun_of(shown), graph_in_words(shown, a), before.value, x_in_words(shown, first_cell),
                         after.value, x_in_words(shown, a)));
}

/* Such a point is not among the "others" of a claim. */
static bool is_aside(const search *state, const point *one)
{
    return one->setting.reference == 1 || (is_added(one) && !is_among_methods(state->reading->file, one->method));
}

/* A group's methods in the group's order, with NULL for a named one that the cell lacks. */
static cell_list members(search *state, const point *cell, const text_list *group)
{
    cell_list found = {0};
    for (size_t i = 0; i < group->count; i++) {
        const size_t before = found.count;
        for (size_t j = 0; j < cell->cell_size; j++)
            if (stands_for(&state->order, group->items[i], cell[j].series, is_aside(state, &cell[j])))
                PUSH(&found, &cell[j]);
        if (found.count > before || same(group->items[i], "others")) continue;
        PUSH(&found, NULL);
        intern_text(&state->found.gaps, format_text("%s lacks %s", state->shown->name, group->items[i]));
    }
    return found;
}

static scope scope_of(const search *state, const point *cell)
{
    scope at = *state->reading;
    at.graph = cell->graph;
    at.panel = cell->panel;
    return at;
}

/* With `first_cell`, each lead must also have grown since there. */
static void compare_in_cell(search *state, const point *cell, const point *first_cell)
{
    const scope at = scope_of(state, cell);
    const suite_entry by = look_up(&at, "by");
    const number_list claimed = read_numbers(by.where, by.value ? replace_all(by.value, "%", "") : "0");
    for (size_t rank = 1; rank < state->order.groups.count; rank++) {
        const cell_list above = members(state, cell, &state->order.groups.items[rank - 1]);
        const cell_list below = members(state, cell, &state->order.groups.items[rank]);
        if (claimed.count > 1 && claimed.count != below.count)
            REFUSE("%s needs one value, or one for each method that is led", by.where);
        for (size_t pair = 0; pair < above.count * below.count; pair++) {
            const point *a = above.items[pair / below.count];
            const point *b = below.items[pair % below.count];
            if (!a || !b || isnan(value_of(state->shown, a) - value_of(state->shown, b))) continue;
            compare_values(state, a, b, claimed.items[claimed.count > 1 ? pair % below.count : 0]);
            if (first_cell) compare_growth(state, a, b, first_cell);
        }
    }
}

/* A figure without an x has one number of seeds, and claims may name that. */
static field axis_of(const figure *shown) { return shown->x == NO_FIELD || shown->x == F_MEAN ? F_K : shown->x; }

/* The sign of the cell's x less the value of `key`, or `otherwise` if that is not given. */
static int side_of(const search *state, const point *cell, const char *key, int otherwise)
{
    const scope at = scope_of(state, cell);
    const suite_entry entry = look_up(&at, key);
    if (!entry.value || (same(key, "at") && same(entry.value, "last"))) return otherwise;
    const field axis = axis_of(state->shown);
    double limit =
        read_real(entry.where, copy_span(sb_span_trim(sb_span_of(replace_all(entry.value, "%", "")))), -1e300, 1e300);
    double x = field_of(cell, axis);
    if (strchr(entry.value, '%') && (axis == F_K || axis == F_SEED_PERCENT)) {
        limit = share_as_count(limit, (sb_node)cell->setting.nodes);
        x = cell->setting.k;
    } else if (strchr(entry.value, '%') && axis != F_TOP && axis != F_BUDGET_PERCENT && axis != F_REACH_PERCENT) {
        limit /= 100;
    }
    const double rounding = 1e-9 * fabs(limit);
    return (x > limit + rounding) - (x < limit - rounding);
}

/* `cells` are those of one graph and panel, in any order of x. */
static void compare_along_line(search *state, const cell_list *cells)
{
    const field axis = axis_of(state->shown);
    const scope at = scope_of(state, cells->items[0]);
    const bool grows = switch_at(&at, "grows");
    const bool last_only = grows || same(text_or(&at, "at", ""), "last");
    const point *first = NULL;
    const point *last = NULL;
    for (size_t i = 0; i < cells->count; i++) {
        const point *cell = cells->items[i];
        const int side_of_at = side_of(state, cell, "at", 0);
        /* A lead that grows is followed from the start up to `at`. */
        if (side_of(state, cell, "from", grows ? 0 : side_of_at) < 0 || side_of(state, cell, "to", side_of_at) > 0)
            continue;
        if (!first || field_of(cell, axis) < field_of(first, axis)) first = cell;
        if (!last || field_of(cell, axis) > field_of(last, axis)) last = cell;
        if (!last_only) compare_in_cell(state, cell, NULL);
    }
    if (!last || (grows && first == last))
        intern_text(&state->found.gaps,
                    format_text("%s has %s where the claim looks, %s", state->shown->name,
                                last ? "only one point" : "no point", graph_in_words(state->shown, cells->items[0])));
    else if (last_only) compare_in_cell(state, last, grows ? first : NULL);
}

lead_list find_leads(const scope *reading, const figure *shown)
{
    search state = {.reading = reading, .shown = shown, .order = read_rule(reading)};
    cell_list line = {0};
    for (size_t i = 0; i < shown->points.count; i++) {
        const point *one = &shown->points.items[i];
        if (!one->cell_size || one->place) continue;
        if (!is_listed(reading, "graphs", one->graph) || !is_listed(reading, "panels", one->panel)) continue;
        if (line.count && !(same(one->graph, line.items[0]->graph) && same(one->panel, line.items[0]->panel))) {
            compare_along_line(&state, &line);
            line.count = 0;
        }
        PUSH(&line, one);
    }
    if (line.count) compare_along_line(&state, &line);
    return state.found;
}
