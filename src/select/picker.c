#include "select/picker.h"

#include <omp.h>

void sb_picker_take(sb_picker *picker, sb_node seed, double score)
{
    sb_selection *selection = picker->selection;
    picker->chosen[seed] = true;
    selection->seeds[selection->count] = seed;
    selection->scores[selection->count] = score;
    selection->seconds[selection->count++] = omp_get_wtime() - picker->began;
}

void sb_picker_rescore(sb_picker *picker, sb_node v, double score)
{
    const uint32_t place = picker->heap.place[v];
    if (place && score > picker->heap.entries[place - 1].key) sb_heap_set(&picker->heap, v, score);
}

static void fill_heap(sb_picker *picker, sb_rule rule)
{
    size_t size = 0;
    for (sb_node v = 0; v < picker->graph->nodes; v++)
        if (!picker->chosen[v])
            picker->heap.entries[size++] =
                (sb_heap_entry){.key = rule.score(picker, v), .tie = rule.ties ? rule.ties[v] : 0, .node = v};
    sb_heap_order(&picker->heap, size);
}

static void pick_from_heap(sb_picker *picker, sb_rule rule, bool passing)
{
    sb_heap *heap = &picker->heap;
    while (heap->size && picker->selection->count < picker->k) {
        const sb_node v = heap->entries[0].node;
        if (passing && (picker->passed_over[v] || (rule.avoid_neighbours && picker->seed_neighbours[v]))) {
            sb_heap_pop(heap);
            continue;
        }
        const double score = rule.score(picker, v);
        if (score < heap->entries[0].key) {
            sb_heap_set(heap, v, score);
            continue;
        }
        sb_heap_pop(heap);
        sb_picker_take(picker, v, score);
        SB_EACH_ARC (picker->graph, v, arc) picker->seed_neighbours[picker->graph->heads[arc]]++;
        if (rule.update) rule.update(picker, v);
        if (picker->selection->count % 16 == 0 &&
            !sb_go_on(picker->process.progress, (double)picker->selection->count / picker->k))
            return;
    }
}

sb_status sb_pick(sb_picker *picker, sb_rule rule)
{
    picker->heap = sb_heap_make(&picker->pool, picker->graph->nodes);
    SB_TRY(sb_pool_status(&picker->pool, picker->error));
    for (bool passing = true; picker->selection->count < picker->k; passing = false) {
        SB_TRY(sb_progress_status(picker->process.progress, picker->error));
        fill_heap(picker, rule);
        pick_from_heap(picker, rule, passing);
    }
    return SB_OK;
}

static double fixed_score(const sb_picker *picker, sb_node v) { return ((const double *)picker->state)[v]; }

sb_status sb_pick_by(sb_picker *picker, const double *scores, sb_rule rule)
{
    picker->state = (void *)scores;
    rule.score = fixed_score;
    if (picker->ties) rule.ties = picker->ties;
    return sb_pick(picker, rule);
}

double sb_parameter(const sb_picker *picker, const char *key, double otherwise)
{
    const sb_span *text = sb_recipe_find(&picker->recipe, key);
    double value;
    return text && sb_parse_real(*text, &value) ? value : otherwise;
}

double sb_picker_p(const sb_picker *picker)
{
    const sb_span *text = sb_recipe_find(&picker->recipe, "p");
    if (text && sb_span_is(*text, "threshold"))
        return picker->graph->arcs ? sb_mean_degree(picker->graph) / sb_mean_square_degree(picker->graph) : 0;
    if (text) return sb_parameter(picker, "p", 0);
    /* Under lt a number given as p has no other use than this. */
    const bool given = picker->settings->probabilities == SB_P_UNIFORM && picker->settings->p >= 0 &&
                       !sb_has(&picker->process, SB_BY_RATES);
    return given ? picker->settings->p : sb_mean_chance(&picker->process);
}

sb_node *sb_shuffled(sb_pool *pool, uint64_t key, sb_node n, sb_node count)
{
    sb_node *order = SB_TAKE(pool, sb_node, n);
    if (!order) return NULL;
    sb_pcg pcg = sb_pcg_keyed(key);
    for (sb_node v = 0; v < n; v++) order[v] = v;
    for (sb_node i = 0; i < count; i++) sb_shuffle_next(&pcg, order, n, i);
    return order;
}
