/* The sweeps of the bitsweep kernel. While much is new, every node pulls whole rows along its in-arcs, in the order of
 * memory. Once little is, the new bits are pushed along their own out-arcs, a word at a time. Both lead to the same
 * rows, so the choice shows in no result. */
#include "base/team.h"
#include "spread/kernel/world_rows.h"

#include <omp.h>

#define INLINED_FOR_EACH_WIDTH __attribute__((always_inline)) static inline
#define EACH_LANE(lane, vectors) _Pragma("GCC unroll 8") for (size_t lane = 0; (lane) < (vectors); (lane)++)

enum {
    CACHE_LINE = 64,
    WORD_BITS = 64,
    ARCS_BETWEEN_LOOKS = 24,
    STRETCHES_TOGETHER = 64,
    OFFERS_TOGETHER = 128,
    NEWS_AHEAD = 8
};

typedef uint64_t sb_word __attribute__((may_alias));
typedef uint64_t loose_word __attribute__((may_alias, aligned(1)));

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

INLINED_FOR_EACH_WIDTH void announce_row(sb_news_list *news, sb_out_row row, const sb_vector *grown, size_t vectors)
{
    uint32_t words = 0;
    EACH_LANE(lane, vectors) words |= sb_words_with_worlds(grown[lane]) << lane * sizeof *grown / sizeof(sb_word);
    for (; words; words &= words - 1) {
        const size_t word = (size_t)__builtin_ctz(words);
        announce(news, row, word, ((const sb_word *)grown)[word]);
    }
}

INLINED_FOR_EACH_WIDTH bool is_full(const sb_vector *row, size_t vectors)
{
    sb_vector everywhere = row[0];
    EACH_LANE(lane, vectors) everywhere &= row[lane];
    return !sb_any_world(~everywhere);
}

/* What a pull reads for each arc. */
typedef struct {
    const sb_vector *rows;
    const sb_node *tails;
    const uint8_t *masks;
    const uint32_t *offsets;
} in_arcs;

INLINED_FOR_EACH_WIDTH void gather(in_arcs in, size_t slot, size_t end, sb_vector *row, size_t vectors, bool far)
{
    const size_t row_bytes = vectors * sizeof *row;
    for (; slot < end; slot++) {
        for (size_t byte = 0; far && byte < row_bytes; byte += CACHE_LINE)
            __builtin_prefetch((const char *)in.rows + in.tails[slot + SB_ARCS_AHEAD] * row_bytes + byte, 0, 2);
        const sb_vector *tail = (const sb_vector *)((const char *)in.rows + in.tails[slot] * row_bytes);
        const sb_loose_vector *mask = (const sb_loose_vector *)(in.masks + in.offsets[slot]);
        EACH_LANE(lane, vectors) row[lane] |= tail[lane] & mask[lane];
    }
}

/* Some places, and where their rows are read from. If that is `reached` itself, one pull can carry a cascade several
 * steps. */
typedef struct {
    const sb_vector *from;
    sb_node first, last;
} pull_range;

/* Writes into `reached` each row with what its in-arcs bring. */
INLINED_FOR_EACH_WIDTH void pull_rows(const sb_sweep *sweep, pull_range range, sb_news_list *news, size_t vectors,
                                      bool far)
{
    const sb_two_way *both = &sweep->plan->both;
    const uint32_t *rows = both->rows;
    const in_arcs in = {range.from, both->tails, sweep->masks, sweep->offsets};
    sb_vector *to = sweep->reached;
    bool announcing = is_complete(news);
    for (size_t v = range.first, slot = rows[v]; v < range.last; v++) {
        const size_t end = rows[v + 1];
        sb_vector row[SB_MOST_VECTORS];
        EACH_LANE(lane, vectors) row[lane] = in.rows[v * vectors + lane];
        /* A hub is soon reached in all worlds, and then the rest of its arcs do not matter. */
        for (; slot + ARCS_BETWEEN_LOOKS < end; slot += ARCS_BETWEEN_LOOKS) {
            if (is_full(row, vectors)) slot = end;
            else gather(in, slot, slot + ARCS_BETWEEN_LOOKS, row, vectors, far);
        }
        gather(in, slot, end, row, vectors, far);
        slot = end;
        if (announcing) {
            sb_vector grown[SB_MOST_VECTORS];
            EACH_LANE(lane, vectors) grown[lane] = row[lane] ^ in.rows[v * vectors + lane];
            announce_row(news, both->out_rows[v], grown, vectors);
            announcing = is_complete(news);
        }
        EACH_LANE(lane, vectors) to[v * vectors + lane] = row[lane];
    }
}

