#include "graph/contact_rows.h"

#include "graph/rows.h"
#include "graph/sequence.h"
#include "graph/views.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

static sb_status fill_aggregate(const sb_contact_rows *all, sb_graph *graph, sb_error *error)
{
    const sb_load_report report = graph->origin; /* Pairs that meet again are no repeats. */
    sb_edge *edges = SB_TAKE(all->pool, sb_edge, all->count);
    SB_TRY(sb_pool_status(all->pool, error));
    for (size_t i = 0; i < all->count; i++) edges[i] = (sb_edge){all->rows[i].from, all->rows[i].to};
    SB_TRY(sb_fill_rows(graph, edges, all->count, !graph->directed, all->pool, error));
    graph->origin = report;
    if (!all->weighted) return SB_OK;
    /* An arc has the mean chance of its contacts. */
    graph->weights = SB_TAKE(&graph->pool, float, graph->arcs);
    double *sums = SB_TAKE(all->pool, double, 2 * graph->arcs);
    if (!graph->weights || !sums) return SB_OUT_OF_MEMORY(error);
    for (const sb_contact_row *row = all->rows; row < all->rows + all->count; row++)
        for (int way = 0; way <= !graph->directed; way++) {
            const uint64_t arc = sb_find_arc(graph, way ? row->to : row->from, way ? row->from : row->to);
            sums[2 * arc] += row->chance;
            sums[2 * arc + 1]++;
        }
    for (uint64_t arc = 0; arc < graph->arcs; arc++) graph->weights[arc] = (float)(sums[2 * arc] / sums[2 * arc + 1]);
    return SB_OK;
}

static sb_status trim(const sb_read_options *options, sb_contact_rows *all, sb_graph **graph, sb_error *error)
{
    sb_node *places = SB_TAKE(all->pool, sb_node, all->nodes);
    SB_TRY(sb_pool_status(all->pool, error));
    SB_TRY(sb_trim_graph(graph, options, places, error));
    if ((*graph)->nodes == all->nodes) return SB_OK;
    size_t kept = 0;
    for (const sb_contact_row *row = all->rows; row < all->rows + all->count; row++)
        if (places[row->from] != SB_NO_NODE)
            all->rows[kept++] = (sb_contact_row){places[row->from], places[row->to], row->step, row->chance};
    all->count = kept;
    all->nodes = (*graph)->nodes;
    return SB_OK;
}

/* Lists the visits if there is room for them, and else only counts. */
static uint32_t find_visits(sb_sequence *sequence, sb_node nodes)
{
    uint32_t *met_in = memset(sequence->first_steps, 0xFF, nodes * sizeof *met_in);
    uint32_t count = 0;
    for (sb_snapshot *snapshot = sequence->snapshots + 1; snapshot <= sequence->snapshots + sequence->snapshot_count;
         snapshot++) {
        for (uint64_t end = 2 * (uint64_t)snapshot[-1].contacts_end; end < 2 * (uint64_t)snapshot->contacts_end;
             end++) {
            const sb_node v = end % 2 ? sequence->contacts[end / 2].to : sequence->contacts[end / 2].from;
            if (met_in[v] == snapshot->step) continue;
            met_in[v] = snapshot->step;
            if (sequence->visits) sequence->visits[count].node = v;
            count++;
        }
        snapshot->visits_end = count;
    }
    return count;
}

static void link_visits(sb_sequence *sequence, sb_node nodes)
{
    uint32_t *next = memset(sequence->first_steps, 0xFF, nodes * sizeof *next);
    for (const sb_snapshot *snapshot = sequence->snapshots + sequence->snapshot_count; snapshot > sequence->snapshots;
         snapshot--)
        for (sb_visit *visit = sequence->visits + snapshot[-1].visits_end;
             visit < sequence->visits + snapshot->visits_end; visit++) {
            visit->next = next[visit->node];
            next[visit->node] = snapshot->step;
        }
}

