/* Starts other programs. */
#ifndef BENCH_SUPPORT_CHILD_H
#define BENCH_SUPPORT_CHILD_H

#include <stdbool.h>
#include <sys/types.h>

typedef struct {
    const char *const *words;       /* ends in NULL */
    const char *const *environment; /* likewise; NULL for our own */
    int output, errors;             /* the files that it writes to; it reads nothing */
    bool leads_group;               /* so that its own children can be stopped with it */
} child_request;

const char *const *our_environment(void);

/* The child may use all our cores, and has the usual signals. Returns an errno. Any thread may call it. */
int start_child(const child_request *request, pid_t *child);

enum { PROGRAM_FAILED = -1 };

/* Runs a program in a folder, with its output on standard error. Returns 0, PROGRAM_FAILED, or the errno for which it
 * could not be started. No word is interpreted. Any thread may call it. */
int run_program(const char *folder, const char *const *words);

#endif
