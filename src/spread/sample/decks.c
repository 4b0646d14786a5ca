/* Chooses the decks of a process, and shuffles them. */
#include "spread/sample/decks.h"

#include "base/numbers.h"
#include "base/team.h"

#include <math.h>
#include <string.h>

/* A deck that all arcs read has so many bytes for each world of a block, so that it adds at most 3% to the variance.
 * Two arcs seldom meet in a deck that few arcs read, so that can be shorter, down to so many masks. */
enum { BYTES_A_WORLD = 32, FEWEST_MASKS_A_DECK = 32 };

static uint32_t shortest_deck(uint32_t mask_bytes, double share_of_arcs)
{
    return (uint32_t)(mask_bytes * fmax(FEWEST_MASKS_A_DECK, 8 * BYTES_A_WORLD * share_of_arcs));
}

static double share_of(sb_deck deck) { return (double)deck.ones / deck.rows; }

static void add_deck(sb_deck_plan *plan, sb_deck deck)
{
    deck.start = plan->bytes;
    plan->bytes += (uint64_t)deck.rows * deck.columns + plan->mask_bytes;
    plan->decks[plan->count++] = deck;
}

static sb_deck_choice choose_between(const sb_deck *decks, uint32_t lower, double p)
{
    const double upper_share = (p - share_of(decks[lower])) / (share_of(decks[lower + 1]) - share_of(decks[lower]));
    return (sb_deck_choice){.deck = lower, .cut = (uint32_t)fmin(UINT32_MAX, upper_share * 0x1p32 + 0.5)};
}

/* A length at which p is just above a whole number of ones, so that the upper deck is seldom read. */
static uint32_t length_for(double p, uint32_t shortest)
{
    enum { LENGTHS_TO_TRY = 200 };
    const double at_next_one = ceil(ceil(p * shortest) / p);
    const uint32_t first = at_next_one < 2.0 * shortest ? (uint32_t)at_next_one : shortest;
    uint32_t best = first;
    for (uint32_t length = first; length < first + LENGTHS_TO_TRY; length++)
        if (p * length - floor(p * length) < p * best - floor(p * best)) best = length;
    return best;
}

sb_deck_plan sb_plan_decks_for(double p, uint64_t arcs, uint32_t mask_bytes, sb_pool *pool)
{
    sb_deck_plan plan = {.dealing = SB_BETWEEN_DECKS,
                         .decks = SB_TAKE(pool, sb_deck, 2),
                         .mask_bytes = mask_bytes,
                         .arcs = arcs,
                         .choices = SB_TAKE(pool, sb_deck_choice, 1),
                         .one_choice = true};
    if (pool->failed) return plan;
    const uint32_t rows = length_for(p, shortest_deck(mask_bytes, 1));
    const uint32_t ones = (uint32_t)(p * rows);
    add_deck(&plan, (sb_deck){.rows = rows, .columns = 1, .ones = ones});
    plan.decks[1] = plan.decks[0];
    if (ones == p * rows) return plan;
    add_deck(&plan, (sb_deck){.rows = rows, .columns = 1, .ones = ones + 1});
    *plan.choices = choose_between(plan.decks, 0, p);
    return plan;
}

/* The rarer of ones and zeros is a whole number, and the length is what that needs. */
static sb_deck deck_of_rung(uint32_t rung, uint32_t shortest)
{
    const double rare_share = pow(sin(M_PI_2 * (double)sb_min(rung, SB_RUNGS - rung) / SB_RUNGS), 2);
    const uint32_t rare = (uint32_t)ceil(rare_share * shortest);
    const uint32_t rows = rare ? (uint32_t)lround(rare / rare_share) : shortest;
    return (sb_deck){.rows = rows, .columns = 1, .ones = 2 * rung <= SB_RUNGS ? rare : rows - rare};
}

void sb_make_ladder(sb_ladder *ladder, uint32_t mask_bytes)
{
    for (uint32_t rung = 0; rung <= SB_RUNGS; rung++) {
        ladder->rungs[rung] = deck_of_rung(rung, shortest_deck(mask_bytes, 0));
        ladder->shares[rung] = share_of(ladder->rungs[rung]);
    }
}

sb_deck_choice sb_place_on_ladder(const sb_ladder *ladder, double p)
{
    uint32_t rung = 0;
    for (uint32_t stride = 256; stride; stride /= 2)
        rung += rung + stride <= SB_RUNGS && ladder->shares[rung + stride] <= p ? stride : 0;
    return rung < SB_RUNGS ? choose_between(ladder->rungs, rung, p) : (sb_deck_choice){.deck = rung};
}

