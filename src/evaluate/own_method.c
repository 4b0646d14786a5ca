/* Asks a caller's own method for as many lists as it takes to judge it rightly. Nothing is known of it beforehand: it
 * may draw at random, and its seeds for a small k need not be the first of those for a large one. */
#include "base/config.h"
#include "base/sized.h"
#include "base/timing.h"
#include "evaluate/released.h"
#include "evaluate/seed_lists.h"

#include <math.h>
#include <omp.h>
#include <string.h>

enum { TIMING_REPETITIONS = 4 };

typedef struct {
    sb_answer_function answer;
    void *context;
    const sb_graph *graph;
    sb_config settings;
    const sb_node *sizes;
    size_t size_count;
    uint32_t lists;
    sb_node **seeds; /* for each size, list after list; NULL until it is asked for */
    double *seconds; /* for each size, of each call */
    uint32_t *calls; /* for each size */
    sb_pool pool;
    sb_error *error;
} inquiry;

/* Further lists get seeds below 2^31, which is all that R and NumPy's older generator take. */
static uint64_t seed_of(const inquiry *asking, uint32_t list)
{
    return list ? sb_key(asking->settings.seed, SB_FOR_FURTHER_LISTS, list) >> 33 : asking->settings.seed;
}

static double *times_of(const inquiry *asking, size_t size)
{
    return asking->seconds + size * (asking->lists + TIMING_REPETITIONS);
}

static sb_status call(inquiry *asking, size_t size, uint32_t list, sb_node *seeds)
{
    sb_error cause = {"the method failed"};
    const sb_settings older = sb_settings_of(&asking->settings);
    sb_question question = {.graph = asking->graph,
                            .k = asking->sizes[size],
                            .settings = &older,
                            .config = &asking->settings,
                            .seed = seed_of(asking, list),
                            .seeds = seeds,
                            .seconds = NAN};
    for (sb_node i = 0; i < question.k; i++) seeds[i] = SB_NO_NODE;
    const double began = omp_get_wtime();
    const sb_status status = asking->answer(&question, asking->context, &cause);
    const double seconds = omp_get_wtime() - began;
    if (status != SB_OK) return SB_FAIL(asking->error, status, "%s", cause.message);
    times_of(asking, size)[asking->calls[size]++] = question.seconds >= 0 ? question.seconds : seconds;
    return sb_check_seeds(asking->graph, seeds, asking->sizes[size], asking->error);
}

/* Asks for the lists of one size that are still lacking, up to `count`. */
static sb_status ask(inquiry *asking, size_t size, uint32_t count)
{
    const size_t k = asking->sizes[size];
    if (!asking->seeds[size]) asking->seeds[size] = SB_TAKE(&asking->pool, sb_node, k * asking->lists);
    SB_TRY(sb_pool_status(&asking->pool, asking->error));
    for (uint32_t list = asking->calls[size]; list < count; list++)
        SB_TRY(call(asking, size, list, asking->seeds[size] + list * k));
    return SB_OK;
}

/* Whether the seeds for a smaller size are, as a set, the first of those for the largest. */
static sb_status probe(inquiry *asking, size_t size, bool *nested)
{
    SB_TRY(ask(asking, size, 1));
    bool *in_prefix = SB_TAKE(&asking->pool, bool, asking->graph->nodes);
    SB_TRY(sb_pool_status(&asking->pool, asking->error));
    for (sb_node i = 0; i < asking->sizes[size]; i++) in_prefix[asking->seeds[asking->size_count - 1][i]] = true;
    for (sb_node i = 0; i < asking->sizes[size]; i++) *nested &= in_prefix[asking->seeds[size][i]];
    sb_pool_drop(&asking->pool, in_prefix);
    return SB_OK;
}

static sb_status repeat_for_timing(inquiry *asking, size_t size, double patience)
{
    if (asking->calls[size] > 1 || !(times_of(asking, size)[0] < patience)) return SB_OK;
    sb_node *unused = SB_TAKE(&asking->pool, sb_node, asking->sizes[size]);
    SB_TRY(sb_pool_status(&asking->pool, asking->error));
    for (int i = 0; i < TIMING_REPETITIONS; i++) SB_TRY(call(asking, size, 0, unused));
    sb_pool_drop(&asking->pool, unused);
    return SB_OK;
}

