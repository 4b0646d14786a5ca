/* One step of the stepping kernel. While many nodes are infected in some world, every node pulls along its in-arcs, in
 * the order of memory. While few are, those push along their out-arcs. Both give the same rows. */
#include "spread/kernel/stepping.h"
#include "base/team.h"
#include "spread/kernel/census.h"
#include "spread/kernel/world_rows.h"

/* Pushing from a node costs as much as pulling so many arcs for each of its own, and so many more. */
enum { PULLS_A_PUSHED_ARC = 3, PULLS_A_PUSHING_NODE = 16 };

/* A row whose worlds are in no more words than this is pushed a word at a time. */
enum { THIN_WORDS = 3 };

/* How a slot finds its mask. The loops are compiled for each. */
typedef enum { BY_OFFSET, BY_HASH, BY_HASH_AND_CHOICE, PAST_GATES } lookup;

/* What a step reads and writes. */
typedef struct {
    sb_two_way both;
    const uint32_t *offsets;
    const sb_deck_choice *choices;
    const sb_deck *decks;
    sb_deck_pair tries, stays;
    const uint32_t *gates, *opens; /* NULL unless the list blocks */
    size_t column;
    uint64_t key;
    uint64_t all_stay; /* without a deck for it: all ones if no node recovers, and 0 if all do */
    sb_vector *infected, *immune, *offered;
} step_view;

static step_view view_of(const sb_worker *worker, const sb_cascades *cascades)
{
    const sb_stepper *stepper = worker->state;
    const sb_mask_plan *plan = stepper->masks.plan;
    return (step_view){
        .both = plan->both,
        .offsets = stepper->masks.offsets,
        .choices = plan->decks.choices,
        .decks = plan->decks.decks,
        .tries = sb_pair_of(&plan->decks, stepper->masks.bytes),
        .stays = sb_pair_of(&plan->staying, plan->staying.table ? plan->staying.table + worker->first / 8 : NULL),
        .gates = plan->gates,
        .opens = plan->gates ? sb_openings(worker->job->gates, (size_t)(cascades - stepper->of_lists)) : NULL,
        .column = stepper->column,
        .key = sb_key(worker->list_key, SB_FOR_TRIES, cascades->step),
        .all_stay = sb_never_recovers(&worker->job->process) ? UINT64_MAX : 0,
        .infected = cascades->nodes.infected,
        .immune = cascades->nodes.immune,
        .offered = stepper->offered};
}

SB_FOR_EACH_WIDTH const uint8_t *mask_of(const step_view *view, size_t slot, lookup way)
{
    static const uint8_t dead[SB_WIDEST_SWEEP / 8];
    if (way == PAST_GATES && view->opens[view->gates[slot]] > view->column) return dead;
    if (way == PAST_GATES) way = view->offsets ? BY_OFFSET : view->tries.length ? BY_HASH : BY_HASH_AND_CHOICE;
    if (way == BY_OFFSET) return view->tries.bytes + view->offsets[slot];
    const uint64_t hash = sb_hash_at(view->key, slot);
    if (way == BY_HASH) return sb_mask_in_pair(view->tries, hash);
    return sb_mask_on_ladder(view->decks, view->tries.bytes, view->choices[slot], hash);
}

/* The worlds in which a try on a node is wasted. */
static inline const sb_vector *closed_rows(const step_view *view)
{
    return view->immune ? view->immune : view->infected;
}

/* `row` comes with the worlds in which v has just been infected, and leaves with all in which it is infected now. */
SB_FOR_EACH_WIDTH void settle(const step_view *view, size_t v, sb_vector *row, size_t vectors)
{
    const sb_vector *before = view->infected + v * vectors;
    if (view->immune) SB_EACH_LANE(lane, vectors) view->immune[v * vectors + lane] |= row[lane];
    if (view->stays.bytes) {
        const uint64_t past_all_slots = UINT64_C(1) << 32;
        const sb_loose_vector *stays =
            (const sb_loose_vector *)sb_mask_in_pair(view->stays, sb_hash_at(view->key, past_all_slots + v));
        SB_EACH_LANE(lane, vectors) row[lane] |= before[lane] & stays[lane];
    } else if (view->all_stay) {
        SB_EACH_LANE(lane, vectors) row[lane] |= before[lane];
    }
}

