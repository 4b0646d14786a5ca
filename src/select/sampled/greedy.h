/* Greedy on each kind of sample. greedy.c chooses among them. */
#ifndef SB_SELECT_SAMPLED_GREEDY_H
#define SB_SELECT_SAMPLED_GREEDY_H

#include "select/picker.h"
#include "select/sampled/reverse_sets.h"

sb_status sb_greedy_on_worlds(sb_picker *picker);
sb_status sb_greedy_on_reverse_sets(sb_picker *picker, const sb_set_source *source);
bool sb_cascades_are_faint(const sb_process *process);
sb_status sb_greedy_on_short_paths(sb_picker *picker);
/* For a process that has only one world and no step limit. */
sb_status sb_greedy_on_certain_world(sb_picker *picker);
/* For fixed thresholds. */
sb_status sb_greedy_on_quorums(sb_picker *picker);
/* These two serve any problem; the others take any k nodes, each of which counts 1. */
sb_status sb_greedy_for_problem(sb_picker *picker, const sb_set_source *source);
sb_status sb_greedy_by_simulation(sb_picker *picker);
/* For blocking. */
sb_status sb_greedy_on_outbreaks(sb_picker *picker);

#endif
