/* The programs of --with and --with-scores. Only the command line can name one, and never a suite file. */
#ifndef BENCH_ADDED_ADDED_METHODS_H
#define BENCH_ADDED_ADDED_METHODS_H

#include "input/arguments.h"

typedef struct {
    const char *name;
    const char *command; /* as it was given */
    text_list words;
    bool gives_scores;
    double timeout; /* in seconds; may be infinite */
    sb_prefixes prefixes;
    const char *version; /* changes with the command, and with any file that it names */
} added_method;

typedef LIST_OF(added_method) added_list;

/* The options are read and checked at the first call. */
const added_list *added_methods(const arguments *given);

/* Whether a text such as "mine:alpha=0.3" names this method. */
bool names_method(const char *text, const char *name);
/* The added method that such a text names, or NULL for a built-in one. Any other text is refused. */
const added_method *added_named(const char *where, const char *text, const arguments *given);
/* "SB_PARAM_alpha=0.3" for each parameter of such a text. */
text_list parameter_variables(const char *where, const char *text);
/* Whether such a text has adaptive=yes. That and `batch` are then ours, and not the program's. */
bool is_adaptive(const char *text);

#endif
