#include "spread/kernel/census.h"

#include "spread/kernel/masks.h"

#include <string.h>

enum { MOST_WORLDS = 64 }; /* whose infections are counted together */

sb_census *sb_census_start(sb_worker *worker)
{
    const sb_job *job = worker->job;
    const size_t groups = job->process.problem.group_count;
    sb_pool *pool = &worker->pool;
    sb_census *census = sb_needs_census(&job->process) ? SB_TAKE(pool, sb_census, 1) : NULL;
    if (census)
        *census = (sb_census){
            .changes =
                sb_pool_take_mapped(pool, 2 * (job->request.size_count + 1) * job->lists * groups, sizeof(sb_u128)),
            .counts = SB_TAKE(pool, uint32_t, groups + 1),
            .added = SB_TAKE(pool, uint32_t, groups + 1),
            .met = SB_TAKE(pool, uint32_t, groups + 2),
            .met_now = SB_TAKE(pool, uint32_t, groups + 2),
            .ends = SB_TAKE(pool, size_t, MOST_WORLDS + 1),
            .rows = sb_pool_take(pool, job->kernel->shares_decks ? SB_CENSUS_ROWS + 1 : 0, SB_WIDEST_SWEEP / 8)};
    return census;
}

void sb_census_finish(sb_worker *worker)
{
    const size_t count = 2 * worker->job->lists * worker->job->process.problem.group_count;
    for (size_t column = 0; count && column < worker->tally.columns; column++) {
        sb_u128 *sums = sb_group_sums(&worker->tally, column);
        const sb_u128 *changes = sb_changes_of(worker, 0, column, 0);
        for (size_t i = 0; i < count; i++)
            sums[i] = changes[i] + (column ? sb_group_sums(&worker->tally, column - 1)[i] : 0);
    }
}

static unsigned bits_of_benefits(const sb_process *process)
{
    uint32_t bits = 0;
    for (sb_node v = 0; process->benefits && v < process->graph->nodes; v++) bits |= process->benefits[v];
    return bits ? 32 - (unsigned)__builtin_clz(bits) : 0;
}

void sb_count_census(const sb_kernel *kernel, const sb_job *job, double *counts)
{
    const double rows_a_class = 100; /* that take as long as turning a class's counters into sums */
    const sb_process *process = &job->process;
    if (!sb_needs_census(process)) return;
    if (!kernel->shares_decks) {
        counts[SB_CENSUS_NODE] = (double)job->lists * job->work.nodes;
        return;
    }
    const double columns = job->request.curve ? fmin(sb_last_column(process),
                                                     process->graph->sequence ? INFINITY : 2 * job->work.levels + 10)
                                              : (double)job->request.size_count;
    const double large_groups =
        fmin(process->problem.group_count, process->graph->nodes - process->problem.group_count);
    const double passes = (process->problem.groups != NULL) + bits_of_benefits(process) / 2.0;
    counts[SB_CENSUS_ROW] = (double)job->lists * columns *
                            (passes * process->graph->nodes + rows_a_class * large_groups) /
                            (double)kernel->together(job);
}

static void count_groups(sb_worker *worker, size_t list, size_t column, const sb_node *nodes, size_t count)
{
    sb_census *census = worker->census;
    const uint32_t *groups = worker->job->process.problem.groups;
    const uint32_t none = worker->job->process.problem.group_count;
    uint32_t *restrict added = census->added;
    uint32_t *restrict met_now = census->met_now;
    size_t met = 0;
    for (size_t i = 0; i < count; i++) {
        const uint32_t group = met_now[met] = groups[nodes[i]] < none ? groups[nodes[i]] : none;
        met += added[group]++ == 0;
    }
    sb_u128 *changes = sb_changes_of(worker, list, column, 0);
    for (size_t i = 0; i < met; i++) {
        const size_t group = met_now[i];
        const uint64_t before = census->counts[group];
        const uint64_t more = added[group];
        added[group] = 0;
        if (group == none) continue;
        census->met[census->met_count] = (uint32_t)group;
        census->met_count += !before;
        census->counts[group] += (uint32_t)more;
        changes[2 * group] += more;
        changes[2 * group + 1] += more * (2 * before + more);
    }
}

