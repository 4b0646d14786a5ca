#include "added/added_results.h"

#include "added/program_text.h"
#include "added/watched_program.h"
#include "base/numbers.h"
#include "support/order.h"

#include <inttypes.h>
#include <math.h>

typedef struct {
    trial work; /* the first that asked for it */
    trial_method who;
    const char *setting;
    LIST_OF(sb_node) sizes; /* increasing */
    sb_list_options options;
    enum { NOT_RUN, ANSWERED, TIMED_OUT, FAILED } state;
    const char *fault; /* in words that follow its name */
    added_result result;
} program_run;

static LIST_OF(program_run *) runs;
static text_list failures;

const text_list *program_failures(void) { return &failures; }

static text_list variables_of(const trial *work, const trial_method *who, sb_node nodes, uint64_t seed)
{
    const sb_config process = resolved_settings(work);
    text_list all = parameter_variables(work->where, who->method);
    PUSH(&all, format_text("SB_GRAPH=%s", work->source->name));
    PUSH(&all, format_text("SB_NODES=%" PRIu32, nodes));
    PUSH(&all, format_text("SB_DIRECTED=%d", sb_graph_directed(work->source->graph)));
    PUSH(&all, format_text("SB_MODEL=%s", sb_model_at(process.model)->name));
    PUSH(&all, format_text("SB_P=%s", probability_text(work)));
    PUSH(&all, isnan(process.q) ? "SB_Q=" : format_text("SB_Q=%.15g", process.q));
    PUSH(&all, process.steps == SB_NO_STEP_LIMIT ? "SB_STEPS=" : format_text("SB_STEPS=%.15g", process.steps));
    PUSH(&all, isnan(process.theta) ? "SB_THETA=" : format_text("SB_THETA=%.15g", process.theta));
    PUSH(&all, format_text("SB_SEED=%" PRIu64, seed));
    const sb_graph *past = sb_graph_past(work->source->graph);
    if (sb_graph_steps(past)) {
        PUSH(&all, format_text("SB_CONTACT_STEPS=%" PRIu32, sb_graph_steps(past)));
        PUSH(&all, process.start == SB_RANDOM_START
                       ? "SB_START=random"
                       : format_text("SB_START=%" PRIu32, past == work->source->graph ? process.start : 0));
    }
    if (work->target) PUSH(&all, format_text("SB_TARGET=%" PRIu32, work->target));
    return all;
}

/* An order of all the nodes is a question of its own, so that a program which cannot give one loses only its rankings.
 */
static program_run *run_for(const trial *work, const trial_method *who)
{
    const text_list variables = variables_of(work, who, 0, work->settings.seed);
    const bool whole_order = work->orders_all && (!who->added->gives_scores || is_adaptive(who->method));
    const char *setting =
        format_text("%d\n%s\n%s\n%s", whole_order, is_adaptive(who->method) ? who->method : "",
                    join_texts(&variables, "\n"), problem_key(work->settings.problem, work->source->graph));
    for (size_t i = 0; i < runs.count; i++) {
        program_run *run = runs.items[i];
        if (run->who.added == who->added && run->work.source == work->source && same(run->setting, setting)) return run;
    }
    program_run *run = NEW(program_run, 1);
    *run = (program_run){.work = *work,
                         .who = *who,
                         .setting = setting,
                         .options = {.size = sizeof run->options, .prefixes = who->added->prefixes}};
    PUSH(&runs, run);
    return run;
}

/* A rough guess in seconds, for a script that reads the graph. Only the progress bar uses it. */
static double weight_of(const trial *work) { return 0.05 + 2e-6 * (double)sb_graph_edges(work->source->graph); }

static void add_size(program_run *run, sb_node k)
{
    size_t place = run->sizes.count;
    while (place && run->sizes.items[place - 1] > k) place--;
    if (place && run->sizes.items[place - 1] == k) return;
    PUSH(&run->sizes, k);
    sb_node *items = run->sizes.items;
    memmove(items + place + 1, items + place, (run->sizes.count - 1 - place) * sizeof *items);
    items[place] = k;
}

