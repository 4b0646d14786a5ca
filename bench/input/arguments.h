/* The command line. One table gives the options their names, their commands and their help. */
#ifndef BENCH_INPUT_ARGUMENTS_H
#define BENCH_INPUT_ARGUMENTS_H

#include "support/text.h"

/* Each command takes some of these families of options. */
typedef enum {
    FOR_ALL = 1 << 0,
    FOR_TABLES = 1 << 1,
    FOR_DATA = 1 << 2,
    FOR_GRAPHS = 1 << 3,
    FOR_MODELS = 1 << 4,
    FOR_SAMPLING = 1 << 5,
    FOR_SCORING = 1 << 6,
    FOR_SELECT = 1 << 7,
    FOR_SPREAD = 1 << 8,
    FOR_COMPARE = 1 << 9,
    FOR_STATS = 1 << 10,
    FOR_RUN = 1 << 11,
    FOR_PERF = 1 << 12,
    FOR_DIFF = 1 << 13,
    FOR_TREND = 1 << 14,
    FOR_SPEED = 1 << 15,
    FOR_FETCH = 1 << 16,
    FOR_CALIBRATE = 1 << 17,
    FOR_INFLUENCE = 1 << 18, /* and for rank, which measures it */
    FOR_SCORES = 1 << 19,    /* likewise */
    FOR_RANK = 1 << 20,
    FOR_FIGURES = 1 << 21,
    FOR_PROGRAMS = 1 << 22,
    FOR_DISMANTLE = 1 << 23,
    FOR_PROBLEMS = 1 << 24,
    FOR_BLOCK = 1 << 25
} option_family;

typedef struct {
    text_list operands;
    text_list names, values; /* of the options given; a flag's value is empty */
    const char *line;        /* the whole command, quoted for a shell */
    unsigned families;       /* that the command takes */
} arguments;

/* An option's value by its long name, or NULL. The last one given counts. Asking for it counts as using it. */
const char *option(const arguments *given, const char *name);

/* For an option that is read before it is known to matter. The code that it turns out to matter to says so. */
const char *peek_at_option(const arguments *given, const char *name);
void use_option(const char *name);

/* Call it when the command has ended. */
void warn_of_unused_options(const arguments *given);

/* The name of the first option given that is of these families, or NULL. */
const char *first_option_of(const arguments *given, unsigned families);

/* Reads the words after the command's name. */
arguments parse_arguments(const char *command, unsigned families, const text_list *words);

/* Whether a word such as --threads takes the next as its value. */
bool option_takes_value(const char *word);

const char *describe_options(unsigned families);

/* The words as they could be typed again. */
const char *shell_line(const text_list *words);

/* Whether --cases, if it is given, holds a beginning of this name. */
bool case_wanted(const arguments *given, const char *name);

#endif
