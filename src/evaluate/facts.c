/* Reads the costs, benefits, groups, candidates or sources of a problem: from a rule, an attribute or a table. */
#include "base/config.h"
#include "graph/views.h"
#include "measure/communities.h"
#include "read/node_table.h"
#include "read/seeds.h"
#include "select/picker.h"

#include <inttypes.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    sb_node_facts shown; /* first, so that a pointer to it is a pointer to the whole */
    char note[256];
    sb_pool pool; /* holds this struct itself */
} stored_facts;

typedef struct {
    const sb_graph *graph;
    const char *text;
    uint64_t seed;
    stored_facts *facts;
    sb_pool *pool;
    sb_error *error;
} fact_reader;

#define NOTE(reader, format, ...)                                                                                    \
    sb_append((reader)->facts->note, sizeof((reader)->facts->note), "%s" format, *(reader)->facts->note ? "; " : "", \
              __VA_ARGS__)

static bool is_rule(const fact_reader *reader, const char *name)
{
    const size_t length = strlen(name);
    return !strncmp(reader->text, name, length) &&
           (!reader->text[length] || (reader->text[length] == ':' && strchr(reader->text, '=')));
}

static sb_status open_rule(const fact_reader *reader, const char *const *keys, sb_recipe *recipe, double **values)
{
    SB_TRY(sb_recipe_parse(reader->text, recipe, reader->error));
    SB_TRY(sb_recipe_allow(recipe, keys, reader->error));
    reader->facts->shown.values = *values = SB_TAKE(reader->pool, double, reader->graph->nodes);
    return sb_pool_status(reader->pool, reader->error);
}

/* Returns in *missing how many nodes have no entry. */
static sb_status read_table(const fact_reader *reader, sb_node_table *table, sb_node *missing)
{
    const char *text = reader->text;
    const char *colon = access(text, F_OK) == 0 ? NULL : strrchr(text, ':');
    const sb_span column = sb_span_of(colon ? colon + 1 : "");
    const char *path = colon ? sb_pool_copy(reader->pool, text, (size_t)(colon - text)) : text;
    SB_TRY(sb_pool_status(reader->pool, reader->error));
    table->column = colon ? &column : NULL;
    const sb_status status =
        *text == '@' ? sb_take_attribute(sb_span_of(text + 1), reader->graph, reader->pool, table, reader->error)
                     : sb_read_node_table(path, reader->graph, reader->pool, table, reader->error);
    table->column = NULL;
    SB_TRY(status);
    *missing = 0;
    for (sb_node v = 0; v < reader->graph->nodes; v++) *missing += isnan(table->values[v]) != 0;
    if (*missing == reader->graph->nodes) return SB_REFUSE(reader->error, "%s names none of the graph's nodes", text);
    if (table->strangers)
        NOTE(reader, "%" PRIu64 " rows are of nodes that the graph lacks, and are passed over", table->strangers);
    return SB_OK;
}

static sb_status make_costs(const fact_reader *reader)
{
    const double most = 1e15;
    const bool by_degree = is_rule(reader, "degree");
    const char *const *keys =
        by_degree ? (const char *const[]){"base", "rate", NULL} : (const char *const[]){"low", "high", NULL};
    double first = 1;
    double second = by_degree ? 0.01 : 10;
    sb_recipe recipe;
    double *costs;
    SB_TRY(open_rule(reader, keys, &recipe, &costs));
    SB_TRY(sb_recipe_real(&recipe, keys[0], 0, most, &first, reader->error));
    SB_TRY(sb_recipe_real(&recipe, keys[1], 0, most, &second, reader->error));
    if (!by_degree && second < first) return SB_REFUSE(reader->error, "random: high must be at least low");
    sb_pcg pcg = sb_pcg_keyed(sb_key(reader->seed, SB_FOR_COSTS, 0));
    for (sb_node v = 0; v < reader->graph->nodes; v++)
        costs[v] = first + (by_degree ? second * sb_degree(reader->graph, v)
                                      : (second - first) * (sb_pcg_next(&pcg) + 0.5) * 0x1p-32);
    return SB_OK;
}

