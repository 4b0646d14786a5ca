/* Makes the masks of a slice. Mostly they stay in the decks. Two processes need masks that no deck holds, so
 * those are stored, and their blocks are of the narrowest width. */
#include "spread/kernel/world_rows.h"

enum { MASK_BYTES = SB_NARROWEST_SWEEP / 8, VECTORS = MASK_BYTES / SB_VECTOR_BYTES };

/* Under sir a node tries all its arcs again in the worlds where it has not yet recovered. */
static void join_tries(const sb_masks *made, sb_draws *draws, sb_node u)
{
    const sb_mask_plan *plan = made->plan;
    const uint64_t first = plan->both.graph->rows[u];
    const size_t degree = sb_degree(plan->both.graph, u);
    sb_vector *masks = (sb_vector *)made->stored + first * VECTORS;
    sb_vector infectious[VECTORS];
    memset(infectious, UINT8_MAX, sizeof infectious);
    memset(masks, 0, degree * MASK_BYTES);
    for (bool anywhere = degree > 0; anywhere;) {
        uint32_t offset;
        SB_SIMD(sb_deal_masks)(&plan->decks, draws, made->dealt, degree);
        for (size_t i = 0; i < degree; i++) {
            const sb_loose_vector *live = (const sb_loose_vector *)(plan->decks.table + made->dealt[i]);
            for (size_t lane = 0; lane < VECTORS; lane++) masks[i * VECTORS + lane] |= live[lane] & infectious[lane];
        }
        SB_SIMD(sb_deal_masks)(&plan->staying, draws, &offset, 1);
        const sb_loose_vector *stays = (const sb_loose_vector *)(plan->staying.table + offset);
        anywhere = false;
        for (size_t lane = 0; lane < VECTORS; lane++) anywhere |= sb_any_world(infectious[lane] &= stays[lane]);
    }
}

/* Under lt a node has a random point in each world, and keeps the in-arc whose interval holds it. */
static void draw_parents(const sb_masks *made, sb_draws *draws, sb_node v)
{
    const sb_mask_plan *plan = made->plan;
    const uint32_t *restrict points = sb_take_words(draws, SB_NARROWEST_SWEEP);
    double sum = 0;
    uint8_t below_last[MASK_BYTES] = {0};
    for (size_t slot = plan->both.rows[v]; slot < plan->both.rows[v + 1]; slot++) {
        uint8_t *restrict mask = made->stored + slot * MASK_BYTES;
        uint32_t below[MASK_BYTES] = {0};
        sum += plan->weights[slot];
        const uint32_t end = (uint32_t)sb_min(UINT32_C(1) << 31, (uint64_t)(sum * 0x1p31 + 0.5));
        for (unsigned plane = 0; plane < 8; plane++)
            for (size_t i = 0; i < MASK_BYTES; i++)
                below[i] += below[i] + (((points[plane * MASK_BYTES + i] >> 1) - end) >> 31);
        for (size_t i = 0; i < MASK_BYTES; i++) {
            mask[i] = (uint8_t)below[i] ^ below_last[i];
            below_last[i] = (uint8_t)below[i];
        }
    }
}

void SB_SIMD(sb_make_masks)(sb_worker *worker, sb_masks *made)
{
    const sb_mask_plan *plan = made->plan;
    sb_draws *draws = &worker->sampler.draws;
    const bool stores = sb_stores_masks(plan->masking);
    made->bytes = stores ? made->stored : plan->decks.table + worker->first / 8;
    made->offsets = stores ? plan->stored_offsets : plan->masking == SB_DEALT_ONCE ? made->dealt : NULL;
    switch (plan->masking) {
    case SB_DEALT_ONCE: SB_SIMD(sb_deal_masks)(&plan->decks, draws, made->dealt, plan->decks.arcs); break;
    case SB_HASHED_EACH_STEP: break;
    case SB_JOINED_TRIES:
        for (sb_node u = 0; u < plan->both.graph->nodes; u++) join_tries(made, draws, u);
        break;
    case SB_DRAWN_PARENTS:
        for (sb_node v = 0; v < plan->both.reached; v++) draw_parents(made, draws, v);
        break;
    }
}
