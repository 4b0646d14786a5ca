/* Sorts contacts, leaves out quiet steps, and makes the null models. */
#include "base/numbers.h"
#include "base/pcg.h"
#include "graph/contact_rows.h"

#include <math.h>

enum { DIGIT_BITS = 11, DIGITS = 1 << DIGIT_BITS };
typedef enum { BY_HEAD, BY_TAIL, BY_STEP } sort_key;

static inline uint32_t digit_of(const sb_contact_row *row, sort_key key, unsigned shift)
{
    return ((key == BY_HEAD ? row->to : key == BY_TAIL ? row->from : row->step) >> shift) % DIGITS;
}

static void sort_by_digit(const sb_contact_rows *all, sort_key key, unsigned shift, sb_contact_row *sorted)
{
    size_t starts[DIGITS + 1] = {0};
    for (size_t i = 0; i < all->count; i++) starts[digit_of(&all->rows[i], key, shift) + 1]++;
    for (size_t digit = 0; digit < DIGITS; digit++) starts[digit + 1] += starts[digit];
    for (size_t i = 0; i < all->count; i++) sorted[starts[digit_of(&all->rows[i], key, shift)]++] = all->rows[i];
}

sb_status sb_sort_contacts(sb_contact_rows *all, sb_error *error)
{
    sb_contact_row *spare = SB_TAKE(all->pool, sb_contact_row, all->count);
    SB_TRY(sb_pool_status(all->pool, error));
    for (sort_key key = BY_HEAD; key <= BY_STEP; key++)
        for (unsigned shift = 0; (uint64_t)(key == BY_STEP ? all->steps : all->nodes) >> shift; shift += DIGIT_BITS) {
            sb_contact_row *sorted = spare;
            sort_by_digit(all, key, shift, sorted);
            spare = all->rows;
            all->rows = sorted;
        }
    sb_pool_drop(all->pool, spare);
    sb_contact_row *kept = all->rows;
    for (const sb_contact_row *row = all->rows + 1; row < all->rows + all->count; row++) {
        if (row->step != kept->step || row->from != kept->from || row->to != kept->to) *++kept = *row;
        else kept->chance = fmaxf(kept->chance, row->chance);
    }
    const size_t count = (size_t)(kept + 1 - all->rows);
    all->report->repeats += all->count - count;
    all->count = count;
    return SB_OK;
}

static sb_status drop_quiet_steps(const char *text, sb_contact_rows *all, sb_error *error)
{
    double share;
    SB_TRY(sb_parse_share("--drop-quiet", text, &share, error));
    const double least = share * all->nodes * (1 - 1e-12);
    uint32_t *met_in = SB_TAKE(all->pool, uint32_t, all->nodes);
    SB_TRY(sb_pool_status(all->pool, error));
    if (share == 0) return SB_OK;
    size_t kept = 0;
    uint32_t steps = 0;
    uint64_t busiest = 0;
    for (size_t first = 0, end = 0; first < all->count; first = end) {
        const uint32_t step = all->rows[first].step;
        uint64_t busy = 0;
        for (; end < all->count && all->rows[end].step == step; end++) {
            const sb_contact_row row = all->rows[end];
            busy += (uint64_t)(met_in[row.from] != step) + (met_in[row.to] != step);
            met_in[row.from] = met_in[row.to] = step;
        }
        busiest = sb_max(busiest, busy);
        if ((double)busy < least) continue;
        steps++;
        for (size_t i = first; i < end; i++) {
            all->rows[kept] = all->rows[i];
            all->rows[kept++].step = steps;
        }
    }
    if (!kept)
        return SB_REFUSE(
            error,
            "--drop-quiet %s leaves no step, for the busiest has %.3g%% of the nodes; give less, or a longer --window",
            text, 100.0 * (double)busiest / all->nodes);
    all->count = kept;
    all->steps = steps;
    return SB_OK;
}

static void permute_times(sb_contact_rows *all, sb_pcg *pcg)
{
    for (size_t i = all->count; i > 1; i--) {
        sb_contact_row *other = &all->rows[sb_pcg_below(pcg, (uint32_t)i)];
        const uint32_t step = other->step;
        other->step = all->rows[i - 1].step;
        all->rows[i - 1].step = step;
    }
}

/* Empty steps are permuted too, so each snapshot gets a step of its own among all. Where those are far more, they are
 * drawn until enough differ. */
static void permute_steps(sb_contact_rows *all, sb_pcg *pcg)
{
    uint32_t snapshots = 1;
    for (size_t i = 1; i < all->count; i++) snapshots += all->rows[i].step != all->rows[i - 1].step;
    const uint32_t choices = all->steps / 4 > snapshots ? snapshots : all->steps;
    uint32_t *steps = SB_TAKE(all->pool, uint32_t, 2 * (size_t)choices);
    if (!steps) return;
    for (uint32_t i = 0; i < choices; i++) steps[i] = i;
    for (uint32_t distinct = 0; choices < all->steps && distinct < choices;) {
        while (distinct < choices) steps[distinct++] = sb_pcg_below(pcg, all->steps);
        sb_sort_words(steps, choices, steps + choices);
        distinct = 1;
        for (uint32_t i = 1; i < choices; i++)
            if (steps[i] != steps[distinct - 1]) steps[distinct++] = steps[i];
    }
    uint32_t before = 0;
    for (uint32_t i = 0, snapshot = 0, step = 0; i < all->count; i++) {
        if (all->rows[i].step != before) step = 1 + sb_shuffle_next(pcg, steps, choices, snapshot++);
        before = all->rows[i].step;
        all->rows[i].step = step;
    }
}

sb_status sb_reshape_contacts(const sb_read_options *options, sb_contact_rows *all, sb_error *error)
{
    enum { TIMES, STEPS, REVERSE };
    if (options->drop_quiet) SB_TRY(drop_quiet_steps(options->drop_quiet, all, error));
    if (!options->shuffle) return SB_OK;
    size_t kind;
    SB_TRY(sb_choose_word("--shuffle", options->shuffle, (const char *[]){"times", "steps", "reverse", NULL}, &kind,
                          error));
    sb_pcg pcg = sb_pcg_keyed(sb_key(options->seed, SB_FOR_NULL_MODEL, 0));
    if (kind == TIMES) permute_times(all, &pcg);
    if (kind == STEPS) permute_steps(all, &pcg);
    for (size_t i = 0; kind == REVERSE && i < all->count; i++) all->rows[i].step = all->steps + 1 - all->rows[i].step;
    return sb_sort_contacts(all, error);
}
