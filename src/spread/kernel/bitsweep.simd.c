/* The sweeps of the bitsweep kernel. While much is new, every node pulls whole rows along its in-arcs, in the order of
 * memory. Once little is, the new bits are pushed along their own out-arcs, a word at a time. Both lead to the same
 * rows, so the choice shows in no result. */
#include "spread/kernel/bitsweep.h"
#include "base/team.h"
#include "spread/kernel/census.h"
#include "spread/kernel/world_rows.h"

#include <omp.h>

enum { STRETCHES_TOGETHER = 64, OFFERS_TOGETHER = 128, NEWS_AHEAD = 8 };

static inline bool is_complete(const sb_news_list *news) { return news->cost <= news->most_cost; }

static inline void forget(sb_news_list *news) { news->cost = news->count = 0; }

static inline void give_up(sb_news_list *news) { news->cost = news->most_cost + 1; }

/* Notes that the node with this row has been reached in some worlds of one word. The more worlds, the more of its arcs
 * will be live in one of them. */
static inline void announce(sb_news_list *news, sb_out_row row, size_t word, uint64_t worlds)
{
    news->cost += (row.count + SB_ARCS_A_PUSH) * (uint64_t)(1 + __builtin_popcountll(worlds) / 8);
    if (!is_complete(news)) return;
    news->items[news->count] = (sb_news){.worlds = worlds, .row = row, .word = (uint32_t)word};
    news->count += row.count > 0;
}

SB_FOR_EACH_WIDTH void announce_row(sb_news_list *news, sb_out_row row, const sb_vector *grown, size_t vectors)
{
    for (uint32_t words = sb_words_of_row(grown, vectors); words; words &= words - 1) {
        const size_t word = (size_t)__builtin_ctz(words);
        announce(news, row, word, ((const sb_word *)grown)[word]);
    }
}

/* What a pull reads for each arc. */
typedef struct {
    const sb_vector *rows;
    const sb_node *tails;
    const uint8_t *masks;
    const uint32_t *offsets;
} in_arcs;

SB_FOR_EACH_WIDTH void gather(in_arcs in, size_t slot, size_t end, sb_vector *row, size_t vectors, bool far)
{
    for (; slot < end; slot++) {
        if (far) sb_fetch_row(in.rows + in.tails[slot + SB_ARCS_AHEAD] * vectors, vectors);
        const sb_vector *tail = in.rows + in.tails[slot] * vectors;
        const sb_loose_vector *mask = (const sb_loose_vector *)(in.masks + in.offsets[slot]);
        SB_EACH_LANE(lane, vectors) row[lane] |= tail[lane] & mask[lane];
    }
}

/* Adds to each row what its in-arcs bring. Rows change in place, so one pull can carry a cascade several steps. */
SB_FOR_EACH_WIDTH void pull_rows(const sb_sweep *sweep, sb_node_range range, sb_news_list *news, size_t vectors,
                                 bool far)
{
    const sb_two_way *both = &sweep->masks.plan->both;
    const uint32_t *rows = both->rows;
    const in_arcs in = {sweep->reached, both->tails, sweep->masks.bytes, sweep->masks.offsets};
    sb_vector *to = sweep->reached;
    bool announcing = is_complete(news);
    for (size_t v = range.first, slot = rows[v]; v < range.last; v++) {
        const size_t end = rows[v + 1];
        sb_vector row[SB_MOST_VECTORS];
        SB_EACH_LANE(lane, vectors) row[lane] = in.rows[v * vectors + lane];
        /* A hub is soon reached in all worlds, and then the rest of its arcs do not matter. */
        for (; slot + SB_ARCS_BETWEEN_LOOKS < end; slot += SB_ARCS_BETWEEN_LOOKS) {
            if (sb_is_full(row, vectors)) slot = end;
            else gather(in, slot, slot + SB_ARCS_BETWEEN_LOOKS, row, vectors, far);
        }
        gather(in, slot, end, row, vectors, far);
        slot = end;
        if (announcing) {
            sb_vector grown[SB_MOST_VECTORS];
            SB_EACH_LANE(lane, vectors) grown[lane] = row[lane] ^ in.rows[v * vectors + lane];
            announce_row(news, both->out_rows[v], grown, vectors);
            announcing = is_complete(news);
        }
        SB_EACH_LANE(lane, vectors) to[v * vectors + lane] = row[lane];
    }
}

