/* What the commands that take methods share: one trial on each of the command's graphs. */
#ifndef BENCH_COMMAND_OPERAND_TRIAL_H
#define BENCH_COMMAND_OPERAND_TRIAL_H

#include "experiment/trial.h"

/* Checks the methods, and then loads the graph. Its one size is all the nodes. */
trial operand_trial(const char *command, const arguments *given, const sb_config *settings);
trial_list operand_trials(const char *command, const arguments *given, const sb_config *settings);

/* Gives it the problem that the options state instead. */
void set_problem(trial *work, const arguments *given);

/* Runs the added programs of a trial that has been planned, and ends the run if that leaves no method. */
trial with_working_methods(const trial *work);

/* Says once what each method has to say. */
void tell_notes(const point_list *points);

void tell_of_missed_reaches(const point_list *points);

/* Such as "Model ic, p 0.01". */
const char *describe_processes(const trial_list *all);

#endif
