/* Synthetic graphs on nodes 0..n-1. The recipe alone fixes the graph. When it is
 * directed, each edge points one way at random. */
#include "base/sized.h"

#include "base/numbers.h"
#include "base/pcg.h"
#include "base/recipe.h"
#include "base/system.h"
#include "graph/contact_rows.h"
#include "graph/lfr.h"

#include <math.h>

static const char *const generator_names[] = {"powerlaw", "random", "smallworld", "grid", "lfr", "contacts", NULL};
enum { POWERLAW, RANDOM, SMALLWORLD, GRID, LFR, CONTACTS };

typedef struct {
    sb_node n, m;
    double rewire;
    sb_pcg *pcg;
    sb_edge *edges;
    size_t count;
} generator;

static sb_node end_of_random_edge(generator *g, size_t among)
{
    const uint64_t high = sb_pcg_next(g->pcg);
    const uint64_t draw = high << 32 | sb_pcg_next(g->pcg);
    const sb_edge edge = g->edges[(draw >> 1) % among];
    return draw & 1 ? edge.from : edge.to;
}

/* Barabasi and Albert: from a clique, each new node joins m distinct others in proportion to degree. */
static void powerlaw(generator *g)
{
    for (sb_node v = 1; v < g->n; v++) {
        const size_t before = g->count;
        for (sb_node i = 0; i < g->m && i < v;) {
            const sb_node other = v <= g->m ? i : end_of_random_edge(g, before);
            size_t known = before;
            while (known < g->count && g->edges[known].to != other) known++;
            if (known == g->count) {
                g->edges[g->count++] = (sb_edge){v, other};
                i++;
            }
        }
    }
}

/* n m pairs drawn uniformly, before loops and repeats are dropped. */
static void uniform(generator *g)
{
    for (; g->count < (size_t)g->n * g->m; g->count++) {
        g->edges[g->count].from = sb_pcg_below(g->pcg, g->n);
        g->edges[g->count].to = sb_pcg_below(g->pcg, g->n);
    }
}

/* Watts and Strogatz: a ring joined to the next m nodes, with a share of the edges moved. */
static void smallworld(generator *g)
{
    for (sb_node v = 0; v < g->n; v++)
        for (sb_node i = 1; i <= g->m; i++) {
            const bool moved = sb_pcg_next(g->pcg) < g->rewire * 0x1p32;
            g->edges[g->count++] = (sb_edge){v, moved ? sb_pcg_below(g->pcg, g->n) : (v + i) % g->n};
        }
}

static void grid(generator *g)
{
    const sb_node width = (sb_node)ceil(sqrt(g->n));
    for (sb_node v = 0; v < g->n; v++) {
        if (v % width) g->edges[g->count++] = (sb_edge){v - 1, v};
        if (v >= width) g->edges[g->count++] = (sb_edge){v - width, v};
    }
}

/* The generators that have about m edges for each node. */
static sb_status draw_plain(const sb_recipe *recipe, size_t kind, sb_node n, sb_pcg *pcg, sb_draft *draft,
                            sb_error *error)
{
    static void (*const draw[])(generator *) = {powerlaw, uniform, smallworld, grid, [CONTACTS] = powerlaw};
    uint64_t m = kind == GRID ? 2 : 5;
    double rewire = 0.1;
    SB_TRY(sb_recipe_count(recipe, "m", 1, 100000, &m, error));
    SB_TRY(sb_recipe_real(recipe, "rewire", 0, 1, &rewire, error));
    if (n * m * 32 > sb_memory_limit())
        return SB_REFUSE(error, "%s: it has more edges than memory can hold", recipe->name);
    generator g = {
        .n = n, .m = (sb_node)m, .rewire = rewire, .pcg = pcg, .edges = SB_TAKE(&draft->pool, sb_edge, n * m)};
    if (!g.edges) return SB_OUT_OF_MEMORY(error);
    draw[kind](&g);
    draft->edges = g.edges;
    draft->count = draft->room = g.count;
    return SB_OK;
}

/* Turns the draft's edges into the ties along which contacts are made. Each node is present for one stretch of the
 * steps, so that their order matters. A meeting is on a random tie whose ends are both present, and lasts `burst` steps
 * on average. */