SB_FOR_EACH_WIDTH void pull_at_width(const sb_sweep *sweep, sb_node_range range, sb_news_list *news, size_t vectors)
{
    if (sweep->masks.plan->both.reached * vectors * sizeof(sb_vector) > SB_CACHED_ROW_BYTES)
        pull_rows(sweep, range, news, vectors, true);
    else pull_rows(sweep, range, news, vectors, false);
}

static void pull_alone(const sb_sweep *sweep, sb_node_range range, sb_news_list *news)
{
    if (sweep->worlds == SB_WIDEST_SWEEP) pull_at_width(sweep, range, news, SB_MOST_VECTORS);
    else if (sweep->worlds == SB_WIDEST_SWEEP / 2) pull_at_width(sweep, range, news, SB_MOST_VECTORS / 2);
    else pull_at_width(sweep, range, news, SB_MOST_VECTORS / 4);
}

/* A short run on a large graph has only one slice, so there the threads share each pull. One may read a row while
 * another adds to it. Whatever it sees has been reached, and what it misses becomes news. The idle list of old news is
 * split among them. */
static void pull_together(sb_sweep *sweep, sb_node_range range, int threads)
{
    enum { PLACES_A_PIECE = 2048 };
    sb_news_list *all = &sweep->news;
    const uint64_t share = all->most_cost / (uint64_t)threads;
    const bool announcing = is_complete(all);
#pragma omp parallel num_threads(threads)
    {
        sb_news_list own = {.items = sweep->old_news + (size_t)omp_get_thread_num() * (share / SB_ARCS_A_PUSH),
                            .most_cost = share};
        if (!announcing) give_up(&own);
#pragma omp for schedule(dynamic) nowait
        for (sb_node first = range.first; first < range.last; first += PLACES_A_PIECE)
            pull_alone(sweep, (sb_node_range){first, (sb_node)sb_min(range.last, first + PLACES_A_PIECE)}, &own);
#pragma omp critical(sb_join_news)
        {
            memcpy(all->items + all->count, own.items, own.count * sizeof *own.items);
            all->count += own.count;
            all->cost += is_complete(&own) ? own.cost : all->most_cost + 1;
        }
    }
}

/* The list of news must be empty, or given up. */
static void pull(sb_sweep *sweep, sb_node_range range)
{
    const uint32_t *rows = sweep->masks.plan->both.rows;
    const int threads = sb_team_for(rows[range.last] - rows[range.first], 1);
    if (threads > 1) pull_together(sweep, range, threads);
    else pull_alone(sweep, range, &sweep->news);
    sweep->recount = true;
}

/* Some worlds of a word, that a live arc offers to its head. */
typedef struct {
    uint64_t worlds;
    sb_node head;
    uint32_t word;
} offer;

/* No branch depends on chance until the offers that bring nothing new have been dropped. */
static void accept(sb_sweep *sweep, offer *offers, size_t count)
{
    sb_word *reached = sweep->reached;
    const size_t row_words = sweep->worlds / SB_WORD_WORLDS;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) __builtin_prefetch(&reached[offers[i].head * row_words + offers[i].word], 1);
    for (size_t i = 0; i < count; i++) {
        offer one = offers[i];
        sb_word *known = &reached[one.head * row_words + one.word];
        one.worlds &= ~*known;
        *known |= one.worlds;
        offers[kept] = one;
        kept += one.worlds != 0;
    }
    for (size_t i = 0; i < kept; i++)
        announce(&sweep->news, sweep->masks.plan->both.out_rows[offers[i].head], offers[i].word, offers[i].worlds);
    for (size_t i = 0; i < kept && !sweep->recount; i++)
        for (uint64_t left = offers[i].worlds; left; left &= left - 1)
            ++*sb_total_of(sweep->totals, offers[i].word * SB_WORD_WORLDS + (unsigned)__builtin_ctzll(left));
}

