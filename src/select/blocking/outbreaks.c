/* Draws the outbreaks. Each world follows from the seed and its number, so the threads do not show. */
#include "select/blocking/outbreaks.h"

#include "base/deal.h"
#include "base/numbers.h"
#include "base/team.h"
#include "spread/list_source.h"
#include "spread/sample/sampler.h"

#include <string.h>

/* So many places in all make sampling cost a few tenths of a percent. Random sources mostly start elsewhere than the
 * last, so they need more. Each choice repairs a share of all places, which bounds how many a large k can have. */
#define PLACES_WANTED 9e5
#define FOR_RANDOM_SOURCES 3
#define MOST_PLACES_TIMES_K 8e8
enum { PILOT_WORLDS = 64, FEW_WORLDS = 1500, FEWEST_WORLDS = 100, MOST_WORLDS = 200000, PIECES = 256 };

typedef struct {
    sb_outbreak *outbreaks;
    size_t count, room;
} piece_of_work;

typedef struct {
    sb_outbreaks *sample;
    sb_distribution distribution;
    const sb_node *sources; /* all nodes, if they are random */
    sb_node source_count;
    uint64_t first_world, worlds;
    piece_of_work pieces[PIECES];
} drawing;

typedef struct {
    sb_sampler sampler;
    sb_list_drawer drawer;
    sb_list_source anywhere;
    uint32_t *place_of; /* each node, or 0 */
    sb_node *nodes;     /* by place; for an edge's, SB_NO_NODE */
    sb_node *items;
    uint32_t *last_tail; /* of an arc into each node, so that a repeat is dropped */
    sb_edge *arcs;       /* between places */
    size_t place_count, arc_count, node_room, item_room, arc_room;
    sb_node *queue;
    sb_node reached;
    sb_pool scratch, kept;
} drawer;

static bool start_drawing(const void *shared, void *thread)
{
    const drawing *all = shared;
    const sb_graph *graph = all->distribution.graph;
    drawer *own = thread;
    sb_sampler_start(&own->sampler, &all->distribution, &own->scratch);
    own->anywhere = (sb_list_source){
        .nodes = all->source_count, .tiers = 1, .order = all->sources, .tier_ends = &all->source_count};
    own->drawer = sb_list_drawer_make(&own->anywhere, &own->scratch);
    own->place_of = SB_TAKE(&own->scratch, uint32_t, graph->nodes);
    own->last_tail = SB_TAKE(&own->scratch, uint32_t, graph->nodes);
    own->queue = SB_TAKE(&own->scratch, sb_node, graph->nodes);
    return !own->scratch.failed;
}

static uint32_t add_place(drawer *own, sb_node node, sb_node item)
{
    if (!SB_RESERVE(&own->scratch, own->nodes, own->node_room, own->place_count + 1) ||
        !SB_RESERVE(&own->scratch, own->items, own->item_room, own->place_count + 1))
        return 0;
    own->nodes[own->place_count] = node;
    own->items[own->place_count] = item;
    return (uint32_t)own->place_count++;
}

static void add_arc(drawer *own, uint32_t from, uint32_t to, bool both_ways)
{
    if (!SB_RESERVE(&own->scratch, own->arcs, own->arc_room, own->arc_count + 2)) return;
    own->arcs[own->arc_count++] = (sb_edge){from, to};
    if (both_ways) own->arcs[own->arc_count++] = (sb_edge){to, from};
}

static uint32_t reach(const sb_problem *problem, drawer *own, sb_node v)
{
    if (own->place_of[v] || own->scratch.failed) return own->place_of[v];
    const uint32_t place =
        add_place(own, v, problem->chosen == SB_BLOCKED_NODES && sb_is_candidate(problem, v) ? v : SB_NO_NODE);
    own->queue[own->reached++] = v;
    return own->place_of[v] = place;
}

/* Follows the live arcs from the queue's node number `first` on. In a component, an edge has the coin of the end that
 * is reached first. */
