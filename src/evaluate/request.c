/* From methods' lists to what the kernels simulate. */
#include "evaluate/scored.h"
#include "spread/gates.h"

#include <string.h>

typedef struct {
    sb_node **seeds;
    sb_node *lengths;
    bool *whole; /* It is as long in every column. */
    size_t count;
} walked_lists;

/* Adds a method's lists. If they are equal, one stands for all. */
static sb_status walk_lists(sb_entrant entrant, const sb_problem *problem, sb_pool *pool, walked_lists *all,
                            sb_error *error)
{
    const sb_seed_lists *lists = entrant.lists;
    const double limit = entrant.limit > 0 ? entrant.limit : problem->limits[problem->limit_count - 1];
    const size_t first = all->count;
    const size_t room = problem->limit == SB_BY_COUNT ? (size_t)limit : sb_part_for(lists, limit).k;
    if (lists->of_edges != (problem->chosen == SB_BLOCKED_EDGES))
        return SB_REFUSE(error, "a list is of %s, but the problem is not", lists->of_edges ? "edges" : "nodes");
    if (lists->fresh && !sb_allows_fresh_lists(problem))
        return SB_REFUSE(error, "lists that are drawn afresh were selected for another problem");
    bool equal = true;
    for (uint32_t list = 0; list < lists->count; list++, all->count++) {
        sb_node *seeds = all->seeds[all->count] = SB_TAKE(pool, sb_node, room);
        SB_TRY(sb_pool_status(pool, error));
        SB_TRY(sb_walk_list(lists, list, problem, limit, seeds, &all->lengths[all->count], error));
        all->whole[all->count] = entrant.limit > 0 || problem->limit != SB_BY_COUNT;
        equal &= all->lengths[all->count] == all->lengths[first] &&
                 !memcmp(seeds, all->seeds[first], all->lengths[first] * sizeof *seeds);
    }
    if (equal) all->count = first + 1;
    return SB_OK;
}

static void lay_out(const walked_lists *all, const sb_problem *problem, sb_pool *pool, sb_request *request)
{
    sb_node longest = 1;
    sb_node shortest = SB_MAX_NODES;
    for (size_t list = 0; list < all->count; list++) {
        longest = (sb_node)sb_max(longest, all->lengths[list]);
        shortest = (sb_node)sb_min(shortest, all->lengths[list]);
    }
    sb_node *seeds = SB_TAKE(pool, sb_node, all->count * longest);
    sb_node *sizes = SB_TAKE(pool, sb_node, problem->limit_count);
    sb_node *ends = shortest < longest || (*all->whole && problem->limit_count > 1)
                        ? SB_TAKE(pool, sb_node, all->count * problem->limit_count)
                        : NULL;
    if (pool->failed) return;
    for (size_t i = 0; i < problem->limit_count; i++)
        sizes[i] = problem->limit == SB_BY_COUNT ? (sb_node)problem->limits[i] : longest;
    for (size_t list = 0; list < all->count; list++) {
        for (sb_node i = 0; i < longest; i++)
            seeds[list * longest + i] = all->seeds[list][i < all->lengths[list] ? i : 0];
        for (size_t i = 0; ends && i < problem->limit_count; i++)
            ends[list * problem->limit_count + i] = all->whole[list] ? all->lengths[list] : sizes[i];
    }
    request->seeds = seeds;
    request->sizes = sizes;
    request->size_count = problem->limit_count;
    request->ends = ends;
}

/* Turns a request for seeds into one that blocks them, from the largest limit down. One more method blocks nothing. */
static void block_instead(const sb_graph *graph, const sb_problem *problem, size_t lists, sb_pool *pool,
                          sb_request *request)
{
    const size_t columns = request->size_count;
    sb_blocked *blocked = SB_TAKE(pool, sb_blocked, 1);
    sb_node *ends = SB_TAKE(pool, sb_node, (lists + 1) * columns);
    if (pool->failed) return;
    for (size_t i = 0; i < lists * columns; i++)
        ends[i] = sb_chosen_in(request, i / columns, columns - 1 - i % columns);
    *blocked = (sb_blocked){problem->chosen == SB_BLOCKED_EDGES, request->seeds, request->sizes[columns - 1], ends};
    request->blocked = blocked;
    request->methods++;
    sb_start_from_sources(graph, problem, lists + 1, pool, request);
}

sb_status sb_make_request(const sb_graph *graph, const sb_problem *problem, const sb_entrant *methods,
                          size_t method_count, sb_pool *pool, sb_request *request, sb_error *error)
{
    if (!method_count) return SB_REFUSE(error, "a comparison needs a method and a size");
    size_t lists = 0;
    for (size_t i = 0; i < method_count; i++) {
        if (sb_stored(methods[i].lists)->graph != graph) return SB_REFUSE(error, "the seed lists are of another graph");
        lists += methods[i].lists->count;
    }
    sb_pool scratch = {0};
    walked_lists all = {SB_TAKE(&scratch, sb_node *, lists), SB_TAKE(&scratch, sb_node, lists),
                        SB_TAKE(&scratch, bool, lists), 0};
    uint32_t *list_counts = SB_TAKE(pool, uint32_t, method_count + 1);
    const sb_list_source **sources = SB_TAKE(pool, const sb_list_source *, method_count);
    *request = (sb_request){.list_counts = list_counts, .methods = method_count, .sources = sources};
    sb_status status = scratch.failed || pool->failed ? SB_OUT_OF_MEMORY(error) : SB_OK;
    for (size_t i = 0; i < method_count && status == SB_OK; i++) {
        const size_t before = all.count;
        status = walk_lists(methods[i], problem, &scratch, &all, error);
        list_counts[i] = (uint32_t)(all.count - before);
        sources[i] = sb_stored(methods[i].lists)->source;
    }
    if (status == SB_OK) lay_out(&all, problem, pool, request);
    if (status == SB_OK && sb_is_blocking(problem)) {
        list_counts[method_count] = 1;
        block_instead(graph, problem, all.count, pool, request);
    }
    SB_TRY(sb_pool_close(&scratch, status, error));
    return sb_pool_status(pool, error);
}
