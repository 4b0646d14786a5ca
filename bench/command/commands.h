/* The table of commands. */
#ifndef BENCH_COMMAND_COMMANDS_H
#define BENCH_COMMAND_COMMANDS_H

#include "input/arguments.h"

/* Returns the exit code. */
typedef int command_function(const arguments *given, const sb_config *settings);

command_function run_command, compare_command, select_command, spread_command, influence_command, scores_command,
    rank_command, dismantle_command, stats_command, list_command, data_command, perf_command, diff_command,
    trend_command, speed_command, calibrate_command;

typedef struct {
    const char *name, *operands;
    size_t fewest, most; /* operands */
    unsigned families;   /* of options */
    command_function *run;
    const char *summary, *example;
} command;

const command *find_command(const char *name);
void check_operands(const command *chosen, const arguments *given);

const char *program_help(void);
const char *command_help(const command *chosen);

#endif