uint32_t sb_count_nodes(sb_worker *worker, size_t list, size_t column, const sb_node *nodes, size_t count)
{
    const uint32_t *benefits = worker->job->process.benefits;
    if (worker->job->process.problem.groups) count_groups(worker, list, column, nodes, count);
    uint32_t size = benefits ? 0 : (uint32_t)count;
    for (size_t i = 0; benefits && i < count; i++) size += benefits[nodes[i]];
    return size;
}

void sb_end_cascade(sb_worker *worker, size_t list, size_t column)
{
    sb_census *census = worker->census;
    const bool goes_on = column + 1 < worker->job->request.size_count;
    while (census && census->met_count) {
        const uint32_t group = census->met[--census->met_count];
        const uint64_t count = census->counts[group];
        census->counts[group] = 0;
        if (!goes_on) continue;
        sb_changes_of(worker, list, column + 1, group)[0] -= count;
        sb_changes_of(worker, list, column + 1, group)[1] -= count * count;
    }
}

void sb_count_infections(sb_worker *worker, size_t list, const uint32_t *infections, size_t count, unsigned shift,
                         uint32_t *sizes)
{
    sb_census *census = worker->census;
    const uint32_t last_world = (1U << shift) - 1;
    size_t *ends = memset(census->ends, 0, (last_world + (size_t)2) * sizeof *ends);
    if (!SB_RESERVE(&worker->pool, census->sorted, census->sorted_room, count + 1)) return;
    for (size_t i = 0; i < count; i++) ends[(infections[i] & last_world) + 1]++;
    for (size_t world = 0; world < last_world; world++) ends[world + 1] += ends[world];
    for (size_t i = 0; i < count; i++) census->sorted[ends[infections[i] & last_world]++] = infections[i] >> shift;
    for (size_t world = 0, first = 0; world <= last_world; first = ends[world++])
        sizes[world] = sb_count_cascade(worker, list, 0, census->sorted + first, ends[world] - first);
}

/* Moves each class's cursor on for each of its nodes, and writes their places there if there are `members`. */
static void visit_members(const sb_process *process, const sb_node *at_place, size_t *cursors, sb_node *members)
{
    const uint32_t groups = process->problem.group_count;
    for (sb_node place = 0; place < process->graph->nodes; place++) {
        const sb_node v = at_place[place];
        size_t classes[32 + 1];
        size_t count = 0;
        if (groups && process->problem.groups[v] < groups) classes[count++] = process->problem.groups[v];
        for (uint32_t left = process->benefits ? process->benefits[v] : 0; left; left &= left - 1)
            classes[count++] = groups + (size_t)__builtin_ctz(left);
        for (size_t i = 0; i < count; i++) {
            if (members) members[cursors[classes[i]]] = place;
            cursors[classes[i]]++;
        }
    }
}

const sb_classes *sb_list_classes(sb_job *job, const sb_node *places)
{
    const sb_process *process = &job->process;
    const size_t count = (size_t)process->problem.group_count + bits_of_benefits(process);
    sb_classes *classes = SB_TAKE(&job->pool, sb_classes, 1);
    size_t *starts = SB_TAKE(&job->pool, size_t, count + 2);
    sb_node *at_place = SB_TAKE(&job->pool, sb_node, process->graph->nodes);
    if (job->pool.failed) return NULL;
    for (sb_node v = 0; v < process->graph->nodes; v++) at_place[places ? places[v] : v] = v;
    visit_members(process, at_place, starts + 2, NULL);
    for (size_t i = 0; i <= count; i++) starts[i + 1] += starts[i];
    *classes =
        (sb_classes){.count = count, .starts = starts, .places = SB_TAKE(&job->pool, sb_node, starts[count + 1])};
    if (classes->places) visit_members(process, at_place, starts + 1, classes->places);
    return classes;
}
