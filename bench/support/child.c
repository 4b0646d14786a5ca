#include "support/child.h"

#include "base/system.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ; /* NOLINT(readability-redundant-declaration): Only some systems declare it. */

const char *const *our_environment(void) { return (const char *const *)environ; }

typedef struct {
    const child_request *request;
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    pid_t child;
} launch;

static int spawn(void *context)
{
    launch *it = context;
    const child_request *request = it->request;
    sigset_t ignored_here;
    (void)sigemptyset(&ignored_here);
    (void)sigaddset(&ignored_here, SIGPIPE);
    (void)sigaddset(&ignored_here, SIGXFSZ);
    const short flags = request->leads_group ? POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETPGROUP : POSIX_SPAWN_SETSIGDEF;
    int code = posix_spawn_file_actions_addopen(&it->actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    if (!code) code = posix_spawn_file_actions_adddup2(&it->actions, request->output, STDOUT_FILENO);
    if (!code) code = posix_spawn_file_actions_adddup2(&it->actions, request->errors, STDERR_FILENO);
    if (!code) code = posix_spawnattr_setsigdefault(&it->attributes, &ignored_here);
    if (!code) code = posix_spawnattr_setflags(&it->attributes, flags);
    if (code) return code;
    return posix_spawnp(&it->child, request->words[0], &it->actions, &it->attributes, (char *const *)request->words,
                        request->environment ? (char *const *)request->environment : environ);
}

int start_child(const child_request *request, pid_t *child)
{
    launch it = {.request = request};
    int code = posix_spawn_file_actions_init(&it.actions);
    if (code) return code;
    code = posix_spawnattr_init(&it.attributes);
    if (!code) {
        code = sb_with_all_cores(spawn, &it);
        (void)posix_spawnattr_destroy(&it.attributes);
    }
    (void)posix_spawn_file_actions_destroy(&it.actions);
    *child = it.child;
    return code;
}

int run_program(const char *folder, const char *const *words)
{
    enum { MOST_WORDS = 32, NOT_FOUND = 127 };
    /* Before glibc 2.29, posix_spawn cannot change the folder, so a shell does. */
    const char *script = "command -v \"$1\" >/dev/null || exit 127; CDPATH= cd -P -- \"$0\" && exec \"$@\"";
    const char *all[MOST_WORDS] = {"/bin/sh", "-c", script, folder};
    for (size_t count = 4; *words; words++) {
        if (count + 1 == MOST_WORDS) return E2BIG;
        all[count++] = *words;
    }
    pid_t child = 0;
    const int code =
        start_child(&(child_request){.words = all, .output = STDERR_FILENO, .errors = STDERR_FILENO}, &child);
    if (code) return code;
    int status;
    if (waitpid(child, &status, 0) != child || !WIFEXITED(status)) return PROGRAM_FAILED;
    return WEXITSTATUS(status) == NOT_FOUND ? ENOENT : WEXITSTATUS(status) ? PROGRAM_FAILED : 0;
}
