#include "graph/draft.h"

#include "base/system.h"
#include "graph/contact_rows.h"
#include "graph/rows.h"
#include "graph/views.h"

#include <inttypes.h>
#include <stdio.h>

sb_load_options sb_load_defaults(void) { return (sb_load_options){.direction = SB_AS_DECLARED}; }

sb_read_options sb_read_options_of(const sb_load_options *options)
{
    if (!options) return (sb_read_options){.size = sizeof(sb_read_options)};
    return (sb_read_options){.size = sizeof(sb_read_options),
                             .direction = options->direction,
                             .weights = options->weights,
                             .largest_component = options->largest_component,
                             .drop_isolated = options->drop_isolated,
                             .format = options->format,
                             .header = options->header,
                             .columns = options->columns,
                             .encoding = options->encoding,
                             .member = options->member};
}

bool sb_wants_times(const sb_read_options *options)
{
    return options->temporal || options->aggregate || options->time || options->window || options->from ||
           options->until || options->drop_quiet || options->shuffle || options->learn || options->repeat;
}

sb_status sb_draft_add(sb_draft *draft, sb_node from, sb_node to, sb_weight weight, sb_error *error)
{
    if (!SB_RESERVE(&draft->pool, draft->edges, draft->room, draft->count + 1)) return SB_OUT_OF_MEMORY(error);
    if (draft->weighted) {
        if (!SB_RESERVE(&draft->pool, draft->weights, draft->weight_room, draft->count + 1))
            return SB_OUT_OF_MEMORY(error);
        draft->weights[draft->count] = weight;
    }
    if (draft->timed) {
        if (!SB_RESERVE(&draft->pool, draft->times, draft->time_room, draft->count + 1)) return SB_OUT_OF_MEMORY(error);
        draft->times[draft->count] = draft->now;
    }
    draft->edges[draft->count++] = (sb_edge){from, to};
    return SB_OK;
}

sb_status sb_draft_add_mixed(sb_draft *draft, sb_edge edge, sb_weight weight, bool directed, sb_error *error)
{
    if (!SB_RESERVE(&draft->pool, draft->two_way, draft->two_way_room, draft->count + 1))
        return SB_OUT_OF_MEMORY(error);
    draft->two_way[draft->count] = !directed;
    return sb_draft_add(draft, edge.from, edge.to, weight, error);
}

sb_status sb_draft_settle_direction(sb_draft *draft, sb_direction otherwise, sb_error *error)
{
    const size_t count = draft->count;
    bool any_arc = false;
    for (size_t i = 0; i < count; i++) any_arc |= !draft->two_way[i];
    draft->declared_direction = any_arc ? SB_DIRECTED : otherwise;
    for (size_t i = 0; draft->declared_direction == SB_DIRECTED && i < count; i++) {
        if (!draft->two_way[i]) continue;
        const sb_weight weight = draft->weighted ? draft->weights[i] : (sb_weight){0};
        if (draft->timed) draft->now = draft->times[i];
        SB_TRY(sb_draft_add(draft, draft->edges[i].to, draft->edges[i].from, weight, error));
    }
    return SB_OK;
}

sb_status sb_draft_name(sb_draft *draft, sb_span name, sb_node *number, sb_error *error)
{
    *number = sb_names_add(&draft->names, &draft->pool, name);
    if (*number == SB_NO_NODE) return SB_OUT_OF_MEMORY(error);
    if (*number >= SB_MAX_NODES) return SB_REFUSE(error, "more nodes than the limit of %" PRIu32, SB_MAX_NODES);
    return SB_OK;
}

sb_status sb_draft_declare(sb_draft *draft, uint64_t count, uint32_t first_label, sb_error *error)
{
    const uint64_t bytes_a_node = 64; /* its row, its label, and the least that any command adds */
    if (count > SB_MAX_NODES)
        return SB_REFUSE(error, "declares %" PRIu64 " nodes, more than the limit of %" PRIu32, count, SB_MAX_NODES);
    if (count > (1 << 20) && count * bytes_a_node > sb_memory_limit())
        return SB_REFUSE(error, "declares %" PRIu64 " nodes, more than memory can hold", count);
    draft->ends = SB_ENDS_ARE_INDICES;
    draft->declared = (uint32_t)count;
    draft->first_label = first_label;
    return SB_OK;
}

