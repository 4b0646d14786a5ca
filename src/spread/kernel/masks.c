/* Plans the masks of a job: where they come from, how wide they can be, and what they cost. */
#include "spread/kernel/masks.h"
#include "spread/kernel/census.h"

#include <math.h>

/* For each thread, of what grows with more than the graph. */
#define MOST_EXTRA_BYTES 0x1p28
/* Offsets into the decks have 32 bits. */
#define MOST_OFFSETS 0x1.8p31

sb_masking sb_masking_for(const sb_job *job)
{
    const sb_process *process = &job->process;
    if (sb_contacts_are(process, SB_ONE_PARENT) && process->probabilities == SB_P_FILE) return SB_DRAWN_PARENTS;
    if (process->q == 1 && !sb_contacts_are(process, SB_NO_LIVE_ARCS)) return SB_DEALT_ONCE;
    return job->timed ? SB_HASHED_EACH_STEP : SB_JOINED_TRIES;
}

static bool holds(const sb_job *job, uint64_t worlds, double bytes_a_world)
{
    const double arcs = (double)job->process.graph->arcs;
    const double of_all_masks = arcs * (double)worlds / 8;
    const double of_fresh_lists = (double)job->fresh_lists * job->longest * sizeof(sb_node);
    if ((bytes_a_world + of_fresh_lists) * (double)worlds > MOST_EXTRA_BYTES) return false;
    if (sb_stores_masks(sb_masking_for(job))) return worlds == SB_NARROWEST_SWEEP && of_all_masks <= MOST_EXTRA_BYTES;
    /* Under lt the decks can be nearly as large as all the masks. */
    return (sb_contacts_are(&job->process, SB_ONE_PARENT) ? of_all_masks : arcs) < MOST_OFFSETS;
}

uint64_t sb_widest_slice(const sb_job *job, double bytes_a_world)
{
    uint64_t worlds = SB_NARROWEST_SWEEP;
    if (!holds(job, worlds, bytes_a_world)) return 0;
    while (worlds < SB_WIDEST_SWEEP && (double)worlds < job->runs && holds(job, 2 * worlds, bytes_a_world)) worlds *= 2;
    return worlds;
}

void sb_count_masks(const sb_job *job, uint64_t width, double blocks, double *counts)
{
    const sb_process *process = &job->process;
    const double arcs = (double)process->graph->arcs;
    const double nodes = process->graph->nodes;
    /* Under sir a node tries again until it has recovered in the last of the worlds, some six mean periods later. */
    const double tries = 1 + 6 * sb_gap_scale(process->q);
    const double live_share = job->work.live / fmax(1, job->work.scanned);
    counts[SB_BITSWEEP_DECK_BIT] = sb_bits_to_shuffle(process, live_share, (uint32_t)width / 8) / job->runs;
    counts[SB_BITSWEEP_SET_UP] = sb_size_of_pull(process->graph) / job->runs;
    counts[SB_CACHE_MISS] += 2 * counts[SB_BITSWEEP_SET_UP] * sb_missed_share(sizeof(sb_out_arc) * arcs);
    switch (sb_masking_for(job)) {
    case SB_DEALT_ONCE: counts[SB_BITSWEEP_OFFSET] = blocks * arcs; break;
    case SB_HASHED_EACH_STEP: break;
    case SB_JOINED_TRIES: counts[SB_BITSWEEP_TRY] = blocks * tries * (arcs + 10 * nodes); break;
    case SB_DRAWN_PARENTS: counts[SB_BITSWEEP_PARENT] = blocks * (arcs + 8 * nodes); break;
    }
}

/* Stored masks lie in the order in which they are made: sir's by their tails, and lt's by their heads. */
static void plan_stored_masks(const sb_process *process, sb_mask_plan *plan, sb_pool *pool)
{
    const sb_graph *graph = process->graph;
    const bool parents = plan->masking == SB_DRAWN_PARENTS;
    uint32_t *offsets = SB_TAKE(pool, uint32_t, graph->arcs);
    float *weights = parents ? SB_TAKE(pool, float, graph->arcs) : NULL;
    if (pool->failed) return;
    for (sb_node u = 0; u < graph->nodes; u++)
        SB_EACH_ARC (graph, u, arc) {
            const uint32_t slot = plan->both.out[arc].slot;
            offsets[slot] = (parents ? slot : (uint32_t)arc) * (SB_NARROWEST_SWEEP / 8);
            if (weights) weights[slot] = (float)sb_arc_chance(process, u, arc);
        }
    plan->stored_offsets = offsets;
    plan->weights = weights;
}

