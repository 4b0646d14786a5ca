#include "support/fail.h"

#include "support/arena.h"
#include "support/cluster.h"
#include "support/progress.h"

#include <fcntl.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

sb_error failure;
static const char *volatile unfinished_file;
static const char *const *volatile scratch_paths;
static volatile pid_t running_group;
/* While a group is being started, this is HOLDING or the signal that has come. A mask would cover only one thread. */
enum { NOT_HOLDING, HOLDING = -1 };
static atomic_int held_signal;
static bool finishing;
static const char *name_as_typed = "spreadbench";

const char *program_name(void) { return name_as_typed; }

void remove_on_failure(const char *path) { unfinished_file = path; }

void remove_at_end(const char *const *paths) { scratch_paths = paths; }

static void remove_unfinished(void)
{
    if (running_group) (void)kill(-running_group, SIGKILL);
    if (unfinished_file) (void)unlink(unfinished_file);
    unfinished_file = NULL;
    for (const char *const *path = scratch_paths; path && *path; path++)
        if (unlink(*path) != 0) (void)rmdir(*path);
    scratch_paths = NULL;
}

static void on_signal(int number)
{
    int expected = HOLDING;
    if (atomic_compare_exchange_strong(&held_signal, &expected, number)) return;
    remove_unfinished();
    (void)raise(number);
}

void hold_signals(void) { held_signal = HOLDING; }

void stop_on_failure(pid_t group)
{
    running_group = group;
    const int number = atomic_exchange(&held_signal, NOT_HOLDING);
    if (number > 0) on_signal(number);
}

/* OpenMP calls exit(1) when it has no memory for a thread, and 1 would mean a failed check. */
static void on_exit_from_elsewhere(void)
{
    if (finishing) return;
    remove_unfinished();
    tell("%s: out of memory or of threads; try a lower --threads", program_name());
    _exit(EXIT_FAULT);
}

void guard_process(const char *program)
{
    if (program) name_as_typed = strrchr(program, '/') ? strrchr(program, '/') + 1 : program;
    /* Every signal that ends a process and can be caught. Schedulers send several of them. */
    static const int endings[] = {SIGINT,    SIGTERM, SIGHUP,  SIGQUIT, SIGUSR1, SIGUSR2, SIGXCPU, SIGALRM,
                                  SIGVTALRM, SIGPROF, SIGABRT, SIGSEGV, SIGBUS,  SIGILL,  SIGFPE,  SIGSYS};
    const struct sigaction once = {.sa_handler = on_signal, .sa_flags = (int)SA_RESETHAND};
    for (size_t i = 0; i < SB_COUNT(endings); i++) {
        /* What nohup has ignored, or a profiler has taken, stays so. */
        struct sigaction usual;
        if (sigaction(endings[i], NULL, &usual) == 0 && usual.sa_handler == SIG_DFL)
            (void)sigaction(endings[i], &once, NULL);
    }
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    if (atexit(on_exit_from_elsewhere) != 0) OUT_OF_MEMORY();
}

/* The Python package names a file in SPREADBENCH_RECORDS, and reads there what it would otherwise have to tell from our
 * words. A record is a kind, a subject and a message, each ended by a NUL. */
SB_PRINTF(3, 0) static void record(const char *kind, const char *subject, const char *format, va_list values)
{
    const char *path = getenv("SPREADBENCH_RECORDS");
    const int file = path ? open(path, O_WRONLY | O_APPEND | O_CLOEXEC) : -1;
    if (file < 0) return;
    if (dprintf(file, "%s%c%s%c", kind, '\0', subject, '\0') > 0 && vdprintf(file, format, values) >= 0)
        (void)dprintf(file, "%c", '\0');
    (void)close(file);
}

/* The line starts with the `opening`, if there is one, and is recorded if it has a `kind`. */
SB_PRINTF(4, 0)
static void tell_values(const char *opening, const char *kind, const char *subject, const char *format, va_list values)
{
    va_list again;
    va_copy(again, values);
    progress_hide();
    if (opening) (void)fprintf(stderr, "%s: ", opening);
    (void)vfprintf(stderr, format, values);
    (void)fputc('\n', stderr);
    if (kind) record(kind, subject, format, again);
    va_end(again);
}

#define TELL(opening, kind, subject)                     \
    va_list values;                                      \
    va_start(values, format);                            \
    tell_values(opening, kind, subject, format, values); \
    va_end(values)

void tell(const char *format, ...) { TELL(NULL, NULL, ""); }
void tell_doubt(const char *format, ...) { TELL("warning", "doubt", ""); }
void tell_skip(const char *format, ...) { TELL("skipped", "doubt", ""); }

SB_PRINTF(3, 4) static void tell_of(const char *method, const char *kind, const char *format, ...)
{
    TELL(method, kind, method);
}

void tell_note(const char *method, const char *note, bool doubtful)
{
    tell_of(method, doubtful ? "doubtful note" : "note", "%s", note);
}

SB_PRINTF(2, 3) static void tell_of_option(const char *name, const char *format, ...)
{
    TELL("warning", "unused", name);
}

void tell_unused(const char *name, const char *when)
{
    tell_of_option(name, "%s had no effect here%s%s", name, when ? "; it counts only " : "", when ? when : "");
}

void finish(int code)
{
    finishing = true;
    progress_hide();
    remove_unfinished();
    cluster_stop();
    release_arena();
    exit(code);
}

void die_of(int code, int cause, const char *format, ...)
{
    char number[16];
    (void)snprintf(number, sizeof number, "%d", cause);
    TELL(program_name(), "error", number);
    finish(code);
}
