#include "input/problems.h"

#include "base/numbers.h"
#include "support/files.h"

#include <inttypes.h>

const char *const fact_keys[FACT_KINDS] = {"costs", "benefits", "groups", "candidates", "sources"};

static written_value written_option(const arguments *given, const char *name)
{
    return (written_value){option(given, name), name};
}

written_problem problem_options(const arguments *given)
{
    written_problem text = {.k = written_option(given, "-k"),
                            .budget = written_option(given, "--budget"),
                            .reach = written_option(given, "--reach")};
    if (given->families & FOR_BLOCK) text.chosen = option(given, "--edges") ? SB_BLOCKED_EDGES : SB_BLOCKED_NODES;
    for (size_t kind = 0; kind < FACT_KINDS; kind++) {
        const char *name = option_for(fact_keys[kind]);
        /* Whether the first three count depends on the methods. */
        text.facts[kind] = (written_value){(kind < SB_NODE_CANDIDATES ? peek_at_option : option)(given, name), name};
    }
    return text;
}

static void release_facts(const void *facts) { sb_node_facts_free(facts); }

/* A dataset keeps its attributes in tables beside it. */
static const char *table_for(written_value fact, const loaded_graph *source, const arguments *given)
{
    const dataset_list attributes =
        source->entry && *fact.value == '@' ? attributes_of(source->entry) : (dataset_list){0};
    text_list names = {0};
    for (size_t i = 0; i < attributes.count; i++) PUSH(&names, attributes.items[i].name);
    if (!names.count) return fact.value;
    const dataset *found = &attributes.items[choose_text(fact.where, "attribute", fact.value + 1, &names)];
    if (!file_exists(dataset_path(found, given)))
        REFUSE("%s: the attribute %s is not in %s; %s", fact.where, found->name, data_folder(given),
               how_to_fetch(found, given));
    return attribute_table(found, given);
}

/* Each is read once, for it may come from a pipe, and communities take time. */
static const sb_node_facts *read_facts(sb_fact_kind kind, written_value fact, const loaded_graph *source,
                                       const sb_config *settings, const arguments *given)
{
    static const sb_node_facts none;
    static text_list keys;
    static LIST_OF(const sb_node_facts *) known;
    if (!fact.value) return &none;
    if (sb_span_starts(sb_span_of(fact.value), "random") || sb_span_starts(sb_span_of(fact.value), "fixed"))
        use_option("--seed");
    const size_t place =
        intern_text(&keys, format_text("%d %s\n%s\n%" PRIu64, kind, fact.value, source->key, settings->seed));
    if (place < known.count) return known.items[place];
    const sb_node_facts *facts;
    check_at(fact.where,
             sb_node_facts_read(kind, table_for(fact, source, given), source->graph, settings, &facts, &failure));
    release_at_end(release_facts, facts);
    PUSH(&known, facts);
    if (facts->groups)
        tell("%s: %" PRIu32 " groups%s%s", source->name, facts->group_count, *facts->note ? "; " : "", facts->note);
    else if (*facts->note) tell("%s: %s: %s", source->name, fact_keys[kind], facts->note);
    return facts;
}

