/* Asks a caller's own method for as many lists as it takes to judge it rightly. Nothing is known of it beforehand: it
 * may draw at random, and its seeds for a small k need not be the first of those for a large one. */
#include "base/sized.h"
#include "base/timing.h"
#include "evaluate/seed_lists.h"

#include <math.h>
#include <omp.h>
#include <string.h>

enum { TIMING_REPETITIONS = 4 };

typedef struct {
    sb_answer_function answer;
    void *context;
    const sb_graph *graph;
    sb_settings settings;
    const sb_node *sizes;
    size_t size_count;
    uint32_t lists;
    sb_node **seeds; /* for each size, list after list; NULL until it is asked for */
    double *seconds; /* for each size, of each call */
    uint32_t *calls; /* for each size */
    sb_pool pool;
    sb_error *error;
} interview;

/* Further lists get seeds below 2^31, which is all that R and NumPy's older generator take. */
static uint64_t seed_of(const interview *talk, uint32_t list)
{
    return list ? sb_key(talk->settings.seed, SB_FOR_FURTHER_LISTS, list) >> 33 : talk->settings.seed;
}

static double *times_of(const interview *talk, size_t size)
{
    return talk->seconds + size * (talk->lists + TIMING_REPETITIONS);
}

static sb_status call(interview *talk, size_t size, uint32_t list, sb_node *seeds)
{
    sb_error cause = {"the method failed"};
    sb_question question = {.graph = talk->graph,
                            .k = talk->sizes[size],
                            .settings = &talk->settings,
                            .seed = seed_of(talk, list),
                            .seeds = seeds,
                            .seconds = NAN};
    for (sb_node i = 0; i < question.k; i++) seeds[i] = SB_NO_NODE;
    const double began = omp_get_wtime();
    const sb_status status = talk->answer(&question, talk->context, &cause);
    const double seconds = omp_get_wtime() - began;
    if (status != SB_OK) return SB_FAIL(talk->error, status, "%s", cause.message);
    times_of(talk, size)[talk->calls[size]++] = question.seconds >= 0 ? question.seconds : seconds;
    return sb_check_seeds(talk->graph, seeds, talk->sizes[size], talk->error);
}

/* Asks for the lists of one size that are still lacking, up to `count`. */
static sb_status ask(interview *talk, size_t size, uint32_t count)
{
    const size_t k = talk->sizes[size];
    if (!talk->seeds[size]) talk->seeds[size] = SB_TAKE(&talk->pool, sb_node, k * talk->lists);
    SB_TRY(sb_pool_status(&talk->pool, talk->error));
    for (uint32_t list = talk->calls[size]; list < count; list++)
        SB_TRY(call(talk, size, list, talk->seeds[size] + list * k));
    return SB_OK;
}

/* Whether the seeds for a smaller size are, as a set, the first of those for the largest. */
static sb_status probe(interview *talk, size_t size, bool *nested)
{
    SB_TRY(ask(talk, size, 1));
    bool *in_prefix = SB_TAKE(&talk->pool, bool, talk->graph->nodes);
    SB_TRY(sb_pool_status(&talk->pool, talk->error));
    for (sb_node i = 0; i < talk->sizes[size]; i++) in_prefix[talk->seeds[talk->size_count - 1][i]] = true;
    for (sb_node i = 0; i < talk->sizes[size]; i++) *nested &= in_prefix[talk->seeds[size][i]];
    sb_pool_drop(&talk->pool, in_prefix);
    return SB_OK;
}

static sb_status repeat_for_timing(interview *talk, size_t size, double patience)
{
    if (talk->calls[size] > 1 || !(times_of(talk, size)[0] < patience)) return SB_OK;
    sb_node *unused = SB_TAKE(&talk->pool, sb_node, talk->sizes[size]);
    SB_TRY(sb_pool_status(&talk->pool, talk->error));
    for (int i = 0; i < TIMING_REPETITIONS; i++) SB_TRY(call(talk, size, 0, unused));
    sb_pool_drop(&talk->pool, unused);
    return SB_OK;
}

