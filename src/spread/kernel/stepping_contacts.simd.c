/* The pass over the contacts. In each snapshot the tries first gather in `offered`, and then each visit takes them up,
 * so that no chain passes within a step. */
#include "spread/kernel/stepping_contacts.h"
#include "spread/kernel/census.h"
#include "spread/kernel/world_rows.h"

/* A node's flags. It is alive if it is infectious in some world. */
enum { ALIVE = 1, OFFERED = 2, BLOCKED = 4 };

/* The loops are compiled for each. The last also serves a chance for each contact, blocked edges, and curves. */
typedef enum { PLAIN_SI, PLAIN_SIR, ANY_SWEEP } sweep_kind;

typedef struct {
    const sb_contact_plan *plan;
    const sb_sequence *sequence;
    sb_deck_pair tries, stays;
    const sb_deck_choice *short_stays;
    uint32_t gaps;
    const sb_deck *rungs;
    const uint8_t *rung_bytes;
    uint64_t try_key, step_key, gap_key;
    const uint32_t *opens;
    size_t column;
    bool directed, recovers;
    uint32_t stop;        /* the last step before the rows are counted */
    uint32_t too_late;    /* A node that waits for a later visit is as good as recovered. */
    uint32_t count_comes; /* Under sis the count is like a visit to every node. */
    sb_vector *infected, *immune, *offered;
    uint8_t *flags;
    sb_vector *to_count; /* NULL unless new infections are added to `totals` */
    uint32_t *totals;
} sweep_view;

static sweep_view view_of(const sb_worker *worker, sb_cascades *cascades)
{
    const sb_job *job = worker->job;
    const sb_process *process = &job->process;
    const sb_stepper *stepper = worker->state;
    const sb_contact_plan *plan = job->shared;
    const size_t skipped = worker->first / 8;
    const bool relapses = sb_has(process, SB_NEEDS_STEPS);
    const uint32_t start = process->start == SB_RANDOM_START ? 0 : process->start;
    const uint32_t end = start + sb_horizon(process);
    const uint32_t stop = job->request.curve ? start + sb_step_of_column(process, cascades->step) : end;
    return (sweep_view){.plan = plan,
                        .sequence = process->graph->sequence,
                        .tries = sb_pair_of(&plan->masks.decks, plan->tries ? NULL : plan->masks.decks.table + skipped),
                        .stays =
                            sb_pair_of(&plan->masks.staying, plan->stays ? plan->masks.staying.table + skipped : NULL),
                        .short_stays = plan->stays,
                        .gaps = plan->gaps,
                        .rungs = plan->rungs.decks,
                        .rung_bytes = plan->rungs.table + skipped,
                        .try_key = sb_key(worker->list_key, SB_FOR_TRIES, 0),
                        .step_key = sb_key(worker->list_key, SB_FOR_TRIES, 1),
                        .gap_key = sb_key(worker->list_key, SB_FOR_TRIES, 2),
                        .opens = job->gates ? sb_openings(job->gates, (size_t)(cascades - stepper->of_lists)) : NULL,
                        .column = stepper->column,
                        .directed = process->graph->directed,
                        .recovers = !sb_never_recovers(process),
                        .stop = stop,
                        .too_late = relapses ? SB_NEVER : end,
                        .count_comes = relapses ? stop + 1 : SB_NEVER,
                        .infected = cascades->nodes.infected,
                        .immune = cascades->nodes.immune,
                        .offered = stepper->offered,
                        .flags = cascades->nodes.flags,
                        .to_count = job->request.curve && !relapses && !worker->census ? stepper->to_count : NULL,
                        .totals = cascades->totals};
}

/* The steps in which a node that is infectious just after `step` must not recover, to matter again. */
static inline uint32_t gap_until(const sweep_view *view, uint32_t step, uint32_t next)
{
    return next > view->too_late ? SB_NEVER : (uint32_t)sb_min(next, view->count_comes) - step - 1;
}

