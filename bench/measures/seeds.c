/* Measures of seed lists, which need no cascades. */
#include "measures/measure.h"
#include "measures/seed_cache.h"

/* Adds a point for each size and method, size after size, and returns the first. */
static point *add_points(const trial *work, result_kind kind, point_list *points)
{
    for (size_t size = 0; size < work->sizes.count; size++)
        for (size_t i = 0; i < work->methods.count; i++) PUSH(points, point_of(work, kind, i, size));
    return points->items + points->count - work->methods.count * work->sizes.count;
}

static void run_seconds(const trial *work, point_list *points)
{
    point *first = add_points(work, NO_RESULT, points);
    for (size_t i = 0; i < work->methods.count; i++) {
        const sb_seed_lists *seeds = seeds_for(work, &work->methods.items[i]);
        /* A time does not rest on the choice of seeds, so it needs no word on the lists. */
        for (size_t size = 0; size < work->sizes.count; size++)
            describe_seeds(work, i, seeds, 0, &first[size * work->methods.count + i]);
    }
}

const measure seconds_measure = {.name = "seconds",
                                 .y = F_SELECT_SECONDS,
                                 .error = F_SELECT_STDERR,
                                 .needs_methods = true,
                                 .plan = plan_all_seeds,
                                 .run = run_seconds};

static void measure_lists(const trial *work, sb_seed_measure which, result_kind kind, point_list *points)
{
    const sb_seed_lists *other = which == SB_SEED_SIMILARITY ? seeds_for(work, &work->similar_to) : NULL;
    point *first = add_points(work, kind, points);
    sb_seed_value *values = NEW(sb_seed_value, work->sizes.count);
    for (size_t i = 0; i < work->methods.count; i++) {
        const sb_seed_lists *seeds = seeds_for(work, &work->methods.items[i]);
        check(sb_measure_seeds_with(work->source->graph, which, seeds, other, work->sizes.counts, work->sizes.count,
                                    &work->settings, values, &failure));
        for (size_t size = 0; size < work->sizes.count; size++) {
            point *one = &first[size * work->methods.count + i];
            describe_seeds(work, i, seeds, values[size].lists, one);
            one->result.value = (value_result){.value = values[size].mean,
                                               .standard_error = values[size].standard_error,
                                               .unconnected_pairs = values[size].unconnected};
        }
    }
}

static void plan_similarity(const trial *work, forecast *expected)
{
    if (!work->similar_to.method) REFUSE("%s: similarity needs the key similar-to", work->where);
    plan_seeds(work, &work->similar_to, expected);
    plan_all_seeds(work, expected);
}

static void run_similarity(const trial *work, point_list *points)
{
    measure_lists(work, SB_SEED_SIMILARITY, SIMILARITY_RESULT, points);
}
static void run_seed_degree(const trial *work, point_list *points)
{
    measure_lists(work, SB_SEED_DEGREE, SEED_DEGREE_RESULT, points);
}
static void run_seed_path(const trial *work, point_list *points)
{
    measure_lists(work, SB_SEED_PATH, SEED_PATH_RESULT, points);
}

const measure similarity_measure = {.name = "similarity",
                                    .y = F_SIMILARITY,
                                    .error = F_VALUE_STDERR,
                                    .needs_methods = true,
                                    .plan = plan_similarity,
                                    .run = run_similarity};
const measure seed_degree_measure = {.name = "seed-degree",
                                     .y = F_SEED_DEGREE,
                                     .error = F_VALUE_STDERR,
                                     .needs_methods = true,
                                     .plan = plan_all_seeds,
                                     .run = run_seed_degree};
const measure seed_path_measure = {.name = "seed-path",
                                   .y = F_SEED_PATH,
                                   .error = F_VALUE_STDERR,
                                   .needs_methods = true,
                                   .plan = plan_all_seeds,
                                   .run = run_seed_path};