void sb_plan_rungs(const sb_ladder *ladder, const uint64_t *readers, sb_deck_plan *plan, sb_pool *pool)
{
    plan->decks = SB_TAKE(pool, sb_deck, SB_RUNGS + 1);
    for (uint32_t rung = 0; plan->decks && rung <= SB_RUNGS; rung++) {
        const sb_deck least = ladder->rungs[rung];
        const uint64_t own = readers[rung] + (rung ? readers[rung - 1] : 0);
        const uint32_t length = shortest_deck(plan->mask_bytes, fmin(1, (double)own / (double)sb_max(1, plan->arcs)));
        const uint32_t times = own ? (uint32_t)sb_divide_up(length, least.rows) : 0;
        /* All the masks of the lowest rung are alike, as are those of the highest, so one will do. */
        if (rung % SB_RUNGS == 0) add_deck(plan, (sb_deck){.rows = 1, .columns = 1, .ones = rung / SB_RUNGS});
        else add_deck(plan, (sb_deck){.rows = times * least.rows, .columns = 1, .ones = times * least.ones});
    }
}

static void plan_ladder(const sb_process *process, const sb_two_way *both, sb_deck_plan *plan, sb_pool *pool)
{
    const sb_graph *graph = process->graph;
    plan->choices = SB_TAKE(pool, sb_deck_choice, graph->arcs);
    if (pool->failed) return;
    sb_ladder ladder;
    uint64_t readers[SB_RUNGS + 1] = {0};
    sb_make_ladder(&ladder, plan->mask_bytes);
#pragma omp parallel for schedule(dynamic, 1024) reduction(+ : readers[:SB_RUNGS + 1]) num_threads(sb_team_for(graph->arcs, 15))
    for (sb_node u = 0; u < graph->nodes; u++)
        SB_EACH_ARC (graph, u, arc) {
            const sb_deck_choice choice = sb_place_on_ladder(&ladder, sb_arc_chance(process, u, arc));
            plan->choices[both->out[arc].slot] = choice;
            readers[choice.deck]++;
        }
    sb_plan_rungs(&ladder, readers, plan, pool);
}

/* Under lt a mask must fit in a row. A longer row sets apart the nodes that share the deck, where those are many. */
static uint32_t columns_for(const sb_deck_plan *plan, uint32_t degree, uint64_t nodes)
{
    const uint64_t nodes_a_mask = 8;
    const uint64_t most_masks = 8;
    const double share_of_arcs = (double)(nodes * degree) / (double)plan->arcs;
    const uint64_t columns = sb_divide_up(shortest_deck(plan->mask_bytes, share_of_arcs), degree);
    if (plan->dealing == SB_DECK_A_DEGREE) return (uint32_t)columns;
    return (uint32_t)sb_max(columns, plan->mask_bytes * sb_min(most_masks, sb_divide_up(nodes, nodes_a_mask)));
}

static void plan_degrees(const sb_two_way *both, sb_deck_plan *plan, sb_pool *pool)
{
    uint32_t *of_degree = SB_TAKE(pool, uint32_t, both->largest_degree + (size_t)1);
    if (!of_degree) return;
    plan->of_degree = of_degree;
    for (sb_node v = 0; v < both->reached; v++) of_degree[both->rows[v + 1] - both->rows[v]]++;
    size_t room = 0;
    for (uint32_t degree = 1; degree <= both->largest_degree; degree++) {
        if (!of_degree[degree]) continue;
        if (!SB_RESERVE(pool, plan->decks, room, plan->count + 1)) return;
        const uint32_t columns = columns_for(plan, degree, of_degree[degree]);
        of_degree[degree] = (uint32_t)plan->count;
        add_deck(plan, (sb_deck){.rows = degree, .columns = columns, .ones = 1});
    }
}

static sb_dealing dealing_for(const sb_process *process)
{
    if (process->probabilities != SB_P_WC) return SB_BETWEEN_DECKS;
    return sb_contacts_are(process, SB_ONE_PARENT) ? SB_ROW_A_PARENT : SB_DECK_A_DEGREE;
}

sb_deck_plan sb_plan_decks(const sb_process *process, const sb_two_way *both, uint32_t mask_bytes, bool with_choices,
                           sb_pool *pool)
{
    const uint64_t arcs = both->rows[both->reached];
    if (process->probabilities == SB_P_UNIFORM) return sb_plan_decks_for(process->p, arcs, mask_bytes, pool);
    sb_deck_plan plan = {.dealing = with_choices ? SB_BETWEEN_DECKS : dealing_for(process),
                         .mask_bytes = mask_bytes,
                         .arcs = arcs,
                         .both = both};
    if (plan.dealing == SB_BETWEEN_DECKS) plan_ladder(process, both, &plan, pool);
    else plan_degrees(both, &plan, pool);
    return plan;
}

/* A deck with a larger share of ones or of zeros than this is drawn whole, and not bit by bit. */
#define DENSE_SHARE (1.0 / 64)

