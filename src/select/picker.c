#include "select/picker.h"

#include <inttypes.h>
#include <math.h>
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

/* What is needed to tell how many seeds owe their place to their label. */
typedef struct {
    bool *tied;           /* of each seed: the next best node had its score, and no rule set them apart */
    double best_left_out; /* the highest score of a node that was passed over */
} tie_record;

static void pick_from_heap(sb_picker *picker, sb_rule rule, bool passing, tie_record *record)
{
    sb_heap *heap = &picker->heap;
    while (heap->size && picker->selection->count < picker->k) {
        const sb_heap_entry top = heap->entries[0];
        const sb_node v = top.node;
        if (passing && (picker->passed_over[v] || (rule.avoid_neighbours && picker->seed_neighbours[v]))) {
            record->best_left_out = fmax(record->best_left_out, top.key);
            sb_heap_pop(heap);
            continue;
        }
        const double score = rule.score(picker, v);
        if (score < top.key) {
            sb_heap_set(heap, v, score);
            continue;
        }
        sb_heap_pop(heap);
        record->tied[picker->selection->count] =
            heap->size && heap->entries->key == score && heap->entries->tie == top.tie;
        sb_picker_take(picker, v, score);
        SB_EACH_ARC (picker->graph, v, arc) picker->seed_neighbours[picker->graph->heads[arc]]++;
        if (rule.update) rule.update(picker, v);
        if (picker->selection->count % 16 == 0 &&
            !sb_go_on(picker->process.progress, (double)picker->selection->count / picker->k))
            return;
    }
}

/* A tie matters only if some node with so high a score is left out in the end. */
static void tell_of_ties(sb_picker *picker, tie_record record, bool by_degree)
{
    const double best_left_out = fmax(record.best_left_out, picker->heap.size ? picker->heap.entries->key : -INFINITY);
    sb_node by_label = 0;
    for (sb_node i = 0; i < picker->k; i++) by_label += record.tied[i] && picker->selection->scores[i] <= best_left_out;
    if (by_label > picker->k / 2 && picker->k < picker->graph->nodes && !picker->origin)
        SB_TELL(picker, "the order of the labels broke a tie for %" PRIu32 " of its %" PRIu32 " seeds%s", by_label,
                picker->k, by_degree ? "" : ", where other papers use ties=degree");
}

const uint32_t *sb_ties_by_degree(sb_picker *picker)
{
    uint32_t *ties = SB_TAKE(&picker->pool, uint32_t, picker->graph->nodes);
    for (sb_node v = 0; ties && v < picker->graph->nodes; v++) ties[v] = UINT32_MAX - sb_degree(picker->graph, v);
    return ties;
}

sb_status sb_pick(sb_picker *picker, sb_rule rule)
{
    if (sb_recipe_find(&picker->recipe, "ties"))
        rule.ties = sb_parameter_is(picker, "ties", "degree") ? sb_ties_by_degree(picker) : NULL;
    tie_record record = {.tied = SB_TAKE(&picker->pool, bool, picker->k), .best_left_out = -INFINITY};
    picker->heap = sb_heap_make(&picker->pool, picker->graph->nodes);
    SB_TRY(sb_pool_status(&picker->pool, picker->error));
    for (bool passing = true; picker->selection->count < picker->k; passing = false) {
        SB_TRY(sb_progress_status(picker->process.progress, picker->error));
        fill_heap(picker, rule);
        pick_from_heap(picker, rule, passing, &record);
    }
    tell_of_ties(picker, record, rule.ties || rule.is_degree);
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

bool sb_parameter_is(const sb_picker *picker, const char *key, const char *word)
{
    const sb_span *text = sb_recipe_find(&picker->recipe, key);
    return text && sb_span_is(*text, word);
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
