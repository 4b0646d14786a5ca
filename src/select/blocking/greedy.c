/* Greedy for blocking. It blocks what saves most, and then makes rounds of exchanges: it blocks some more than it may,
 * and releases those whose return does least harm. Savings can rise as well as fall, so there is no guarantee. */
#include "select/sampled/greedy.h"
#include "select/blocking/blockade.h"

#include <string.h>

enum { USUAL_ROUNDS = 4 };

typedef struct {
    sb_picker *picker;
    sb_blockade blockade;
    double limit;     /* a count or a budget */
    sb_node *choices; /* all that may be blocked */
    size_t choice_count;
    sb_node *blocked;
    double *harms; /* of those, for their cost, as last counted */
    sb_node count;
    double spent;
} search;

static double cost_of(const search *run, sb_node item)
{
    return run->picker->problem.limit == SB_BY_BUDGET ? sb_cost_of_node(&run->picker->problem, item) : 1;
}

static void change(search *run, sb_node item, bool blocked)
{
    sb_set_blocked(&run->blockade, item, blocked);
    run->spent = 0;
    for (sb_node i = 0; i < run->count; i++) run->spent += cost_of(run, run->blocked[i]);
}

static bool goes_on(const search *run)
{
    return sb_go_on(run->picker->process.progress, fmin(1, run->spent / run->limit));
}

/* Without `idle_too`, it stops at what saves nothing. */
static void block_up_to(search *run, double limit, bool idle_too)
{
    const sb_outbreaks *sample = &run->blockade.sample;
    while (goes_on(run)) {
        sb_node best = SB_NO_NODE;
        double most = idle_too ? -1 : 0;
        for (const sb_node *item = run->choices; item < run->choices + run->choice_count; item++) {
            const double cost = cost_of(run, *item);
            if ((double)sample->gains[*item] <= most * cost || sample->blocked[*item] || run->spent + cost > limit)
                continue;
            best = *item;
            most = (double)sample->gains[best] / cost;
        }
        if (best == SB_NO_NODE) return;
        run->blocked[run->count++] = best;
        change(run, best, true);
    }
}

static double harm_at(const search *run, sb_node index)
{
    return (double)sb_harm_of(&run->blockade, run->blocked[index]) / cost_of(run, run->blocked[index]);
}

/* A release seldom makes another one less harmful, so only the least harm is counted again. */
static void release_down_to(search *run, double limit)
{
    for (sb_node i = 0; i < run->count; i++) run->harms[i] = harm_at(run, i);
    for (sb_node counted = SB_NO_NODE; run->count && run->spent > limit && goes_on(run);) {
        sb_node least = 0;
        for (sb_node i = 0; i < run->count; i++)
            if (run->harms[i] <= run->harms[least]) least = i;
        if (least != counted) {
            run->harms[counted = least] = harm_at(run, least);
            continue;
        }
        const sb_node item = run->blocked[least];
        run->blocked[least] = run->blocked[--run->count];
        run->harms[least] = run->harms[run->count];
        change(run, item, false);
        counted = SB_NO_NODE;
    }
}

/* Puts the best set that it has seen in `best`, with the most harmful first, and returns its size. */
static sb_node exchange(search *run, sb_node *best, double *savings)
{
    const int rounds = (int)sb_parameter(run->picker, "rounds", USUAL_ROUNDS);
    const sb_outbreaks *sample = &run->blockade.sample;
    sb_progress *progress = run->picker->process.progress;
    int64_t least = INT64_MAX;
    sb_node count = 0;
    for (int round = 0; round <= rounds && goes_on(run); round++) {
        sb_begin_stage(progress, round / (rounds + 1.0), (round + 1) / (rounds + 1.0));
        if (round) {
            const double usual_cost = run->spent / fmax(1, run->count);
            block_up_to(run, run->limit * (1 + ldexp(1, -((round - 1) % USUAL_ROUNDS))) + usual_cost, false);
            release_down_to(run, run->limit);
        }
        block_up_to(run, run->limit, true);
        if (sample->total >= least) continue;
        least = sample->total;
        count = run->count;
        memcpy(best, run->blocked, count * sizeof *best);
        for (sb_node i = 0; i < count; i++)
            savings[best[i]] = sample->process->unit * (double)sb_harm_of(&run->blockade, best[i]) / sample->samples;
    }
    return count;
}

static sb_status find_choices(search *run)
{
    sb_picker *picker = run->picker;
    const sb_graph *graph = picker->process.graph;
    const size_t count = sb_count_choices(picker->problem.chosen, graph);
    run->choices = SB_TAKE(&picker->pool, sb_node, count);
    run->blocked = SB_TAKE(&picker->pool, sb_node, count);
    run->harms = SB_TAKE(&picker->pool, double, count);
    SB_TRY(sb_pool_status(&picker->pool, picker->error));
    for (sb_node u = 0; u < graph->nodes; u++) {
        if (picker->problem.chosen == SB_BLOCKED_NODES && sb_may_take(picker, u)) run->choices[run->choice_count++] = u;
        SB_EACH_ARC (graph, u, arc)
            if (picker->problem.chosen == SB_BLOCKED_EDGES && sb_numbers_edge(graph, u, arc))
                run->choices[run->choice_count++] = (sb_node)arc;
    }
    return SB_OK;
}

static sb_status choose(search *run)
{
    sb_picker *picker = run->picker;
    const sb_outbreaks *sample = &run->blockade.sample;
    sb_node *best = SB_TAKE(&picker->pool, sb_node, picker->k);
    double *savings = SB_TAKE(&picker->pool, double, sample->item_count);
    sb_heap order = sb_heap_make(&picker->pool, (sb_node)sample->item_count);
    SB_TRY(find_choices(run));
    SB_TRY(sb_start_blockade(&run->blockade, picker->error));
    const sb_node count = exchange(run, best, savings);
    for (sb_node i = 0; i < count; i++) sb_heap_push(&order, (sb_heap_entry){.key = savings[best[i]], .node = best[i]});
    for (; order.size; sb_heap_pop(&order)) sb_picker_take(picker, order.entries->node, order.entries->key);
    SB_TELL(picker, "%.0f sampled outbreaks; it has no guarantee, for blocking is not submodular", sample->samples);
    if (sample->short_of_memory) SB_DOUBT(picker, "%s", "--memory holds fewer of them than it needs");
    return SB_OK;
}

sb_status sb_greedy_on_outbreaks(sb_picker *picker)
{
    search run = {.picker = picker,
                  .limit = picker->problem.limit == SB_BY_BUDGET ? sb_budget_of(&picker->problem) : picker->k};
    sb_status status = sb_draw_outbreaks(&picker->process, (uint64_t)sb_parameter(picker, "worlds", 0), picker->k,
                                         sb_memory_allowed(picker->settings), &run.blockade.sample, picker->error);
    if (status == SB_OK) status = choose(&run);
    return sb_pool_close(&run.blockade.sample.pool, status, picker->error);
}