static inline const sb_loose_vector *mask_of_gap(const sweep_view *view, uint32_t gap, uint64_t hash)
{
    /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): a plan without that table has no gaps either. */
    const sb_deck_choice choice = gap < view->gaps  ? view->short_stays[gap]
                                  : gap == SB_NEVER ? (sb_deck_choice){0}
                                                    : sb_stay_through(view->plan, gap);
    return (const sb_loose_vector *)sb_mask_on_ladder(view->rungs, view->rung_bytes, choice, hash);
}

SB_FOR_EACH_WIDTH void offer(const sweep_view *view, size_t u, size_t v, const sb_vector *mask, size_t vectors)
{
    const sb_vector *tail = view->infected + u * vectors;
    sb_vector *head = view->offered + v * vectors;
    SB_EACH_LANE(lane, vectors) head[lane] |= tail[lane] & mask[lane];
    view->flags[v] |= OFFERED;
}

/* Only one direction of an undirected contact can matter in a world, so the two share a mask. */
SB_FOR_EACH_WIDTH void try_contacts(const sweep_view *view, size_t first, size_t end, size_t vectors, sweep_kind kind)
{
    for (size_t i = first; i < end; i++) {
        const sb_edge ends = view->sequence->contacts[i];
        if (!((view->flags[ends.from] | (view->directed ? 0 : view->flags[ends.to])) & ALIVE)) continue;
        if (kind == ANY_SWEEP && view->plan->gates && view->opens[view->plan->gates[i]] > view->column) continue;
        const uint64_t hash = sb_hash_at(view->try_key, i);
        const sb_loose_vector *dealt =
            (const sb_loose_vector *)(kind == ANY_SWEEP && view->plan->tries
                                          ? sb_mask_on_ladder(view->rungs, view->rung_bytes, view->plan->tries[i], hash)
                                          : sb_mask_in_pair(view->tries, hash));
        sb_vector mask[SB_MOST_VECTORS];
        SB_EACH_LANE(lane, vectors) mask[lane] = dealt[lane];
        offer(view, ends.from, ends.to, mask, vectors);
        if (!view->directed) offer(view, ends.to, ends.from, mask, vectors);
    }
}

/* Leaves in `fresh` the worlds in which the node has just been infected, and returns whether it is alive. */
SB_FOR_EACH_WIDTH bool take_up(const sweep_view *view, size_t index, uint32_t step, sb_vector *fresh, size_t vectors,
                               sweep_kind kind)
{
    const sb_visit visit = view->sequence->visits[index];
    const bool has_immunity = kind == PLAIN_SIR || (kind == ANY_SWEEP && view->immune);
    sb_vector *infected = view->infected + visit.node * vectors;
    sb_vector *offered = view->offered + visit.node * vectors;
    sb_vector *closed = has_immunity ? view->immune + visit.node * vectors : infected;
    sb_vector row[SB_MOST_VECTORS];
    SB_EACH_LANE(lane, vectors) row[lane] = infected[lane];
    SB_EACH_LANE(lane, vectors) fresh[lane] = offered[lane] & ~closed[lane];
    if (has_immunity) SB_EACH_LANE(lane, vectors) closed[lane] |= fresh[lane];
    SB_EACH_LANE(lane, vectors) offered[lane] = (sb_vector){0};
    if (kind == PLAIN_SIR || (kind == ANY_SWEEP && view->recovers)) {
        const sb_loose_vector *now =
            (const sb_loose_vector *)sb_mask_in_pair(view->stays, sb_hash_at(view->step_key, index));
        const sb_loose_vector *later =
            mask_of_gap(view, gap_until(view, step, visit.next), sb_hash_at(view->gap_key, index));
        SB_EACH_LANE(lane, vectors) row[lane] = (fresh[lane] | (row[lane] & now[lane])) & later[lane];
    } else {
        SB_EACH_LANE(lane, vectors) row[lane] |= fresh[lane];
    }
    SB_EACH_LANE(lane, vectors) infected[lane] = row[lane];
    return !sb_is_empty(row, vectors);
}