static sb_status read_costs(const fact_reader *reader)
{
    if (is_rule(reader, "degree") || is_rule(reader, "random")) return make_costs(reader);
    sb_node_table table = {.what = "cost", .kind = SB_POSITIVE};
    sb_node missing;
    SB_TRY(read_table(reader, &table, &missing));
    reader->facts->shown.values = table.values;
    for (sb_node v = 0; v < reader->graph->nodes; v++)
        if (isnan(table.values[v]))
            return SB_REFUSE(reader->error,
                             "%s gives no cost for %" PRIu32 " nodes, such as '%s'; every node needs one", reader->text,
                             missing, sb_graph_label(reader->graph, v));
    return SB_OK;
}

static sb_status draw_benefits(const fact_reader *reader)
{
    const sb_node n = reader->graph->nodes;
    double share = 0.2;
    sb_recipe recipe;
    double *benefits;
    SB_TRY(open_rule(reader, (const char *const[]){"share", NULL}, &recipe, &benefits));
    SB_TRY(sb_recipe_real(&recipe, "share", 1e-9, 1, &share, reader->error));
    const sb_node count = (sb_node)fmax(1, round(share * n));
    const sb_node *lucky = sb_shuffled(reader->pool, sb_key(reader->seed, SB_FOR_BENEFITS, 0), n, count);
    for (sb_node i = 0; lucky && i < count; i++) benefits[lucky[i]] = 1;
    return SB_OK;
}

static sb_status read_benefits(const fact_reader *reader)
{
    if (is_rule(reader, "random")) return draw_benefits(reader);
    sb_node_table table = {.what = "benefit", .kind = SB_NOT_NEGATIVE};
    sb_node missing;
    SB_TRY(read_table(reader, &table, &missing));
    for (sb_node v = 0; v < reader->graph->nodes; v++) table.values[v] = fmax(0, table.values[v]);
    reader->facts->shown.values = table.values;
    if (missing) NOTE(reader, "%" PRIu32 " nodes have no row, and count for 0", missing);
    return SB_OK;
}

static sb_status find_communities(const fact_reader *reader, sb_node_table *table)
{
    const sb_node n = reader->graph->nodes;
    uint32_t *community_of = SB_TAKE(reader->pool, uint32_t, n);
    table->values = SB_TAKE(reader->pool, double, n);
    SB_TRY(sb_pool_status(reader->pool, reader->error));
    sb_view view;
    uint32_t count;
    SB_TRY(sb_view_undirected(reader->graph, &view, reader->error));
    const sb_status status = sb_find_communities(view.graph, community_of, &count, reader->error);
    sb_graph_free(view.owned);
    for (sb_node v = 0; v < n && status == SB_OK; v++) {
        char name[16] = "";
        sb_append(name, sizeof name, "%" PRIu32, community_of[v] + 1);
        table->values[v] = sb_names_add(&table->texts, reader->pool, sb_span_of(name));
    }
    return status == SB_OK ? sb_pool_status(reader->pool, reader->error) : status;
}

