/* Masks of live arcs that are looked up, and not drawn.
 *
 * A mask has a bit for each world of a block. A deck is a ring of bytes in each of whose eight bit planes exactly a
 * known share of the bits is set. An arc's mask is what follows a random offset into a deck, so each arc costs one
 * random number for the whole block. Offsets are independent and uniform, so every world has exactly the model's
 * distribution.
 *
 * That holds for any order of a deck's bits, so the decks are shuffled once, all threads share them, and blocks are
 * independent. But the worlds of one block are not quite. Two of them have a correlation whose square averages
 * 1 / length, and that square counts wherever an outcome needs two arcs. So a block of W worlds has up to W / length
 * more variance than independent ones would. tests/spread/decks.c checks that, and the intervals. */
#ifndef SB_SPREAD_SAMPLE_DECKS_H
#define SB_SPREAD_SAMPLE_DECKS_H

#include "base/draws.h"
#include "base/numbers.h"
#include "graph/two_way.h"
#include "spread/process.h"

/* Its bytes form a table, row after row. In each bit plane, each column has `ones` of its rows set. The ring is closed
 * by a copy of its first bytes after its last. */
typedef struct {
    uint64_t start; /* among the bytes of all decks */
    uint32_t rows, columns, ones;
} sb_deck;

typedef enum {
    SB_BETWEEN_DECKS, /* any probabilities: an arc reads the deck below its own, or by chance the one above */
    SB_DECK_A_DEGREE, /* wc: the arcs into the nodes of one in-degree read a deck with one of so many rows set */
    SB_ROW_A_PARENT   /* lt: the same decks, and the arcs into a node read successive rows, so that just one is live */
} sb_dealing;

/* An arc reads the deck after `deck` if a random word is below `cut`. */
typedef struct {
    uint32_t deck, cut;
} sb_deck_choice;

/* Threads share this. Each has its own offsets. */
typedef struct {
    sb_dealing dealing;
    sb_deck *decks;
    size_t count;
    uint32_t mask_bytes;
    uint64_t bytes; /* of all decks */
    uint8_t *table; /* that holds them, once they are shuffled, and then a mask of zeros */
    uint64_t arcs;
    sb_deck_choice *choices; /* SB_BETWEEN_DECKS: for each slot, or just one if all arcs have one probability */
    bool one_choice;
    const sb_two_way *both;
    uint32_t *of_degree; /* otherwise: the deck for each in-degree */
} sb_deck_plan;

/* Any probabilities share a ladder of decks. A mask that falls on the upper of two rungs is likelier live in all worlds
 * at once, which adds to a block's variance. Rungs that are evenly spaced in asin(sqrt(p)) add the same share at every
 * p, and so many of them add 2%. */
enum { SB_RUNGS = 290 };

typedef struct {
    sb_deck rungs[SB_RUNGS + 1];
    double shares[SB_RUNGS + 1];
} sb_ladder;

void sb_make_ladder(sb_ladder *ladder, uint32_t mask_bytes);
sb_deck_choice sb_place_on_ladder(const sb_ladder *ladder, double p);
/* Gives a plan the rungs that have readers, of whom its `arcs` is the number. */
void sb_plan_rungs(const sb_ladder *ladder, const uint64_t *readers, sb_deck_plan *plan, sb_pool *pool);

/* For one probability. Check the pool afterwards, here and below. */
sb_deck_plan sb_plan_decks_for(double p, uint64_t arcs, uint32_t mask_bytes, sb_pool *pool);
/* For the arcs of a process in one step. Under lt the weights must be equal. `with_choices` asks for SB_BETWEEN_DECKS,
 * where any slot can find its own deck. */
sb_deck_plan sb_plan_decks(const sb_process *process, const sb_two_way *both, uint32_t mask_bytes, bool with_choices,
                           sb_pool *pool);

/* Roughly, without planning the decks. `live_share` is that of the arcs. */
double sb_bits_to_shuffle(const sb_process *process, double live_share, uint32_t mask_bytes);

/* Makes the plan's table. Plans of one process need different `number`s. Check the pool afterwards. */
void sb_shuffle_decks(sb_deck_plan *plan, const sb_process *process, uint64_t number, sb_pool *pool);

/* The output at `index` of the generator wyrand, which needs only one multiplication. */
static inline uint64_t sb_hash_at(uint64_t key, uint64_t index)
{
    const uint64_t state = key + index * UINT64_C(0xA0761D6478BD642F);
    const sb_u128 product = (sb_u128)state * (state ^ UINT64_C(0xE7037ED1A0B428DB));
    return (uint64_t)product ^ (uint64_t)(product >> 64);
}

/* The decks of one probability, for masks that are found by a hash. */
typedef struct {
    const uint8_t *bytes;
    uint32_t length, cut, upper;
} sb_deck_pair;

static inline sb_deck_pair sb_pair_of(const sb_deck_plan *plan, const uint8_t *bytes)
{
    if (!plan->one_choice) return (sb_deck_pair){.bytes = bytes};
    return (sb_deck_pair){bytes, plan->decks->rows, plan->choices->cut, (uint32_t)plan->decks[1].start};
}

static inline const uint8_t *sb_mask_in_pair(sb_deck_pair pair, uint64_t hash)
{
    return pair.bytes +
           (sb_scale_word((uint32_t)(hash >> 32), pair.length) + ((uint32_t)hash < pair.cut ? pair.upper : 0));
}

static inline const uint8_t *sb_mask_on_ladder(const sb_deck *decks, const uint8_t *bytes, sb_deck_choice choice,
                                               uint64_t hash)
{
    const sb_deck *deck = &decks[choice.deck + ((uint32_t)hash < choice.cut)];
    return bytes + deck->start + sb_scale_word((uint32_t)(hash >> 32), deck->rows);
}

/* Writes the offset of each slot's mask. With one probability, any `count` can be asked for. */
SB_SIMD_DECLARE(void, sb_deal_masks, (const sb_deck_plan *plan, sb_draws *draws, uint32_t *offsets, size_t count));

#endif
