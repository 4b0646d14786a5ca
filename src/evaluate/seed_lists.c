/* Lists of seeds, and the seeds that they give under a limit. */
#include "evaluate/seed_lists.h"

#include "base/config.h"
#include "base/sized.h"
#include "read/seeds.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

sb_status sb_start_lists(sb_chosen chosen, const sb_graph *graph, sb_node k, uint32_t count, sb_open_lists *lists,
                         sb_error *error)
{
    SB_TRY(sb_check_k(chosen, graph, k, error));
    sb_pool pool = {0};
    *lists = (sb_open_lists){.stored = SB_TAKE(&pool, sb_stored_lists, 1),
                             .seeds = SB_TAKE(&pool, sb_node, (size_t)k * count),
                             .seconds = SB_TAKE(&pool, double, k),
                             .seconds_errors = SB_TAKE(&pool, double, k)};
    if (pool.failed) {
        lists->stored = NULL;
        return sb_pool_close(&pool, SB_NO_MEMORY, error);
    }
    *lists->stored = (sb_stored_lists){.shown = {.k = k,
                                                 .count = count,
                                                 .seeds = lists->seeds,
                                                 .seconds = lists->seconds,
                                                 .seconds_errors = lists->seconds_errors,
                                                 .note = lists->stored->note,
                                                 .prefix_note = lists->stored->prefix_note,
                                                 .of_edges = chosen == SB_BLOCKED_EDGES},
                                       .graph = graph,
                                       .pool = pool};
    return SB_OK;
}

void sb_seed_lists_free(const sb_seed_lists *lists)
{
    if (lists) sb_pool_free(&((sb_stored_lists *)lists)->pool);
}

sb_status sb_take_list_options(sb_list_options *ours, const sb_list_options *theirs, sb_error *error)
{
    SB_TRY(SB_TAKE_SIZED(ours, theirs, error));
    if (ours->lists > SB_MAX_LISTS) return SB_REFUSE(error, "lists must be at most %d", SB_MAX_LISTS);
    return (unsigned)ours->prefixes > SB_PREFIXES_NO ? SB_REFUSE(error, "unknown choice of prefixes") : SB_OK;
}

sb_status sb_blocked_lists_of(const sb_graph *graph, sb_chosen chosen, const sb_node *blocked, sb_node k,
                              const sb_seed_lists **lists, sb_error *error)
{
    sb_open_lists open;
    *lists = NULL;
    SB_TRY(sb_check_choices(chosen, graph, blocked, k, error));
    SB_TRY(sb_start_lists(chosen, graph, k, 1, &open, error));
    memcpy(open.seeds, blocked, k * sizeof *blocked);
    *lists = &open.stored->shown;
    return SB_OK;
}

sb_status sb_seed_lists_of(const sb_graph *graph, const sb_node *seeds, sb_node k, const sb_seed_lists **lists,
                           sb_error *error)
{
    return sb_blocked_lists_of(graph, SB_SEEDS, seeds, k, lists, error);
}

static sb_status read_list(const sb_graph *graph, const char *path, sb_list_kind kind, const sb_seed_lists **lists,
                           sb_error *error)
{
    sb_pool pool = {0};
    sb_seed_list list;
    *lists = NULL;
    sb_status status = sb_read_list(path, kind, graph, &pool, &list, error);
    if (status == SB_OK)
        status = sb_blocked_lists_of(graph, list.of_edges ? SB_BLOCKED_EDGES : SB_SEEDS, list.nodes, list.count, lists,
                                     error);
    sb_pool_free(&pool);
    return status;
}

sb_status sb_seed_lists_read(const sb_graph *graph, const char *path, const sb_seed_lists **lists, sb_error *error)
{
    return read_list(graph, path, SB_OF_SEEDS, lists, error);
}

sb_status sb_blocked_lists_read(const sb_graph *graph, const char *path, const sb_seed_lists **lists, sb_error *error)
{
    return read_list(graph, path, SB_OF_BLOCKED, lists, error);
}

sb_status sb_seed_lists_first(const sb_seed_lists *all, uint32_t count, const sb_seed_lists **lists, sb_error *error)
{
    *lists = NULL;
    if (count < 1 || count > all->count)
        return SB_REFUSE(error, "there are %" PRIu32 " lists, not %" PRIu32, all->count, count);
    sb_pool pool = {0};
    sb_stored_lists *part = SB_TAKE(&pool, sb_stored_lists, 1);
    if (!part) return SB_OUT_OF_MEMORY(error);
    *part = *sb_stored(all);
    part->shown.count = count;
    part->pool = pool;
    *lists = &part->shown;
    return SB_OK;
}