static sb_status draw_contacts(const sb_recipe *recipe, sb_pcg *pcg, sb_draft *draft, sb_error *error)
{
    const uint64_t contacts_a_node = 100;
    uint64_t count = contacts_a_node * draft->declared;
    uint64_t steps = 1000;
    double burst = 2;
    double presence = 0.6;
    SB_TRY(sb_recipe_count(recipe, "count", 1, INT32_MAX, &count, error));
    SB_TRY(sb_recipe_count(recipe, "steps", 1, SB_MAX_CONTACT_STEPS - 2, &steps, error));
    SB_TRY(sb_recipe_real(recipe, "burst", 1, 1e6, &burst, error));
    /* From a half on, any two stretches overlap. */
    SB_TRY(sb_recipe_real(recipe, "presence", 0.5, 1, &presence, error));
    SB_TRY(sb_check_contact_count((double)count, "give a smaller count", error));
    if (!draft->count || draft->count > UINT32_MAX)
        return SB_REFUSE(error, "contacts: n must be at least 2, and n m below 2^32");
    const uint32_t stretch = (uint32_t)sb_min(steps, (uint64_t)(presence * (double)steps) + 1);
    uint32_t *arrivals = SB_TAKE(&draft->pool, uint32_t, draft->declared);
    SB_TRY(sb_pool_status(&draft->pool, error));
    for (sb_node v = 0; v < draft->declared; v++) arrivals[v] = sb_pcg_below(pcg, (uint32_t)steps - stretch + 1);
    const sb_edge *ties = draft->edges;
    const uint32_t tie_count = (uint32_t)draft->count;
    draft->edges = NULL;
    draft->count = draft->room = 0;
    draft->timed = true;
    while (draft->count < count) {
        const sb_edge tie = ties[sb_pcg_below(pcg, tie_count)];
        const uint32_t first = (uint32_t)sb_max(arrivals[tie.from], arrivals[tie.to]);
        const uint32_t end = (uint32_t)sb_min(arrivals[tie.from], arrivals[tie.to]) + stretch;
        uint32_t step = first + sb_pcg_below(pcg, end - first);
        do {
            draft->now = (sb_interval){step, step};
            SB_TRY(sb_draft_add(draft, tie.from, tie.to, (sb_weight){0}, error));
        } while (draft->count < count && ++step < end && sb_pcg_next(pcg) >= 0x1p32 / burst);
    }
    return SB_OK;
}

static sb_status generate(const char *text, const sb_read_options *options, sb_draft *draft, sb_error *error)
{
    static const char *const keys[][10] = {[POWERLAW] = {"n", "m", "seed"},
                                           [RANDOM] = {"n", "m", "seed"},
                                           [SMALLWORLD] = {"n", "m", "seed", "rewire"},
                                           [GRID] = {"n", "seed"},
                                           [LFR] = {"n", "seed", "degree", "max-degree", "mu", "degree-exponent",
                                                    "community-exponent", "min-community", "max-community"},
                                           [CONTACTS] = {"n", "m", "seed", "count", "steps", "burst", "presence"}};
    sb_recipe recipe;
    size_t kind;
    SB_TRY(sb_recipe_parse(text, &recipe, error));
    SB_TRY(sb_choose_word("generator", recipe.name, generator_names, &kind, error));
    SB_TRY(sb_recipe_allow(&recipe, keys[kind], error));
    uint64_t n = 10000;
    uint64_t seed = 1;
    SB_TRY(sb_recipe_count(&recipe, "n", 1, SB_MAX_NODES, &n, error));
    SB_TRY(sb_recipe_count(&recipe, "seed", 0, UINT64_MAX, &seed, error));
    if (options->weights) return SB_REFUSE(error, "a generated graph has no weights for -p file");
    SB_TRY(sb_draft_declare(draft, n, 0, error));
    sb_pcg pcg = sb_pcg_keyed(sb_key(seed, SB_FOR_GENERATOR, 0));
    SB_TRY(kind == LFR ? sb_draw_lfr(&recipe, (sb_node)n, &pcg, draft, error)
                       : draw_plain(&recipe, kind, (sb_node)n, &pcg, draft, error));
    if (kind == CONTACTS) SB_TRY(draw_contacts(&recipe, &pcg, draft, error));
    for (size_t i = 0; options->direction == SB_DIRECTED && i < draft->count; i++)
        if (sb_pcg_next(&pcg) & 1) draft->edges[i] = (sb_edge){draft->edges[i].to, draft->edges[i].from};
    return SB_OK;
}

const char *sb_generator_at(size_t index) { return index < SB_COUNT(generator_names) ? generator_names[index] : NULL; }

sb_status sb_graph_draw(const char *recipe, const sb_read_options *options, sb_graph **graph, sb_error *error)
{
    sb_draft draft = {.origin.format = "generated"};
    sb_read_options chosen;
    *graph = NULL;
    SB_TRY(SB_TAKE_SIZED(&chosen, options, error));
    return sb_draft_finish(&draft, generate(recipe, &chosen, &draft, error), &chosen, graph, error);
}

sb_status sb_graph_generate(const char *recipe, const sb_load_options *options, sb_graph **graph, sb_error *error)
{
    const sb_read_options chosen = sb_read_options_of(options);
    return sb_graph_draw(recipe, &chosen, graph, error);
}