/* The rows have the steps after the first `skipped`, which they run through so many `times`. */
static sb_status fill_sequence(const sb_contact_rows *all, uint32_t skipped, uint64_t times, sb_graph *graph,
                               sb_error *error)
{
    if (times * all->steps > SB_MAX_CONTACT_STEPS)
        return SB_REFUSE(error, "--repeat makes more than %" PRIu32 " steps; give a longer --window",
                         SB_MAX_CONTACT_STEPS);
    SB_TRY(sb_check_contact_count((double)(times * all->count), "give a smaller --repeat", error));
    size_t snapshots = 0;
    for (size_t i = 0; i < all->count; i++) snapshots += !i || all->rows[i].step != all->rows[i - 1].step;
    sb_pool *pool = &graph->pool;
    sb_sequence made = {.steps = (uint32_t)times * all->steps,
                        .contacts = SB_TAKE(pool, sb_edge, times * all->count),
                        .chances = all->weighted ? SB_TAKE(pool, float, times * all->count) : NULL,
                        .snapshots = SB_TAKE(pool, sb_snapshot, times * snapshots + 1),
                        .first_steps = SB_TAKE(pool, uint32_t, graph->nodes)};
    SB_TRY(sb_pool_status(pool, error));
    for (uint32_t time = 0; all->count && time < times; time++)
        for (const sb_contact_row *row = all->rows; row < all->rows + all->count; row++) {
            const uint32_t step = row->step - skipped + time * all->steps;
            made.snapshot_count += step != made.snapshots[made.snapshot_count].step;
            if (made.chances) made.chances[made.count] = row->chance;
            made.contacts[made.count++] = (sb_edge){row->from, row->to};
            made.snapshots[made.snapshot_count] = (sb_snapshot){.step = step, .contacts_end = made.count};
        }
    made.visits = SB_TAKE(pool, sb_visit, find_visits(&made, graph->nodes));
    sb_sequence *kept = SB_TAKE(pool, sb_sequence, 1);
    SB_TRY(sb_pool_status(pool, error));
    find_visits(&made, graph->nodes);
    link_visits(&made, graph->nodes);
    *kept = made;
    graph->sequence = kept;
    return SB_OK;
}

static sb_status fill_past(const sb_contact_rows *early, uint64_t times, sb_graph *graph, sb_error *error)
{
    sb_graph *past = sb_graph_new(graph->nodes, graph->directed);
    if (!past) return SB_OUT_OF_MEMORY(error);
    past->labels = graph->labels;
    past->origin = graph->origin;
    sb_status status = fill_aggregate(early, past, error);
    if (status == SB_OK) status = fill_sequence(early, 0, times, past, error);
    sb_pool_adopt(&graph->pool, &past->pool);
    graph->past = past;
    return status;
}

static sb_status fill_steps(const sb_read_options *options, double share, sb_contact_rows all, sb_graph *graph,
                            sb_error *error)
{
    uint64_t times = 1;
    if (options->repeat && !(sb_parse_count(sb_span_of(options->repeat), &times) && times >= 1 && times <= INT32_MAX))
        return SB_REFUSE(error, "--repeat must be a whole number from 1, not '%s'", options->repeat);
    if (!options->learn && share == 0) return fill_sequence(&all, 0, times, graph, error);
    if (options->learn) SB_TRY(sb_parse_share("--learn", options->learn, &share, error));
    sb_contact_rows early = all;
    early.steps = (uint32_t)floor(share * all.steps * (1 + 1e-12));
    for (early.count = 0; early.count < all.count && all.rows[early.count].step <= early.steps;) early.count++;
    if (!early.count || early.count == all.count)
        return SB_REFUSE(error, "--learn %g%% of %" PRIu32 " steps leaves no contact for the %s", 100 * share,
                         all.steps, early.count ? "cascades" : "methods");
    SB_TRY(fill_past(&early, times, graph, error));
    all.rows += early.count;
    all.count -= early.count;
    all.steps -= early.steps;
    return fill_sequence(&all, early.steps, times, graph, error);
}

sb_status sb_fill_contacts(sb_draft *draft, const sb_read_options *options, sb_graph **graph, sb_error *error)
{
    if (options->aggregate && (options->learn || options->repeat || options->shuffle))
        return SB_REFUSE(error, "--aggregate drops the times, so it goes with none of --learn, --repeat and --shuffle");
    sb_contact_rows all = {
        .nodes = (*graph)->nodes, .weighted = draft->weighted, .report = &(*graph)->origin, .pool = &draft->pool};
    SB_TRY(sb_window_contacts(draft, options, (*graph)->directed, &all, error));
    sb_pool_drop(&draft->pool, draft->times);
    sb_pool_drop(&draft->pool, draft->edges);
    SB_TRY(sb_sort_contacts(&all, error));
    SB_TRY(sb_reshape_contacts(options, &all, error));
    SB_TRY(fill_aggregate(&all, *graph, error));
    SB_TRY(trim(options, &all, graph, error));
    return options->aggregate ? SB_OK : fill_steps(options, draft->learn, all, *graph, error);
}
