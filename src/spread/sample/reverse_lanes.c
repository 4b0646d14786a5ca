/* Draws 63 reverse-reachable sets at once, level by level.
 *
 * Most sets are tiny, and a search for one alone would mispredict a branch at almost every node. Here the frontier of
 * all the sets is one list of cursors. A pass moves each cursor to its row's next live arc and drops those that have
 * left their rows, with no branch that depends on chance, and with the cache misses of the whole pass in flight
 * together. */
#include "base/numbers.h"
#include "spread/sample/parents.h"
#include "spread/sample/reverse.h"

#include <string.h>

#define INLINED_FOR_EACH_WAY __attribute__((always_inline)) static inline

/* What counts as work, in about nanoseconds. */
enum { WORK_A_MEMBER = 8, WORK_A_LIVE_ARC = 4, WORK_A_LOOK_AT_A_ROW = 20 };
enum { CURSORS = SB_BATCH / 2 };

typedef struct {
    uint64_t arcs[CURSORS + 1];
    uint64_t ends[CURSORS + 1];
    float scales[CURSORS + 1]; /* of the next gap; after it, under thinning, the chance that it was drawn for */
    sb_set_entry members[CURSORS + 1];
    size_t count;
} frontier;

/* The lanes in which v is a member or a sentinel. */
INLINED_FOR_EACH_WAY uint64_t lanes_of(const uint64_t *lanes, sb_node v, sb_reversal way)
{
    const uint64_t *own = lanes + sb_words_a_node(way) * v;
    return way == SB_BACK_BY_PERIODS ? own[SB_UNFINISHED] | own[SB_BEGUN] : own[SB_UNFINISHED];
}

/* Makes members of these entries, unless they are already. There must be room. */
INLINED_FOR_EACH_WAY void admit(sb_reverse_search *search, const sb_set_entry *offers, size_t offered, sb_reversal way)
{
    uint64_t *lanes = search->lanes;
    sb_set_entry *entries = search->entries;
    size_t count = search->count;
    uint64_t stopped = search->stopped_lanes;
    for (size_t i = 0; i < offered; i++) {
        const sb_set_entry offer = offers[i];
        const uint64_t known = lanes_of(lanes, offer.node, way);
        const uint64_t news = ~known & UINT64_C(1) << offer.lane;
        lanes[sb_words_a_node(way) * offer.node + SB_UNFINISHED] |= news;
        stopped |= known >> SB_SET_LANES << offer.lane;
        entries[count] = offer;
        count += news != 0;
    }
    search->count = count;
    search->stopped_lanes = stopped;
}

INLINED_FOR_EACH_WAY void open_rows(const sb_reverse_search *search, frontier *cursors, size_t first, size_t last,
                                    sb_reversal way)
{
    const uint64_t *rows = search->distribution->reversed->rows;
    const float *scales = search->distribution->row_scales;
    const uint64_t stopped = search->stopped_lanes;
    size_t count = cursors->count;
    for (size_t i = first; i < last; i++) {
        const sb_set_entry member = search->entries[i];
        cursors->arcs[count] = rows[member.node];
        cursors->ends[count] = rows[member.node + 1];
        if (way == SB_BACK_BY_GAPS) cursors->scales[count] = scales[member.node];
        else __builtin_prefetch(&search->distribution->falling[rows[member.node]]);
        cursors->members[count] = member;
        count += ~stopped >> member.lane & 1;
    }
    cursors->count = count;
}

/* Under thinning, rows are sorted by falling chance, so a gap drawn for one arc's chance skips safely over those after
 * it. */