static inline uint64_t cost_of_push(const step_view *view, size_t v)
{
    return (uint64_t)PULLS_A_PUSHED_ARC * view->both.out_rows[v].count + PULLS_A_PUSHING_NODE;
}

SB_FOR_EACH_WIDTH void gather(const step_view *view, size_t slot, size_t end, sb_vector *row, size_t vectors,
                              lookup way, bool far)
{
    for (; slot < end; slot++) {
        if (far) sb_fetch_row(view->infected + view->both.tails[slot + SB_ARCS_AHEAD] * vectors, vectors);
        const sb_vector *tail = view->infected + view->both.tails[slot] * vectors;
        const sb_loose_vector *mask = (const sb_loose_vector *)mask_of(view, slot, way);
        SB_EACH_LANE(lane, vectors) row[lane] |= tail[lane] & mask[lane];
    }
}

/* Writes the next state of some places into `offered`. Returns what it would cost to push from them. */
SB_FOR_EACH_WIDTH uint64_t pull_rows(step_view view, sb_node_range range, size_t vectors, lookup way, bool far)
{
    const sb_vector *closed = closed_rows(&view);
    uint64_t cost = 0;
    for (size_t v = range.first; v < range.last; v++) {
        size_t slot = view.both.rows[v];
        const size_t end = v < view.both.reached ? view.both.rows[v + 1] : slot;
        sb_vector row[SB_MOST_VECTORS];
        SB_EACH_LANE(lane, vectors) row[lane] = closed[v * vectors + lane];
        /* A hub is soon reached in all worlds, and then the rest of its arcs do not matter. */
        for (; slot + SB_ARCS_BETWEEN_LOOKS < end; slot += SB_ARCS_BETWEEN_LOOKS) {
            if (sb_is_full(row, vectors)) slot = end;
            else gather(&view, slot, slot + SB_ARCS_BETWEEN_LOOKS, row, vectors, way, far);
        }
        gather(&view, slot, end, row, vectors, way, far);
        SB_EACH_LANE(lane, vectors) row[lane] ^= closed[v * vectors + lane];
        settle(&view, v, row, vectors);
        SB_EACH_LANE(lane, vectors) view.offered[v * vectors + lane] = row[lane];
        cost += cost_of_push(&view, v) & -(uint64_t)!sb_is_empty(row, vectors);
    }
    return cost;
}

SB_FOR_EACH_WIDTH uint64_t pull_in_way(const step_view *view, sb_node_range range, size_t vectors, lookup way)
{
    if (view->both.reached * vectors * sizeof(sb_vector) > SB_CACHED_ROW_BYTES)
        return pull_rows(*view, range, vectors, way, true);
    return pull_rows(*view, range, vectors, way, false);
}

SB_FOR_EACH_WIDTH uint64_t pull_at_width(const step_view *view, sb_node_range range, size_t vectors)
{
    if (view->gates) return pull_rows(*view, range, vectors, PAST_GATES, false);
    if (view->offsets) return pull_in_way(view, range, vectors, BY_OFFSET);
    if (view->tries.length) return pull_in_way(view, range, vectors, BY_HASH);
    return pull_in_way(view, range, vectors, BY_HASH_AND_CHOICE);
}

static uint64_t pull_alone(const step_view *view, sb_node_range range, size_t vectors)
{
    if (vectors == SB_MOST_VECTORS) return pull_at_width(view, range, SB_MOST_VECTORS);
    if (vectors == SB_MOST_VECTORS / 2) return pull_at_width(view, range, SB_MOST_VECTORS / 2);
    return pull_at_width(view, range, SB_MOST_VECTORS / 4);
}