static void plan_gates(const sb_job *job, sb_mask_plan *plan, sb_pool *pool)
{
    const sb_graph *graph = job->process.graph;
    const uint32_t *of_arcs = job->gates->of_arcs;
    for (uint64_t arc = 0; arc < graph->arcs; arc++) plan->gated_count += of_arcs[arc] != 0;
    uint32_t *gates = SB_TAKE(pool, uint32_t, graph->arcs);
    sb_gated_slot *gated = SB_TAKE(pool, sb_gated_slot, plan->gated_count);
    plan->gates = gates;
    plan->gated = gated;
    plan->dead_offset =
        (uint32_t)(sb_stores_masks(plan->masking) ? graph->arcs * SB_NARROWEST_SWEEP / 8 : plan->decks.bytes);
    for (uint64_t arc = 0; !pool->failed && arc < graph->arcs; arc++) {
        const sb_out_arc out = plan->both.out[arc];
        if (of_arcs[arc]) *gated++ = (sb_gated_slot){out.slot, out.head, gates[out.slot] = of_arcs[arc]};
    }
}

void sb_plan_masks(sb_job *job)
{
    const sb_process *process = &job->process;
    const uint32_t mask_bytes = (uint32_t)job->block / 8;
    /* Finding the seeds' surroundings takes one thread, so it must stay a small share of the whole. */
    const sb_origin origin = {.seeds = job->request.seeds,
                              .count = job->lists * job->longest,
                              .others = job->fresh_lists > 0 || job->any_seeds,
                              .most_arcs = (uint64_t)(0x1p16 + job->runs * (double)process->graph->arcs / 0x1p16)};
    sb_mask_plan *plan = SB_TAKE(&job->pool, sb_mask_plan, 1);
    if (!plan) return;
    job->shared = plan;
    plan->masking = sb_masking_for(job);
    plan->both = sb_two_way_make(process->graph, origin, &job->pool);
    if (job->pool.failed) return;
    if (sb_needs_census(process)) plan->classes = sb_list_classes(job, plan->both.places);
    if (plan->masking != SB_DRAWN_PARENTS)
        plan->decks = sb_plan_decks(process, &plan->both, mask_bytes, plan->masking == SB_HASHED_EACH_STEP, &job->pool);
    sb_shuffle_decks(&plan->decks, process, 0, &job->pool);
    if (sb_stores_masks(plan->masking)) plan_stored_masks(process, plan, &job->pool);
    if (job->gates) plan_gates(job, plan, &job->pool);
    if (process->q == 0 || process->q == 1) return;
    plan->staying = sb_plan_decks_for(1 - process->q, 1, mask_bytes, &job->pool);
    sb_shuffle_decks(&plan->staying, process, 1, &job->pool);
}

sb_masks sb_masks_start(sb_worker *worker)
{
    const sb_mask_plan *plan = worker->job->shared;
    const sb_graph *graph = plan->both.graph;
    const bool stores = sb_stores_masks(plan->masking);
    const uint64_t dealt = plan->masking == SB_DEALT_ONCE ? graph->arcs : stores ? graph->nodes : 0;
    return (sb_masks){.plan = plan,
                      .stored = sb_pool_take(&worker->pool, stores ? graph->arcs + 1 : 0, worker->in_hand / 8),
                      .dealt = SB_TAKE(&worker->pool, uint32_t, dealt),
                      .gated_offsets =
                          SB_TAKE(&worker->pool, uint32_t, plan->gates && !worker->job->timed ? graph->arcs : 0)};
}

double sb_bytes_of_masks(const sb_job *job, uint64_t in_hand)
{
    const double an_arc = sb_stores_masks(sb_masking_for(job)) ? (double)in_hand / 8 : sizeof(uint32_t);
    return an_arc * (double)job->process.graph->arcs +
           (double)(in_hand * job->fresh_lists * sizeof(sb_node)) * job->longest;
}
