#include "report/plot.h"

#include "base/team.h"
#include "output/words.h"
#include "report/tables.h"
#include "support/child.h"
#include "support/files.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

static const struct {
    const char *ending, *last_words;
} pictures[] = {{"svg", "</svg>"}, {"pdf", "%%EOF"}, {"eps", "%%EOF"}, {"png", "IEND"}};

text_list picture_formats(const figure *shown)
{
    return shown->style.picture_formats.count ? shown->style.picture_formats : split_text("svg,pdf", ',');
}

const char *figure_stem(const figure *shown)
{
    return format_text("%s/%s", safe_file_name(shown->suite_name), safe_file_name(shown->name));
}

static const char *path_of(const char *out, const figure *shown, const char *ending)
{
    return format_text("%s/%s.%s", out, figure_stem(shown), ending);
}

void write_figure(const char *out, const figure *shown)
{
    const layout placed = lay_out_figure(shown);
    const table rows = figure_rows(shown, &placed);
    const char *csv_path = path_of(out, shown, "csv");
    const char *csv = table_as_csv(&rows);
    const char *script_path = path_of(out, shown, "gp");
    const char *script = plot_script(shown, &placed, &rows);
    make_folders(folder_of(csv_path));
    write_latex(out, shown);
    if (file_holds(csv_path, csv) && file_holds(script_path, script)) return;
    for (size_t i = 0; i < SB_COUNT(pictures); i++) (void)unlink(path_of(out, shown, pictures[i].ending));
    write_file(csv_path, csv);
    write_file(script_path, script);
}

typedef struct {
    const figure *shown;
    const char *folder, *draft;
    const char *words[6]; /* of the command */
    int outcome;
} drawing;

typedef LIST_OF(drawing) drawing_list;

/* gnuplot does not notice a full disk, so each picture must be seen to end properly. */
static bool ends_properly(const char *path, const char *last_words)
{
    buffer bytes = {0};
    const bool whole = read_file(path, &bytes) && bytes.count > 32 &&
                       memmem(bytes.items + bytes.count - 32, 32, last_words, strlen(last_words));
    sb_pool_drop(&arena, bytes.items);
    return whole;
}

static bool collect(const char *out, const drawing *job)
{
    const text_list formats = picture_formats(job->shown);
    bool sound = job->outcome == 0;
    const char *other_cause = "gnuplot older than 5.4?";
    for (size_t i = 0; i < SB_COUNT(pictures); i++) {
        if (find_text(&formats, pictures[i].ending) == formats.count) continue;
        const char *draft = format_text("%s/%s.%s", job->folder, job->draft, pictures[i].ending);
        if (sound && !ends_properly(draft, pictures[i].last_words)) {
            sound = false;
            /* Cairo 1.18 can give up in silence on the box that stands for such a character. */
            if (same(pictures[i].ending, "pdf"))
                other_cause = "a character in no installed font? Only pdf needs that font; see --picture-formats";
        }
        if (sound) move_file(draft, path_of(out, job->shown, pictures[i].ending));
        else (void)unlink(draft);
    }
    if (!sound)
        tell("%s: gnuplot could not draw %s; is the disk full, or %s", program_name(), path_of(out, job->shown, "gp"),
             other_cause);
    return sound;
}

static drawing drawing_of(const char *out, const figure *shown, size_t number)
{
    const char *script = path_of(out, shown, "gp");
    const char *draft = format_text(".drawing-%zu", number);
    return (drawing){
        .shown = shown,
        .folder = folder_of(script),
        .draft = draft,
        .words = {"gnuplot", "-d", "-e", format_text("stem = '%s'", draft), format_text("./%s", base_name(script))}};
}

bool is_drawn(const char *out, const figure *shown)
{
    const text_list formats = picture_formats(shown);
    for (size_t i = 0; i < formats.count; i++)
        if (!file_exists(path_of(out, shown, formats.items[i]))) return false;
    return true;
}

/* The Python package names its own script in SPREADBENCH_PICTURES, if Matplotlib is there. */
static int draw(const drawing *job)
{
    const int outcome = run_program(job->folder, job->words);
    const char *words[] = {getenv("SPREADBENCH_PYTHON"),
                           getenv("SPREADBENCH_PICTURES"),
                           job->words[4],
                           job->draft,
                           plot_names[job->shown->plot],
                           NULL};
    return outcome == ENOENT && words[0] && words[1] ? run_program(job->folder, words) : outcome;
}

bool draw_figures(const char *out, const figure_list *figures)
{
    drawing_list jobs = {0};
    for (size_t i = 0; i < figures->count; i++) {
        const figure *shown = figures->items[i];
        if (shown->points.count && !is_drawn(out, shown)) PUSH(&jobs, drawing_of(out, shown, i));
    }
    /* NOLINTNEXTLINE(clang-analyzer-deadcode.DeadStores): it cannot see into OpenMP's clauses. */
    const int threads = sb_team_size((sb_demand){.pieces = jobs.count});
#pragma omp parallel for schedule(dynamic) num_threads(threads)
    for (size_t i = 0; i < jobs.count; i++) jobs.items[i].outcome = draw(&jobs.items[i]);
    bool sound = true;
    for (size_t i = 0; i < jobs.count; i++) {
        const int outcome = jobs.items[i].outcome;
        if (outcome == ENOENT) {
            tell_doubt(
                "gnuplot is not installed, so the pictures of %s in %s are not drawn, though all their numbers are there; install it, and then run it on each .gp file in that file's folder, or repeat this command",
                counted(jobs.count, "figure"), out);
            break;
        }
        if (outcome > 0) die_of(EXIT_FAULT, 0, "cannot start gnuplot: %s", strerror(outcome));
        sound &= collect(out, &jobs.items[i]);
    }
    return sound;
}