/* Up to SB_WORD_WORLDS arcs of one piece of news, and a bit for each that is live in any of its worlds. */
typedef struct {
    const sb_news *news;
    uint64_t live;
    uint32_t first;
} stretch;

static inline uint64_t live_worlds(const sb_sweep *sweep, const sb_news *news, sb_out_arc arc)
{
    return news->worlds &
           *(const sb_loose_word *)(sweep->masks.bytes + news->word * sizeof(sb_word) + sweep->masks.offsets[arc.slot]);
}

static void offer_along(sb_sweep *sweep, const stretch *stretches, size_t count)
{
    const sb_out_arc *out = sweep->masks.plan->both.out;
    offer offers[OFFERS_TOGETHER + SB_WORD_WORLDS];
    size_t offered = 0;
    for (const stretch *one = stretches; one < stretches + count; one++) {
        for (uint64_t left = one->live; left; left &= left - 1) {
            const sb_out_arc arc = out[one->first + (unsigned)__builtin_ctzll(left)];
            offers[offered++] = (offer){live_worlds(sweep, one->news, arc), arc.head, one->news->word};
        }
        if (offered < OFFERS_TOGETHER) continue;
        accept(sweep, offers, offered);
        offered = 0;
    }
    accept(sweep, offers, offered);
}

/* Carries the news one step, and makes news of what that reaches. Most arcs are dead, so they are first only tested,
 * in a loop where nothing waits for a cache miss. */
static void push(sb_sweep *sweep)
{
    const sb_out_arc *out = sweep->masks.plan->both.out;
    sb_news *news = sweep->news.items;
    const size_t count = sweep->news.count;
    sweep->news.items = sweep->old_news;
    sweep->old_news = news;
    forget(&sweep->news);
    stretch stretches[STRETCHES_TOGETHER];
    size_t tested = 0;
    for (size_t i = 0; i < count; i++) {
        __builtin_prefetch(&out[news[sb_min(count - 1, i + NEWS_AHEAD)].row.first]);
        for (size_t first = news[i].row.first, end = first + news[i].row.count; first < end; first += SB_WORD_WORLDS) {
            uint64_t live = 0;
            for (size_t arc = sb_min(end, first + SB_WORD_WORLDS); arc-- > first;)
                live = 2 * live + (live_worlds(sweep, &news[i], out[arc]) != 0);
            stretches[tested++] = (stretch){.news = &news[i], .live = live, .first = (uint32_t)first};
            if (tested < STRETCHES_TOGETHER) continue;
            offer_along(sweep, stretches, tested);
            tested = 0;
        }
    }
    offer_along(sweep, stretches, tested);
}

static void sweep_to_the_end(sb_sweep *sweep)
{
    const sb_two_way *both = &sweep->masks.plan->both;
    while (sweep->news.cost) {
        if (is_complete(&sweep->news)) {
            push(sweep);
            continue;
        }
        forget(&sweep->news);
        pull(sweep, (sb_node_range){0, both->inner});
    }
    /* The dead ends pass nothing on, so they are pulled only once, and make no news. */
    give_up(&sweep->news);
    if (sweep->recount) pull(sweep, (sb_node_range){both->inner, both->reached});
}

static void clear_rows(sb_sweep *sweep)
{
    memset(sweep->reached, 0, sweep->masks.plan->both.graph->nodes * (sweep->worlds / 8));
    memset(sweep->totals, 0, sizeof sweep->totals);
    sweep->recount = false;
}