void plan_added(const trial *work, const trial_method *who, forecast *expected)
{
    static const char *const offered[] = {"--model", "-p",         "-q",       "--lambda",  "--theta",
                                          "--steps", "--seed",     "--lists",  "--timeout", "--prefixes",
                                          "--costs", "--benefits", "--groups", "--start",   "--period"};
    for (size_t i = 0; i < SB_COUNT(offered); i++) use_option(offered[i]);
    if (work->settings.problem && work->settings.problem->chosen == SB_BLOCKED_EDGES && is_adaptive(who->method))
        REFUSE("%s: adaptive=yes removes nodes, so it does not go with --edges", who->method);
    if (sb_graph_steps(work->source->graph) && is_adaptive(who->method))
        REFUSE("%s: what adaptive=yes leaves of a graph has no contacts; --aggregate gives their static graph",
               who->method);
    program_run *run = run_for(work, who);
    const uint32_t lists = work->orders_all && !work->target ? 1 : who->lists;
    expect_step(work, format_text("%s\n%s\n%s\n%" PRIu32, who->added->version, who->series, who->method, lists),
                run->sizes.count ? 0 : weight_of(work), expected);
    for (size_t i = 0; i < work->sizes.count; i++) add_size(run, work->sizes.counts[i]);
    run->options.lists = (uint32_t)sb_max(run->options.lists, lists);
    if (who->always_repeat) run->options.patience = INFINITY;
}

/* An order of removal may stop once only isolated nodes are left, and those then follow. */
static const char *complete_order(const sb_graph *graph, const program_answer *answer)
{
    const sb_dismantling *judged;
    const sb_status status = sb_dismantle_order(graph, answer->seeds, answer->count, NULL, &judged, &failure);
    if (status == SB_BAD_INPUT) return format_text("printed too few nodes, so %s", failure.message);
    check(status);
    memcpy(answer->seeds, judged->order, judged->nodes * sizeof *answer->seeds);
    sb_dismantling_free(judged);
    return NULL;
}

/* Waiting for a program that always hangs would turn a run of minutes into days. */
static bool always_hangs(const added_method *method)
{
    enum { MOST_TIMEOUTS = 3 };
    size_t timeouts = 0;
    for (size_t i = 0; i < runs.count; i++) {
        if (runs.items[i]->who.added != method) continue;
        if (runs.items[i]->state == ANSWERED) return false;
        timeouts += runs.items[i]->state == TIMED_OUT;
    }
    return timeouts >= MOST_TIMEOUTS;
}

static void tell_of_failure(const char *sentence)
{
    const size_t known = failures.count;
    if (intern_text(&failures, valid_text(sentence)) == known) tell_doubt("%s", failures.items[known]);
}

static const char *quote_last_lines(const char *text)
{
    enum { MOST_LINES = 6 };
    text_list lines = split_text(replace_all(text, "\r", "\n"), '\n');
    if (lines.count > MOST_LINES)
        lines = (text_list){.items = lines.items + lines.count - MOST_LINES, .count = MOST_LINES};
    return lines.count ? format_text(" Its last words:\n    %s", join_texts(&lines, "\n    ")) : "";
}

/* One question to a program. An adaptive method takes many runs to answer it. */
typedef struct {
    program_run *run;
    const sb_question *question;
    program_answer answer;
    double seconds;
} inquiry;

