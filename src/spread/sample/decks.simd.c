/* Deals each arc its offset into the decks. */
#include "spread/sample/decks.h"

#include "base/numbers.h"

/* The high bits of a word choose the offset. This product spreads the million words of each offset evenly over all
 * values, so it serves as a second random word. */
static inline uint32_t coin_in(uint32_t word) { return word * UINT32_C(0x9E3779B9); }

static void deal_between_two(const sb_deck_plan *plan, sb_draws *draws, uint32_t *restrict offsets, size_t count)
{
    const uint32_t cut = plan->choices->cut;
    const uint32_t length = plan->decks->rows;
    const uint32_t upper = (uint32_t)plan->decks[1].start;
    for (size_t done = 0; done < count; done += SB_BATCH) {
        const size_t now = sb_min(SB_BATCH, count - done);
        const uint32_t *restrict words = sb_take_words(draws, now);
        for (size_t i = 0; i < now; i++)
            offsets[done + i] = sb_scale_word(words[i], length) + (coin_in(words[i]) < cut ? upper : 0);
    }
}

static void deal_from_ladder(const sb_deck_plan *plan, sb_draws *draws, uint32_t *restrict offsets)
{
    for (size_t done = 0; done < plan->arcs; done += SB_BATCH) {
        const size_t now = sb_min(SB_BATCH, plan->arcs - done);
        const uint32_t *words = sb_take_words(draws, now);
        for (size_t i = 0; i < now; i++) {
            const sb_deck_choice choice = plan->choices[done + i];
            const sb_deck *deck = &plan->decks[choice.deck + (coin_in(words[i]) < choice.cut)];
            offsets[done + i] = (uint32_t)deck->start + sb_scale_word(words[i], deck->rows);
        }
    }
}

static void deal_to_arcs(sb_deck deck, sb_draws *draws, uint32_t *restrict offsets, size_t count)
{
    const uint32_t length = deck.rows * deck.columns;
    for (size_t done = 0; done < count;) {
        const size_t now = sb_min(sb_words_ready(draws), count - done);
        const uint32_t *restrict words = sb_take_words(draws, now);
        for (size_t i = 0; i < now; i++) offsets[done + i] = (uint32_t)deck.start + sb_scale_word(words[i], length);
        done += now;
    }
}

/* A node draws one offset, and its other arcs read the same columns of the other rows. */
static void deal_to_nodes(sb_deck deck, sb_draws *draws, uint32_t *restrict offsets, size_t count)
{
    const uint32_t length = deck.rows * deck.columns;
    for (size_t slot = 0; slot < count; slot += deck.rows) {
        const uint32_t first = sb_scale_word(sb_draw_word(draws), length);
        for (uint32_t row = 0; row < deck.rows; row++) {
            const uint32_t place = first + row * deck.columns;
            offsets[slot + row] = (uint32_t)deck.start + (place < length ? place : place - length);
        }
    }
}

static void deal_by_degree(const sb_deck_plan *plan, sb_draws *draws, uint32_t *offsets)
{
    const uint32_t *rows = plan->both->rows;
    for (sb_node first = 0, last = 0; first < plan->both->reached; first = last) {
        const sb_deck deck = plan->decks[plan->of_degree[rows[first + 1] - rows[first]]];
        while (last < plan->both->reached && rows[last + 1] - rows[last] == deck.rows) last++;
        (plan->dealing == SB_DECK_A_DEGREE ? deal_to_arcs : deal_to_nodes)(deck, draws, offsets + rows[first],
                                                                           rows[last] - rows[first]);
    }
}

void SB_SIMD(sb_deal_masks)(const sb_deck_plan *plan, sb_draws *draws, uint32_t *offsets, size_t count)
{
    if (plan->one_choice) deal_between_two(plan, draws, offsets, count);
    else if (plan->dealing == SB_BETWEEN_DECKS) deal_from_ladder(plan, draws, offsets);
    else deal_by_degree(plan, draws, offsets);
}