static void follow_arcs(const sb_outbreaks *sample, drawer *own, sb_node first)
{
    const sb_graph *graph = sample->process->graph;
    const sb_problem *problem = &sample->process->problem;
    const uint32_t last_source = sample->components ? 0 : (uint32_t)own->place_count - 1;
    const sb_node start = first;
    for (size_t count; first < own->reached && !own->scratch.failed; first += (sb_node)count) {
        count = sb_min(own->reached - first, SB_SAMPLE_BATCH);
        (void)sb_sample(&own->sampler, own->queue + first, count);
        for (size_t i = 0, live = 0; i < count; i++) {
            const sb_node u = own->queue[first + i];
            const uint32_t tail = own->place_of[u];
            for (; live < own->sampler.ends[i]; live++) {
                const sb_node v = graph->heads[own->sampler.arcs[live]];
                const uint32_t known = own->place_of[v];
                if (known && (known <= (sample->components ? tail : last_source) || own->last_tail[v] == tail))
                    continue;
                own->last_tail[v] = tail;
                const uint32_t head = reach(problem, own, v);
                sb_node edge = 0;
                const bool by_edge =
                    problem->chosen == SB_BLOCKED_EDGES && sb_graph_find_edge(graph, (sb_edge){u, v}, &edge);
                const uint32_t middle = by_edge ? add_place(own, SB_NO_NODE, edge) : head;
                add_arc(own, tail, middle, sample->components);
                if (by_edge) add_arc(own, middle, head, sample->components);
            }
        }
    }
    /* The nodes of a finished component seem to come before any other place. */
    for (sb_node i = start; i < own->reached; i++) own->place_of[own->queue[i]] = 1;
}

/* Sorts the arcs into rows by one of their ends. `rows` has two more entries than there are places. */
static void sort_arcs(const drawer *own, bool by_head, uint32_t *rows, uint32_t *others)
{
    for (size_t i = 0; i < own->arc_count; i++) rows[(by_head ? own->arcs[i].to : own->arcs[i].from) + 2]++;
    for (size_t place = 0; place < own->place_count; place++) rows[place + 2] += rows[place + 1];
    for (const sb_edge *arc = own->arcs; arc < own->arcs + own->arc_count; arc++)
        others[rows[(by_head ? arc->to : arc->from) + 1]++] = by_head ? arc->from : arc->to;
}

static uint32_t weight_of(const sb_process *process, sb_node node)
{
    return node == SB_NO_NODE ? 0 : process->benefits ? process->benefits[node] : 1;
}

/* Returns the next so many words of an outbreak's memory. */
static uint32_t *carve(uint32_t **memory, size_t words) { return (*memory += words) - words; }

static void keep_outbreak(const sb_outbreaks *sample, drawer *own, piece_of_work *piece)
{
    const sb_process *process = sample->process;
    const size_t count = own->place_count;
    const bool weighted = process->benefits || process->problem.chosen == SB_BLOCKED_EDGES;
    const size_t of_arcs = count + 2 + own->arc_count;
    const size_t words = (4 + (size_t)weighted) * count + of_arcs + (sample->components ? 2 * count : of_arcs);
    if (own->scratch.failed || !SB_RESERVE(&own->kept, piece->outbreaks, piece->room, piece->count + 1)) return;
    uint64_t *saves = sb_pool_take(&own->kept, words, sizeof(uint32_t));
    if (!saves) return;
    uint32_t *memory = (uint32_t *)(saves + count);
    sb_outbreak one = {.count = (uint32_t)count, .saves = saves};
    one.items = memcpy(carve(&memory, count), own->items, count * sizeof *own->items);
    one.pieces = carve(&memory, count);
    one.weights = weighted ? carve(&memory, count) : NULL;
    for (size_t place = 0; weighted && place < count; place++)
        one.weights[place] = weight_of(process, own->nodes[place]);
    one.rows = carve(&memory, count + 2);
    one.heads = carve(&memory, own->arc_count);
    sort_arcs(own, false, one.rows, one.heads);
    *(sample->components ? &one.piece_nodes : &one.in_rows) = carve(&memory, sample->components ? count : count + 2);
    *(sample->components ? &one.piece_weights : &one.tails) = memory;
    if (!sample->components) sort_arcs(own, true, one.in_rows, one.tails);
    piece->outbreaks[piece->count++] = one;
}

static void begin_outbreak(drawer *own)
{
    own->place_count = own->arc_count = 0;
    (void)add_place(own, SB_NO_NODE, SB_NO_NODE);
}

static void draw_components(const sb_outbreaks *sample, drawer *own, piece_of_work *piece)
{
    const sb_process *process = sample->process;
    for (sb_node v = 0; v < process->graph->nodes && !own->scratch.failed; v++) {
        if (own->place_of[v]) continue;
        begin_outbreak(own);
        (void)reach(&process->problem, own, v);
        follow_arcs(sample, own, own->reached - 1);
        if (own->place_count > 2) keep_outbreak(sample, own, piece);
        else if (process->problem.chosen == SB_BLOCKED_NODES)
            __atomic_fetch_add(&sample->alone[v], weight_of(process, v), __ATOMIC_RELAXED);
    }
}