/* Groups are numbered in the order of their names, so the order of the rows does not show. */
static sb_status read_groups(fact_reader reader)
{
    const sb_node n = reader.graph->nodes;
    sb_node_table table = {.what = "group", .kind = SB_ANY_TEXT};
    sb_node missing = 0;
    if (!strcmp(reader.text, "planted")) reader.text = "@planted";
    SB_TRY(strcmp(reader.text, "communities") ? read_table(&reader, &table, &missing)
                                              : find_communities(&reader, &table));
    uint32_t *groups = SB_TAKE(reader.pool, uint32_t, n);
    sb_node *group_of = SB_TAKE(reader.pool, sb_node, table.texts.count);
    uint64_t *starts = SB_TAKE(reader.pool, uint64_t, table.texts.count);
    const char **names = SB_TAKE(reader.pool, const char *, table.texts.count);
    SB_TRY(sb_pool_status(reader.pool, reader.error));
    const uint32_t count = sb_names_order(&table.texts, reader.pool, group_of, starts, &(bool){false});
    for (uint32_t group = 0; group < count; group++) names[group] = table.texts.text + starts[group];
    for (sb_node v = 0; v < n; v++)
        groups[v] = isnan(table.values[v]) ? SB_NO_GROUP : group_of[(size_t)table.values[v]];
    reader.facts->shown = (sb_node_facts){.groups = groups, .group_count = count, .group_names = names};
    if (missing) NOTE(&reader, "%" PRIu32 " nodes have no row, and are in no group", missing);
    return SB_OK;
}

static sb_status read_members(const fact_reader *reader, sb_list_kind kind)
{
    sb_seed_list list;
    bool *members = SB_TAKE(reader->pool, bool, reader->graph->nodes);
    SB_TRY(sb_pool_status(reader->pool, reader->error));
    SB_TRY(sb_read_list(reader->text, kind, reader->graph, reader->pool, &list, reader->error));
    for (sb_node i = 0; i < list.count; i++) members[list.nodes[i]] = true;
    reader->facts->shown.members = members;
    return SB_OK;
}

static sb_status read_sources(const fact_reader *reader)
{
    if (!is_rule(reader, "random") && !is_rule(reader, "fixed")) return read_members(reader, SB_OF_SOURCES);
    const sb_node n = reader->graph->nodes;
    sb_recipe recipe;
    uint64_t count = 1;
    SB_TRY(sb_recipe_parse(reader->text, &recipe, reader->error));
    SB_TRY(sb_recipe_allow(&recipe, (const char *const[]){"count", NULL}, reader->error));
    SB_TRY(sb_recipe_count(&recipe, "count", 1, n, &count, reader->error));
    if (is_rule(reader, "random")) {
        reader->facts->shown.random_sources = (sb_node)count;
        return SB_OK;
    }
    bool *members = SB_TAKE(reader->pool, bool, n);
    const sb_node *drawn =
        sb_shuffled(reader->pool, sb_key(reader->seed, SB_FOR_SOURCES, UINT64_MAX), n, (sb_node)count);
    for (sb_node i = 0; members && drawn && i < count; i++) members[drawn[i]] = true;
    reader->facts->shown.members = members;
    return SB_OK;
}

static sb_status read_facts(const fact_reader *reader, sb_fact_kind kind)
{
    switch (kind) {
    case SB_NODE_COSTS: return read_costs(reader);
    case SB_NODE_BENEFITS: return read_benefits(reader);
    case SB_NODE_GROUPS: return read_groups(*reader);
    case SB_NODE_CANDIDATES: return read_members(reader, SB_OF_CANDIDATES);
    case SB_NODE_SOURCES: return read_sources(reader);
    }
    return SB_REFUSE(reader->error, "unknown kind of fact");
}

sb_status sb_node_facts_read(sb_fact_kind kind, const char *text, const sb_graph *graph, const sb_config *config,
                             const sb_node_facts **facts, sb_error *error)
{
    sb_config chosen;
    *facts = NULL;
    SB_TRY(sb_take_config(&chosen, config, error));
    sb_pool pool = {0};
    stored_facts *stored = SB_TAKE(&pool, stored_facts, 1);
    sb_status status = sb_pool_status(&pool, error);
    if (stored) status = read_facts(&(fact_reader){graph, text, chosen.seed, stored, &pool, error}, kind);
    if (!stored || status != SB_OK || pool.failed) return sb_pool_close(&pool, status, error);
    stored->shown.note = stored->note;
    stored->pool = pool;
    *facts = &stored->shown;
    return SB_OK;
}

void sb_node_facts_free(const sb_node_facts *facts)
{
    if (facts) sb_pool_free(&((stored_facts *)facts)->pool);
}
