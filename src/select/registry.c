#include "select/registry.h"

#include "select/adaptive.h"
#include "select/arrange.h"
#include "select/modifiers.h"
#include "select/names.h"

#include <string.h>

/* A new method goes last, for callers may have kept its place. */
/* clang-format off */
#define METHODS(ROW) \
    ROW(gdd) \
    ROW(voterank) \
    ROW(degree_discount) \
    ROW(degree) \
    ROW(idd2) \
    ROW(kshell) \
    ROW(pagerank) \
    ROW(idd1) \
    ROW(nccdh) \
    ROW(single_discount) \
    ROW(degree_distance) \
    ROW(betweenness) \
    ROW(closeness) \
    ROW(random) \
    ROW(in_degree) \
    ROW(voterank_non) \
    ROW(kshell_non) \
    ROW(mcc) \
    ROW(cca) \
    ROW(nc) \
    ROW(h_index) \
    ROW(mdd) \
    ROW(leaderrank) \
    ROW(clusterrank) \
    ROW(betweenness_adaptive) \
    ROW(closeness_adaptive) \
    ROW(greedy) \
    ROW(opim) \
    ROW(eigenvector) \
    ROW(non_backtracking) \
    ROW(nc_plus) \
    ROW(localrank) \
    ROW(gravity) \
    ROW(gravity_plus) \
    ROW(collective_influence) \
    ROW(enrenew) \
    ROW(voterank_plus) \
    ROW(irie) \
    ROW(imm) \
    ROW(seeds) \
    ROW(scores) \
    ROW(corehd) \
    ROW(anneal) \
    ROW(ris) \
    ROW(local_gravity) \
    ROW(local_h_index) \
    ROW(mcde) \
    ROW(myopic) \
    ROW(acquaintance) \
    ROW(netshield) \
    ROW(strength) \
    ROW(dynamic_degree) \
    ROW(dynamic_degree_discount) \
    ROW(temporal_kshell) \
    ROW(temporal_closeness) \
    ROW(temporal_katz)
/* clang-format on */

#define DECLARE(name) extern const sb_method_entry sb_##name##_method;
#define ADDRESS(name) &sb_##name##_method,
METHODS(DECLARE)
static const sb_method_entry *const methods[] = {METHODS(ADDRESS)};

const sb_parameter_info *const sb_no_parameters[] = {NULL};
const sb_parameter_info sb_p_parameter = {.name = "p",
                                          .summary = "the probability that the method assumes",
                                          .otherwise = "the model's, or the mean of its arcs'",
                                          .high = 1,
                                          .words = (const char *const[]){"threshold", NULL}};

const sb_parameter_info sb_as_parameter = {.name = "as",
                                           .summary = "whether to follow the paper or its authors' code",
                                           .otherwise = "paper",
                                           .low = 1,
                                           .words = (const char *const[]){"paper", "code", NULL}};

const sb_method_info *sb_method_at(size_t index) { return index < SB_COUNT(methods) ? &methods[index]->info : NULL; }

static sb_status check_value(const sb_recipe *recipe, const sb_parameter_info *parameter, sb_error *error)
{
    const sb_span *text = sb_recipe_find(recipe, parameter->name);
    if (!text || (parameter->words && sb_span_among(*text, parameter->words))) return SB_OK;
    if (parameter->low > parameter->high) {
        if (!parameter->words) return SB_OK;
        char choices[100] = "";
        for (size_t i = 0; parameter->words[i]; i++)
            sb_append(choices, sizeof choices, "%s%s", i ? " or " : "", parameter->words[i]);
        return SB_REFUSE(error, "%s: %s must be %s, not '%.*s'", recipe->name, parameter->name, choices,
                         SB_SHOW(*text));
    }
    double real;
    uint64_t count;
    if (!parameter->whole)
        return sb_recipe_real(recipe, parameter->name, parameter->low, parameter->high, &real, error);
    return sb_recipe_count(recipe, parameter->name, (uint64_t)parameter->low, (uint64_t)parameter->high, &count, error);
}

sb_status sb_find_entry(const char *text, const sb_method_entry **entry, sb_recipe *recipe, sb_error *error)
{
    size_t index;
    SB_TRY(sb_recipe_parse(text, recipe, error));
    SB_TRY(sb_find_method_name(recipe->name, &index, error));
    *entry = methods[index];
    const sb_method_info *info = &methods[index]->info;
    const char *keys[2 * SB_MAX_PARAMETERS] = {NULL};
    size_t count = 0;
    for (; info->parameters[count]; count++) keys[count] = info->parameters[count]->name;
    for (const sb_parameter_info *const *shared = sb_modifiers; *shared; shared++)
        if (!sb_span_among(sb_span_of((*shared)->name), keys)) keys[count++] = (*shared)->name;
    sb_node batch;
    SB_TRY(sb_adaptive_batch(recipe, 1, &batch, error));
    if (batch && (info->traits & (SB_FIXED_SCORES | SB_FROM_FILE)) != SB_FIXED_SCORES)
        return SB_REFUSE(error, "%s cannot be adaptive, for it %s", info->name,
                         info->traits & SB_FROM_FILE ? "reads a file that is of the whole graph"
                                                     : "gives an order, and no score that could be taken again");
    /* Of all scores, the degree alone can be kept up to date. */
    if (batch && *entry == &sb_degree_method && recipe->count == 1) {
        *entry = &sb_single_discount_method;
        SB_TRY(sb_recipe_allow(recipe, keys, error));
        recipe->count = 0;
        return SB_OK;
    }
    SB_TRY(sb_recipe_allow(recipe, keys, error));
    for (size_t i = 0; info->parameters[i]; i++) SB_TRY(check_value(recipe, info->parameters[i], error));
    for (const sb_parameter_info *const *shared = sb_modifiers; *shared; shared++)
        if ((*shared)->words) SB_TRY(check_value(recipe, *shared, error));
    if (sb_recipe_find(recipe, "per") && ((*entry)->has_no_scores || (*entry)->needs))
        return SB_REFUSE(error, "%s takes no per=cost, for %s", info->name,
                         *entry == &sb_greedy_method ? "it heeds the costs by itself" : "it gives no score to divide");
    if (info->traits & SB_FRESH_LISTS && sb_recipe_find(recipe, sb_ties_parameter.name))
        return SB_REFUSE(error, "%s breaks its ties at random, so it takes no rule for them", info->name);
    if (info->traits & SB_FROM_FILE && !sb_recipe_find(recipe, "file"))
        return SB_REFUSE(error, "%s needs a file, as in %s:file=mine.txt", info->name, info->name);
    return SB_OK;
}

sb_status sb_method_find(const char *text, const sb_method_info **method, sb_error *error)
{
    const sb_method_entry *entry;
    sb_recipe recipe;
    SB_TRY(sb_find_entry(text, &entry, &recipe, error));
    *method = &entry->info;
    return SB_OK;
}

bool sb_method_is_random(const char *text, const sb_graph *graph)
{
    const sb_method_entry *entry;
    sb_recipe recipe;
    if (sb_find_entry(text, &entry, &recipe, NULL) != SB_OK) return false;
    uint64_t pivots = graph->nodes;
    (void)sb_recipe_count(&recipe, "pivots", 1, SB_MAX_NODES, &pivots, NULL);
    return entry->info.traits & (SB_FRESH_LISTS | SB_SAMPLED) || pivots < graph->nodes;
}

bool sb_draws_fresh_lists(const sb_method_entry *entry, const sb_recipe *recipe, const sb_problem *problem)
{
    return entry->describe_lists && sb_allows_fresh_lists(problem) && !sb_is_arranged(recipe);
}