static void draw_from_sources(const drawing *all, drawer *own, uint64_t world, piece_of_work *piece)
{
    const sb_process *process = all->sample->process;
    const sb_problem *problem = &process->problem;
    const sb_node count = problem->sources ? all->source_count : (sb_node)sb_max(1, problem->random_sources);
    /* Lone sources take turns, in an order that has been shuffled. */
    const sb_node *sources = problem->sources ? all->sources : all->sources + world % all->source_count;
    if (!problem->sources && count > 1) {
        sb_pcg stream = sb_pcg_keyed(sb_key(process->seed, SB_FOR_SOURCES, world + 1));
        sb_draw_list(&own->drawer, &stream, count, own->queue);
        sources = own->queue;
    }
    begin_outbreak(own);
    for (sb_node i = 0; i < count; i++) add_arc(own, 0, reach(problem, own, sources[i]), false);
    follow_arcs(all->sample, own, 0);
    keep_outbreak(all->sample, own, piece);
}

static bool draw_piece(const void *shared, void *thread, uint64_t piece)
{
    drawing *all = (drawing *)shared;
    const sb_process *process = all->sample->process;
    drawer *own = thread;
    sb_draws_rekey(&own->sampler.draws, process->isa, sb_key(process->seed, SB_FOR_GREEDY, all->first_world + piece));
    for (uint64_t world = all->worlds * piece / PIECES;
         world < all->worlds * (piece + 1) / PIECES && !own->scratch.failed; world++) {
        sb_sampler_next_world(&own->sampler);
        if (all->sample->components) draw_components(all->sample, own, &all->pieces[piece]);
        else draw_from_sources(all, own, world, &all->pieces[piece]);
        while (own->reached) own->place_of[own->queue[--own->reached]] = 0;
    }
    return !own->scratch.failed && !own->kept.failed;
}

static sb_status finish_drawing(const void *shared, void *thread, sb_error *error)
{
    drawer *own = thread;
    own->scratch.failed |= own->kept.failed;
    sb_pool_adopt(&((const drawing *)shared)->sample->pool, &own->kept);
    return sb_pool_close(&own->scratch, SB_OK, error);
}

/* Starts the sample afresh. Returns in *bytes what a world takes. */
static sb_status draw_worlds(drawing *all, uint64_t worlds, double places_a_world, double *bytes, sb_error *error)
{
    const double bytes_an_outbreak = 2 * sizeof(sb_outbreak) + 160;
    const double bytes_a_place = 44;
    sb_outbreaks *sample = all->sample;
    const sb_node n = sample->process->graph->nodes;
    sb_pool_free(&sample->pool);
    sample->count = sample->places = 0;
    sample->alone = SB_TAKE(&sample->pool, uint64_t, sample->item_count);
    SB_TRY(sb_pool_status(&sample->pool, error));
    memset(all->pieces, 0, sizeof all->pieces);
    all->worlds = worlds;
    const int threads = sb_team_size((sb_demand){
        .pieces = sb_min(worlds, PIECES), .nanoseconds = 100 * places_a_world * (double)worlds, .bytes = 60.0 * n});
    SB_TRY(sb_deal_pieces((sb_deal){PIECES, threads, all, sizeof(drawer), start_drawing, draw_piece, finish_drawing,
                                    sample->process->progress, .done_to = 0},
                          error));
    all->first_world += PIECES;
    for (size_t i = 0; i < PIECES; i++) sample->count += all->pieces[i].count;
    sample->all = SB_TAKE(&sample->pool, sb_outbreak, sample->count);
    SB_TRY(sb_pool_status(&sample->pool, error));
    double arcs = 0;
    for (size_t i = 0, next = 0; i < PIECES; sb_pool_drop(&sample->pool, all->pieces[i++].outbreaks))
        for (size_t j = 0; j < all->pieces[i].count; j++) {
            const sb_outbreak *one = &all->pieces[i].outbreaks[j];
            sample->all[next++] = *one;
            sample->places += one->count;
            sample->largest = (uint32_t)sb_max(sample->largest, one->count);
            arcs += one->rows[one->count];
        }
    *bytes = (1 + bytes_an_outbreak * (double)sample->count + bytes_a_place * (double)sample->places + 8 * arcs) /
             (double)worlds;
    return SB_OK;
}

