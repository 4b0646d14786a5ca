#include "select/picker.h"

#include <inttypes.h>
#include <math.h>
#include <omp.h>
#include <string.h>

void sb_picker_take(sb_picker *picker, sb_node seed, double score)
{
    sb_selection *selection = picker->selection;
    picker->chosen[seed] = true;
    picker->spent += sb_cost_of_node(&picker->problem, sb_in_whole(picker, seed));
    selection->seeds[selection->count] = seed;
    selection->scores[selection->count] = score;
    selection->seconds[selection->count++] = omp_get_wtime() - picker->began;
}

void sb_take_in_order(sb_picker *picker, const sb_node *order, sb_node count, const double *scores)
{
    for (sb_node i = 0; i < count && picker->selection->count < picker->k; i++)
        if (sb_may_take(picker, order[i])) sb_picker_take(picker, order[i], scores ? scores[order[i]] : NAN);
}

sb_status sb_order_freely(sb_picker *picker, sb_status (*select)(sb_picker *picker), sb_node k, sb_selection *order)
{
    const sb_node n = picker->graph->nodes;
    sb_picker own = *picker;
    *order = (sb_selection){.seeds = SB_TAKE(&own.pool, sb_node, k),
                            .scores = SB_TAKE(&own.pool, double, k),
                            .seconds = SB_TAKE(&own.pool, double, k)};
    memcpy(order->note, picker->selection->note, sizeof order->note);
    own.selection = order;
    own.k = k;
    own.spent = 0;
    own.problem.candidates = NULL;
    own.problem.limit = SB_BY_COUNT;
    if (sb_is_blocking(&own.problem)) own.problem.chosen = SB_SEEDS;
    own.stops_short = true;
    own.process.problem = own.problem;
    own.chosen = SB_TAKE(&own.pool, bool, n);
    own.passed_over = SB_TAKE(&own.pool, bool, n);
    own.seed_neighbours = SB_TAKE(&own.pool, uint32_t, n);
    const sb_status status = own.pool.failed ? SB_OUT_OF_MEMORY(own.error) : select(&own);
    picker->pool = own.pool;
    picker->heap = own.heap;
    picker->doubtful = own.doubtful;
    return status == SB_OK ? sb_progress_status(picker->process.progress, picker->error) : status;
}

void sb_picker_rescore(sb_picker *picker, sb_node v, double score)
{
    const uint32_t place = picker->heap.place[v];
    score = sb_worth(picker, v, score);
    if (place && score > picker->heap.entries[place - 1].key) sb_heap_set(&picker->heap, v, score);
}

static void fill_heap(sb_picker *picker, sb_rule rule)
{
    size_t size = 0;
    for (sb_node v = 0; v < picker->graph->nodes; v++)
        if (sb_may_take(picker, v))
            picker->heap.entries[size++] = (sb_heap_entry){
                .key = sb_worth(picker, v, rule.score(picker, v)), .tie = rule.ties ? rule.ties[v] : 0, .node = v};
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
        if (!sb_may_take(picker, v)) {
            sb_heap_pop(heap);
            continue;
        }
        if (passing && (picker->passed_over[v] || (rule.avoid_neighbours && picker->seed_neighbours[v]))) {
            record->best_left_out = fmax(record->best_left_out, top.key);
            sb_heap_pop(heap);
            continue;
        }
        const double score = sb_worth(picker, v, rule.score(picker, v));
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
    const sb_node k = picker->selection->count;
    sb_node by_label = 0;
    for (sb_node i = 0; i < k; i++) by_label += record.tied[i] && picker->selection->scores[i] <= best_left_out;
    if (by_label > k / 2 && k < picker->graph->nodes && !picker->origin)
        SB_TELL(picker, "the order of the labels broke a tie for %" PRIu32 " of its %" PRIu32 " seeds%s", by_label, k,
                by_degree ? "" : ", where other papers use ties=degree");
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
    for (int pass = 0; pass < 2 && picker->selection->count < picker->k; pass++) {
        fill_heap(picker, rule);
        pick_from_heap(picker, rule, pass == 0, &record);
        SB_TRY(sb_progress_status(picker->process.progress, picker->error));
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