/* `origin` is NULL unless `graph` is what is left of the question's. */
static sb_status run_on(inquiry *asked, const sb_graph *graph, const sb_node *origin, sb_error *error)
{
    program_run *run = asked->run;
    program_answer *answer = &asked->answer;
    const added_method *method = run->who.added;
    const sb_node nodes = sb_graph_nodes(graph);
    const sb_problem *problem = asked->question->config->problem;
    const bool of_edges = problem && problem->chosen == SB_BLOCKED_EDGES;
    const sb_node k = (sb_node)sb_min(asked->question->k, of_edges ? SB_MAX_NODES : nodes);
    const sb_node fewest = run->work.target || limit_of(problem) != SB_BY_COUNT ? 0 : k;
    /* This leaves room for the longest double that printf's %f can write, on every line. */
    program_request request = {.variables = variables_of(&run->work, &run->who, nodes, asked->question->seed),
                               .timeout = method->timeout,
                               .most_output =
                                   (1 << 20) + 400 * (of_edges ? sb_max(nodes, sb_graph_edges(graph)) : nodes)};
    for (size_t i = 0; i < method->words.count; i++) PUSH(&request.words, method->words.items[i]);
    PUSH(&request.words, write_edges(graph, false));
    PUSH(&request.words, format_text("%" PRIu32, k));
    if (asked->question->settings->probabilities == SB_P_FILE)
        PUSH(&request.variables, format_text("SB_PROBABILITIES=%s", write_edges(graph, true)));
    PUSH(&request.variables, format_text("SB_LABELS=%s", write_labels(asked->question->graph, origin, nodes)));
    if (sb_graph_steps(graph))
        PUSH(&request.variables,
             format_text("SB_CONTACTS=%s", write_contacts(graph, asked->question->config->probabilities == SB_P_FILE)));
    if (origin) PUSH(&request.variables, format_text("SB_ORIGINS=%s", write_origins(origin, nodes)));
    if (problem) offer_problem(problem, origin, nodes, &request.variables);
    const program_outcome outcome = run_watched(&request);
    const sb_span output = {text_of(&outcome.output), outcome.output.count};
    const char *fault = outcome.fault;
    answer->seconds = NAN;
    if (!fault && method->gives_scores) fault = read_scores_answer(output, nodes, answer);
    else if (!fault)
        fault = of_edges ? read_edges_answer(output, graph, fewest, answer)
                         : read_seeds_answer(output, nodes, fewest, answer);
    if (!fault && !method->gives_scores && run->work.target && answer->count < k) fault = complete_order(graph, answer);
    sb_pool_drop(&arena, outcome.output.items);
    run->result.process_time |= isnan(answer->seconds);
    asked->seconds += isnan(answer->seconds) ? outcome.seconds : answer->seconds;
    if (!fault) return SB_OK;
    run->state = outcome.timed_out ? TIMED_OUT : FAILED;
    run->fault = format_text("%s.%s", fault, quote_last_lines(outcome.last_words));
    return SB_REFUSE(error, "the program failed");
}

static sb_status score_again(const sb_graph *rest, const sb_node *origin, double *scores, void *context,
                             sb_error *error)
{
    inquiry *asked = context;
    const sb_node nodes = sb_graph_nodes(rest);
    SB_TRY(run_on(asked, rest, nodes < sb_graph_nodes(asked->question->graph) ? origin : NULL, error));
    memcpy(scores, asked->answer.scores, nodes * sizeof *scores);
    return SB_OK;
}

static void order_edges_by_ends(const sb_graph *graph, const double *scores, sb_node *order)
{
    const sb_node count = (sb_node)sb_graph_edges(graph);
    sb_edge *edges = NEW(sb_edge, count);
    double *products = NEW(double, count);
    sb_graph_copy_edges(graph, edges, NULL);
    for (sb_node i = 0; i < count; i++) products[i] = scores[edges[i].from] * scores[edges[i].to];
    order_by_score(products, count, order);
    for (sb_node i = 0; i < count; i++) (void)sb_graph_find_edge(graph, edges[order[i]], &order[i]);
}

/* The scores that are kept are those of the first answer. */
static sb_status answer_question(sb_question *question, void *context, sb_error *error)
{
    program_run *run = context;
    const sb_node nodes = sb_graph_nodes(question->graph);
    const bool adaptive = is_adaptive(run->who.method);
    const bool by_order = adaptive || !run->who.added->gives_scores;
    const sb_problem *problem = question->config->problem;
    const bool of_edges = problem && problem->chosen == SB_BLOCKED_EDGES;
    const sb_node choices = (sb_node)(of_edges ? sb_graph_edges(question->graph) : nodes);
    inquiry asked = {
        run, question, {.seeds = BORROW(sb_node, choices), .room = question->room, .scores = BORROW(double, nodes)}, 0};
    const program_answer *answer = &asked.answer;
    const sb_status status = adaptive ? sb_select_adaptively(question->graph, run->who.method, score_again, &asked,
                                                             question->k, answer->seeds, error)
                                      : run_on(&asked, question->graph, NULL, error);
    if (status == SB_OK && !by_order && of_edges) order_edges_by_ends(question->graph, answer->scores, answer->seeds);
    else if (status == SB_OK && !by_order) order_by_score(answer->scores, nodes, answer->seeds);
    const sb_node count = adaptive || run->work.target ? question->k : by_order ? answer->count : question->room;
    memcpy(question->seeds, answer->seeds, count * sizeof *answer->seeds);
    for (sb_node i = 0; by_order && !of_edges && i < count; i++) answer->scores[answer->seeds[i]] = nodes - i;
    question->seconds = asked.seconds;
    if (!run->result.scores.scores && (!by_order || question->k == nodes))
        run->result.scores = (sb_node_scores){.scores = answer->scores, .by_order = by_order, .seconds = asked.seconds};
    else sb_pool_drop(&arena, answer->scores);
    sb_pool_drop(&arena, answer->seeds);
    return status;
}