/* Runs the snapshots up to `last`, or until no node is alive. */
SB_FOR_EACH_WIDTH void sweep_rows(sweep_view view, sb_cascades *cascades, uint32_t last, size_t vectors,
                                  sweep_kind kind)
{
    const sb_sequence sequence = *view.sequence;
    view.sequence = &sequence;
    size_t alive = cascades->nodes.count;
    size_t waiting = 0;
    for (const sb_snapshot *snapshot = sequence.snapshots + cascades->swept + 1;
         alive && snapshot <= sequence.snapshots + last; snapshot++) {
        const sb_snapshot now = *snapshot;
        try_contacts(&view, snapshot[-1].contacts_end, now.contacts_end, vectors, kind);
        for (size_t i = snapshot[-1].visits_end; i < now.visits_end; i++) {
            const sb_node v = sequence.visits[i].node;
            const uint8_t flags = view.flags[v];
            if (!(flags & (kind == PLAIN_SI ? OFFERED : ALIVE | OFFERED))) continue;
            if (flags & BLOCKED) {
                SB_EACH_LANE(lane, vectors) view.offered[v * vectors + lane] = (sb_vector){0};
                view.flags[v] = BLOCKED;
                continue;
            }
            sb_vector fresh[SB_MOST_VECTORS];
            const bool lives = take_up(&view, i, now.step, fresh, vectors, kind);
            view.flags[v] = lives;
            alive += (size_t)lives - (flags & ALIVE);
            if (kind != ANY_SWEEP || !view.to_count) continue;
            SB_EACH_LANE(lane, vectors) view.to_count[waiting * vectors + lane] = fresh[lane];
            waiting += !sb_is_empty(fresh, vectors);
            if (waiting < SB_ROWS_COUNTED_TOGETHER) continue;
            sb_count_worlds(view.to_count, waiting, vectors, view.totals);
            waiting = 0;
        }
    }
    sb_count_worlds(view.to_count, waiting, vectors, view.totals);
    cascades->nodes.count = alive;
}

SB_FOR_EACH_WIDTH void sweep_at_width(const sweep_view *view, sb_cascades *cascades, uint32_t last, size_t vectors)
{
    if (view->plan->tries || view->plan->gates || view->to_count || (view->recovers && !view->immune))
        sweep_rows(*view, cascades, last, vectors, ANY_SWEEP);
    else if (view->recovers) sweep_rows(*view, cascades, last, vectors, PLAIN_SIR);
    else sweep_rows(*view, cascades, last, vectors, PLAIN_SI);
}

static void sweep_until(const sweep_view *view, sb_cascades *cascades, uint32_t step, size_t vectors)
{
    const uint32_t last = sb_snapshots_until(view->sequence, step);
    if (last <= cascades->swept) return;
    if (vectors == SB_MOST_VECTORS) sweep_at_width(view, cascades, last, SB_MOST_VECTORS);
    else if (vectors == SB_MOST_VECTORS / 2) sweep_at_width(view, cascades, last, SB_MOST_VECTORS / 2);
    else sweep_at_width(view, cascades, last, SB_MOST_VECTORS / 4);
    cascades->swept = last;
}

static const uint32_t *upcoming_after(const sweep_view *view, sb_cascades *cascades, uint32_t step)
{
    if (!cascades->nodes.upcoming) return view->plan->upcoming;
    const uint32_t last = sb_snapshots_until(view->sequence, step);
    sb_catch_up(view->sequence, cascades->caught_up, last, cascades->nodes.upcoming);
    cascades->caught_up = last;
    return cascades->nodes.upcoming;
}

static void wake(sb_cascades *cascades, sb_node v)
{
    cascades->nodes.count += !cascades->nodes.flags[v];
    cascades->nodes.flags[v] = ALIVE;
}

