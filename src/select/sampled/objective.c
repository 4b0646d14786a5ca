#include "select/sampled/objective.h"

#include "base/numbers.h"
#include "base/team.h"

#include <string.h>

/* Moves on the cursor of each member of some blocks' sets, and writes the set's number there once there are holders. */
static void visit_members(const sb_set_index *index, size_t first, size_t last, uint64_t *cursors)
{
    uint32_t *holders = index->holders;
    for (size_t place = first; place < last; place++) {
        const sb_set_block block = index->sets->blocks[place];
        const uint32_t number = (uint32_t)(place * index->sets->stride);
        if (!holders) {
            for (uint32_t entry = 0; entry < block.ends[block.count]; entry++) cursors[block.nodes[entry]]++;
            continue;
        }
        for (uint32_t set = 0; set < block.count; set++)
            for (uint32_t entry = block.ends[set]; entry < block.ends[set + 1]; entry++)
                holders[cursors[block.nodes[entry]]++] = number + set;
        if (index->group_of) memcpy(index->group_of + number, block.groups, block.count * sizeof *block.groups);
    }
}

static void visit_all_members(const sb_set_index *index, size_t parts, size_t nodes, uint64_t *cursors)
{
    const size_t blocks = index->sets->block_count;
#pragma omp parallel for num_threads((int)parts)
    for (size_t part = 0; part < parts; part++)
        visit_members(index, blocks * part / parts, blocks * (part + 1) / parts, cursors + part * nodes);
}

sb_set_index sb_index_sets(const sb_reverse_sets *sets, sb_pool *pool)
{
    const sb_process *process = sets->source->distribution.process;
    const size_t n = process->graph->nodes;
    const size_t parts = (size_t)sb_team_size((sb_demand){
        .pieces = 1 + sets->entries / n, .nanoseconds = 1 + 10 * (double)sets->entries, .bytes = 8 * (double)n});
    sb_set_index index = {.sets = sets,
                          .groups = sets->groups ? process->problem.group_count : 1,
                          .starts = SB_TAKE(pool, uint64_t, n + 1),
                          .group_of = sets->groups ? SB_TAKE(pool, uint32_t, sets->block_count * sets->stride) : NULL};
    index.sets_a_group = (double)sets->count / index.groups;
    uint64_t *cursors = SB_TAKE(pool, uint64_t, parts * n);
    uint32_t *holders = SB_TAKE(pool, uint32_t, sets->entries);
    if (pool->failed) return index;
    visit_all_members(&index, parts, n, cursors);
    for (uint64_t v = 0, total = 0; v < n; index.starts[++v] = total)
        for (uint64_t *cursor = cursors + v; cursor < cursors + parts * n; cursor += n) {
            total += *cursor;
            *cursor = total - *cursor;
        }
    index.holders = holders;
    visit_all_members(&index, parts, n, cursors);
    sb_pool_drop(pool, cursors);
    return index;
}

static size_t words_of(const sb_reverse_sets *sets) { return sb_divide_up(sets->block_count * sets->stride, 64); }

sb_choice sb_choice_make(const sb_set_index *index, sb_node k, sb_pool *pool)
{
    return (sb_choice){.seeds = SB_TAKE(pool, sb_node, k),
                       .gains = SB_TAKE(pool, double, k),
                       .shares = SB_TAKE(pool, double, index->groups),
                       .covered = SB_TAKE(pool, uint64_t, words_of(index->sets)),
                       .heap = sb_heap_make(pool, index->sets->source->distribution.reversed->nodes)};
}

static double value_of_share(const sb_objective *objective, uint32_t group, double share)
{
    const double weight = objective->weights ? objective->weights[group] : 1;
    if (objective->kind == SB_SUM_OF_SHARES) return weight * share;
    if (objective->kind == SB_SUM_OF_CAPPED_SHARES) return weight * fmin(share, objective->cap);
    const double above_0 = share + 1 / (100 * weight);
    return weight * (objective->alpha == 0 ? log(above_0) : pow(above_0, objective->alpha) / objective->alpha);
}

/* Returns what v adds. If it is `taken`, its sets are covered and the shares rise. */
static inline double gain_of(const sb_set_index *index, const sb_objective *objective, sb_choice *choice, sb_node v,
                             bool taken)
{
    const uint32_t *holder = index->holders + index->starts[v];
    const uint32_t *end = index->holders + index->starts[v + 1];
    uint64_t *covered = choice->covered;
    double gain = 0;
    do {
        const uint32_t group = index->group_of && holder < end ? index->group_of[*holder] : 0;
        uint64_t count = index->sets->alone ? index->sets->alone[v] : 0;
        for (; holder < end && (!index->group_of || index->group_of[*holder] == group); holder++) {
            count += ~covered[*holder / 64] >> *holder % 64 & 1;
            if (taken) covered[*holder / 64] |= UINT64_C(1) << *holder % 64;
        }
        const double before = choice->shares[group];
        const double after = before + (double)count / index->sets_a_group;
        /* A difference would make equal counts differ by rounding, and so break ties by chance. */
        if (objective->kind == SB_SUM_OF_SHARES)
            gain += value_of_share(objective, group, (double)count / index->sets_a_group);
        else if (count) gain += value_of_share(objective, group, after) - value_of_share(objective, group, before);
        if (taken) choice->shares[group] = after;
    } while (holder < end);
    return gain;
}