/* A short run on a large graph has only one slice, so there the threads share each pull. */
static uint64_t pull_all(const step_view *view, size_t vectors)
{
    enum { PLACES_A_PIECE = 2048 };
    const sb_node n = view->both.graph->nodes;
    const int threads = sb_team_for(view->both.graph->arcs, 1);
    if (threads == 1) return pull_alone(view, (sb_node_range){0, n}, vectors);
    uint64_t cost = 0;
#pragma omp parallel for schedule(dynamic) reduction(+ : cost) num_threads(threads)
    for (sb_node first = 0; first < n; first += PLACES_A_PIECE)
        cost += pull_alone(view, (sb_node_range){first, (sb_node)sb_min(n, first + (uint64_t)PLACES_A_PIECE)}, vectors);
    return cost;
}

static void count_all(sb_cascades *cascades, size_t rows, size_t vectors)
{
    const sb_node_states *nodes = &cascades->nodes;
    memset(cascades->totals, 0, sizeof cascades->totals);
    sb_count_worlds(nodes->immune ? nodes->immune : nodes->infected, rows, vectors, cascades->totals);
}

static void pull(sb_stepper *stepper, sb_cascades *cascades, const step_view *view, bool counting, size_t vectors)
{
    const sb_graph *graph = view->both.graph;
    sb_node_states *nodes = &cascades->nodes;
    nodes->crowded = (double)pull_all(view, vectors) > sb_size_of_pull(graph);
    nodes->infected = view->offered;
    stepper->offered = view->infected;
    stepper->pulled = true;
    if (counting) count_all(cascades, graph->nodes, vectors);
    nodes->count = 0;
    for (sb_node v = 0; !nodes->crowded && v < graph->nodes; v++) {
        nodes->active[nodes->count] = v;
        nodes->count += !sb_is_empty(view->offered + v * vectors, vectors);
    }
}

/* Returns how many places are touched now. */
static inline size_t touch(const sb_stepper *stepper, size_t count, sb_node v)
{
    stepper->touched[count] = v;
    count += !stepper->is_touched[v];
    stepper->is_touched[v] = true;
    return count;
}

/* Most tries fail, so a stretch of arcs is first only tested, with no branch that depends on chance. */
SB_FOR_EACH_WIDTH size_t push_word(const sb_stepper *stepper, size_t touched, const step_view *view, sb_node u,
                                   size_t word, size_t vectors, lookup way)
{
    enum { STRETCH = 64 };
    const size_t row_words = vectors * SB_VECTOR_WORLDS / SB_WORD_WORLDS;
    const uint64_t worlds = ((const sb_word *)view->infected)[u * row_words + word];
    const sb_out_row row = view->both.out_rows[u];
    for (size_t arc = row.first, end = arc + row.count; arc < end;) {
        uint64_t live[STRETCH];
        sb_node heads[STRETCH];
        size_t count = 0;
        for (const size_t stop = sb_min(end, arc + STRETCH); arc < stop; arc++) {
            heads[count] = view->both.out[arc].head;
            live[count] = worlds & ((const sb_loose_word *)mask_of(view, view->both.out[arc].slot, way))[word];
            count += live[count] != 0;
        }
        for (size_t i = 0; i < count; i++) {
            ((sb_word *)view->offered)[heads[i] * row_words + word] |= live[i];
            touched = touch(stepper, touched, heads[i]);
        }
    }
    return touched;
}

SB_FOR_EACH_WIDTH size_t push_row(const sb_stepper *stepper, size_t touched, const step_view *view, sb_node u,
                                  size_t vectors, lookup way)
{
    sb_vector own[SB_MOST_VECTORS];
    SB_EACH_LANE(lane, vectors) own[lane] = view->infected[u * vectors + lane];
    uint32_t words = sb_words_of_row(own, vectors);
    if (__builtin_popcount(words) <= THIN_WORDS) {
        for (; words; words &= words - 1)
            touched = push_word(stepper, touched, view, u, (size_t)__builtin_ctz(words), vectors, way);
        return touched;
    }
    const sb_out_row row = view->both.out_rows[u];
    for (const sb_out_arc *arc = view->both.out + row.first, *end = arc + row.count; arc < end; arc++) {
        const sb_loose_vector *mask = (const sb_loose_vector *)mask_of(view, arc->slot, way);
        sb_vector *offered = view->offered + arc->head * vectors;
        SB_EACH_LANE(lane, vectors) offered[lane] |= own[lane] & mask[lane];
        touched = touch(stepper, touched, arc->head);
    }
    return touched;
}