INLINED_FOR_EACH_WIDTH void pull_at_width(const sb_sweep *sweep, pull_range range, sb_news_list *news, size_t vectors)
{
    const size_t cached_bytes = 1 << 20;
    if (sweep->plan->both.reached * vectors * sizeof(sb_vector) > cached_bytes)
        pull_rows(sweep, range, news, vectors, true);
    else pull_rows(sweep, range, news, vectors, false);
}

static void pull_alone(const sb_sweep *sweep, pull_range range, sb_news_list *news)
{
    if (sweep->worlds == SB_WIDEST_SWEEP) pull_at_width(sweep, range, news, SB_MOST_VECTORS);
    else if (sweep->worlds == SB_WIDEST_SWEEP / 2) pull_at_width(sweep, range, news, SB_MOST_VECTORS / 2);
    else pull_at_width(sweep, range, news, SB_MOST_VECTORS / 4);
}

/* A short run on a large graph has only one slice, so there the threads share each pull. One may read a row while
 * another adds to it. Whatever it sees has been reached, and what it misses becomes news. The idle list of old news is
 * split among them. */
static void pull_together(sb_sweep *sweep, pull_range range, int threads)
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
            pull_alone(sweep, (pull_range){range.from, first, (sb_node)sb_min(range.last, first + PLACES_A_PIECE)},
                       &own);
#pragma omp critical(sb_join_news)
        {
            memcpy(all->items + all->count, own.items, own.count * sizeof *own.items);
            all->count += own.count;
            all->cost += is_complete(&own) ? own.cost : all->most_cost + 1;
        }
    }
}

/* The list of news must be empty, or given up. */
static void pull(sb_sweep *sweep, pull_range range)
{
    const uint32_t *rows = sweep->plan->both.rows;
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
    const size_t row_words = sweep->worlds / WORD_BITS;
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
        announce(&sweep->news, sweep->plan->both.out_rows[offers[i].head], offers[i].word, offers[i].worlds);
    for (size_t i = 0; i < kept && !sweep->recount; i++)
        for (uint64_t left = offers[i].worlds; left; left &= left - 1)
            ++*sb_total_of(sweep->totals, offers[i].word * WORD_BITS + (unsigned)__builtin_ctzll(left));
}

/* Up to WORD_BITS arcs of one piece of news, and a bit for each that is live in any of its worlds. */
typedef struct {
    const sb_news *news;
    uint64_t live;
    uint32_t first;
} stretch;

static inline uint64_t live_worlds(const sb_sweep *sweep, const sb_news *news, sb_out_arc arc)
{
    return news->worlds & *(const loose_word *)(sweep->masks + news->word * sizeof(sb_word) + sweep->offsets[arc.slot]);
}

