/* How the runner speaks to the user, and how it ends. */
#ifndef BENCH_SUPPORT_FAIL_H
#define BENCH_SUPPORT_FAIL_H

#include "base/error.h"

#include <errno.h>
#include <sys/types.h>

enum { EXIT_CHECK_FAILED = 1, EXIT_BAD_INPUT = 2, EXIT_FAULT = 3 };

/* Call once, first: turns signals and the thread library's own exits into clean ends. */
void guard_process(const char *program);

/* A line on standard error. */
void tell(const char *format, ...) SB_PRINTF(1, 2);

/* The same, after "warning: " or "skipped: ". */
void tell_doubt(const char *format, ...) SB_PRINTF(1, 2);
void tell_skip(const char *format, ...) SB_PRINTF(1, 2);
/* What a method has to say. It is `doubtful` if the result is not what was asked for. */
void tell_note(const char *method, const char *note, bool doubtful);

/* Warns of an option that nothing has used. `when` says when it counts, and may be NULL. */
void tell_unused(const char *name, const char *when);

_Noreturn void finish(int code);
/* `cause` is an errno, or 0. */
_Noreturn void die_of(int code, int cause, const char *format, ...) SB_PRINTF(3, 4);
#define REFUSE(...) die_of(EXIT_BAD_INPUT, 0, __VA_ARGS__)
#define FAIL_IN_SYSTEM(...) die_of(EXIT_FAULT, errno, __VA_ARGS__)
#define OUT_OF_MEMORY() die_of(EXIT_FAULT, ENOMEM, "out of memory")

/* Library calls describe their failure here. */
extern sb_error failure;

/* Ends the program unless a library call succeeded. `where` goes before the message, and may be NULL. */
static inline void check_at(const char *where, sb_status status)
{
    if (status != SB_OK)
        die_of(status == SB_BAD_INPUT ? EXIT_BAD_INPUT : EXIT_FAULT,
               status == SB_NO_MEMORY ? ENOMEM : sb_error_errno(&failure), "%s%s%s", where ? where : "",
               where ? ": " : "", failure.message);
}

static inline void check(sb_status status) { check_at(NULL, status); }

/* Names the file to remove if the program ends now; NULL for none. */
void remove_on_failure(const char *path);
/* The same for a process group to kill; 0 for none. */
void stop_on_failure(pid_t group);
/* A signal waits until the next stop_on_failure, so that none falls between starting a group and naming it. */
void hold_signals(void);
/* Files and then folders to remove however the program ends. The list ends in NULL. */
void remove_at_end(const char *const *paths);

/* As it was typed, without its folder. */
const char *program_name(void);

#endif
