/* CoreHD (Zdeborová, Zhang and Zhou, Scientific Reports 6, 2016): remove the node of highest degree within the 2-core
 * until that is empty, cut the trees that are left at their centres, and put back what was not needed. */
#include "select/removal/corehd.h"

#include "base/numbers.h"
#include "select/registry.h"
#include "select/removal/pieces.h"

#include <math.h>

typedef struct {
    const sb_graph *graph;
    sb_node *degrees; /* within the core; below 2 once a node has left it */
    sb_node *stack;
} core;

static void leave_core(const core *left, sb_node first)
{
    size_t top = 0;
    left->degrees[first] = 0;
    for (left->stack[top++] = first; top;) {
        const sb_node v = left->stack[--top];
        SB_EACH_ARC (left->graph, v, arc) {
            const sb_node w = left->graph->heads[arc];
            if (left->degrees[w] >= 2 && --left->degrees[w] < 2) left->stack[top++] = w;
        }
    }
}

/* A node waits in the queue of the degree that it last had, and moves down when its turn shows that to have fallen. */
sb_status sb_decycle_by_core(const sb_graph *graph, sb_node *order, sb_node *count, sb_error *error)
{
    const sb_node n = graph->nodes;
    const sb_node most = sb_largest_degree(graph);
    sb_pool pool = {0};
    const core left = {graph, SB_TAKE(&pool, sb_node, n), SB_TAKE(&pool, sb_node, n)};
    sb_node *first = SB_TAKE(&pool, sb_node, (size_t)most + 1); /* These two hold a node plus one. */
    sb_node *next = SB_TAKE(&pool, sb_node, n);
    if (pool.failed) return sb_pool_close(&pool, SB_NO_MEMORY, error);
    for (sb_node v = n; v-- > 0;) {
        left.degrees[v] = sb_degree(graph, v);
        next[v] = first[left.degrees[v]];
        first[left.degrees[v]] = v + 1;
    }
    for (sb_node v = 0; v < n; v++)
        if (sb_degree(graph, v) == 1) leave_core(&left, v);
    *count = 0;
    for (sb_node degree = most; degree >= 2; degree--)
        while (first[degree]) {
            const sb_node v = first[degree] - 1;
            first[degree] = next[v];
            if (left.degrees[v] == degree) {
                leave_core(&left, order[(*count)++] = v);
            } else {
                next[v] = first[left.degrees[v]];
                first[left.degrees[v]] = v + 1;
            }
        }
    return sb_pool_close(&pool, SB_OK, error);
}

typedef struct {
    const sb_graph *graph;
    sb_node *parents; /* SB_NO_NODE at a root */
    sb_node *sizes;   /* of the subtrees; 0 for a removed node */
    sb_heap roots;
} forest;

static void root_trees(forest *trees, sb_node *queue)
{
    const sb_graph *graph = trees->graph;
    for (sb_node root = 0; root < graph->nodes; root++) {
        if (!trees->sizes[root] || trees->parents[root] != SB_NO_NODE) continue;
        sb_node end = 0;
        queue[end++] = root;
        for (sb_node i = 0; i < end; i++)
            SB_EACH_ARC (graph, queue[i], arc) {
                const sb_node w = graph->heads[arc];
                if (trees->sizes[w] && w != trees->parents[queue[i]]) trees->parents[queue[end++] = w] = queue[i];
            }
        while (--end) trees->sizes[trees->parents[queue[end]]] += trees->sizes[queue[end]];
        if (trees->sizes[root] > 1)
            sb_heap_push(&trees->roots, (sb_heap_entry){.key = trees->sizes[root], .node = root});
    }
}

/* The centre is the node that leaves no piece of more than half the tree. */
static sb_node cut_largest_tree(forest *trees)
{
    const sb_graph *graph = trees->graph;
    sb_node *sizes = trees->sizes;
    const sb_node root = sb_heap_pop(&trees->roots).node;
    sb_node centre = root;
    for (uint64_t arc = graph->rows[centre]; arc < graph->rows[centre + 1];) {
        const sb_node w = graph->heads[arc++];
        if (sizes[w] > sizes[root] / 2 && trees->parents[w] == centre) arc = graph->rows[centre = w];
    }
    for (sb_node v = trees->parents[centre]; v != SB_NO_NODE; v = trees->parents[v]) sizes[v] -= sizes[centre];
    sizes[centre] = 0;
    if (sizes[root] > 1) sb_heap_push(&trees->roots, (sb_heap_entry){.key = sizes[root], .node = root});
    SB_EACH_ARC (graph, centre, arc) {
        const sb_node w = graph->heads[arc];
        if (!sizes[w] || trees->parents[w] != centre) continue;
        trees->parents[w] = SB_NO_NODE;
        if (sizes[w] > 1) sb_heap_push(&trees->roots, (sb_heap_entry){.key = sizes[w], .node = w});
    }
    return centre;
}

sb_status sb_break_forest(const sb_graph *graph, sb_node target, sb_node *order, sb_node count, sb_node *size,
                          sb_error *error)
{
    const sb_node n = graph->nodes;
    sb_pool pool = {0};
    forest trees = {graph, SB_TAKE(&pool, sb_node, n), SB_TAKE(&pool, sb_node, n), sb_heap_make(&pool, n)};
    if (pool.failed) return sb_pool_close(&pool, SB_NO_MEMORY, error);
    for (sb_node v = 0; v < n; v++) {
        trees.parents[v] = SB_NO_NODE;
        trees.sizes[v] = 1;
    }
    for (sb_node q = 0; q < count; q++) trees.sizes[order[q]] = 0;
    root_trees(&trees, order + count);
    *size = count;
    while (trees.roots.size) {
        *size += trees.roots.entries[0].key > target;
        order[count++] = cut_largest_tree(&trees);
    }
    for (sb_node v = 0; v < n; v++)
        if (trees.sizes[v]) order[count++] = v;
    sb_pool_free(&pool);
    return sb_reinsert(graph, NULL, target, order, size, error);
}

const sb_parameter_info sb_target_parameter = {.name = "target",
                                               .summary = "the most nodes that a component may keep",
                                               .otherwise = "that of dismantle, or 1% of the nodes",
                                               .low = 1,
                                               .high = SB_MAX_NODES,
                                               .whole = true};

sb_node sb_picker_target(const sb_picker *picker)
{
    const sb_node usual = picker->problem.target ? picker->problem.target : sb_usual_target(picker->graph->nodes);
    return (sb_node)sb_parameter(picker, "target", usual);
}

static sb_status select_corehd(sb_picker *picker)
{
    sb_node *order = SB_TAKE(&picker->pool, sb_node, picker->graph->nodes);
    SB_TRY(sb_pool_status(&picker->pool, picker->error));
    sb_node count;
    SB_TRY(sb_decycle_by_core(picker->graph, order, &count, picker->error));
    if (!sb_go_on(picker->process.progress, 0.5)) return sb_progress_status(picker->process.progress, picker->error);
    SB_TRY(sb_break_forest(picker->graph, sb_picker_target(picker), order, count, &count, picker->error));
    sb_take_in_order(picker, order, picker->graph->nodes, NULL);
    return SB_OK;
}

const sb_method_entry sb_corehd_method = {.info = {.name = "corehd",
                                                   .summary = "dismantles by the highest degree in the 2-core",
                                                   .traits = SB_UNDIRECTED_ONLY,
                                                   .parameters = SB_PARAMETERS(&sb_target_parameter)},
                                          .has_no_scores = true,
                                          .select = select_corehd};
