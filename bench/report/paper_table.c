#include "report/paper_table.h"

#include "base/numbers.h"
#include "input/arguments.h"
#include "output/words.h"

#include <math.h>
#include <stdlib.h>

/* A number that has no error shows so many digits. */
enum { EXACT_DIGITS = 4, MOST_DECIMALS = 9 };

typedef struct {
    const char *group, *heading;
    field y, error;
    const point **cells; /* one for each row, or NULL */
} table_column;

typedef LIST_OF(table_column) column_list;

static const char *in_words(const char *name)
{
    const char *words = replace_all(name, "_", " ");
    return *words >= 'a' && *words <= 'z' ? format_text("%c%s", *words - 'a' + 'A', words + 1) : words;
}

/* A limit that was given as a share is shown so, for that is what the graphs have in common. */
static const char *limit_heading(const point *one)
{
    static const struct {
        field value, percent;
        const char *words;
    } limits[] = {
        {F_BUDGET, F_BUDGET_PERCENT, "budget"}, {F_REACH, F_REACH_PERCENT, "reach"}, {F_K, F_SEED_PERCENT, "k ="}};
    for (size_t i = 0; i < SB_COUNT(limits) && one->kind != DISMANTLING_RESULT; i++) {
        const double percent = field_of(one, limits[i].percent);
        if (!isnan(percent)) return format_text("%s %g%%", limits[i].words, percent);
        if (!isnan(field_of(one, limits[i].value)))
            return format_text("%s %.10g", limits[i].words, field_of(one, limits[i].value));
    }
    return "";
}

static const char *x_heading(const figure *shown, field x, const point *one)
{
    const double value = x == NO_FIELD ? NAN : field_of(one, x);
    switch (x) {
    case F_PARAMETER: return format_text("%s = %g", shown->parameter, value);
    case F_P: return format_text("p = %.4g", value);
    case F_OVER_THRESHOLD: return format_text("%.4g × threshold", value);
    case F_OVER_CRITICAL: return format_text("%.4g × critical", value);
    case F_Q: return format_text("q = %.4g", value);
    case F_LAMBDA: return format_text("λ = %g", value);
    case F_THETA: return format_text("θ = %g", value);
    case F_STEP: return format_text("step %.10g", value);
    case F_THREADS: return counted((size_t)value, "thread");
    case F_TOP: return format_text("top %.3g%%", value);
    case F_REMOVED: return format_text("%.3g%% removed", value);
    case F_GROUP_SIZE: return renamed(&shown->style, one->group);
    default: return limit_heading(one);
    }
}

static const char *short_label(const figure *shown, field y)
{
    if (y == F_MEAN) return "Spread";
    if (y == F_OUTBREAK) return "Outbreak";
    return y == F_LEAST_SHARE || y == F_GREATEST_SHARE ? "Worst group" : axis_label(shown, y);
}

/* What makes a number a percentage, or 0 if nothing does. */
static double percent_factor(const point *one, field y)
{
    switch (y) {
    case F_MEAN:
    case F_OUTBREAK:
    case F_SAVED: return 100 / (isnan(one->setting.total_benefit) ? one->setting.nodes : one->setting.total_benefit);
    case F_SIZE: return 100 / one->setting.nodes;
    case F_FRACTION:
    case F_LEAST_SHARE:
    case F_GREATEST_SHARE:
    case F_SIMILARITY:
    case F_IMPRECISION:
    case F_TOP_OVERLAP:
    case F_ROBUSTNESS:
    case F_LARGEST: return 100;
    default: return 0;
    }
}

static bool in_percent(const figure *shown, field y)
{
    return shown->style.percent && shown->points.count && percent_factor(shown->points.items, y) > 0;
}

static double scale_of(const figure *shown, const table_column *column, const point *one)
{
    return in_percent(shown, column->y) ? percent_factor(one, column->y) : 1;
}

static double margin_of(const figure *shown, const table_column *column, const point *one)
{
    if (!one || column->error == NO_FIELD || isnan(field_of(one, column->y))) return 0;
    return SB_Z95 * fmax(0, field_of(one, column->error)) * scale_of(shown, column, one);
}

/* Those that give a margin one digit. */
static int decimals_for(double margin) { return (int)fmax(0, fmin(MOST_DECIMALS, -floor(log10(margin / 0.95)))); }

