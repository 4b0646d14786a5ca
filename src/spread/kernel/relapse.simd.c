/* The vector part of the relapse kernel. */
#include "spread/kernel/relapse.h"
#include "spread/kernel/world_rows.h"

#define INLINED_FOR_EACH_WIDTH __attribute__((always_inline)) static inline

/* The mask of one try. Its hash is the try's place in a SplitMix64 stream. */
static inline const sb_loose_vector *mask_of(const sb_deck_plan *plan, const uint8_t *decks, uint64_t key,
                                             uint64_t index)
{
    const uint64_t hash = sb_mix(key + index * UINT64_C(0x9E3779B97F4A7C15));
    const sb_deck_choice choice = plan->choices[plan->one_choice ? 0 : index];
    const sb_deck *deck = &plan->decks[choice.deck + ((uint32_t)hash < choice.cut)];
    return (const sb_loose_vector *)(decks + deck->start + sb_scale_word((uint32_t)(hash >> 32), deck->rows));
}

static inline size_t touch(const sb_relapse *state, size_t count, sb_node v)
{
    state->touched[count] = v;
    count += !state->is_touched[v];
    state->is_touched[v] = true;
    return count;
}

/* Makes the next rows the present ones. Where they are many, they are taken in the order of memory. */
INLINED_FOR_EACH_WIDTH void gather(sb_relapse *state, size_t touched, size_t nodes, size_t vectors)
{
    const size_t dense_share = 8;
    if (touched > nodes / dense_share)
        for (size_t v = 0, i = 0; v < nodes; i += state->is_touched[v++]) state->touched[i] = (sb_node)v;
    size_t count = 0;
    for (size_t i = 0; i < touched; i++) {
        const sb_node v = state->infected[count] = state->touched[i];
        sb_vector *next = (sb_vector *)state->next + v * vectors;
        sb_vector any = {0};
        for (size_t lane = 0; lane < vectors; lane++) {
            any |= ((sb_vector *)state->rows)[count * vectors + lane] = next[lane];
            next[lane] = (sb_vector){0};
        }
        state->is_touched[v] = false;
        count += sb_any_world(any);
    }
    state->count = count;
}

INLINED_FOR_EACH_WIDTH void take_step(const sb_worker *worker, uint32_t step, size_t vectors)
{
    const sb_graph graph = *worker->job->process.graph;
    const sb_relapse_plan plan = *(const sb_relapse_plan *)worker->job->shared;
    const sb_relapse state = *(sb_relapse *)worker->state;
    const uint8_t *decks = plan.tries.table + worker->first / 8;
    const uint64_t key = sb_key(worker->list_key, SB_FOR_TRIES, step);
    size_t touched = 0;
    for (size_t i = 0; i < state.count; i++) {
        sb_vector row[SB_MOST_VECTORS];
        memcpy(row, (sb_vector *)state.rows + i * vectors, vectors * sizeof *row);
        SB_EACH_ARC (&graph, state.infected[i], arc) {
            const sb_loose_vector *live = mask_of(&plan.tries, decks, key, arc);
            sb_vector *next = (sb_vector *)state.next + graph.heads[arc] * vectors;
            for (size_t lane = 0; lane < vectors; lane++) next[lane] |= row[lane] & live[lane];
            touched = touch(&state, touched, graph.heads[arc]);
        }
    }
    /* Where a node is infected, only its own recovery counts. */
    for (size_t i = 0; i < state.count; i++) {
        const sb_node v = state.infected[i];
        const sb_loose_vector *stays =
            mask_of(&plan.staying, plan.staying.table + worker->first / 8, key, graph.arcs + v);
        const sb_vector *row = (sb_vector *)state.rows + i * vectors;
        sb_vector *next = (sb_vector *)state.next + v * vectors;
        for (size_t lane = 0; lane < vectors; lane++)
            next[lane] = (next[lane] & ~row[lane]) | (stays[lane] & row[lane]);
        touched = touch(&state, touched, v);
    }
    gather(worker->state, touched, graph.nodes, vectors);
}

static void record_sizes(const sb_worker *worker, size_t list, size_t column)
{
    const sb_job *job = worker->job;
    const sb_relapse *state = worker->state;
    uint32_t totals[SB_WIDEST_SWEEP] = {0};
    sb_count_worlds(state->rows, state->count, state->worlds / SB_VECTOR_WORLDS, totals);
    for (size_t world = 0; world < state->worlds; world++)
        state->sizes[(world * sb_sweep_columns(job) + column) * job->lists + list] = *sb_total_of(totals, world);
}

INLINED_FOR_EACH_WIDTH void run(sb_worker *worker, size_t list, size_t column, size_t vectors)
{
    const sb_job *job = worker->job;
    sb_relapse *state = worker->state;
    const bool fresh = worker->lists[list].stride > 0;
    size_t touched = 0;
    for (size_t world = 0; world < (fresh ? state->worlds : 1); world++)
        for (sb_node i = 0; i < job->request.sizes[column]; i++) {
            const sb_node seed = sb_world_list(worker, list, world)[i];
            uint8_t *row = (uint8_t *)state->next + seed * vectors * SB_VECTOR_BYTES;
            if (fresh) row[world / 8] |= (uint8_t)(1U << world % 8);
            else memset(row, UINT8_MAX, vectors * SB_VECTOR_BYTES);
            touched = touch(state, touched, seed);
        }
    gather(state, touched, job->process.graph->nodes, vectors);
    for (uint32_t step = 0; step < job->process.steps && (state->count || job->request.curve); step++) {
        if (job->request.curve) record_sizes(worker, list, step);
        take_step(worker, step, vectors);
    }
    record_sizes(worker, list, job->request.curve ? job->process.steps : column);
}

void SB_SIMD(sb_run_relapses)(sb_worker *worker, size_t list, size_t column)
{
    const size_t worlds = ((const sb_relapse *)worker->state)->worlds;
    if (worlds == SB_WIDEST_SWEEP) run(worker, list, column, SB_MOST_VECTORS);
    else if (worlds == SB_WIDEST_SWEEP / 2) run(worker, list, column, SB_MOST_VECTORS / 2);
    else run(worker, list, column, SB_MOST_VECTORS / 4);
}