static sb_status list_holders(sb_outbreaks *sample, sb_error *error)
{
    sample->blocked = SB_TAKE(&sample->pool, bool, sample->item_count);
    sample->gains = SB_TAKE(&sample->pool, int64_t, sample->item_count);
    uint64_t *starts = sample->starts = SB_TAKE(&sample->pool, uint64_t, sample->item_count + 2);
    sample->holders = SB_TAKE(&sample->pool, sb_holder, sample->places);
    SB_TRY(sb_pool_status(&sample->pool, error));
    for (size_t pass = 0; pass < 2; pass++) {
        for (uint32_t i = 0; i < sample->count; i++)
            for (uint32_t place = 1; place < sample->all[i].count; place++) {
                const sb_node item = sample->all[i].items[place];
                if (item != SB_NO_NODE && pass) sample->holders[starts[item + 1]++] = (sb_holder){i, place};
                else if (item != SB_NO_NODE) starts[item + 2]++;
            }
        for (size_t item = 0; !pass && item < sample->item_count; item++) starts[item + 2] += starts[item + 1];
    }
    for (size_t item = 0; item < sample->item_count; item++) sample->gains[item] = (int64_t)sample->alone[item];
    return SB_OK;
}

static sb_status draw_enough(drawing *all, uint64_t worlds, sb_node k, uint64_t memory, sb_error *error)
{
    sb_outbreaks *sample = all->sample;
    const sb_process *process = sample->process;
    const sb_node n = process->graph->nodes;
    const bool scattered = !process->problem.sources && !sample->components;
    const uint64_t pilot = sample->components ? 2 : scattered ? 8 * PILOT_WORLDS : PILOT_WORLDS / 2;
    double bytes;
    SB_TRY(draw_worlds(all, pilot, 1, &bytes, error));
    const double places = sample->components ? n : (double)sample->places / (double)pilot;
    const double few =
        fmax(FEWEST_WORLDS, fmin(sample->components ? 0 : FEW_WORLDS, MOST_PLACES_TIMES_K / (places * k)));
    double wanted =
        fmin(MOST_WORLDS, fmax(few, PLACES_WANTED * (process->problem.sources ? 1 : FOR_RANDOM_SOURCES) / places));
    if (scattered && wanted > n) wanted = n * round(wanted / n);
    if (sb_outcome_is_certain(process, false) && (!scattered || (process->problem.random_sources < 2 && wanted >= n)))
        wanted = scattered ? n : 1;
    if (worlds) wanted = (double)worlds;
    const double fitting = floor((double)memory / (1.15 * bytes));
    if (fitting < 1)
        return SB_FAIL(error, SB_NO_MEMORY, "one sampled outbreak takes %.0f KiB here; raise --memory",
                       ceil(bytes / 1024));
    sample->short_of_memory = fitting < wanted;
    worlds = (uint64_t)fmin(wanted, fitting);
    sample->samples = (double)worlds * (sample->components ? n : 1);
    SB_TRY(draw_worlds(all, worlds, places, &bytes, error));
    return list_holders(sample, error);
}

sb_status sb_draw_outbreaks(const sb_process *process, uint64_t worlds, sb_node k, uint64_t memory,
                            sb_outbreaks *sample, sb_error *error)
{
    const sb_problem *problem = &process->problem;
    const sb_graph *graph = process->graph;
    *sample =
        (sb_outbreaks){.process = process,
                       .components = !problem->sources && problem->random_sources < 2 && sb_symmetric_arcs(process),
                       .item_count = problem->chosen == SB_BLOCKED_EDGES ? graph->arcs : graph->nodes};
    sb_pool pool = {0};
    sb_node *sources = SB_TAKE(&pool, sb_node, graph->nodes);
    drawing all = {.sample = sample, .distribution = sb_distribution_make(process, false, &pool), .sources = sources};
    if (pool.failed) return sb_pool_close(&pool, SB_NO_MEMORY, error);
    for (sb_node v = 0; v < graph->nodes; v++)
        if (!problem->sources || problem->sources[v]) sources[all.source_count++] = v;
    sb_pcg stream = sb_pcg_keyed(sb_key(process->seed, SB_FOR_SOURCES, 0));
    for (sb_node i = 0; !problem->sources && i < graph->nodes; i++)
        (void)sb_shuffle_next(&stream, sources, graph->nodes, i);
    return sb_pool_close(&pool, draw_enough(&all, worlds, k, memory, error), error);
}