INLINED_FOR_EACH_WAY void skip_dead_arcs(sb_reverse_search *search, frontier *cursors, sb_reversal way)
{
    const float beyond_any_row = 0x1p40F;
    const sb_falling_arc *falling = search->distribution->falling;
    const float *clocks = sb_take_exponentials(&search->sampler.draws, cursors->count);
    size_t kept = 0;
    for (size_t i = 0, count = cursors->count; i < count; i++) {
        /* NOLINTNEXTLINE(clang-analyzer-core.uninitialized.Assign): it cannot see that `count` rose by 0 or 1. */
        const uint64_t from = cursors->arcs[i];
        const uint64_t end = cursors->ends[i];
        const float gap = clocks[i] * (way == SB_BACK_BY_GAPS ? cursors->scales[i] : falling[from].scale);
        const uint64_t arc = from + (uint64_t)(int64_t)(gap < beyond_any_row ? gap : beyond_any_row);
        cursors->arcs[kept] = arc;
        cursors->ends[kept] = end;
        cursors->scales[kept] = way == SB_BACK_BY_GAPS ? cursors->scales[i] : falling[from].chance;
        cursors->members[kept] = cursors->members[i];
        kept += arc < end;
        if (way != SB_BACK_BY_GAPS) __builtin_prefetch(&falling[arc < end ? arc : from]);
    }
    cursors->count = kept;
}

/* Within a level, members count as earlier by their number. */
static inline bool is_earlier(const uint64_t *lanes, sb_node v, sb_set_entry member)
{
    const uint64_t *own = lanes + sb_words_a_node(SB_BACK_BY_PERIODS) * v;
    return (own[SB_BEGUN] & (~own[SB_UNFINISHED] | -(uint64_t)(v < member.node))) >> member.lane & 1;
}

/* In continuous time the arc must win a race against recovery and all the earlier arcs. */
static inline bool wins_race(const sb_reverse_search *search, sb_node u, sb_set_entry member, double coin)
{
    const sb_process *process = search->distribution->process;
    double own = 0;
    double rivals = process->q;
    SB_EACH_ARC (process->graph, u, arc) {
        const sb_node v = process->graph->heads[arc];
        if (v == member.node) own = sb_arc_value(process, u, arc);
        else if (is_earlier(search->lanes, v, member)) rivals += sb_arc_value(process, u, arc);
    }
    return coin * (rivals + own) < own;
}

/* Whether a uniform `coin` is below the chance that u's arc to a member is live, given that its arcs to earlier members
 * are dead. Deciding the arcs so, one after another, gives
 * them the dependence that comes from u's one infectious period, without drawing that period. */
static inline bool is_live_after_earlier_arcs(const sb_reverse_search *search, sb_node u, sb_set_entry member,
                                              double coin)
{
    const sb_process *process = search->distribution->process;
    if (sb_has(process, SB_BY_RATES)) return wins_race(search, u, member, coin);
    const sb_graph *graph = process->graph;
    const bool limited = sb_contacts_are(process, SB_ONE_NEIGHBOUR);
    const bool uniform = process->probabilities == SB_P_UNIFORM;
    const double share = limited ? 1.0 / sb_degree(graph, u) : 1;
    double own = share * process->p;
    double spared = 1; /* the chance that one step infects none of the earlier members */
    uint64_t earlier_arcs = 0;
    if (uniform) {
        SB_EACH_ARC (graph, u, arc) earlier_arcs += is_earlier(search->lanes, graph->heads[arc], member);
    } else {
        SB_EACH_ARC (graph, u, arc) {
            if (graph->heads[arc] == member.node) own = share * sb_arc_chance(process, u, arc);
            if (is_earlier(search->lanes, graph->heads[arc], member))
                spared -= (limited ? share : spared) * sb_arc_chance(process, u, arc);
        }
    }
    if (uniform && limited) spared -= (double)(int64_t)earlier_arcs * own;
    for (; uniform && !limited && earlier_arcs; earlier_arcs--) spared *= 1 - own;
    const double staying = 1 - process->q;
    return coin * (limited ? spared * (1 - staying * (spared - own)) : 1 - staying * spared * (1 - own)) < own;
}

/* With one p, that chance is least if all the arcs that could be earlier are. Mostly the coin is below even that, and
 * the row need not be read. */