double sb_bits_to_shuffle(const sb_process *process, double live_share, uint32_t mask_bytes)
{
    const double arcs = (double)process->graph->arcs;
    const double a_short_deck = 8.0 * shortest_deck(mask_bytes, 0);
    const double share = fmin(DENSE_SHARE, fmin(live_share, 1 - live_share));
    /* A graph has fewer than sqrt(2 arcs) degrees, and the shares of their decks are a harmonic series. */
    if (process->probabilities == SB_P_WC) return a_short_deck * (1 + log(2 + arcs) / 2);
    return share * (16.0 * shortest_deck(mask_bytes, 1) +
                    a_short_deck * (process->probabilities == SB_P_FILE ? fmin(arcs, SB_RUNGS) : 0));
}

/* Floyd's sample of `count` rows from each column and plane, whose bits it turns over. */
static void turn_bits(sb_deck deck, uint32_t count, uint8_t background, sb_draws *draws, uint8_t *bytes)
{
    for (uint32_t column = 0; column < deck.columns; column++)
        for (uint32_t last = deck.rows - count; last < deck.rows; last++) {
            const uint32_t *words = sb_take_words(draws, 8);
            for (unsigned plane = 0; plane < 8; plane++) {
                size_t row = sb_scale_word(words[plane], last + 1);
                if (count > 1 && (bytes[row * deck.columns + column] ^ background) >> plane & 1) row = last;
                bytes[row * deck.columns + column] ^= (uint8_t)(1U << plane);
            }
        }
}

/* Sets each bit with a chance of `share`, rounded to a few binary places, by joining one random word for each place.
 */
static void toss_bits(double share, sb_draws *draws, uint8_t *bytes, size_t length)
{
    enum { PLACES = 7 };
    const uint32_t digits = (uint32_t)fmin((1 << PLACES) - 1, round(share * (1 << PLACES)));
    for (size_t first = 0; first < length; first += SB_BATCH * sizeof(uint32_t)) {
        uint32_t bits[SB_BATCH] = {0};
        for (unsigned place = (unsigned)__builtin_ctz(digits); place < PLACES; place++) {
            const uint32_t *words = sb_take_words(draws, SB_BATCH);
            const uint32_t digit = digits >> place & 1 ? UINT32_MAX : 0;
            for (size_t i = 0; i < SB_BATCH; i++) bits[i] = (bits[i] & words[i]) | (digit & (bits[i] | words[i]));
        }
        memcpy(bytes + first, bits, sb_min(sizeof bits, length - first));
    }
}

/* Turns over random bits of one plane until it has `wanted` ones. */
static void mend_plane(unsigned plane, uint32_t wanted, sb_draws *draws, uint8_t *bytes, uint32_t length)
{
    enum { COUNTED_IN_A_BYTE = 240 };
    const uint8_t bit = (uint8_t)(1U << plane);
    uint32_t ones = 0;
    for (uint32_t first = 0; first < length; first += COUNTED_IN_A_BYTE) {
        uint8_t some = 0;
        for (size_t i = first, end = sb_min(length, first + COUNTED_IN_A_BYTE); i < end; i++)
            some = (uint8_t)(some + ((bytes[i] & bit) != 0));
        ones += some;
    }
    while (ones != wanted) {
        uint8_t *byte = &bytes[sb_scale_word(sb_draw_word(draws), length)];
        if ((*byte & bit) != (ones > wanted ? bit : 0)) continue;
        *byte ^= bit;
        ones = ones > wanted ? ones - 1 : ones + 1;
    }
}

static void shuffle_deck(sb_deck deck, sb_draws *draws, uint8_t *bytes)
{
    const bool mostly_ones = deck.ones > deck.rows / 2;
    const uint32_t rare = mostly_ones ? deck.rows - deck.ones : deck.ones;
    if (deck.columns == 1 && rare > DENSE_SHARE * deck.rows) {
        toss_bits(share_of(deck), draws, bytes, deck.rows);
        for (unsigned plane = 0; plane < 8; plane++) mend_plane(plane, deck.ones, draws, bytes, deck.rows);
        return;
    }
    const uint8_t background = mostly_ones ? UINT8_MAX : 0;
    memset(bytes, background, (size_t)deck.rows * deck.columns);
    turn_bits(deck, rare, background, draws, bytes);
}

void sb_shuffle_decks(sb_deck_plan *plan, const sb_process *process, uint64_t number, sb_pool *pool)
{
    plan->table = SB_TAKE(pool, uint8_t, plan->bytes + plan->mask_bytes);
    if (pool->failed) return;
#pragma omp parallel for schedule(dynamic) num_threads(sb_team_for(plan->bytes, 1))
    for (size_t i = 0; i < plan->count; i++) {
        const sb_deck deck = plan->decks[i];
        const size_t length = (size_t)deck.rows * deck.columns;
        uint8_t *own = plan->table + deck.start;
        if (!length) continue;
        sb_draws draws;
        sb_draws_rekey(&draws, process->isa, sb_key(process->seed, SB_FOR_DECKS, number << 32 | i));
        shuffle_deck(deck, &draws, own);
        if (length == 1) memset(own + 1, *own, plan->mask_bytes);
        else memcpy(own + length, own, plan->mask_bytes);
    }
}
