/* Lists of numbers, counts and shares as users write them. The command line, suites and Python all come through here.
 */
#include "base/config.h"
#include "base/words.h"
#include "graph/graph.h"
#include "spread/problem.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_VALUES = 1000000 };
/* 29% of 100 is 29, though not in binary. */
#define ROUNDING 1e-9

typedef struct {
    double value, percent;
} written_value;

typedef struct {
    sb_value_kind kind;
    const char *name;
    const sb_graph *graph;
    sb_config config;
    written_value *items;
    size_t count, room;
    sb_pool pool;
    sb_error *error;
} value_reader;

typedef struct {
    sb_values shown; /* first, so that a pointer to it is a pointer to the whole */
    sb_pool pool;
} stored_values;

/* Twelve digits make 0.1:0.3:0.1 end in the same 0.3 as one that is typed alone. */
static double rounded_in_decimal(double value)
{
    const double scale = pow(10, 11 - floor(log10(fabs(value))));
    return scale >= 1 && scale <= 1e22 ? round(value * scale) / scale : value;
}

/* Reads "a", "a:b" or "a:b:step". A percent sign on any part is for them all. */
static sb_status add_range(value_reader *reader, sb_span item)
{
    double parts[3] = {0, 0, 1};
    size_t count = 0;
    bool percent = false;
    for (sb_span rest = item, part; sb_span_split(&rest, ':', &part); count++) {
        part = sb_span_trim(part);
        const bool sign = reader->kind >= SB_AS_COUNTS && sb_span_ends(part, "%");
        percent |= sign;
        if (count == 3 || !sb_parse_real(sb_span_trim((sb_span){part.start, part.length - sign}), &parts[count]))
            return SB_REFUSE(reader->error, "%s: '%.*s' is not a number or a range such as 10:100:10", reader->name,
                             SB_SHOW(item));
    }
    if (count == 1) parts[1] = parts[0];
    if (parts[1] < parts[0] || parts[2] <= 0)
        return SB_REFUSE(reader->error, "%s: the range '%.*s' must go upwards", reader->name, SB_SHOW(item));
    const double steps = floor((parts[1] - parts[0]) / parts[2] + ROUNDING);
    if (!(steps + (double)reader->count < MOST_VALUES))
        return SB_REFUSE(reader->error, "%s has more than %d values", reader->name, MOST_VALUES);
    if (!SB_RESERVE(&reader->pool, reader->items, reader->room, reader->count + (size_t)steps + 1)) return SB_NO_MEMORY;
    for (size_t i = 0; i <= (size_t)steps; i++) {
        const double value = i ? rounded_in_decimal(parts[0] + (double)i * parts[2]) : parts[0];
        /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): it cannot see that room was made for at least one. */
        reader->items[reader->count++] = (written_value){value, percent ? value : NAN};
    }
    return SB_OK;
}

static sb_status set_probability(value_reader *reader, const char *text, written_value *p)
{
    sb_error cause;
    /* The message starts with "p", and here the list's own name stands for that. */
    if (sb_config_set(&reader->config, reader->graph, "p", text, &cause) != SB_OK)
        return SB_REFUSE(reader->error, "%s%s", reader->name, cause.message + 1);
    if (reader->config.probabilities != SB_P_UNIFORM)
        return SB_REFUSE(reader->error, "%s: %s gives each arc its own probability, so it cannot be part of a list",
                         reader->name, text);
    *p = (written_value){reader->config.p, NAN};
    return SB_OK;
}

/* A range may be one of factors, as in "0.5:2:0.5 * critical". */
static sb_status add_probabilities(value_reader *reader, sb_span item)
{
    size_t range = 0;
    if (sb_span_holds(item, ":"))
        while (range < item.length && strchr("0123456789.:eE+- ", item.start[range])) range++;
    const size_t first = reader->count;
    SB_TRY(add_range(reader, range ? (sb_span){item.start, range} : sb_span_of("0")));
    for (written_value *p = reader->items + first; p < reader->items + reader->count; p++) {
        char text[128] = "";
        if (range) sb_append(text, sizeof text, "%.12g", p->value);
        /* The locale may have written a decimal comma. */
        if (strchr(text, ',')) *strchr(text, ',') = '.';
        sb_append(text, sizeof text, "%.*s", SB_SHOW(sb_span_after(item, range)));
        SB_TRY(set_probability(reader, text, p));
    }
    return SB_OK;
}

static sb_status make_count(const value_reader *reader, written_value *one)
{
    sb_problem problem;
    SB_TRY(SB_TAKE_SIZED(&problem, reader->config.problem, reader->error));
    const sb_node nodes = sb_count_choices(problem.chosen, reader->graph);
    if (one->percent <= 0 || one->percent > 100)
        return SB_REFUSE(reader->error, "%s must be above 0%% and at most 100%%, not %g%%", reader->name, one->percent);
    const double count = isnan(one->percent) ? one->value : fmax(1, floor(one->percent * nodes / 100 + 0.5));
    if (count < 1 || count != floor(count))
        return SB_REFUSE(reader->error, "%s must be a whole number of seeds from 1, or a share such as 1%%, not %g",
                         reader->name, count);
    if (count > nodes && reader->kind != SB_AS_CLIPPED_COUNTS)
        return SB_REFUSE(reader->error, "%s is %.12g, but the graph has only %" PRIu32 " %s", reader->name, count,
                         nodes, sb_word_for_choices(problem.chosen));
    one->value = fmin(count, nodes);
    return SB_OK;
}