sb_list_part sb_part_for(const sb_seed_lists *lists, double limit)
{
    const sb_stored_lists *stored = sb_stored(lists);
    for (size_t i = 0; lists->by_size && i < stored->part_count; i++)
        if (stored->parts[i].limit == limit) return stored->parts[i];
    return (sb_list_part){limit, lists->k, lists->by_size ? NULL : lists->seeds, NAN, NAN};
}

const sb_node *sb_seeds_of(const sb_seed_lists *lists, uint32_t list, sb_node k)
{
    const sb_list_part part = sb_part_for(lists, k);
    if (list >= lists->count || k > part.k || !part.seeds) return NULL;
    const sb_node *seeds = part.seeds + (size_t)list * part.k;
    return k && seeds[k - 1] == SB_NO_NODE ? NULL : seeds;
}

sb_status sb_walk_list(const sb_seed_lists *lists, uint32_t list, const sb_problem *problem, double limit,
                       sb_node *seeds, sb_node *count, sb_error *error)
{
    const bool by_count = problem->limit == SB_BY_COUNT;
    const sb_list_part part = sb_part_for(lists, limit);
    if (!part.seeds)
        return SB_REFUSE(error, "a method's seeds depend on %s, and it was not asked for %s %.15g",
                         by_count ? "k" : "the limit", by_count ? "k =" : "that of", limit);
    const sb_node *given = part.seeds + (size_t)list * part.k;
    sb_problem one = *problem;
    one.limits = &limit;
    SB_TRY(sb_check_whole_list(problem, sb_stored(lists)->graph, given, part.k, error));
    *count = sb_keep_affordable(&one, given, part.k, by_count ? (sb_node)limit : part.k, seeds);
    if (!by_count || *count == limit) return SB_OK;
    return SB_REFUSE(error, "a list holds %" PRIu32 " %s, fewer than k = %.0f", *count,
                     sb_restricts_choice(problem) ? "nodes that may be chosen"
                     : lists->of_edges            ? "edges"
                                                  : "seeds",
                     limit);
}

sb_status sb_seeds_within(const sb_seed_lists *lists, uint32_t list, const sb_config *config, double limit,
                          sb_node *seeds, sb_node *count, sb_error *error)
{
    sb_config chosen;
    sb_problem problem;
    SB_TRY(sb_take_config(&chosen, config, error));
    SB_TRY(sb_take_problem(&problem, chosen.problem, sb_stored(lists)->graph, error));
    if (list >= lists->count || (problem.limit == SB_BY_COUNT && !(limit >= 0 && limit <= SB_MAX_NODES)))
        return SB_REFUSE(error, "there is no such list, or no such k");
    return sb_walk_list(lists, list, &problem, limit, seeds, count, error);
}

sb_status sb_length_for(const sb_problem *problem, const sb_graph *graph, sb_node k, sb_node *length, sb_error *error)
{
    SB_TRY(sb_most_choices(problem, graph, length, error));
    if (problem->limit != SB_BY_COUNT) return SB_OK;
    SB_TRY(sb_check_k(problem->chosen, graph, k, error));
    if (k > *length) return SB_REFUSE(error, "k is %" PRIu32 ", but only %" PRIu32 " nodes may be chosen", k, *length);
    *length = k;
    return SB_OK;
}

sb_status sb_check_counts(sb_chosen chosen, const sb_graph *graph, const sb_node *sizes, size_t size_count,
                          sb_error *error)
{
    if (!size_count) return SB_REFUSE(error, "a comparison needs a method and a size");
    for (size_t i = 0; i < size_count; i++)
        if (sizes[i] <= (i ? sizes[i - 1] : 0)) return SB_REFUSE(error, "sizes must increase, from 1 or more");
    return sb_check_k(chosen, graph, sizes[size_count - 1], error);
}

sb_status sb_check_sizes(const sb_graph *graph, const sb_seed_lists *lists, const sb_node *sizes, size_t size_count,
                         sb_error *error)
{
    SB_TRY(sb_check_counts(SB_SEEDS, graph, sizes, size_count, error));
    if (lists->of_edges) return SB_REFUSE(error, "the lists are of edges, and not of nodes");
    if (sb_stored(lists)->graph != graph) return SB_REFUSE(error, "the seed lists are of another graph");
    if (sizes[size_count - 1] > lists->k)
        return SB_REFUSE(error, "a list holds %" PRIu32 " seeds, fewer than k = %" PRIu32, lists->k,
                         sizes[size_count - 1]);
    for (size_t i = 0; i < size_count; i++)
        if (!sb_seeds_of(lists, 0, sizes[i]))
            return SB_REFUSE(error, "a method's seeds depend on k, and it was not asked for k = %" PRIu32, sizes[i]);
    return SB_OK;
}