SB_FOR_EACH_WIDTH size_t push_rows(const sb_stepper *stepper, size_t touched, const sb_node_states *nodes,
                                   step_view view, size_t vectors, lookup way)
{
    const sb_stepper own = *stepper;
    for (size_t i = 0; i < nodes->count; i++) touched = touch(&own, touched, nodes->active[i]);
    for (size_t i = 0; i < nodes->count; i++) touched = push_row(&own, touched, &view, nodes->active[i], vectors, way);
    return touched;
}

/* Takes up what has been offered to the touched places. With immunity a total grows by the new infections, and
 * otherwise it is that of the infected, all of whom are touched. */
SB_FOR_EACH_WIDTH void settle_touched(const sb_stepper *stepper, size_t touched, sb_cascades *cascades, step_view view,
                                      bool counting, size_t vectors)
{
    enum { ROWS_AHEAD = 8 };
    const sb_vector *closed = closed_rows(&view);
    sb_vector *to_count = stepper->to_count;
    size_t waiting = 0;
    size_t count = 0;
    uint64_t cost = 0;
    if (counting && !view.immune) memset(cascades->totals, 0, sizeof cascades->totals);
    for (size_t i = 0; i < touched; i++) {
        const sb_node v = stepper->touched[i];
        sb_fetch_row(closed + stepper->touched[sb_min(touched - 1, i + ROWS_AHEAD)] * vectors, vectors);
        sb_vector fresh[SB_MOST_VECTORS];
        sb_vector row[SB_MOST_VECTORS];
        SB_EACH_LANE(lane, vectors)
        row[lane] = fresh[lane] = view.offered[v * vectors + lane] & ~closed[v * vectors + lane];
        settle(&view, v, row, vectors);
        SB_EACH_LANE(lane, vectors) view.offered[v * vectors + lane] = (sb_vector){0};
        SB_EACH_LANE(lane, vectors) view.infected[v * vectors + lane] = row[lane];
        stepper->is_touched[v] = false;
        const bool active = !sb_is_empty(row, vectors);
        cascades->nodes.active[count] = v;
        count += active;
        cost += cost_of_push(&view, v) & -(uint64_t)active;
        if (!counting) continue;
        SB_EACH_LANE(lane, vectors) to_count[waiting * vectors + lane] = view.immune ? fresh[lane] : row[lane];
        waiting += active;
        if (waiting < SB_ROWS_COUNTED_TOGETHER) continue;
        sb_count_worlds(to_count, waiting, vectors, cascades->totals);
        waiting = 0;
    }
    sb_count_worlds(to_count, waiting, vectors, cascades->totals);
    cascades->nodes.count = count;
    cascades->nodes.crowded = (double)cost > sb_size_of_pull(view.both.graph);
}

static void empty_offers(sb_worker *worker)
{
    sb_stepper *stepper = worker->state;
    if (stepper->pulled) memset(stepper->offered, 0, worker->job->process.graph->nodes * (worker->in_hand / 8));
    stepper->pulled = false;
}

SB_FOR_EACH_WIDTH void push_at_width(const sb_stepper *stepper, size_t touched, sb_cascades *cascades,
                                     const step_view *view, bool counting, size_t vectors)
{
    const sb_node_states *nodes = &cascades->nodes;
    if (view->gates) touched = push_rows(stepper, touched, nodes, *view, vectors, PAST_GATES);
    else if (view->offsets) touched = push_rows(stepper, touched, nodes, *view, vectors, BY_OFFSET);
    else if (view->tries.length) touched = push_rows(stepper, touched, nodes, *view, vectors, BY_HASH);
    else touched = push_rows(stepper, touched, nodes, *view, vectors, BY_HASH_AND_CHOICE);
    settle_touched(stepper, touched, cascades, *view, counting, vectors);
}

