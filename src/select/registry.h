/* The table of built-in methods. Each method's file defines its entry, and registry.c has one row that names it. */
#ifndef SB_SELECT_REGISTRY_H
#define SB_SELECT_REGISTRY_H

#include "select/picker.h"
#include "spread/list_source.h"

typedef struct {
    sb_method_info info;
    sb_status (*select)(sb_picker *picker);
    unsigned needs; /* of the model: at least one of these traits, if there are any */
    /* Without it, an edge's score is the product of its ends'. */
    sb_status (*select_edges)(sb_picker *picker);
    /* Whether its seeds for a smaller k are not the first of those for a larger. May be NULL. */
    bool (*chooses_by_size)(const sb_recipe *recipe, const sb_graph *graph, const sb_problem *problem);
    bool has_no_scores;
    bool follows_cascades; /* It learns from the process itself, so on contacts it sees the times. */
    bool plain_only; /* Its proof or its definition is of k seeds that may be any nodes, each of which counts 1. */
    /* Refuses parameters that do not go with the settings. May be NULL. */
    sb_status (*check)(const sb_recipe *recipe, const sb_graph *graph, const sb_config *config,
                       const sb_problem *problem, sb_error *error);
    /* For SB_FRESH_LISTS, describes how the lists are drawn. The source lasts as long as `pool`. */
    sb_status (*describe_lists)(const sb_graph *graph, sb_pool *pool, sb_list_source *source, sb_error *error);
} sb_method_entry;

#define SB_PARAMETERS(...) ((const sb_parameter_info *const[]){__VA_ARGS__, NULL})
extern const sb_parameter_info *const sb_no_parameters[];
/* For a method whose authors' code departs from their paper. */
extern const sb_parameter_info sb_as_parameter;

/* What sb_picker_p reads. */
extern const sb_parameter_info sb_p_parameter;

/* Parses "name:key=value", and refuses an unknown name, key or value. */
sb_status sb_find_entry(const char *text, const sb_method_entry **entry, sb_recipe *recipe, sb_error *error);

/* Any other method is given a temporal network's aggregate. */
static inline bool sb_sees_times(const sb_method_entry *entry)
{
    return entry->info.traits & SB_TEMPORAL_ONLY || entry->needs || entry->follows_cascades;
}

/* Whether each world can score a list of its own. */
bool sb_draws_fresh_lists(const sb_method_entry *entry, const sb_recipe *recipe, const sb_problem *problem);

/* Makes room for k seeds, which sb_selection_free releases. */
sb_status sb_selection_start(sb_selection *selection, sb_node k, sb_error *error);

/* Chooses up to k nodes under the problem's first limit; just k, if that is a count. A method that draws at random
 * makes each `list` from other random numbers. sb_select gives list 0. */
sb_status sb_select_list(const sb_graph *graph, const sb_method *method, sb_node k, uint32_t list,
                         const sb_config *settings, sb_selection *selection, bool *doubtful, sb_error *error);

#endif
