#include "added/watched_program.h"

#include "support/child.h"
#include "support/progress.h"

#include <errno.h>
#include <fcntl.h>
#include <omp.h>
#include <poll.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

enum { OUTPUT, ERRORS, KEPT_ERROR_BYTES = 1000 };

/* A program that an MPI rank starts must not take itself for a rank. */
static const char *const *environment_with(const text_list *variables)
{
    static const char *const hidden[] = {
        "SB_PROBABILITIES=", "SB_PARAM_", "SPREADBENCH_RECORDS=", "LD_ORIGIN_PATH=", "OMPI_", "PMI_", "PMIX_"};
    text_list all = {0};
    for (const char *const *entry = our_environment(); *entry; entry++) {
        bool passed_on = true;
        for (size_t i = 0; i < variables->count; i++)
            passed_on &= strncmp(*entry, variables->items[i], strcspn(variables->items[i], "=") + 1) != 0;
        for (size_t i = 0; i < SB_COUNT(hidden); i++) passed_on &= !sb_span_starts(sb_span_of(*entry), hidden[i]);
        if (passed_on) PUSH(&all, *entry);
    }
    for (size_t i = 0; i < variables->count; i++) PUSH(&all, variables->items[i]);
    PUSH(&all, NULL);
    return all.items;
}

static int spawn(const program_request *request, int output, int errors, pid_t *child)
{
    const char **words = NEW(const char *, request->words.count + 1);
    memcpy(words, request->words.items, request->words.count * sizeof *words);
    return start_child(&(child_request){.words = words,
                                        .environment = environment_with(&request->variables),
                                        .output = output,
                                        .errors = errors,
                                        .leads_group = true},
                       child);
}

/* No child inherits it, unless it is asked to. */
static bool open_private_pipe(int ends[2])
{
    return pipe(ends) == 0 && fcntl(ends[0], F_SETFD, FD_CLOEXEC) == 0 && fcntl(ends[1], F_SETFD, FD_CLOEXEC) == 0;
}

/* Waits so long for either pipe, takes what is there, and closes one that has ended. False if nothing happened. */
static bool read_pipes(struct pollfd pipes[2], buffer texts[2], int milliseconds)
{
    if (poll(pipes, 2, milliseconds) <= 0) return false;
    for (size_t i = 0; i < 2; i++) {
        char piece[1 << 16];
        const ssize_t got = pipes[i].revents ? read(pipes[i].fd, piece, sizeof piece) : -1;
        if (got > 0) add_bytes(&texts[i], piece, (size_t)got);
        if (got != 0) continue;
        (void)close(pipes[i].fd);
        pipes[i].fd = -1;
    }
    buffer *errors = &texts[ERRORS];
    if (errors->count > KEPT_ERROR_BYTES) {
        memmove(errors->items, errors->items + errors->count - KEPT_ERROR_BYTES, KEPT_ERROR_BYTES + 1);
        errors->count = KEPT_ERROR_BYTES;
    }
    return true;
}

/* It is left to be reaped, so that its number cannot pass to another process before its group is stopped. */
static bool has_ended(pid_t child)
{
    siginfo_t facts = {0};
    return waitid(P_PID, (id_t)child, &facts, WEXITED | WNOHANG | WNOWAIT) != 0 || facts.si_pid == child;
}

static const char *fault_of(int status)
{
    if (WIFSIGNALED(status))
        return format_text("was ended by signal %d (%s)", WTERMSIG(status), strsignal(WTERMSIG(status)));
    return WEXITSTATUS(status) ? format_text("exited with code %d", WEXITSTATUS(status)) : NULL;
}

static program_outcome watch(const program_request *request, pid_t child, struct pollfd pipes[2], double began)
{
    program_outcome outcome = {0};
    buffer texts[2] = {{0}, {0}};
    while (!has_ended(child) && !outcome.timed_out && texts[OUTPUT].count <= request->most_output) {
        /* Once both pipes are closed, the end is near, and its time should be caught closely. */
        (void)read_pipes(pipes, texts, pipes[OUTPUT].fd < 0 && pipes[ERRORS].fd < 0 ? 1 : 20);
        outcome.timed_out = omp_get_wtime() - began > request->timeout;
        (void)progress_within(NULL, 0);
    }
    outcome.seconds = omp_get_wtime() - began;
    (void)kill(-child, SIGKILL);
    (void)kill(child, SIGKILL);
    stop_on_failure(0);
    int status = 0;
    (void)waitpid(child, &status, 0);
    /* A pipe holds a megabyte at the most, and a writer that has escaped the group must not keep us here. */
    for (int reads = 0; reads < 64 && read_pipes(pipes, texts, 0);) reads++;
    outcome.fault = fault_of(status);
    if (outcome.timed_out)
        outcome.fault = format_text("timed out after %g s (--timeout allows more)", request->timeout);
    if (texts[OUTPUT].count > request->most_output) outcome.fault = "printed far more than any answer needs";
    outcome.output = texts[OUTPUT];
    outcome.last_words = text_of(&texts[ERRORS]);
    return outcome;
}

program_outcome run_watched(const program_request *request)
{
    int output[2];
    int errors[2];
    if (!open_private_pipe(output) || !open_private_pipe(errors))
        FAIL_IN_SYSTEM("cannot start %s: %s", request->words.items[0], strerror(errno));
    (void)signal(SIGCHLD, SIG_DFL); /* If our parent had it ignored, the exit code would be lost. */
    const double began = omp_get_wtime();
    pid_t child = 0;
    hold_signals();
    const int code = spawn(request, output[1], errors[1], &child);
    stop_on_failure(code ? 0 : child);
    (void)close(output[1]);
    (void)close(errors[1]);
    struct pollfd pipes[2] = {{.fd = output[0], .events = POLLIN}, {.fd = errors[0], .events = POLLIN}};
    const program_outcome outcome =
        code ? (program_outcome){.last_words = "", .fault = format_text("could not be started (%s)", strerror(code))}
             : watch(request, child, pipes, began);
    for (size_t i = 0; i < 2; i++)
        if (pipes[i].fd >= 0) (void)close(pipes[i].fd);
    return outcome;
}
