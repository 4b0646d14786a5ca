/* The census of cascades whose worlds are bits. */
#include "spread/kernel/census.h"
#include "spread/kernel/world_rows.h"

/* Adds to `totals` the rows of one class. Most are empty where cascades are small, and those are left out. */
SB_FOR_EACH_WIDTH void count_class(sb_worker *worker, const sb_vector *rows, size_t number, uint32_t *totals,
                                   size_t vectors)
{
    const sb_classes *classes = ((const sb_mask_plan *)worker->job->shared)->classes;
    sb_vector *waiting = worker->census->rows;
    size_t count = 0;
    for (size_t i = classes->starts[number]; i < classes->starts[number + 1]; i++) {
        const sb_vector *row = rows + classes->places[i] * vectors;
        SB_EACH_LANE(lane, vectors) waiting[count * vectors + lane] = row[lane];
        count += !sb_is_empty(row, vectors);
        if (count < SB_CENSUS_ROWS) continue;
        sb_count_worlds(waiting, count, vectors, totals);
        count = 0;
    }
    sb_count_worlds(waiting, count, vectors, totals);
}

static void count_at_width(sb_worker *worker, const sb_vector *rows, size_t number, uint32_t *totals, size_t vectors)
{
    if (vectors == SB_MOST_VECTORS) count_class(worker, rows, number, totals, SB_MOST_VECTORS);
    else if (vectors == SB_MOST_VECTORS / 2) count_class(worker, rows, number, totals, SB_MOST_VECTORS / 2);
    else count_class(worker, rows, number, totals, SB_MOST_VECTORS / 4);
}

static void count_group(sb_worker *worker, const sb_vector *rows, size_t group, size_t vectors, sb_u128 sums[2])
{
    const sb_classes *classes = ((const sb_mask_plan *)worker->job->shared)->classes;
    uint64_t sum = 0;
    if (classes->starts[group + 1] - classes->starts[group] == 1) {
        const sb_word *row = (const sb_word *)(rows + classes->places[classes->starts[group]] * vectors);
        for (size_t word = 0; word < vectors * SB_VECTOR_WORLDS / SB_WORD_WORLDS; word++)
            sum += (uint64_t)__builtin_popcountll(row[word]);
        sums[0] = sums[1] = sum;
        return;
    }
    uint32_t counts[SB_WIDEST_SWEEP] = {0};
    count_at_width(worker, rows, group, counts, vectors);
    /* The squares are summed in halves, so that they cannot overflow and yet vectorise. */
    uint64_t low = 0;
    uint64_t high = 0;
    for (size_t world = 0; world < SB_WIDEST_SWEEP; world++) {
        const uint64_t square = (uint64_t)counts[world] * counts[world];
        sum += counts[world];
        low += square & UINT32_MAX;
        high += square >> 32;
    }
    sums[0] = sum;
    sums[1] = ((sb_u128)high << 32) + low;
}

void SB_SIMD(sb_count_rows)(sb_worker *worker, size_t list, size_t column, const void *rows, size_t worlds,
                            uint32_t *totals)
{
    const sb_process *process = &worker->job->process;
    const size_t groups = process->problem.group_count;
    const size_t vectors = worlds / SB_VECTOR_WORLDS;
    for (size_t group = 0; group < groups; group++) {
        sb_u128 sums[2];
        count_group(worker, rows, group, vectors, sums);
        for (size_t i = 0; i < 2; i++) {
            sb_changes_of(worker, list, column, group)[i] += sums[i];
            sb_changes_of(worker, list, column + 1, group)[i] -= sums[i];
        }
    }
    memset(totals, 0, SB_WIDEST_SWEEP * sizeof *totals);
    if (!process->benefits) sb_count_worlds(rows, process->graph->nodes, vectors, totals);
    /* From the highest bit of the benefits down, by Horner's rule. */
    for (size_t number = ((const sb_mask_plan *)worker->job->shared)->classes->count; number-- > groups;) {
        for (size_t world = 0; world < SB_WIDEST_SWEEP; world++) totals[world] *= 2;
        count_at_width(worker, rows, number, totals, vectors);
    }
}