/* Makes news of the seeds that a column adds to a list, each in the worlds whose list has it. */
static void infect_seeds(const sb_worker *worker, sb_sweep *sweep, size_t index, size_t column)
{
    const sb_job *job = worker->job;
    const sb_worker_list *list = &worker->lists[index];
    const sb_node *places = sweep->masks.plan->both.places;
    const size_t worlds_an_offer = list->stride ? 1 : SB_WORD_WORLDS;
    offer offers[SB_WIDEST_SWEEP];
    forget(&sweep->news);
    for (sb_node rank = job->gates ? 0 : sb_prefix_start(job, index, column); rank < sb_prefix_end(job, index, column);
         rank++) {
        size_t count = 0;
        for (size_t world = 0; world < sweep->seeded; world += worlds_an_offer) {
            const sb_node seed = list->seeds[world * list->stride + rank];
            offers[count] = (offer){.worlds = sb_worlds_from(world, sb_min(worlds_an_offer, sweep->seeded - world)),
                                    .head = places[seed],
                                    .word = (uint32_t)(world / SB_WORD_WORLDS)};
            count += !job->gates || sb_source_opens(job->gates, index, seed) == column;
        }
        accept(sweep, offers, count);
        sweep->recount |= !is_complete(&sweep->news);
    }
}

/* Gives back the masks of the gates that open in a column, and makes news of what has waited there. */
static void open_gates(sb_sweep *sweep, const uint32_t *opens, size_t column, const uint32_t *open_offsets)
{
    const sb_mask_plan *plan = sweep->masks.plan;
    const size_t words = sweep->worlds / SB_WORD_WORLDS;
    for (const sb_gated_slot *one = plan->gated; one < plan->gated + plan->gated_count; one++) {
        if (opens[one->gate] != column) continue;
        sweep->masks.gated_offsets[one->slot] = open_offsets[one->slot];
        const sb_loose_word *mask = (const sb_loose_word *)(sweep->masks.bytes + open_offsets[one->slot]);
        const sb_word *tail = (const sb_word *)sweep->reached + plan->both.tails[one->slot] * words;
        const sb_word *head = (const sb_word *)sweep->reached + one->head * words;
        offer offers[SB_WIDEST_SWEEP / SB_WORD_WORLDS];
        size_t count = 0;
        for (size_t word = 0; column && word < words; word++) {
            offers[count] = (offer){tail[word] & mask[word] & ~head[word], one->head, (uint32_t)word};
            count += offers[count].worlds != 0;
        }
        sweep->recount |= !is_complete(&sweep->news);
        accept(sweep, offers, count);
    }
}

static void record_sizes(sb_worker *worker, sb_sweep *sweep, size_t list, size_t column)
{
    const sb_job *job = worker->job;
    if (worker->census) {
        SB_SIMD(sb_count_rows)(worker, list, column, sweep->reached, sweep->worlds, sweep->totals);
    } else if (sweep->recount) {
        memset(sweep->totals, 0, sizeof sweep->totals);
        sb_count_worlds(sweep->reached, job->process.graph->nodes, sweep->worlds / SB_VECTOR_WORLDS, sweep->totals);
        sweep->recount = false;
    }
    const size_t results = job->request.size_count * job->lists;
    for (size_t world = 0; world < sweep->worlds; world++)
        worker->sizes[world * results + column * job->lists + list] = *sb_total_of(sweep->totals, world);
}

void SB_SIMD(sb_sweep_list)(sb_worker *worker, sb_sweep *sweep, size_t list)
{
    const sb_job *job = worker->job;
    sb_masks *masks = &sweep->masks;
    const uint32_t *open_offsets = masks->offsets;
    clear_rows(sweep);
    if (job->gates) {
        if (!list) memcpy(masks->gated_offsets, open_offsets, job->process.graph->arcs * sizeof *open_offsets);
        for (size_t i = 0; i < masks->plan->gated_count; i++)
            masks->gated_offsets[masks->plan->gated[i].slot] = masks->plan->dead_offset;
        masks->offsets = masks->gated_offsets;
    }
    for (size_t column = 0; column < job->request.size_count; column++) {
        infect_seeds(worker, sweep, list, column);
        if (job->gates) open_gates(sweep, sb_openings(job->gates, list), column, open_offsets);
        sweep_to_the_end(sweep);
        record_sizes(worker, sweep, list, column);
    }
    masks->offsets = open_offsets;
}