static double key_of(const sb_set_index *index, const sb_problem *problem, const sb_objective *objective,
                     sb_choice *choice, sb_node v)
{
    return gain_of(index, objective, choice, v, false) / (objective->per_cost ? sb_cost_of_node(problem, v) : 1);
}

/* Returns what the sentinels and the given seeds cost. */
static double start_choice(const sb_set_index *index, const sb_problem *problem, const sb_objective *objective,
                           sb_choice *choice)
{
    const sb_reverse_sets *sets = index->sets;
    const sb_node n = sets->source->distribution.reversed->nodes;
    sb_heap *heap = &choice->heap;
    memset(choice->covered, 0, words_of(sets) * sizeof *choice->covered);
    memset(heap->place, 0, n * sizeof *heap->place);
    for (uint32_t group = 0; group < index->groups; group++)
        choice->shares[group] = (double)(sets->groups ? sets->stopped_in[group] : sets->stopped) / index->sets_a_group;
    for (choice->count = 0; choice->count < sets->sentinel_count; choice->count++)
        heap->place[choice->seeds[choice->count] = sets->sentinels[choice->count]] = 1;
    sb_pcg pcg = sb_pcg_keyed(objective->key);
    for (const sb_node *seed = objective->given; seed && seed < objective->given + objective->given_count; seed++) {
        if (heap->place[*seed] || sb_pcg_next(&pcg) * 0x1p-32 < objective->dropped) continue;
        choice->gains[choice->count] = gain_of(index, objective, choice, *seed, true);
        heap->place[choice->seeds[choice->count++] = *seed] = 1;
    }
    const double spent = sb_cost_of_nodes(problem, choice->seeds, choice->count);
    size_t size = 0;
    for (sb_node v = 0; v < n; v++) {
        if (!heap->place[v] && sb_can_follow(problem, spent, v))
            heap->entries[size++] = (sb_heap_entry){.key = key_of(index, problem, objective, choice, v), .node = v};
        heap->place[v] = 0;
    }
    sb_heap_order(heap, size);
    return spent;
}

void sb_choose_greedily(const sb_set_index *index, const sb_problem *problem, sb_node k, sb_objective objective,
                        sb_choice *choice)
{
    sb_heap *heap = &choice->heap;
    for (double spent = start_choice(index, problem, &objective, choice); heap->size && choice->count < k;) {
        const sb_heap_entry top = heap->entries[0];
        if (!sb_can_follow(problem, spent, top.node)) {
            sb_heap_pop(heap);
            continue;
        }
        const double key = key_of(index, problem, &objective, choice, top.node);
        if (key < top.key) {
            sb_heap_set(heap, top.node, key);
        } else if (key == 0 && objective.kind == SB_SUM_OF_CAPPED_SHARES && objective.cap < 1) {
            /* Every group that can has reached the cap, so what is left goes to raising it. */
            objective.cap = fmin(1, 1.1 * objective.cap);
            for (size_t i = 0; i < heap->size; i++)
                heap->entries[i].key = key_of(index, problem, &objective, choice, heap->entries[i].node);
            sb_heap_order(heap, heap->size);
        } else {
            spent += sb_cost_of_node(problem, top.node);
            choice->gains[choice->count] = gain_of(index, &objective, choice, top.node, true);
            choice->seeds[choice->count++] = sb_heap_pop(heap).node;
        }
    }
    choice->value = 0;
    choice->least_share = 1;
    for (uint32_t group = 0; group < index->groups; group++) {
        choice->value += value_of_share(&objective, group, choice->shares[group]);
        choice->least_share = fmin(choice->least_share, choice->shares[group]);
    }
}

/* By multiplicative weights: a group loses weight as the best answer to the weights serves it better than the mean. */
void sb_find_hard_weights(const sb_set_index *index, const sb_problem *problem, sb_node k, sb_choice *scratch,
                          double *weights, double *trial_weights)
{
    enum { ROUNDS = 120 };
    const double most_excess = 4; /* of a share over the mean, as a multiple, that counts */
    const uint32_t groups = index->groups;
    for (uint32_t group = 0; group < groups; group++) {
        weights[group] = 0;
        trial_weights[group] = 1.0 / groups;
    }
    for (int round = 0; round < ROUNDS; round++) {
        sb_choose_greedily(index, problem, k,
                           (sb_objective){.weights = trial_weights, .per_cost = problem->limit == SB_BY_BUDGET},
                           scratch);
        double sum = 0;
        for (uint32_t group = 0; group < groups; group++) {
            if (round >= ROUNDS / 2) weights[group] += trial_weights[group] / (ROUNDS / 2.0);
            const double excess =
                scratch->value > 0 ? fmin(most_excess, scratch->shares[group] / scratch->value - 1) : 0;
            sum += trial_weights[group] *= exp(-excess / (round + 4.0) * 1.5);
        }
        for (uint32_t group = 0; group < groups; group++) trial_weights[group] /= sum;
    }
}