static sb_status make_share(const value_reader *reader, sb_span item, written_value *one)
{
    const sb_node nodes = reader->graph->nodes;
    const double written = one->value;
    const bool count = isnan(one->percent) && written >= 1;
    one->value = count ? written / nodes : isnan(one->percent) ? written : written / 100;
    if (!(written > 0) || one->value > 1 || (count && written != floor(written)))
        return SB_REFUSE(reader->error,
                         "%s must be a count from 1 to the graph's %" PRIu32
                         " nodes, or a share such as 1%% or 0.01, not '%.*s'",
                         reader->name, nodes, SB_SHOW(item));
    if (reader->kind == SB_AS_TARGET) one->value = count ? written : fmax(1, floor(one->value * nodes + ROUNDING));
    return SB_OK;
}

static sb_status make_limit(const value_reader *reader, written_value *one)
{
    sb_problem problem;
    SB_TRY(SB_TAKE_SIZED(&problem, reader->config.problem, reader->error));
    if (!(one->value > 0) || one->percent > 100)
        return SB_REFUSE(reader->error, "%s must be above 0, and at most 100%%, not %g", reader->name, one->value);
    if (!isnan(one->percent))
        one->value =
            one->percent *
            sb_total_of_nodes(problem.limit == SB_BY_BUDGET ? problem.costs : problem.benefits, reader->graph) / 100;
    return SB_OK;
}

static int by_value(const void *a, const void *b)
{
    const written_value *x = a;
    const written_value *y = b;
    if (x->value != y->value) return x->value < y->value ? -1 : 1;
    return (x->percent > y->percent) - (x->percent < y->percent);
}

static bool reads_counts(const value_reader *reader)
{
    return reader->kind == SB_AS_COUNTS || reader->kind == SB_AS_CLIPPED_COUNTS;
}

static bool is_sorted(const value_reader *reader) { return reads_counts(reader) || reader->kind == SB_AS_LIMITS; }

static sb_status read_items(value_reader *reader, const char *text)
{
    for (sb_span rest = sb_span_of(text), item; sb_span_split(&rest, ',', &item);) {
        const size_t first = reader->count;
        item = sb_span_trim(item);
        if (!item.length) continue;
        SB_TRY(reader->kind == SB_AS_PROBABILITIES ? add_probabilities(reader, item) : add_range(reader, item));
        for (size_t i = first; reader->kind >= SB_AS_COUNTS && i < reader->count; i++)
            SB_TRY(reader->kind == SB_AS_LIMITS ? make_limit(reader, &reader->items[i])
                   : reads_counts(reader)       ? make_count(reader, &reader->items[i])
                                                : make_share(reader, item, &reader->items[i]));
    }
    if (!reader->count) return SB_REFUSE(reader->error, "%s has no value", reader->name);
    if (reader->kind == SB_AS_TARGET && reader->count > 1)
        return SB_REFUSE(reader->error, "%s must be one count or share, not '%s'", reader->name, text);
    if (is_sorted(reader)) qsort(reader->items, reader->count, sizeof *reader->items, by_value);
    return SB_OK;
}

static sb_status keep_values(value_reader *reader, const sb_values **result)
{
    stored_values *stored = SB_TAKE(&reader->pool, stored_values, 1);
    double *values = SB_TAKE(&reader->pool, double, reader->count);
    double *percents = SB_TAKE(&reader->pool, double, reader->count);
    if (reader->pool.failed) return SB_NO_MEMORY;
    size_t count = 0;
    for (const written_value *one = reader->items; one < reader->items + reader->count; one++) {
        if (is_sorted(reader) && count && one->value == values[count - 1]) continue;
        values[count] = one->value;
        percents[count++] = one->percent;
    }
    *stored = (stored_values){{count, values, percents}, reader->pool};
    *result = &stored->shown;
    return SB_OK;
}

sb_status sb_values_read(sb_value_kind kind, const char *name, const char *text, const sb_graph *graph,
                         const sb_config *config, const sb_values **values, sb_error *error)
{
    value_reader reader = {.kind = kind, .name = name ? name : "a list", .graph = graph, .error = error};
    *values = NULL;
    if ((unsigned)kind > SB_AS_LIMITS || (kind >= SB_AS_COUNTS && !graph))
        return SB_REFUSE(error, "that kind of value is unknown, or needs a graph");
    SB_TRY(sb_take_config(&reader.config, config, error));
    sb_status status = read_items(&reader, text);
    if (status == SB_OK) status = keep_values(&reader, values);
    return status == SB_OK ? SB_OK : sb_pool_close(&reader.pool, status, error);
}

void sb_values_free(const sb_values *values)
{
    if (values) sb_pool_free(&((stored_values *)values)->pool);
}