static seed_counts read_limits(const written_problem *text, const sb_graph *graph, sb_config settings,
                               sb_problem *problem)
{
    if ((text->k.value != NULL) + (text->budget.value != NULL) + (text->reach.value != NULL) > 1)
        REFUSE("%s takes the place of %s, so give only one of them",
               text->reach.value ? text->reach.where : text->budget.where,
               text->k.value ? text->k.where : text->budget.where);
    const written_value limit = text->budget.value ? text->budget : text->reach.value ? text->reach : text->k;
    problem->limit = text->budget.value ? SB_BY_BUDGET : text->reach.value ? SB_BY_REACH : SB_BY_COUNT;
    if (text->k.value && same(text->k.value, "all")) {
        static const double no_percent = NAN;
        problem->limit = SB_WHOLE_LISTS;
        return (seed_counts){NEW(sb_node, 1), &no_percent, 1};
    }
    sb_node choices = problem->chosen == SB_BLOCKED_EDGES ? (sb_node)sb_graph_edges(graph) : sb_graph_nodes(graph);
    for (sb_node v = 0; problem->chosen != SB_BLOCKED_EDGES && v < sb_graph_nodes(graph); v++)
        choices -= (problem->candidates && !problem->candidates[v]) || (problem->sources && problem->sources[v]);
    settings.problem = problem;
    const sb_value_kind kind = problem->limit != SB_BY_COUNT   ? SB_AS_LIMITS
                               : text->clips_k || !limit.value ? SB_AS_CLIPPED_COUNTS
                                                               : SB_AS_COUNTS;
    const sb_values *values =
        read_values(kind, limit.where,
                    limit.value ? limit.value : format_text("%" PRIu32, default_seed_count(choices ? choices : 1)),
                    graph, &settings);
    problem->limits = values->values;
    problem->limit_count = values->count;
    if (kind != SB_AS_LIMITS && as_counts(values).counts[values->count - 1] > choices && choices)
        REFUSE("%s is %.0f, but only %" PRIu32 " nodes may be chosen", limit.where, values->values[values->count - 1],
               choices);
    return kind == SB_AS_LIMITS ? (seed_counts){NEW(sb_node, values->count), values->percents, values->count}
                                : as_counts(values);
}

stated_problem state_problem(const written_problem *text, const loaded_graph *source, const sb_config *settings,
                             const arguments *given)
{
    const sb_node_facts *facts[FACT_KINDS];
    bool plain = text->chosen == SB_SEEDS;
    for (sb_fact_kind kind = 0; kind < (sb_fact_kind)FACT_KINDS; kind++) {
        written_value fact = text->facts[kind];
        if (fact.value) fact.value = replace_all(fact.value, "$graph", source->name);
        facts[kind] = read_facts(kind, fact, source, settings, given);
        plain &= !text->facts[kind].value;
    }
    sb_problem *problem = NEW(sb_problem, 1);
    *problem = (sb_problem){.size = sizeof *problem,
                            .chosen = text->chosen,
                            .costs = facts[SB_NODE_COSTS]->values,
                            .benefits = facts[SB_NODE_BENEFITS]->values,
                            .groups = facts[SB_NODE_GROUPS]->groups,
                            .group_count = facts[SB_NODE_GROUPS]->group_count,
                            .candidates = facts[SB_NODE_CANDIDATES]->members,
                            .sources = facts[SB_NODE_SOURCES]->members,
                            .random_sources = facts[SB_NODE_SOURCES]->random_sources};
    const seed_counts sizes = read_limits(text, source->graph, *settings, problem);
    return (stated_problem){plain && problem->limit == SB_BY_COUNT ? NULL : problem, facts[SB_NODE_GROUPS]->group_names,
                            sizes};
}

const sb_problem *problem_at(const sb_problem *problem, size_t index)
{
    if (!problem || !problem->limit_count) return problem;
    sb_problem *one = NEW(sb_problem, 1);
    *one = *problem;
    one->limits += index;
    one->limit_count = 1;
    return one;
}

const char *problem_key(const sb_problem *problem, const sb_graph *graph)
{
    if (!problem) return "";
    const size_t n = sb_graph_nodes(graph);
    const struct {
        const void *items;
        size_t bytes;
    } arrays[] = {{problem->costs, n * sizeof(double)},    {problem->benefits, n * sizeof(double)},
                  {problem->groups, n * sizeof(uint32_t)}, {problem->candidates, n * sizeof(bool)},
                  {problem->sources, n * sizeof(bool)},    {problem->limits, problem->limit_count * sizeof(double)}};
    buffer key = {0};
    add(&key, "%d %d %" PRIu32, problem->chosen, problem->limit, problem->random_sources);
    for (size_t i = 0; i < SB_COUNT(arrays); i++)
        add(&key, " %" PRIx64, arrays[i].items ? sb_digest(1, arrays[i].items, arrays[i].bytes) : 0);
    return key.items;
}