sb_status sb_draft_relabel(sb_draft *draft, const sb_span *labels, bool *used, sb_error *error)
{
    *used = false;
    draft->names = (sb_names){0};
    for (sb_node v = 0, number; v < draft->declared; v++) {
        if (!labels[v].length) return SB_OK;
        SB_TRY(sb_draft_name(draft, labels[v], &number, error));
        if (number != v) return SB_OK;
    }
    *used = true;
    draft->ends = SB_ENDS_ARE_NAMES;
    return SB_OK;
}

/* One bit for each number that an edge mentions. */
static uint64_t *mark_mentioned(sb_draft *draft, size_t words)
{
    uint64_t *marks = SB_TAKE(&draft->pool, uint64_t, words);
    if (!marks) return NULL;
#pragma omp parallel for if (draft->count > 100000)
    for (size_t i = 0; i < draft->count; i++) {
        const sb_node ends[] = {draft->edges[i].from, draft->edges[i].to};
        for (size_t side = 0; side < 2; side++) {
            uint64_t *word = &marks[ends[side] / 64];
            const uint64_t bit = UINT64_C(1) << ends[side] % 64;
            if (!(__atomic_load_n(word, __ATOMIC_RELAXED) & bit)) __atomic_fetch_or(word, bit, __ATOMIC_RELAXED);
        }
    }
    return marks;
}

uint64_t sb_draft_mentioned(sb_draft *draft)
{
    const size_t words = (draft->ends == SB_ENDS_ARE_NAMES ? draft->names.count : draft->largest) / 64 + 1;
    uint64_t *marks = mark_mentioned(draft, words);
    uint64_t count = 0;
    for (size_t i = 0; marks && i < words; i++) count += (uint64_t)__builtin_popcountll(marks[i]);
    sb_pool_drop(&draft->pool, marks);
    return count;
}

uint64_t sb_draft_mentions(const sb_draft *draft, sb_span label)
{
    uint64_t number = SB_NO_NODE;
    if (draft->ends == SB_ENDS_ARE_NAMES) number = sb_names_find(&draft->names, label);
    else if (!sb_parse_count(label, &number) || number > draft->largest) return 0;
    uint64_t mentions = 0;
    for (size_t i = 0; i < draft->count; i++) {
        mentions += draft->edges[i].from == number;
        mentions += draft->edges[i].to == number;
    }
    return mentions;
}

static inline sb_node rank_of(const uint64_t *marks, const uint32_t *before, uint32_t number)
{
    return before[number / 64] + (sb_node)__builtin_popcountll(marks[number / 64] & ((UINT64_C(1) << number % 64) - 1));
}

static sb_graph *nodes_from_numbers(sb_draft *draft)
{
    const size_t words = draft->largest / 64 + 1;
    const uint64_t *marks = mark_mentioned(draft, words);
    uint32_t *before = SB_TAKE(&draft->pool, uint32_t, words);
    uint32_t nodes = 0;
    if (!marks || !before) return NULL;
    for (size_t i = 0; i < words; i++) {
        before[i] = nodes;
        nodes += (uint32_t)__builtin_popcountll(marks[i]);
    }
    uint32_t *values = SB_TAKE(&draft->pool, uint32_t, nodes);
    if (!values) return NULL;
    for (size_t i = 0, v = 0; i < words; i++)
        for (uint64_t rest = marks[i]; rest; rest &= rest - 1)
            values[v++] = (uint32_t)(64 * i) + (uint32_t)__builtin_ctzll(rest);
    if (nodes != draft->largest + 1) {
#pragma omp parallel for if (draft->count > 100000)
        for (size_t i = 0; i < draft->count; i++)
            draft->edges[i] =
                (sb_edge){rank_of(marks, before, draft->edges[i].from), rank_of(marks, before, draft->edges[i].to)};
    }
    sb_graph *graph = sb_graph_new(nodes, false);
    if (graph) sb_label_by_number(graph, values, 0);
    return graph;
}

static sb_graph *nodes_from_names(sb_draft *draft)
{
    sb_node *node_of = SB_TAKE(&draft->pool, sb_node, draft->names.count);
    uint64_t *starts = SB_TAKE(&draft->pool, uint64_t, draft->names.count);
    if (draft->pool.failed) return NULL;
    bool integers;
    const sb_node nodes = sb_names_order(&draft->names, &draft->pool, node_of, starts, &integers);
    if (draft->pool.failed) return NULL;
    for (size_t i = 0; i < draft->count; i++)
        draft->edges[i] = (sb_edge){node_of[draft->edges[i].from], node_of[draft->edges[i].to]};
    sb_graph *graph = sb_graph_new(nodes, false);
    if (graph) sb_label_by_text(graph, draft->names.text, starts, integers);
    return graph;
}