/* The rows say who is infected just after `step`. This lets them recover until their next visits, and passes over the
 * snapshots before the first of those. */
static void resume(const sb_worker *worker, const sweep_view *view, sb_cascades *cascades, uint32_t step)
{
    const size_t vectors = worker->in_hand / SB_VECTOR_WORLDS;
    const uint32_t *upcoming = upcoming_after(view, cascades, step);
    const uint64_t key = sb_key(view->gap_key, SB_FOR_TRIES, step);
    uint32_t soonest = SB_NEVER;
    for (sb_node v = 0; v < worker->job->process.graph->nodes; v++) {
        if (view->flags[v] != ALIVE) continue;
        if (upcoming[v] < soonest) soonest = upcoming[v];
        if (!view->recovers) continue;
        const sb_loose_vector *later = mask_of_gap(view, gap_until(view, step, upcoming[v]), sb_hash_at(key, v));
        for (size_t lane = 0; lane < vectors; lane++) view->infected[v * vectors + lane] &= later[lane];
    }
    cascades->swept = sb_snapshots_until(view->sequence, sb_min(soonest, view->count_comes) - 1);
}

/* Each world's seeds are infected when the pass has come to its own start. */
static void sweep_from_random_starts(sb_worker *worker, const sweep_view *view, size_t list, sb_node seeds)
{
    sb_stepper *stepper = worker->state;
    sb_cascades *cascades = &stepper->of_lists[list];
    const size_t row_words = worker->in_hand / SB_WORD_WORLDS;
    for (const uint64_t *start = stepper->starts; start < stepper->starts + stepper->start_count; start++) {
        const uint32_t step = (uint32_t)(*start / SB_WIDEST_SWEEP);
        const size_t world = *start % SB_WIDEST_SWEEP;
        sweep_until(view, cascades, step, worker->in_hand / SB_VECTOR_WORLDS);
        const uint32_t *upcoming = view->recovers ? upcoming_after(view, cascades, step) : NULL;
        const uint64_t key = sb_key(view->gap_key, SB_FOR_STARTS, worker->first + world);
        for (sb_node i = 0; i < seeds; i++) {
            const sb_node v = sb_world_list(worker, list, world)[i];
            const size_t word = v * row_words + world / SB_WORD_WORLDS;
            if (view->flags[v] & BLOCKED) continue;
            if (view->immune) ((sb_word *)view->immune)[word] |= sb_worlds_from(world, 1);
            if (upcoming) {
                const uint32_t gap = gap_until(view, step, upcoming[v]);
                if (gap == SB_NEVER || (double)sb_hash_at(key, v) > 0x1p64 * exp(gap * view->plan->log_of_staying))
                    continue;
            }
            ((sb_word *)view->infected)[word] |= sb_worlds_from(world, 1);
            wake(cascades, v);
        }
    }
}

/* Under sis only the rows of the living have any world. */
static void count_living(sb_worker *worker, sb_cascades *cascades)
{
    const size_t row_bytes = worker->in_hand / 8;
    char *rows = ((sb_stepper *)worker->state)->to_count;
    size_t waiting = 0;
    for (size_t v = 0; v < worker->job->process.graph->nodes; v++) {
        if (cascades->nodes.flags[v] != ALIVE) continue;
        memcpy(rows + waiting++ * row_bytes, (char *)cascades->nodes.infected + v * row_bytes, row_bytes);
        if (waiting < SB_ROWS_COUNTED_TOGETHER) continue;
        sb_count_worlds((sb_vector *)(void *)rows, waiting, row_bytes / SB_VECTOR_BYTES, cascades->totals);
        waiting = 0;
    }
    sb_count_worlds((sb_vector *)(void *)rows, waiting, row_bytes / SB_VECTOR_BYTES, cascades->totals);
}