/* Fills in `count`, `random` and `by_size`. */
static sb_status question_method(interview *talk, sb_list_options wanted, sb_seed_lists *found)
{
    const size_t last = talk->size_count - 1;
    const size_t k = talk->sizes[last];
    SB_TRY(ask(talk, last, (uint32_t)sb_min(2, talk->lists)));
    found->random = talk->lists == 1 || memcmp(talk->seeds[last], talk->seeds[last] + k, k * sizeof(sb_node)) != 0;
    found->count = found->random ? talk->lists : 1;
    bool nested = !last || wanted.prefixes != SB_PREFIXES_NO;
    if (last && wanted.prefixes == SB_PREFIXES_AUTO) SB_TRY(probe(talk, 0, &nested));
    if (last > 1 && wanted.prefixes == SB_PREFIXES_AUTO) SB_TRY(probe(talk, last / 2, &nested));
    found->by_size = !nested;
    for (size_t size = nested ? last : 0; size <= last; size++) {
        SB_TRY(ask(talk, size, found->count));
        SB_TRY(repeat_for_timing(talk, size, wanted.patience));
    }
    return SB_OK;
}

/* The interview's memory becomes that of the lists. */
static sb_status keep_answers(interview *talk, sb_seed_lists found, const sb_seed_lists **lists)
{
    const size_t last = talk->size_count - 1;
    const sb_node k = talk->sizes[last];
    sb_stored_lists *stored = SB_TAKE(&talk->pool, sb_stored_lists, 1);
    double *seconds = SB_TAKE(&talk->pool, double, k);
    double *errors = SB_TAKE(&talk->pool, double, k);
    const sb_node **seeds_by_k = found.by_size ? SB_TAKE(&talk->pool, const sb_node *, (size_t)k + 1) : NULL;
    SB_TRY(sb_pool_status(&talk->pool, talk->error));
    for (size_t size = found.by_size ? 0 : last, rank = 0; size <= last; size++) {
        const sb_timing timing = sb_summarise_times(times_of(talk, size), talk->calls[size]);
        for (; rank < talk->sizes[size]; rank++) {
            seconds[rank] = timing.seconds;
            errors[rank] = timing.standard_error;
        }
        if (seeds_by_k) seeds_by_k[talk->sizes[size]] = talk->seeds[size];
    }
    found.k = k;
    found.seeds = talk->seeds[last];
    found.seconds = seconds;
    found.seconds_errors = errors;
    found.note =
        found.by_size ? "its seeds for a smaller k need not be the first of a larger, so it was asked for every k" : "";
    *stored = (sb_stored_lists){.shown = found, .graph = talk->graph, .seeds_by_k = seeds_by_k, .pool = talk->pool};
    *lists = &stored->shown;
    return SB_OK;
}

sb_status sb_seed_lists_ask(const sb_graph *graph, sb_answer_function answer, void *context, const sb_node *sizes,
                            size_t size_count, const sb_settings *settings, const sb_list_options *options,
                            const sb_seed_lists **lists, sb_error *error)
{
    const sb_settings chosen = settings ? *settings : sb_settings_defaults();
    interview talk = {
        .answer = answer, .context = context, .graph = graph, .sizes = sizes, .size_count = size_count, .error = error};
    sb_list_options wanted;
    *lists = NULL;
    SB_TRY(sb_take_list_options(&wanted, options, error));
    SB_TRY(sb_check_sizes(graph, NULL, sizes, size_count, error));
    SB_TRY(sb_settings_resolve(graph, &chosen, &talk.settings, error));
    talk.lists = (uint32_t)sb_max(1, wanted.lists);
    talk.seeds = SB_TAKE(&talk.pool, sb_node *, size_count);
    talk.seconds = SB_TAKE(&talk.pool, double, size_count *(talk.lists + TIMING_REPETITIONS));
    talk.calls = SB_TAKE(&talk.pool, uint32_t, size_count);
    sb_seed_lists found = {0};
    sb_status status = sb_pool_status(&talk.pool, error);
    if (status == SB_OK) status = question_method(&talk, wanted, &found);
    if (status == SB_OK) status = keep_answers(&talk, found, lists);
    return status == SB_OK ? SB_OK : sb_pool_close(&talk.pool, status, error);
}

static sb_status answer_by_selecting(sb_question *question, void *context, sb_error *error)
{
    const sb_method *method = context;
    return method->select(question->graph, question->k, question->seeds, method->context, error);
}

sb_status sb_ask_method(const sb_graph *graph, const sb_method *method, const sb_node *sizes, size_t size_count,
                        const sb_settings *settings, const sb_list_options *options, const sb_seed_lists **lists,
                        sb_error *error)
{
    sb_method own = *method;
    const sb_status status =
        sb_seed_lists_ask(graph, answer_by_selecting, &own, sizes, size_count, settings, options, lists, error);
    if (status != SB_OK && method->name) sb_error_within(error, method->name);
    return status;
}