static inline bool is_live_for_sure(const sb_process *process, uint32_t degree, uint32_t lane_size, double coin)
{
    const double p = process->p;
    const double q = process->q;
    const double members = (double)sb_min(lane_size, degree);
    if (sb_has(process, SB_BY_RATES)) return coin * (q + members * p) < p;
    if (sb_contacts_are(process, SB_ONE_NEIGHBOUR)) return coin * (q * degree + (1 - q) * members * p) < p;
    return coin * (1 - (1 - q) * (1 - (members - 1) * p) * (1 - p)) < p;
}

/* Keeps the offers whose arcs are live, in another order, and returns their number. */
static inline size_t allow_for_periods(sb_reverse_search *search, sb_set_entry *offers, const sb_node *heads,
                                       const float *coins, size_t offered)
{
    const sb_process *process = search->distribution->process;
    const sb_graph *graph = process->graph;
    const bool uniform = process->probabilities == SB_P_UNIFORM;
    sb_set_entry doubtful[CURSORS + 1];
    uint32_t places[CURSORS + 1];
    size_t live = 0;
    size_t doubts = 0;
    for (size_t i = 0; i < offered; i++) {
        const sb_set_entry offer = offers[i];
        /* NOLINTNEXTLINE(clang-analyzer-core.CallAndMessage): it cannot see that `offered` rose by 0 or 1. */
        const uint32_t degree = sb_degree(graph, offer.node);
        const bool sure = uniform & is_live_for_sure(process, degree, search->lane_sizes[offer.lane], coins[i]);
        offers[live] = doubtful[doubts] = offer;
        places[doubts] = (uint32_t)i;
        live += sure;
        doubts += !sure;
    }
    search->work += WORK_A_LIVE_ARC * offered;
    for (size_t i = 0; i < doubts; i++) __builtin_prefetch(&graph->heads[graph->rows[doubtful[i].node]]);
    for (size_t i = 0; i < doubts; i++) {
        const sb_set_entry member = {.node = heads[places[i]], .lane = doubtful[i].lane};
        offers[live] = doubtful[i];
        search->work += WORK_A_LOOK_AT_A_ROW + sb_degree(graph, doubtful[i].node);
        live += is_live_after_earlier_arcs(search, doubtful[i].node, member, coins[places[i]]);
    }
    return live;
}

/* Writes the tails of the arcs that the cursors have landed on and that are live, and returns their number. */
INLINED_FOR_EACH_WAY size_t take_live_arcs(sb_reverse_search *search, frontier *cursors, sb_set_entry *offers,
                                           sb_reversal way)
{
    const sb_node *tails = search->distribution->reversed->heads;
    const size_t count = cursors->count;
    if (way == SB_BACK_BY_GAPS) {
        for (size_t i = 0; i < count; i++)
            offers[i] = (sb_set_entry){tails[cursors->arcs[i]++], cursors->members[i].lane};
        return count;
    }
    const sb_falling_arc *falling = search->distribution->falling;
    const uint64_t *rows = search->distribution->process->graph->rows;
    const uint32_t *words = sb_take_words(&search->sampler.draws, count);
    float coins[CURSORS + 1];
    sb_node heads[CURSORS + 1];
    size_t offered = 0;
    /* Where each offer is written depends on those before it, so in that loop the cache misses would come one by one.
     */
    for (size_t i = 0; i < count; i++)
        __builtin_prefetch(&search->lanes[sb_words_a_node(way) * falling[cursors->arcs[i]].head]);
    for (size_t i = 0; i < count; i++) {
        const sb_falling_arc arc = falling[cursors->arcs[i]++];
        const uint32_t lane = cursors->members[i].lane;
        const float coin = ((float)(int32_t)(words[i] >> 1) + 0.5F) * 0x1p-31F * cursors->scales[i];
        coins[offered] = coin;
        heads[offered] = cursors->members[i].node;
        offers[offered] = (sb_set_entry){arc.head, lane};
        const uint64_t known = lanes_of(search->lanes, arc.head, way);
        __builtin_prefetch(&rows[arc.head]);
        const bool news = (~known >> lane & 1) | (known >> SB_SET_LANES);
        offered += (coin <= arc.chance) & news;
    }
    return way == SB_BACK_BY_PERIODS ? allow_for_periods(search, offers, heads, coins, offered) : offered;
}

