/* Greedy where no sample answers for all choices at once. Each round runs the choices so far with every candidate in
 * turn, on worlds that the candidates share. The best few then run again on more worlds, so that luck does not decide.
 */
#include "select/sampled/greedy.h"
#include "spread/each_set.h"

#include <inttypes.h>
#include <string.h>

enum { USUAL_WORLDS = 1024, FINALISTS = 12, WORLDS_OF_FINAL = 6 /* as a multiple */ };

/* A round on contacts passes over at most so many of them in all. Where that does not cover every candidate, it tries
 * those whose last gains were the highest. */
#define MOST_CONTACTS_A_ROUND 2e8
enum { FEWEST_TRIED = 64 };

typedef struct {
    sb_node *items;
    double *gains;
    sb_node count;
    double gain; /* of all */
} answer;

typedef struct {
    sb_picker *picker;
    uint64_t worlds; /* 1 if the outcome is certain */
    size_t most_tried;
    bool per_cost;
    double spent;
    answer *found;
    sb_heap waiting; /* by their last gains for their costs */
    sb_heap finalists;
    sb_node *tried;
    sb_node_totals *totals;
} search;

static double cost_of(const search *run, sb_node item)
{
    return run->picker->problem.chosen == SB_BLOCKED_EDGES ? 1 : sb_cost_of_node(&run->picker->problem, item);
}

static bool may_follow(const search *run, sb_node item)
{
    return run->picker->problem.chosen == SB_BLOCKED_EDGES || sb_can_follow(&run->picker->problem, run->spent, item);
}

/* Moves up to `most` candidates from the top of one heap into another, with their gains as they are now. */
static sb_status try_best(search *run, sb_heap *from, size_t most, bool is_final, sb_heap *to)
{
    const sb_picker *picker = run->picker;
    const sb_process *process = &picker->process;
    answer *found = run->found;
    size_t count = 0;
    while (from->size && count < most) {
        run->tried[count] = sb_heap_pop(from).node;
        count += may_follow(run, run->tried[count]);
    }
    run->tried[count] = SB_NO_NODE;
    const sb_set_runs runs = {.runs = run->worlds * (is_final ? WORLDS_OF_FINAL : 1),
                              .seed = sb_key(process->seed, SB_FOR_GREEDY, 2 * (uint64_t)found->count + is_final),
                              .progress = process->progress,
                              .done_from = (found->count + 0.8 * is_final) / picker->k,
                              .done_to = (found->count + (is_final ? 1 : 0.8)) / picker->k};
    SB_TRY(sb_simulate_each_set(process, (sb_seed_sets){found->items, &found->count, 1, true, run->tried, count + 1},
                                runs, run->totals, picker->error));
    const double unit = (sb_is_blocking(&process->problem) ? -1 : 1) * process->unit / (double)runs.runs;
    for (size_t i = 0; i < count; i++) {
        const double gain = unit * ((double)run->totals[i].others - (double)run->totals[count].others) + 0.0;
        sb_heap_push(to, (sb_heap_entry){.key = run->per_cost ? gain / cost_of(run, run->tried[i]) : gain,
                                         .node = run->tried[i]});
    }
    return SB_OK;
}

static void list_candidates(search *run)
{
    const sb_graph *graph = run->picker->graph;
    while (run->waiting.size) sb_heap_pop(&run->waiting);
    for (sb_node u = 0; u < graph->nodes; u++) {
        if (run->picker->problem.chosen != SB_BLOCKED_EDGES) sb_heap_push(&run->waiting, (sb_heap_entry){.node = u});
        else
            SB_EACH_ARC (graph, u, arc)
                if (sb_numbers_edge(graph, u, arc)) sb_heap_push(&run->waiting, (sb_heap_entry){.node = (sb_node)arc});
    }
}

static sb_status add_items(search *run, bool per_cost, answer *found)
{
    run->per_cost = per_cost;
    run->found = found;
    run->spent = 0;
    list_candidates(run);
    while (found->count < run->picker->k) {
        SB_TRY(try_best(run, &run->waiting, found->count ? run->most_tried : SIZE_MAX, false, &run->waiting));
        if (!run->waiting.size) break;
        if (run->worlds > 1) SB_TRY(try_best(run, &run->waiting, FINALISTS, true, &run->finalists));
        const sb_heap_entry best = sb_heap_pop(run->worlds > 1 ? &run->finalists : &run->waiting);
        while (run->finalists.size) sb_heap_push(&run->waiting, sb_heap_pop(&run->finalists));
        found->gain += found->gains[found->count] = best.key * (per_cost ? cost_of(run, best.node) : 1);
        found->items[found->count++] = best.node;
        run->spent += cost_of(run, best.node);
    }
    return SB_OK;
}

static void tell_of_search(const search *run)
{
    sb_picker *picker = run->picker;
    const sb_process *process = &picker->process;
    if (run->worlds > 1) SB_TELL(picker, "takes the best gain on %" PRIu64 " worlds in each round", run->worlds);
    else SB_TELL(picker, "%s", "takes the best gain");
    if (run->most_tried < sb_count_choices(picker->problem.chosen, picker->graph))
        SB_TELL(picker, "after the first round it tries the %zu best candidates", run->most_tried);
    if (sb_is_blocking(&process->problem) || !sb_can(process, SB_REVERSE_SETS))
        SB_TELL(picker, "it has no guarantee, for %s is not submodular%s",
                sb_is_blocking(&process->problem) ? "blocking" : process->model->info.name,
                picker->graph->sequence ? " on contacts" : "");
}

sb_status sb_greedy_by_simulation(sb_picker *picker)
{
    const sb_problem *problem = &picker->problem;
    const sb_graph *graph = picker->graph;
    sb_pool *pool = &picker->pool;
    const sb_node items = problem->chosen == SB_BLOCKED_EDGES ? (sb_node)graph->arcs : graph->nodes;
    const bool certain =
        sb_outcome_is_certain(&picker->process, true) && (!sb_is_blocking(problem) || problem->sources);
    search run = {.picker = picker,
                  .worlds = certain ? 1 : (uint64_t)sb_parameter(picker, "worlds", USUAL_WORLDS),
                  .most_tried = (size_t)fmin(
                      items, fmax(FEWEST_TRIED, MOST_CONTACTS_A_ROUND / (1.0 + (double)sb_graph_contacts(graph)))),
                  .waiting = sb_heap_make(pool, items),
                  .finalists = sb_heap_make(pool, items),
                  .tried = SB_TAKE(pool, sb_node, items + (size_t)1),
                  .totals = SB_TAKE(pool, sb_node_totals, items + (size_t)1)};
    answer found[2];
    for (size_t i = 0; i < 2; i++)
        found[i] = (answer){.items = SB_TAKE(pool, sb_node, picker->k), .gains = SB_TAKE(pool, double, picker->k)};
    SB_TRY(sb_pool_status(pool, picker->error));
    tell_of_search(&run);
    SB_TRY(add_items(&run, problem->costs && problem->limit != SB_BY_COUNT, &found[0]));
    if (problem->costs && problem->limit == SB_BY_BUDGET) SB_TRY(add_items(&run, false, &found[1]));
    const answer *best = &found[found[1].count && found[1].gain > found[0].gain];
    for (sb_node i = 0; i < best->count; i++) sb_picker_take(picker, best->items[i], best->gains[i]);
    return SB_OK;
}