static void offer_along(sb_sweep *sweep, const stretch *stretches, size_t count)
{
    const sb_out_arc *out = sweep->plan->both.out;
    offer offers[OFFERS_TOGETHER + WORD_BITS];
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
    const sb_out_arc *out = sweep->plan->both.out;
    sb_news *news = sweep->news.items;
    const size_t count = sweep->news.count;
    sweep->news.items = sweep->old_news;
    sweep->old_news = news;
    forget(&sweep->news);
    stretch stretches[STRETCHES_TOGETHER];
    size_t tested = 0;
    for (size_t i = 0; i < count; i++) {
        __builtin_prefetch(&out[news[sb_min(count - 1, i + NEWS_AHEAD)].row.first]);
        for (size_t first = news[i].row.first, end = first + news[i].row.count; first < end; first += WORD_BITS) {
            uint64_t live = 0;
            for (size_t arc = sb_min(end, first + WORD_BITS); arc-- > first;)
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
    const sb_two_way *both = &sweep->plan->both;
    while (sweep->news.cost) {
        if (is_complete(&sweep->news)) {
            push(sweep);
            continue;
        }
        forget(&sweep->news);
        pull(sweep, (pull_range){sweep->reached, 0, both->inner});
    }
    /* The dead ends pass nothing on, so they are pulled only once, and make no news. */
    give_up(&sweep->news);
    if (sweep->recount) pull(sweep, (pull_range){sweep->reached, both->inner, both->reached});
}

/* The rows are read from a copy, so that no infection is passed on in its own step. */
static void pull_one_step(sb_sweep *sweep)
{
    const sb_two_way *both = &sweep->plan->both;
    const size_t row_bytes = sweep->worlds / 8;
    char *before = sweep->reached;
    sweep->reached = sweep->spare;
    sweep->spare = before;
    memcpy((char *)sweep->reached + both->reached * row_bytes, before + both->reached * row_bytes,
           (both->graph->nodes - both->reached) * row_bytes);
    pull(sweep, (pull_range){(const sb_vector *)before, 0, both->reached});
}

static void clear_rows(sb_sweep *sweep)
{
    memset(sweep->reached, 0, sweep->plan->both.graph->nodes * (sweep->worlds / 8));
    memset(sweep->totals, 0, sizeof sweep->totals);
    sweep->recount = false;
}

/* Makes news of a list's seeds from rank `first` up to `last`, each in the worlds whose list has it. */
static void infect_seeds(sb_sweep *sweep, const sb_worker_list *list, sb_node first, sb_node last)
{
    const sb_node *places = sweep->plan->both.places;
    const size_t worlds_an_offer = list->stride ? 1 : WORD_BITS;
    offer offers[SB_WIDEST_SWEEP];
    forget(&sweep->news);
    for (sb_node rank = first; rank < last; rank++) {
        size_t count = 0;
        for (size_t world = 0; world < sweep->worlds; world += worlds_an_offer)
            offers[count++] = (offer){.worlds = list->stride ? UINT64_C(1) << world % WORD_BITS : UINT64_MAX,
                                      .head = places[list->seeds[world * list->stride + rank]],
                                      .word = (uint32_t)(world / WORD_BITS)};
        accept(sweep, offers, count);
        sweep->recount |= !is_complete(&sweep->news);
    }
}

static void record_sizes(const sb_job *job, sb_sweep *sweep, size_t list, size_t column)
{
    if (sweep->recount) {
        memset(sweep->totals, 0, sizeof sweep->totals);
        sb_count_worlds(sweep->reached, job->process.graph->nodes, sweep->worlds / SB_VECTOR_WORLDS, sweep->totals);
        sweep->recount = false;
    }
    const size_t results = sb_sweep_columns(job) * job->lists;
    for (size_t world = 0; world < sweep->worlds; world++)
        sweep->sizes[world * results + column * job->lists + list] = *sb_total_of(sweep->totals, world);
}

static void run_steps(sb_worker *worker, sb_sweep *sweep, size_t list)
{
    const sb_job *job = worker->job;
    const sb_deck_plan *decks = &sweep->plan->decks;
    sb_draws draws = worker->sampler.draws; /* A copy deals every list the same masks. */
    for (uint32_t step = 0; step < job->process.steps && (sweep->news.cost || job->request.curve); step++) {
        if (job->request.curve) record_sizes(job, sweep, list, step);
        if (sweep->plan->masking == SB_DEALT_EACH_STEP) {
            /* All the infected try again, and not only the new ones. */
            SB_SIMD(sb_deal_masks)(decks, &draws, sweep->dealt, decks->arcs);
            give_up(&sweep->news);
            pull_one_step(sweep);
        } else if (is_complete(&sweep->news)) {
            push(sweep);
        } else {
            forget(&sweep->news);
            pull_one_step(sweep);
        }
    }
}

void SB_SIMD(sb_sweep_list)(sb_worker *worker, sb_sweep *sweep, size_t list)
{
    const sb_job *job = worker->job;
    for (size_t column = 0; column < job->request.size_count; column++) {
        /* Bits do not tell when they arrived, so under a step limit each prefix starts afresh. */
        const bool afresh = column == 0 || job->timed;
        if (afresh) clear_rows(sweep);
        infect_seeds(sweep, &worker->lists[list], afresh ? 0 : sb_column_start(job, column),
                     job->request.sizes[column]);
        if (job->timed) run_steps(worker, sweep, list);
        else sweep_to_the_end(sweep);
        record_sizes(job, sweep, list, job->request.curve ? job->process.steps : column);
    }
}
