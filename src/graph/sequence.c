#include "graph/sequence.h"

uint32_t sb_graph_steps(const sb_graph *graph) { return graph->sequence ? graph->sequence->steps : 0; }

uint64_t sb_graph_contacts(const sb_graph *graph) { return graph->sequence ? graph->sequence->count : 0; }

const sb_graph *sb_graph_past(const sb_graph *graph) { return graph->past ? graph->past : graph; }

void sb_graph_copy_contacts(const sb_graph *graph, sb_contact *contacts, double *probabilities)
{
    const sb_sequence *sequence = graph->sequence;
    for (uint32_t i = 0, snapshot = 0; sequence && i < sequence->count; i++) {
        snapshot += i == sequence->snapshots[snapshot].contacts_end;
        contacts[i] =
            (sb_contact){sequence->contacts[i].from, sequence->contacts[i].to, sequence->snapshots[snapshot].step};
        if (probabilities) probabilities[i] = sequence->chances[i];
    }
}

uint32_t sb_snapshots_until(const sb_sequence *sequence, uint64_t step)
{
    uint32_t last = 0;
    for (uint32_t left = sequence->snapshot_count + 1; left > 1; left -= left / 2)
        last += sequence->snapshots[last + left / 2].step <= step ? left / 2 : 0;
    return last;
}

sb_node_contacts sb_contacts_by_node(const sb_graph *graph, bool incoming, sb_pool *pool)
{
    const sb_sequence *sequence = graph->sequence;
    const size_t ways = graph->directed ? 1 : 2;
    const sb_node_contacts all = {SB_TAKE(pool, uint32_t, graph->nodes + (size_t)2),
                                  SB_TAKE(pool, sb_node, ways * sequence->count),
                                  SB_TAKE(pool, uint32_t, ways * sequence->count),
                                  sequence->chances ? SB_TAKE(pool, float, ways * sequence->count) : NULL};
    if (pool->failed) return all;
    for (uint32_t i = 0; i < sequence->count; i++)
        for (size_t way = 0; way < ways; way++)
            all.starts[(way != incoming ? sequence->contacts[i].to : sequence->contacts[i].from) + (size_t)2]++;
    for (size_t v = 0; v < graph->nodes; v++) all.starts[v + 2] += all.starts[v + 1];
    for (uint32_t i = 0, snapshot = 0; i < sequence->count; i++) {
        snapshot += i == sequence->snapshots[snapshot].contacts_end;
        const sb_node ends[] = {sequence->contacts[i].from, sequence->contacts[i].to};
        for (size_t way = 0; way < ways; way++) {
            const uint32_t place = all.starts[ends[way != incoming] + (size_t)1]++;
            all.partners[place] = ends[way == incoming];
            all.steps[place] = sequence->snapshots[snapshot].step;
            if (all.chances) all.chances[place] = sequence->chances[i];
        }
    }
    return all;
}