static int by_value(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* The decimals that suit the column's middle margin, so that its digits line up. */
static int column_decimals(const figure *shown, const table_column *column, size_t rows)
{
    number_list margins = {0};
    double largest = 0;
    bool whole = true;
    for (size_t row = 0; row < rows; row++) {
        const point *one = column->cells[row];
        if (!one || isnan(field_of(one, column->y))) continue;
        const double value = field_of(one, column->y) * scale_of(shown, column, one);
        largest = fmax(largest, fabs(value));
        whole &= value == floor(value);
        if (margin_of(shown, column, one) > 0) PUSH(&margins, margin_of(shown, column, one));
    }
    if (!margins.count) return whole ? 0 : decimals_for(largest / pow(10, EXACT_DIGITS - 1));
    qsort(margins.items, margins.count, sizeof *margins.items, by_value);
    return decimals_for(margins.items[margins.count / 2]);
}

static const char *time_text(const point *one)
{
    const char *text = duration_with_margin(one->selection.seconds, SB_Z95 * one->selection.seconds_error);
    return isnan(one->printed) ? text : format_text("%s (%s)", text, duration_text(one->printed));
}

static const char *cell_text(const figure *shown, const table_column *column, const point *one, int decimals)
{
    if (!one || isnan(field_of(one, column->y))) return NULL;
    if (column->y == F_SELECT_SECONDS) return time_text(one);
    const double scale = scale_of(shown, column, one);
    const double margin = margin_of(shown, column, one);
    /* A margin that would have no digit or three gets decimals of its own. */
    const double digits = margin * pow(10, decimals);
    if (margin > 0 && (digits < 0.5 || digits >= 99.5)) decimals = decimals_for(margin);
    buffer text = {0};
    char number[NUMBER_ROOM];
    add(&text, "%.*f", decimals, field_of(one, column->y) * scale);
    if (margin > 0) add(&text, " ± %.*f", decimals, margin);
    if (!isnan(one->printed) && column->y == shown->y)
        add(&text, " (%s)", format_number(one->printed * scale, SHOWN_DIGITS, number));
    return text.items;
}

/* A limit or a reference is there for scale. */
static bool competes(const point *one) { return one->setting.reference != 1 && !is_limit(one->series); }

/* NULL unless the column has rivals. */
static const point *best_in(const table_column *column, size_t rows)
{
    const point *best = NULL;
    size_t rivals = 0;
    for (size_t row = 0; row < rows && field_sense(column->y); row++) {
        const point *one = column->cells[row];
        if (!one || !competes(one) || isnan(field_of(one, column->y))) continue;
        if (!best || field_sense(column->y) * (field_of(one, column->y) - field_of(best, column->y)) > 0) best = one;
        rivals++;
    }
    return rivals > 1 ? best : NULL;
}

/* Statistics are of the graphs themselves, so there those are the rows. */
static bool describes_graphs(const figure *shown) { return shown->y == F_VALUE; }

static const char *row_name(const figure *shown, const point *one)
{
    if (describes_graphs(shown)) return joined(renamed(&shown->style, one->graph), part_text(shown, one));
    return is_limit(one->series) ? in_words(line_name(shown, one)) : line_name(shown, one);
}

static bool has_value(const figure *shown, const point *one)
{
    return !is_limit(one->series) || !isnan(field_of(one, shown->y));
}

static text_list row_names(const figure *shown, size_t *apart)
{
    text_list names = {0};
    size_t rivals = 0;
    for (int for_scale = 0; for_scale < 2; for_scale++) {
        rivals = names.count;
        for (const point *one = shown->points.items; one < shown->points.items + shown->points.count; one++)
            if (competes(one) != for_scale && has_value(shown, one)) intern_text(&names, row_name(shown, one));
    }
    *apart = names.count - rivals;
    return names;
}

static void place(column_list *columns, table_column wanted, const point *one, size_t row, size_t rows)
{
    size_t at = 0;
    while (at < columns->count &&
           !(same(columns->items[at].group, wanted.group) && same(columns->items[at].heading, wanted.heading) &&
             columns->items[at].y == wanted.y))
        at++;
    if (at == columns->count) {
        wanted.cells = NEW(const point *, rows);
        PUSH(columns, wanted);
    }
    columns->items[at].cells[row] = one;
}

/* A panel may be named for the very setting that is on the axis. */
static const char *column_heading(const figure *shown, field x, const point *one)
{
    const char *part = part_text(shown, one), *at = x_heading(shown, x, one);
    return same(part, at) ? at : joined(part, at);
}

static column_list columns_for(const figure *shown, const text_list *names)
{
    const field x = drawn_x(shown);
    column_list columns = {0};
    for (const point *one = shown->points.items; one < shown->points.items + shown->points.count; one++) {
        if (!has_value(shown, one)) continue;
        const size_t row = find_text(names, row_name(shown, one));
        table_column wanted = {.group = renamed(&shown->style, one->graph),
                               .heading = column_heading(shown, x, one),
                               .y = shown->y,
                               .error = shown->error};
        if (describes_graphs(shown))
            wanted = (table_column){in_words(line_name(shown, one)), "", F_VALUE, NO_FIELD, NULL};
        place(&columns, wanted, one, row, names->count);
        wanted.y = shown->beside.y;
        wanted.error = shown->beside.error;
        if (shown->beside.wanted) place(&columns, wanted, one, row, names->count);
    }
    return columns;
}

/* A heading that every column has is taken from them and returned, to be said once. */
static const char *take_common_heading(const column_list *columns)
{
    const char *common = columns->count ? columns->items->heading : "";
    for (size_t i = 0; i < columns->count; i++)
        if (!same(columns->items[i].heading, common)) return "";
    for (size_t i = 0; i < columns->count; i++) columns->items[i].heading = "";
    return common;
}

static const char *measure_text(const figure *shown, field y)
{
    return format_text("%s%s", axis_label(shown, y), in_percent(shown, y) ? ", in percent" : "");
}

static const char *note_for(const figure *shown, const char *common, const table *rows)
{
    bool margins = false;
    bool bold = false;
    bool printed = false;
    for (size_t i = 0; i < rows->cells.count; i++) {
        margins |= rows->cells.items[i].text && strstr(rows->cells.items[i].text, "±");
        bold |= rows->cells.items[i].best;
    }
    for (size_t i = 0; i < shown->points.count; i++) printed |= !isnan(shown->points.items[i].printed);
    text_list sentences = {0};
    const char *measured = shown->style.y_label ? shown->style.y_label : measure_text(shown, shown->y);
    const char *subject = joined(describes_graphs(shown) ? "" : measured, common);
    if (*subject) PUSH(&sentences, format_text("%s.", subject));
    if (shown->beside.wanted) PUSH(&sentences, format_text("%s.", measure_text(shown, shown->beside.y)));
    if (margins) PUSH(&sentences, "Intervals are at 95%.");
    if (bold) PUSH(&sentences, margins ? "Bold: the best, and any within error of it." : "Bold: the best.");
    if (bold && rows->rows_apart) PUSH(&sentences, "Rows below the rule are for scale.");
    if (printed) PUSH(&sentences, "In brackets: the paper’s value.");
    if (shown->left_out) PUSH(&sentences, shown->left_out);
    return join_texts(&sentences, " ");
}

table paper_table(const figure *shown)
{
    table rows = {.style = &shown->style};
    const text_list names = row_names(shown, &rows.rows_apart);
    const column_list columns = columns_for(shown, &names);
    const char *common = take_common_heading(&columns);
    const size_t width = columns.count + 1;
    bool grouped = shown->beside.wanted;
    for (size_t i = 0; i < columns.count; i++) grouped |= *columns.items[i].heading != '\0';

    PUSH(&rows.columns, describes_graphs(shown) ? "Graph" : "Method");
    if (grouped) PUSH(&rows.groups, "");
    rows.cells.count = names.count * width;
    rows.cells.items = NEW(cell, rows.cells.count);
    for (size_t row = 0; row < names.count; row++) rows.cells.items[row * width] = text_cell(names.items[row]);
    for (size_t i = 0; i < columns.count; i++) {
        const table_column *column = &columns.items[i];
        const char *label = shown->beside.wanted ? short_label(shown, column->y) : "";
        PUSH(&rows.columns, grouped ? joined(label, column->heading) : column->group);
        if (grouped) PUSH(&rows.groups, column->group);
        const int decimals = column_decimals(shown, column, names.count);
        const point *best = best_in(column, names.count);
        for (size_t row = 0; row < names.count; row++) {
            const point *one = column->cells[row];
            cell *own = &rows.cells.items[row * width + i + 1];
            *own = text_cell(cell_text(shown, column, one, decimals));
            /* Numbers that read the same are not told apart by digits that are hidden. */
            own->best = best && own->text && competes(one) &&
                        (are_tied(best, one, column->y, column->error) ||
                         same(own->text, cell_text(shown, column, best, decimals)));
        }
    }
    if (in_percent(shown, shown->y)) use_option("--percent");
    rows.note = note_for(shown, common, &rows);
    return rows;
}
