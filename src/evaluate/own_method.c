/* Asks a caller's own method for as many lists as it takes to judge it rightly. Nothing is known of it beforehand: it
 * may draw at random, and its seeds for a small k need not be the first of those for a large one. */
#include "base/config.h"
#include "base/sized.h"
#include "base/timing.h"
#include "evaluate/reach.h"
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
    sb_problem problem;
    sb_node *sizes; /* the k of each question; there is one for each size or budget */
    size_t size_count;
    sb_node *answered; /* room for all the nodes, if it may write more than k */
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

/* Returns in *count how many nodes it has written to `seeds`, which has so much `room`. */
static sb_status put_question(const inquiry *asking, const sb_problem *problem, sb_question question, sb_node *count,
                              double *seconds)
{
    sb_error cause = {"the method failed"};
    sb_config settings = sb_config_for_past(asking->graph, asking->settings);
    const sb_settings older = sb_settings_of(&settings);
    if (settings.problem) settings.problem = problem;
    question.settings = &older;
    question.config = &settings;
    question.seconds = NAN;
    for (sb_node i = 0; i < question.room; i++) question.seeds[i] = SB_NO_NODE;
    const double began = omp_get_wtime();
    const sb_status status = asking->answer(&question, asking->context, &cause);
    *seconds = question.seconds >= 0 ? question.seconds : omp_get_wtime() - began;
    if (status != SB_OK) return SB_FAIL(asking->error, status, "%s", cause.message);
    *count = problem->limit == SB_BY_COUNT ? question.k : 0;
    while (*count < question.room && question.seeds[*count] != SB_NO_NODE) ++*count;
    if (*count) SB_TRY(sb_check_choices(problem->chosen, question.graph, question.seeds, *count, asking->error));
    sb_number_in_whole(problem->chosen, question.graph, asking->graph, question.seeds, *count);
    return SB_OK;
}

