/* The parameters that every built-in method takes, and the process that a method selects under. */
#ifndef SB_SELECT_MODIFIERS_H
#define SB_SELECT_MODIFIERS_H

#include "select/registry.h"

/* NULL-terminated. A method's own parameter of the same name comes first. */
extern const sb_parameter_info *const sb_modifiers[];
extern const sb_parameter_info sb_ties_parameter;

/* Changes `config` by the recipe's model=, p=, q= and steps=, and refuses what the method cannot serve. */
sb_status sb_apply_modifiers(const sb_method_entry *entry, const sb_recipe *recipe, const sb_graph *graph,
                             sb_config *config, sb_error *error);

/* Whether a method that samples cascades does so to block them, and not to find the best spreaders. */
static inline bool sb_lowers_outbreak(const sb_method_entry *entry, const sb_recipe *recipe)
{
    return entry->needs && entry->select_edges && !sb_recipe_find(recipe, "for");
}

/* Says in the picker's note which of those there are, or that they have no effect. */
void sb_tell_of_modifiers(const sb_method_entry *entry, sb_picker *picker);

#endif
