#include "support/progress.h"

#include <math.h>
#include <omp.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

static struct {
    double total, before, weight, within; /* all steps, those ended, the present one, and its share done */
    double began, step_began, drawn_at;
    const char *label;
    bool shown;
} bar;

void progress_expect(double weight)
{
    if (bar.total == 0) bar.began = bar.drawn_at = omp_get_wtime();
    bar.total += weight;
}

/* The weights are guesses, so a step that has run for a while is judged by its own pace. NaN if it is too early to say.
 */
static double seconds_left(double now)
{
    const double done = bar.before + bar.weight * bar.within;
    if (done <= 0 || now - bar.began < 0.5) return NAN;
    const double in_step = now - bar.step_began;
    if (in_step < 0.5 || bar.within <= 0) return (now - bar.began) * fmax(0, bar.total - done) / done;
    const double whole_step = in_step / bar.within;
    const double pace = (bar.step_began - bar.began + whole_step) / (bar.before + bar.weight);
    return whole_step - in_step + pace * fmax(0, bar.total - bar.before - bar.weight);
}

static double share_done(double now)
{
    const double left = seconds_left(now);
    return isnan(left) ? 0 : (now - bar.began) / (now - bar.began + left);
}

const char *time_left(void)
{
    static char text[48];
    const double left = seconds_left(omp_get_wtime());
    if (isnan(left)) return "";
    (void)snprintf(text, sizeof text, "about %.0f %s left", ceil(left < 90 ? left : left / 60),
                   left < 90 ? "s" : "min");
    return text;
}

static void draw_bar(void)
{
    enum { WIDTH = 20 };
    const double now = omp_get_wtime();
    if (!bar.label || now - bar.drawn_at < 0.2) return;
    bar.drawn_at = now;
    struct winsize window;
    if (ioctl(STDERR_FILENO, TIOCGWINSZ, &window) != 0) return; /* not a terminal */
    char line[256];
    (void)snprintf(line, sizeof line, "[%-*.*s] %3.0f%%  %-18s %s", WIDTH, (int)(WIDTH * share_done(now)),
                   "####################", 100 * share_done(now), time_left(), bar.label);
    (void)fprintf(stderr, "\r\033[K%.*s", window.ws_col ? window.ws_col - 1 : 79, line);
    bar.shown = true;
}

bool progress_within(void *context, double done)
{
    (void)context;
    bar.within = fmax(bar.within, done); /* A step may repeat its work, to time it. */
    draw_bar();
    return true;
}

void progress_step(const char *label, double weight)
{
    bar.before += bar.weight;
    bar.label = label;
    bar.weight = weight;
    bar.within = 0;
    bar.step_began = omp_get_wtime();
    progress_within(NULL, 0);
}

void progress_hide(void)
{
    if (bar.shown) (void)fputs("\r\033[K", stderr);
    bar.shown = false;
}
