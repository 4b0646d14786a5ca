#include "base/progress.h"

#include <omp.h>

#define SECONDS_BETWEEN_REPORTS 0.01

bool sb_go_on(sb_progress *progress, double done)
{
    if (!progress || !progress->hooks || !progress->hooks->progress) return true;
    if (__atomic_load_n(&progress->cancelled, __ATOMIC_RELAXED)) return false;
    /* A caller may be on any thread of a team of its own, so the first thread is only looked for below that. */
    if (omp_get_level() > progress->level && omp_get_thread_num() != 0) return true;
    if (omp_get_wtime() < progress->next_report) return true;
    const bool go_on =
        progress->hooks->progress(progress->hooks->context, progress->from + (progress->to - progress->from) * done);
    progress->next_report = omp_get_wtime() + SECONDS_BETWEEN_REPORTS;
    __atomic_store_n(&progress->cancelled, !go_on, __ATOMIC_RELAXED);
    return go_on;
}

sb_progress sb_progress_for(const sb_hooks *hooks)
{
    return (sb_progress){.hooks = hooks, .level = omp_get_level(), .to = 1};
}

static bool pass_on(void *progress, double done) { return sb_go_on(progress, done); }

sb_hooks sb_hooks_within(sb_progress *progress)
{
    return (sb_hooks){.size = sizeof(sb_hooks),
                      .progress = pass_on,
                      .context = progress,
                      .cluster = progress->hooks ? progress->hooks->cluster : NULL};
}

bool sb_watch_progress(void *watch, double done)
{
    sb_watch *shared = watch;
    __atomic_store(&shared->done, &done, __ATOMIC_RELAXED);
    return !__atomic_load_n(&shared->cancel, __ATOMIC_RELAXED);
}