static void count(sb_worker *worker, size_t list)
{
    sb_stepper *stepper = worker->state;
    sb_cascades *cascades = &stepper->of_lists[list];
    const sb_node_states *nodes = &cascades->nodes;
    memset(cascades->totals, 0, sizeof cascades->totals);
    if (worker->census) SB_SIMD(sb_count_rows)
    (worker, list, stepper->column, nodes->immune ? nodes->immune : nodes->infected, worker->in_hand, cascades->totals);
    else if (nodes->immune) sb_count_worlds(nodes->immune, worker->job->process.graph->nodes,
                                            worker->in_hand / SB_VECTOR_WORLDS, cascades->totals);
    else count_living(worker, cascades); }

/* Cascades that are over leave their states, cleared, to the next. */
static void end(sb_worker *worker, sb_cascades *cascades)
{
    const size_t n = worker->job->process.graph->nodes;
    const size_t row_bytes = worker->in_hand / 8;
    sb_node_states *nodes = &cascades->nodes;
    sb_stepper *stepper = worker->state;
    if (nodes->immune) memset(nodes->immune, 0, n * row_bytes);
    for (size_t v = 0; v < n; v++)
        if (nodes->flags[v] == ALIVE) memset((char *)nodes->infected + v * row_bytes, 0, row_bytes);
    memset(nodes->flags, 0, n);
    nodes->count = 0;
    cascades->over = true;
    stepper->idle[stepper->idle_count++] = *nodes;
}

void SB_SIMD(sb_seed_on_contacts)(sb_worker *worker, size_t list, sb_node seeds, uint64_t worlds)
{
    const sb_job *job = worker->job;
    const sb_node n = job->process.graph->nodes;
    sb_stepper *stepper = worker->state;
    sb_cascades *cascades = &stepper->of_lists[list];
    const sweep_view view = view_of(worker, cascades);
    for (sb_node v = 0; job->gates && !job->gates->of_edges && v < n; v++)
        view.flags[v] = sb_source_opens(job->gates, list, v) > stepper->column ? BLOCKED : 0;
    if (cascades->nodes.upcoming) memcpy(cascades->nodes.upcoming, view.plan->upcoming, n * sizeof(uint32_t));
    if (stepper->starts) {
        sweep_from_random_starts(worker, &view, list, seeds);
        return;
    }
    cascades->caught_up = sb_snapshots_until(view.sequence, job->process.start);
    /* A list that is the same in all worlds is placed a word at a time. */
    const size_t stride = worker->lists[list].stride ? 1 : SB_WORD_WORLDS;
    for (size_t world = 0; world < worlds; world += stride)
        for (sb_node i = 0; i < seeds; i++) {
            const sb_node v = sb_world_list(worker, list, world)[i];
            const size_t word = (v * worker->in_hand + world) / SB_WORD_WORLDS;
            if (view.flags[v] & BLOCKED) continue;
            ((sb_word *)view.infected)[word] |= sb_worlds_from(world, sb_min(stride, worlds - world));
            if (view.immune) ((sb_word *)view.immune)[word] = ((sb_word *)view.infected)[word];
            wake(cascades, v);
        }
    if (job->request.curve || !sb_horizon(&job->process)) count(worker, list);
    if (!sb_horizon(&job->process)) end(worker, cascades);
}

void SB_SIMD(sb_sweep_contacts)(sb_worker *worker, size_t list)
{
    const sb_process *process = &worker->job->process;
    sb_stepper *stepper = worker->state;
    sb_cascades *cascades = &stepper->of_lists[list];
    const uint32_t column = ++cascades->step;
    const sweep_view view = view_of(worker, cascades);
    if (!stepper->starts && (column == 1 || sb_has(process, SB_NEEDS_STEPS)))
        resume(worker, &view, cascades, process->start + sb_step_of_column(process, column - 1));
    sweep_until(&view, cascades, view.stop, worker->in_hand / SB_VECTOR_WORLDS);
    if (!view.to_count) count(worker, list);
    if (!worker->job->request.curve || column == sb_last_column(process) || !cascades->nodes.count)
        end(worker, cascades);
}