/* A method that knows nothing of candidates may give too few of them, and is then asked for a longer list. */
static sb_status call(inquiry *asking, size_t size, uint32_t list, sb_node *seeds)
{
    const sb_node n = sb_count_choices(asking->problem.chosen, sb_graph_past(asking->graph));
    const sb_node k = asking->sizes[size];
    const sb_problem problem =
        asking->problem.limit == SB_BY_BUDGET ? sb_at_limit(asking->problem, size) : asking->problem;
    sb_question question = {.graph = sb_graph_past(asking->graph),
                            .k = k,
                            .seed = seed_of(asking, list),
                            .seeds = asking->answered ? asking->answered : seeds,
                            .room = asking->answered ? n : k};
    double *seconds = &times_of(asking, size)[asking->calls[size]++];
    for (sb_node count;; question.k = (sb_node)sb_min(n, 2 * (uint64_t)question.k)) {
        SB_TRY(put_question(asking, &problem, question, &count, seconds));
        SB_TRY(sb_check_whole_list(&problem, asking->graph, question.seeds, count, asking->error));
        const sb_node kept = sb_keep_affordable(&problem, question.seeds, count, k, seeds);
        for (sb_node i = kept; i < k; i++) seeds[i] = SB_NO_NODE;
        if (kept == k || problem.limit == SB_BY_BUDGET || count < question.k || question.k == n) return SB_OK;
    }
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
    bool *in_prefix =
        SB_TAKE(&asking->pool, bool,
                sb_max(asking->graph->nodes, asking->problem.chosen == SB_BLOCKED_EDGES ? asking->graph->arcs : 0));
    SB_TRY(sb_pool_status(&asking->pool, asking->error));
    if (asking->seeds[asking->size_count - 1][asking->sizes[size] - 1] == SB_NO_NODE ||
        asking->seeds[size][asking->sizes[size] - 1] == SB_NO_NODE)
        return SB_REFUSE(asking->error, "it gave too few nodes that may be chosen");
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

/* Asks for ever longer lists, until one has the reach. */
static sb_status find_length(inquiry *asking)
{
    const sb_node most = *asking->sizes;
    for (sb_node enough = (sb_node)sb_min(most, SB_FIRST_LENGTH);; *asking->seeds = NULL) {
        *asking->sizes = enough;
        *asking->calls = 0;
        SB_TRY(ask(asking, 0, 1));
        SB_TRY(sb_length_to_reach(asking->graph, &asking->settings, *asking->seeds, NULL, enough, most, &enough,
                                  asking->error));
        if (enough == *asking->sizes) break;
    }
    if (asking->lists == 1 || *asking->sizes == most) return SB_OK;
    /* Its other lists may be worse. */
    *asking->sizes = (sb_node)sb_min(most, 2 * (uint64_t)*asking->sizes);
    *asking->seeds = NULL;
    *asking->calls = 0;
    return SB_OK;
}

/* Fills in `count`, `random` and `by_size`. */
static sb_status question_method(inquiry *asking, sb_list_options wanted, sb_seed_lists *found)
{
    const size_t last = asking->size_count - 1;
    if (asking->problem.limit == SB_BY_REACH) SB_TRY(find_length(asking));
    if (asking->problem.limit == SB_BY_BUDGET) wanted.prefixes = SB_PREFIXES_NO;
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
    sb_list_part *parts = SB_TAKE(&asking->pool, sb_list_part, asking->size_count);
    const bool by_budget = asking->problem.limit == SB_BY_BUDGET;
    SB_TRY(sb_pool_status(&asking->pool, asking->error));
    for (size_t size = found.by_size ? 0 : last, rank = 0; size <= last; size++) {
        const sb_timing timing = sb_summarise_times(times_of(asking, size), asking->calls[size]);
        for (; rank < asking->sizes[size]; rank++) {
            seconds[rank] = timing.seconds;
            errors[rank] = timing.standard_error;
        }
        parts[size] = (sb_list_part){by_budget ? asking->problem.limits[size] : asking->sizes[size],
                                     asking->sizes[size], asking->seeds[size], timing.seconds, timing.standard_error};
    }
    found.k = k;
    found.of_edges = asking->problem.chosen == SB_BLOCKED_EDGES;
    found.prefix_note = "";
    found.seeds = asking->seeds[last];
    found.seconds = seconds;
    found.seconds_errors = errors;
    found.note = found.by_size && !by_budget
                     ? "its seeds for a smaller k need not be the first of a larger, so it was asked for every k"
                     : "";
    *stored = (sb_stored_lists){
        .shown = found, .graph = asking->graph, .parts = parts, .part_count = asking->size_count, .pool = asking->pool};
    *lists = &stored->shown;
    return SB_OK;
}

static sb_status prepare_questions(inquiry *asking, const sb_node *sizes, size_t size_count)
{
    const sb_problem *problem = &asking->problem;
    sb_pool *pool = &asking->pool;
    if (problem->limit == SB_BY_COUNT)
        SB_TRY(sb_check_counts(problem->chosen, sb_graph_past(asking->graph), sizes, size_count, asking->error));
    else size_count = problem->limit == SB_BY_BUDGET ? problem->limit_count : 1;
    asking->size_count = size_count;
    asking->sizes = SB_TAKE(pool, sb_node, size_count);
    asking->seeds = SB_TAKE(pool, sb_node *, size_count);
    asking->seconds = SB_TAKE(pool, double, size_count *(asking->lists + TIMING_REPETITIONS));
    asking->calls = SB_TAKE(pool, uint32_t, size_count);
    if (sb_restricts_choice(problem))
        asking->answered = SB_TAKE(pool, sb_node, sb_count_choices(problem->chosen, asking->graph));
    SB_TRY(sb_pool_status(pool, asking->error));
    for (size_t i = 0; i < size_count; i++) {
        const sb_problem one = problem->limit == SB_BY_BUDGET ? sb_at_limit(*problem, i) : *problem;
        SB_TRY(sb_length_for(&one, asking->graph, problem->limit == SB_BY_COUNT ? sizes[i] : 0, &asking->sizes[i],
                             asking->error));
    }
    return SB_OK;
}

sb_status sb_seed_lists_ask_with(const sb_graph *graph, sb_answer_function answer, void *context, const sb_node *sizes,
                                 size_t size_count, const sb_config *settings, const sb_list_options *options,
                                 const sb_seed_lists **lists, sb_error *error)
{
    sb_config chosen;
    inquiry asking = {.answer = answer, .context = context, .graph = graph, .error = error};
    sb_list_options wanted;
    *lists = NULL;
    SB_TRY(sb_take_config(&chosen, settings, error));
    SB_TRY(sb_take_list_options(&wanted, options, error));
    SB_TRY(sb_take_problem(&asking.problem, chosen.problem, graph, error));
    asking.settings.size = sizeof asking.settings;
    SB_TRY(sb_config_resolve(graph, &chosen, &asking.settings, error));
    asking.lists = (uint32_t)sb_max(1, wanted.lists);
    sb_seed_lists found = {0};
    sb_status status = prepare_questions(&asking, sizes, size_count);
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