static const char *note_on_scores(const added_result *result)
{
    text_list notes = {0};
    if (result->scores.by_order) PUSH(&notes, "gives seeds, so it is ranked by its order at k = n");
    PUSH(&notes, "if it draws at random, its errors are for this one list of scores");
    if (result->process_time) PUSH(&notes, PROCESS_TIME_NOTE);
    return join_texts(&notes, "; ");
}

static void ask(program_run *run)
{
    const trial *work = &run->work;
    run->state = FAILED;
    if (always_hangs(run->who.added)) {
        tell_of_failure(format_text("%s has timed out three times and never answered, so it is left out of the rest.",
                                    run->who.added->name));
        return;
    }
    begin_step(work, run->who.method, weight_of(work));
    const sb_status status =
        sb_seed_lists_ask_with(work->source->graph, answer_question, run, run->sizes.items, run->sizes.count,
                               &work->settings, &run->options, &run->result.lists, &failure);
    if (!run->fault) {
        check_at(work->where, status);
        keep_lists(run->result.lists);
        run->result.scores.note = note_on_scores(&run->result);
        run->state = ANSWERED;
        return;
    }
    const sb_config process = resolved_settings(work);
    const char *p = process.probabilities == SB_P_UNIFORM ? format_text("%.4g", process.p) : probability_text(work);
    tell_of_failure(format_text("%s is left out on %s (%s, p %s): it %s", run->who.method, work->graph_name,
                                sb_model_at(process.model)->name, p, run->fault));
}

static uint64_t digest_answers(const trial *work, const trial_method *who, const added_result *result, uint64_t digest)
{
    sb_node *seeds = BORROW(sb_node, result->lists->k);
    for (uint32_t list = 0; list < sb_min(result->lists->count, sb_max(1, who->lists)); list++)
        for (size_t i = 0; i < work->sizes.count; i++) {
            sb_node count = 0;
            check_at(who->method,
                     sb_seeds_within(result->lists, list, &work->settings, limit_at(work, i), seeds, &count, &failure));
            digest = sb_digest(digest, seeds, count * sizeof *seeds);
        }
    sb_pool_drop(&arena, seeds);
    if (!who->added->gives_scores || is_adaptive(who->method)) return digest;
    return sb_digest(digest, result->scores.scores, sb_graph_nodes(work->source->graph) * sizeof(double));
}

static bool answers(const trial *work, const trial_method *who, uint64_t *fingerprint)
{
    bool sound = true;
    for (size_t i = 0; who->added && sound && i < sb_max(1, work->probabilities.count); i++) {
        const trial one = at_probability(work, i);
        program_run *run = run_for(&one, who);
        if (run->state == NOT_RUN) ask(run);
        sound = run->state == ANSWERED;
        *fingerprint = sb_digest(*fingerprint, &sound, sizeof sound);
        if (sound) *fingerprint = digest_answers(work, who, &run->result, *fingerprint);
    }
    return sound;
}

/* All cells have the same series, so one that is `lost` in any place goes from them all. */
static trial without_places(const trial *work, const bool *lost)
{
    trial kept = *work;
    kept.methods = (trial_method_list){0};
    for (size_t first = 0; first < work->methods.count; first += work->cell_size)
        for (size_t place = 0; place < work->cell_size; place++)
            if (!lost[place]) PUSH(&kept.methods, work->methods.items[first + place]);
    for (size_t place = 0; place < work->cell_size; place++) kept.cell_size -= lost[place];
    return kept;
}

trial with_answers(const trial *work, uint64_t *fingerprint)
{
    const bool comparable = answers(work, &work->similar_to, fingerprint);
    bool *lost = NEW(bool, work->cell_size);
    for (size_t i = 0; i < work->methods.count; i++)
        lost[i % work->cell_size] |= !comparable || !answers(work, &work->methods.items[i], fingerprint);
    return without_places(work, lost);
}

trial without_added(const trial *work)
{
    bool *lost = NEW(bool, work->cell_size);
    for (size_t i = 0; i < work->cell_size; i++) lost[i] = work->methods.items[i].added != NULL;
    return without_places(work, lost);
}

const added_result *added_result_for(const trial *work, const trial_method *who) { return &run_for(work, who)->result; }