/* Fills in `count`, `random` and `by_size`. */
static sb_status question_method(inquiry *asking, sb_list_options wanted, sb_seed_lists *found)
{
    const size_t last = asking->size_count - 1;
    SB_TRY(ask(asking, last, asking->lists));
    found->random = true;
    found->count = asking->lists;
    bool nested = !last || wanted.prefixes != SB_PREFIXES_NO;
    if (last && wanted.prefixes == SB_PREFIXES_AUTO) SB_TRY(probe(asking, 0, &nested));
    if (last > 1 && wanted.prefixes == SB_PREFIXES_AUTO) SB_TRY(probe(asking, last / 2, &nested));
    found->by_size = !nested;
    for (size_t size = nested ? last : 0; size <= last; size++) {
        SB_TRY(ask(asking, size, found->count));
        SB_TRY(repeat_for_timing(asking, size, wanted.patience));
    }
    return SB_OK;
}

/* The inquiry's memory becomes that of the lists. */
static sb_status keep_answers(inquiry *asking, sb_seed_lists found, const sb_seed_lists **lists)
{
    const size_t last = asking->size_count - 1;
    const sb_node k = asking->sizes[last];
    sb_stored_lists *stored = SB_TAKE(&asking->pool, sb_stored_lists, 1);
    double *seconds = SB_TAKE(&asking->pool, double, k);
    double *errors = SB_TAKE(&asking->pool, double, k);
    const sb_node **seeds_by_k = found.by_size ? SB_TAKE(&asking->pool, const sb_node *, (size_t)k + 1) : NULL;
    SB_TRY(sb_pool_status(&asking->pool, asking->error));
    for (size_t size = found.by_size ? 0 : last, rank = 0; size <= last; size++) {
        const sb_timing timing = sb_summarise_times(times_of(asking, size), asking->calls[size]);
        for (; rank < asking->sizes[size]; rank++) {
            seconds[rank] = timing.seconds;
            errors[rank] = timing.standard_error;
        }
        if (seeds_by_k) seeds_by_k[asking->sizes[size]] = asking->seeds[size];
    }
    found.k = k;
    found.prefix_note = "";
    found.seeds = asking->seeds[last];
    found.seconds = seconds;
    found.seconds_errors = errors;
    found.note =
        found.by_size ? "its seeds for a smaller k need not be the first of a larger, so it was asked for every k" : "";
    *stored = (sb_stored_lists){.shown = found, .graph = asking->graph, .seeds_by_k = seeds_by_k, .pool = asking->pool};
    *lists = &stored->shown;
    return SB_OK;
}

sb_status sb_seed_lists_ask_with(const sb_graph *graph, sb_answer_function answer, void *context, const sb_node *sizes,
                                 size_t size_count, const sb_config *settings, const sb_list_options *options,
                                 const sb_seed_lists **lists, sb_error *error)
{
    sb_config chosen;
    inquiry asking = {
        .answer = answer, .context = context, .graph = graph, .sizes = sizes, .size_count = size_count, .error = error};
    sb_list_options wanted;
    *lists = NULL;
    SB_TRY(sb_take_config(&chosen, settings, error));
    SB_TRY(sb_take_list_options(&wanted, options, error));
    SB_TRY(sb_check_sizes(graph, NULL, sizes, size_count, error));
    asking.settings.size = sizeof asking.settings;
    SB_TRY(sb_config_resolve(graph, &chosen, &asking.settings, error));
    asking.lists = (uint32_t)sb_max(1, wanted.lists);
    asking.seeds = SB_TAKE(&asking.pool, sb_node *, size_count);
    asking.seconds = SB_TAKE(&asking.pool, double, size_count *(asking.lists + TIMING_REPETITIONS));
    asking.calls = SB_TAKE(&asking.pool, uint32_t, size_count);
    sb_seed_lists found = {0};
    sb_status status = sb_pool_status(&asking.pool, error);
    if (status == SB_OK) status = question_method(&asking, wanted, &found);
    if (status == SB_OK) status = keep_answers(&asking, found, lists);
    return status == SB_OK ? SB_OK : sb_pool_close(&asking.pool, status, error);
}

static sb_status answer_by_selecting(sb_question *question, void *context, sb_error *error)
{
    const sb_method *method = context;
    return method->select(question->graph, question->k, question->seeds, method->context, error);
}

sb_status sb_ask_method(const sb_graph *graph, const sb_method *method, const sb_node *sizes, size_t size_count,
                        const sb_config *settings, const sb_list_options *options, const sb_seed_lists **lists,
                        sb_error *error)
{
    sb_method own = *method;
    const sb_status status =
        sb_seed_lists_ask_with(graph, answer_by_selecting, &own, sizes, size_count, settings, options, lists, error);
    if (status != SB_OK && method->name) sb_error_within(error, method->name);
    return status;
}