static inline void flip_lanes(const sb_reverse_search *search, size_t word, size_t first, size_t last)
{
    uint64_t *lanes = search->lanes + word;
    const sb_set_entry *entries = search->entries;
    for (size_t i = first; i < last; i++)
        lanes[sb_words_a_node(SB_BACK_BY_PERIODS) * entries[i].node] ^= UINT64_C(1) << entries[i].lane;
}

INLINED_FOR_EACH_WAY void search_level(sb_reverse_search *search, size_t first, size_t last, sb_reversal way)
{
    frontier cursors;
    sb_set_entry offers[CURSORS + 1];
    cursors.count = 0;
    if (way == SB_BACK_BY_PERIODS) flip_lanes(search, SB_BEGUN, first, last);
    for (size_t i = first; way == SB_BACK_BY_PERIODS && i < last; i++) search->lane_sizes[search->entries[i].lane]++;
    for (size_t next = first; next < last || cursors.count;) {
        if (!SB_RESERVE(search->sampler.pool, search->entries, search->room, search->count + CURSORS)) return;
        const size_t opened = sb_min(last - next, CURSORS - cursors.count);
        open_rows(search, &cursors, next, next + opened, way);
        next += opened;
        skip_dead_arcs(search, &cursors, way);
        search->work += WORK_A_LIVE_ARC * cursors.count;
        admit(search, offers, take_live_arcs(search, &cursors, offers, way), way);
    }
    if (way == SB_BACK_BY_PERIODS) flip_lanes(search, SB_UNFINISHED, first, last);
}

/* Under lt a level has at most one member in each lane. */
static inline void step_to_parents(sb_reverse_search *search, size_t first, size_t last)
{
    const sb_graph *parents = search->distribution->reversed;
    const uint32_t *words = sb_take_words(&search->sampler.draws, last - first);
    sb_set_entry offers[SB_SET_LANES];
    for (size_t i = 0; i < last - first; i++) {
        const sb_set_entry member = search->entries[first + i];
        /* A node without a parent offers itself, which ends its walk. */
        offers[i] = (sb_set_entry){sb_choose_parent(parents, member.node, words[i], member.node), member.lane};
    }
    if (SB_RESERVE(search->sampler.pool, search->entries, search->room, search->count + SB_SET_LANES))
        admit(search, offers, last - first, SB_BACK_BY_PARENTS);
}

void sb_search_lanes(sb_reverse_search *search)
{
    const sb_reversal way = search->distribution->way;
    const size_t roots = search->count;
    search->count = 0;
    memset(search->lane_sizes, 0, sizeof search->lane_sizes);
    admit(search, search->entries, roots, way);
    size_t first = 0;
    for (uint32_t steps = search->distribution->process->steps; steps && first < search->count; steps--) {
        const size_t last = search->count;
        if (way == SB_BACK_BY_PARENTS) step_to_parents(search, first, last);
        else if (way == SB_BACK_BY_GAPS) search_level(search, first, last, SB_BACK_BY_GAPS);
        else if (way == SB_BACK_BY_THINNING) search_level(search, first, last, SB_BACK_BY_THINNING);
        else search_level(search, first, last, SB_BACK_BY_PERIODS);
        first = last;
    }
    const size_t words = sb_words_a_node(way);
    for (size_t i = 0, count = search->count; i < count; i++) {
        uint64_t *own = search->lanes + words * search->entries[i].node;
        own[0] = own[words - 1] = 0;
    }
    search->work += WORK_A_MEMBER * (search->count + roots);
}