static sb_graph *order_nodes(sb_draft *draft)
{
    if (draft->ends == SB_ENDS_ARE_NAMES) return nodes_from_names(draft);
    if (draft->ends == SB_ENDS_ARE_NUMBERS) return nodes_from_numbers(draft);
    sb_graph *graph = sb_graph_new(draft->declared, false);
    if (graph && draft->numbers) sb_label_by_integers(graph, draft->numbers);
    else if (graph) sb_label_by_number(graph, NULL, draft->first_label);
    return graph;
}

static sb_status fill_edges(sb_draft *draft, const sb_read_options *options, sb_graph *graph, sb_error *error)
{
    const bool both_ways = !graph->directed || draft->declared_direction == SB_UNDIRECTED;
    SB_TRY(sb_fill_rows(graph, draft->edges, draft->count, both_ways, draft->weighted ? NULL : &draft->pool, error));
    if (!draft->weighted) return SB_OK;
    for (size_t i = 0; draft->rates && i < draft->count; i++) graph->origin.rates |= draft->weights[i].value > 1;
    const bool assumed = options->direction == SB_AS_DECLARED && draft->declared_direction == SB_AS_DECLARED;
    if (assumed && graph->origin.repeats < sb_graph_edges(graph))
        SB_WARN(&graph->origin, "%s",
                "some pairs have a probability in one direction only, and it is used for both; "
                "say which is meant with --directed or --undirected");
    return sb_draft_place_weights(draft, graph, both_ways, error);
}

static sb_status fill(sb_draft *draft, const sb_read_options *options, sb_graph **built, sb_error *error)
{
    sb_graph *graph = *built;
    if (!graph || graph->pool.failed) return SB_OUT_OF_MEMORY(error);
    if (!graph->nodes) return SB_REFUSE(error, "the graph is empty: it has no nodes");
    if (sb_wants_times(options) && !draft->timed)
        return SB_REFUSE(error,
                         "the graph has no times, so it takes neither --temporal nor the options that go with that");
    graph->origin = draft->origin;
    graph->directed =
        (options->direction != SB_AS_DECLARED ? options->direction : draft->declared_direction) == SB_DIRECTED;
    if (options->reverse && !graph->directed)
        SB_WARN(&graph->origin, "%s", "--reverse changes nothing in an undirected graph; add --directed to read arcs");
    if (draft->timed) return sb_fill_contacts(draft, options, built, error);
    SB_TRY(fill_edges(draft, options, graph, error));
    SB_TRY(sb_pool_close(&draft->pool, SB_OK, error));
    SB_TRY(sb_trim_graph(built, options, NULL, error));
    return options->reverse && (*built)->directed ? sb_reverse_graph(built, error) : SB_OK;
}

static void label_attributes(sb_draft *draft)
{
    sb_attributes *all = &draft->attributes;
    for (size_t i = 0; i < all->count && !all->pool.failed; i++) {
        const sb_node v = all->items[i].node;
        char number[16] = "";
        sb_append(number, sizeof number, "%" PRIu32, draft->first_label + v);
        all->items[i].node = sb_names_add(
            &all->texts, &all->pool, draft->ends == SB_ENDS_ARE_NAMES ? sb_name(&draft->names, v) : sb_span_of(number));
    }
}

static void hand_over_attributes(sb_attributes *all, sb_graph *graph)
{
    sb_attributes *kept = graph && all->count ? SB_TAKE(&graph->pool, sb_attributes, 1) : NULL;
    if (kept) {
        sb_pool_adopt(&graph->pool, &all->pool);
        *kept = *all;
        graph->attributes = kept;
        if (graph->past) graph->past->attributes = kept;
    }
    sb_pool_free(&all->pool);
}

sb_status sb_draft_finish(sb_draft *draft, sb_status status, const sb_read_options *options, sb_graph **graph,
                          sb_error *error)
{
    sb_graph *built = NULL;
    if (status == SB_OK) {
        label_attributes(draft);
        built = order_nodes(draft);
        status = fill(draft, options, &built, error);
    }
    status = sb_pool_close(&draft->pool, status, error);
    hand_over_attributes(&draft->attributes, status == SB_OK ? built : NULL);
    return sb_graph_deliver(built, status, graph, error);
}