/* So many places are `touched` already, and have offers. */
static void push(const sb_stepper *stepper, size_t touched, sb_cascades *cascades, const step_view *view, bool counting,
                 size_t vectors)
{
    if (vectors == SB_MOST_VECTORS) push_at_width(stepper, touched, cascades, view, counting, SB_MOST_VECTORS);
    else if (vectors == SB_MOST_VECTORS / 2)
        push_at_width(stepper, touched, cascades, view, counting, SB_MOST_VECTORS / 2);
    else push_at_width(stepper, touched, cascades, view, counting, SB_MOST_VECTORS / 4);
}

/* Whether the step that is being made must give totals. Those of the immune can wait until all is over. */
static bool is_counted(const sb_job *job, const sb_cascades *cascades)
{
    if (sb_needs_census(&job->process)) return false;
    return job->request.curve || (cascades->step == job->process.steps && !cascades->nodes.immune);
}

/* Cascades that are over leave their states, cleared, to the next. */
static void end_if_over(sb_worker *worker, sb_cascades *cascades)
{
    const sb_job *job = worker->job;
    const size_t n = job->process.graph->nodes;
    const size_t row_bytes = worker->in_hand / 8;
    const sb_node_states nodes = cascades->nodes;
    sb_stepper *stepper = worker->state;
    cascades->over = cascades->step == job->process.steps || (!nodes.crowded && !nodes.count);
    if (worker->census && (cascades->over || job->request.curve)) SB_SIMD(sb_count_rows)
    (worker, (size_t)(cascades - stepper->of_lists), stepper->column, nodes.immune ? nodes.immune : nodes.infected,
     worker->in_hand, cascades->totals);
    if (!cascades->over) return;
    if (nodes.immune && !job->request.curve && !worker->census) count_all(cascades, n, row_bytes / SB_VECTOR_BYTES);
    if (nodes.immune) memset(nodes.immune, 0, n * row_bytes);
    if (nodes.crowded) memset(nodes.infected, 0, n * row_bytes);
    for (size_t i = 0; !nodes.crowded && i < nodes.count; i++)
        memset((char *)nodes.infected + nodes.active[i] * row_bytes, 0, row_bytes);
    stepper->idle[stepper->idle_count++] =
        (sb_node_states){.infected = nodes.infected, .immune = nodes.immune, .active = nodes.active};
}

void SB_SIMD(sb_seed_cascades)(sb_worker *worker, size_t list, sb_node seeds, uint64_t worlds)
{
    sb_stepper *stepper = worker->state;
    sb_cascades *cascades = &stepper->of_lists[list];
    const step_view view = view_of(worker, cascades);
    const size_t row_words = worker->in_hand / SB_WORD_WORLDS;
    /* A list that is the same in all worlds is offered a word at a time. */
    const size_t stride = worker->lists[list].stride ? 1 : SB_WORD_WORLDS;
    size_t touched = 0;
    empty_offers(worker);
    for (size_t world = 0; world < worlds; world += stride) {
        const uint64_t bits = sb_worlds_from(world, sb_min(stride, worlds - world));
        for (sb_node i = 0; i < seeds; i++) {
            const sb_node seed = sb_world_list(worker, list, world)[i];
            const sb_node v = view.both.places[seed];
            if (sb_source_opens(worker->job->gates, list, seed) > stepper->column) continue;
            ((sb_word *)view.offered)[v * row_words + world / SB_WORD_WORLDS] |= bits;
            touched = touch(stepper, touched, v);
        }
    }
    push(stepper, touched, cascades, &view, is_counted(worker->job, cascades), worker->in_hand / SB_VECTOR_WORLDS);
    end_if_over(worker, cascades);
}

void SB_SIMD(sb_step_cascades)(sb_worker *worker, size_t list)
{
    sb_stepper *stepper = worker->state;
    sb_cascades *cascades = &stepper->of_lists[list];
    const size_t vectors = worker->in_hand / SB_VECTOR_WORLDS;
    cascades->step++;
    const step_view view = view_of(worker, cascades);
    if (!cascades->nodes.crowded) empty_offers(worker);
    if (cascades->nodes.crowded) pull(stepper, cascades, &view, is_counted(worker->job, cascades), vectors);
    else push(stepper, 0, cascades, &view, is_counted(worker->job, cascades), vectors);
    end_if_over(worker, cascades);
}
