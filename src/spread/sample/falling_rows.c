#include "spread/sample/falling_rows.h"

#include "base/team.h"
#include "spread/sample/distribution.h"

#include <stdlib.h>

static int by_falling_chance(const void *a, const void *b)
{
    const sb_falling_arc *x = a;
    const sb_falling_arc *y = b;
    return x->chance != y->chance ? (x->chance > y->chance ? -1 : 1) : (x->head > y->head) - (x->head < y->head);
}

/* Most rows are short, and there qsort's calls cost more than the sorting. */
static void sort_row(sb_falling_arc *row, size_t count)
{
    if (count > 64) qsort(row, count, sizeof *row, by_falling_chance);
    for (size_t i = 1; i < count; i++) {
        const sb_falling_arc arc = row[i];
        size_t j = i;
        for (; j > 0 && row[j - 1].chance < arc.chance; j--) row[j] = row[j - 1];
        row[j] = arc;
    }
}

const sb_falling_arc *sb_falling_rows(const sb_process *process, sb_pool *pool)
{
    const sb_graph *graph = process->graph;
    sb_falling_arc *arcs = SB_TAKE(pool, sb_falling_arc, graph->arcs + 1);
    if (!arcs) return NULL;
    sb_hazard_memo memo = {{0}, {0}};
#pragma omp parallel for firstprivate(memo) schedule(dynamic, 256) num_threads(sb_team_for(graph->arcs, 25))
    for (sb_node u = 0; u < graph->nodes; u++) {
        SB_EACH_ARC (graph, u, arc) {
            const float chance = (float)sb_arc_chance(process, u, arc);
            arcs[arc] = (sb_falling_arc){
                .head = graph->heads[arc], .chance = chance, .scale = sb_remembered_scale(&memo, chance)};
        }
        sort_row(arcs + graph->rows[u], sb_degree(graph, u));
    }
    return arcs;
}
