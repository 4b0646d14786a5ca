/* Measures of the seeds themselves, which need no cascades, averaged over a method's lists. */
#include "base/config.h"
#include "evaluate/seed_lists.h"
#include "measure/paths.h"

#include <math.h>

/* How many lists of random or mcc are averaged. Degrees have a long tail, and paths need a search for each list. */
enum { MANY_LISTS = 4096, LISTS_FOR_PATHS = 64 };

/* Hands out a method's lists in turn: its stored ones, or fresh ones from its source. */
typedef struct {
    const sb_seed_lists *lists;
    sb_list_drawer drawer;
    sb_pcg stream;
    sb_node *drawn;
} list_supply;

static list_supply supply_of(const sb_seed_lists *lists, sb_node k, uint64_t seed, sb_pool *pool)
{
    list_supply supply = {.lists = lists};
    if (!lists->fresh) return supply;
    supply.drawer = sb_list_drawer_make(sb_stored(lists)->source, pool);
    supply.stream = sb_pcg_keyed(sb_key(seed, SB_FOR_FRESH_LISTS, sb_stored(lists)->name_digest));
    supply.drawn = SB_TAKE(pool, sb_node, k);
    return supply;
}

static void next_list(list_supply *supply, sb_node k)
{
    if (supply->drawn) sb_draw_list(&supply->drawer, &supply->stream, k, supply->drawn);
}

static const sb_node *seeds_in_hand(const list_supply *supply, size_t index, sb_node size)
{
    return supply->drawn ? supply->drawn : sb_seeds_of(supply->lists, (uint32_t)(index % supply->lists->count), size);
}

/* Each pair of lists is an independent sample, so stored lists that are random are never used twice. */
static size_t lists_to_average(const sb_seed_lists *own, const sb_seed_lists *other, size_t fresh)
{
    const bool both_several = own->count > 1 && other->count > 1;
    const size_t stored = both_several ? sb_min(own->count, other->count) : sb_max(own->count, other->count);
    return stored == 1 && (own->fresh || other->fresh) ? fresh : stored;
}

static double mean_degree(const sb_graph *graph, const sb_node *seeds, sb_node k)
{
    double sum = 0;
    for (sb_node i = 0; i < k; i++) sum += sb_degree(graph, seeds[i]);
    return sum / k;
}

/* `marks` is all false before and after. */
static double share_in_common(const sb_node *a, const sb_node *b, sb_node k, bool *marks)
{
    double common = 0;
    for (sb_node i = 0; i < k; i++) marks[a[i]] = true;
    for (sb_node i = 0; i < k; i++) common += marks[b[i]];
    for (sb_node i = 0; i < k; i++) marks[a[i]] = false;
    return common / k;
}

static sb_status measure_lists(const sb_process *process, sb_seed_measure measure, const sb_seed_lists *own,
                               const sb_seed_lists *other, const sb_node *sizes, size_t size_count, sb_pool *pool,
                               sb_seed_value *values, sb_error *error)
{
    const sb_graph *graph = process->graph;
    const sb_node k = sizes[size_count - 1];
    const size_t lists = lists_to_average(own, other, measure == SB_SEED_PATH ? LISTS_FOR_PATHS : MANY_LISTS);
    list_supply own_lists = supply_of(own, k, process->seed, pool);
    list_supply other_lists = supply_of(other, k, process->seed, pool);
    bool *marks = SB_TAKE(pool, bool, graph->nodes);
    double *found = SB_TAKE(pool, double, size_count *lists); /* for each size, the values that are defined */
    size_t *counts = SB_TAKE(pool, size_t, size_count);
    SB_TRY(sb_pool_status(pool, error));
    for (size_t j = 0; j < size_count; j++) values[j] = (sb_seed_value){.lists = lists};
    for (size_t list = 0; list < lists; list++) {
        next_list(&own_lists, k);
        if (measure == SB_SEED_SIMILARITY) next_list(&other_lists, k);
        for (size_t j = 0; j < size_count; j++) {
            const sb_node *seeds = seeds_in_hand(&own_lists, list, sizes[j]);
            sb_separation value = {.unconnected = NAN};
            if (measure == SB_SEED_SIMILARITY)
                value.mean = share_in_common(seeds, seeds_in_hand(&other_lists, list, sizes[j]), sizes[j], marks);
            else if (measure == SB_SEED_DEGREE) value.mean = mean_degree(graph, seeds, sizes[j]);
            else
                SB_TRY(sb_measure_separation(graph, (sb_pivots){seeds, sizes[j]}, process->isa, process->progress,
                                             &value, error));
            if (!isnan(value.mean)) found[j * lists + counts[j]++] = value.mean;
            values[j].unconnected += value.unconnected / (double)lists;
        }
    }
    for (size_t j = 0; j < size_count; j++) {
        values[j].mean = counts[j] ? sb_mean(found + j * lists, counts[j]) : NAN;
        values[j].standard_error = sb_small_sample_factor(counts[j]) * sb_standard_error(found + j * lists, counts[j]);
    }
    return SB_OK;
}

sb_status sb_measure_seeds_with(const sb_graph *graph, sb_seed_measure measure, const sb_seed_lists *lists,
                                const sb_seed_lists *other, const sb_node *sizes, size_t size_count,
                                const sb_config *settings, sb_seed_value *values, sb_error *error)
{
    if ((unsigned)measure > SB_SEED_PATH) return SB_REFUSE(error, "unknown measure");
    if (measure == SB_SEED_SIMILARITY && !other)
        return SB_REFUSE(error, "similarity needs other seeds to compare with");
    if (measure != SB_SEED_SIMILARITY) other = lists;
    SB_TRY(sb_check_sizes(graph, lists, sizes, size_count, error));
    SB_TRY(sb_check_sizes(graph, other, sizes, size_count, error));
    sb_config chosen;
    SB_TRY(sb_take_config(&chosen, settings, error));
    sb_pool pool = {0};
    sb_process process;
    sb_status status = sb_process_make(graph, &chosen, &pool, &process, error);
    if (status == SB_OK)
        status = measure_lists(&process, measure, lists, other, sizes, size_count, &pool, values, error);
    return sb_pool_close(&pool, status, error);
}
