/* Runs a user's program, which may crash, hang or print without end. */
#ifndef BENCH_ADDED_WATCHED_PROGRAM_H
#define BENCH_ADDED_WATCHED_PROGRAM_H

#include "support/text.h"

typedef struct {
    text_list words;
    text_list variables; /* "NAME=value", beside those of our own environment */
    double timeout;      /* in seconds */
    size_t most_output;  /* in bytes */
} program_request;

typedef struct {
    buffer output;
    const char *last_words; /* the end of its standard error */
    const char *fault;      /* such as "exited with code 1"; NULL if it ended well */
    bool timed_out;
    double seconds;
} program_outcome;

/* Whatever the program has started ends with it. */
program_outcome run_watched(const program_request *request);

#endif
