#include "spread/influence/targets.h"

#include <math.h>
#include <string.h>

enum { WORDS = 4, TARGETS = 64 * WORDS, ESTIMATING_SWEEPS = 3 };

/* A bit for each target of one sweep. */
struct sb_targets {
    uint64_t words[WORDS];
};

/* A step looks back as far as the longest delay. */
static size_t layer_count(const sb_influence_worker *worker)
{
    return 1 + (worker->delays ? (size_t)worker->job->request->processes->steps : 1);
}

double sb_cost_of_targets(const sb_influence_worker *worker)
{
    const double most_bytes = 0x1p28;
    /* Sweeps stop once nothing changes, which few worlds put off for longer. */
    const double usual_steps = 30;
    const sb_graph *live = &worker->live;
    const double steps = fmin(usual_steps, worker->job->request->processes->steps);
    const double bytes = (double)(layer_count(worker) * sizeof(struct sb_targets)) * live->nodes;
    if (worker->job->certain || live->nodes <= (1 + ESTIMATING_SWEEPS) * TARGETS ||
        (worker->delays && bytes > most_bytes))
        return INFINITY;
    return (1 + ESTIMATING_SWEEPS) * steps * (2 * (double)live->rows[live->nodes] + 4.0 * live->nodes);
}

/* Layer t has the targets that each node reaches in t steps. Returns whether it has more than the layer before. */
static bool take_step(const sb_influence_worker *worker, struct sb_targets *layers, uint32_t step)
{
    const sb_graph *live = &worker->live;
    const uint32_t *delays = worker->delays;
    const size_t n = live->nodes;
    const struct sb_targets *before = layers + (step - 1) % layer_count(worker) * n;
    struct sb_targets *now = layers + step % layer_count(worker) * n;
    uint64_t grown = 0;
    for (sb_node v = 0; v < n; v++) {
        struct sb_targets own = before[v];
        SB_EACH_ARC (live, v, arc) {
            /* An arc that is too slow offers the node's own targets, which brings nothing. */
            const struct sb_targets *from = &before[live->heads[arc]];
            if (delays) from = delays[arc] <= step ? from - (delays[arc] - 1) * n : &before[v];
            for (size_t i = 0; i < WORDS; i++) own.words[i] |= from->words[i];
        }
        for (size_t i = 0; i < WORDS; i++) grown |= own.words[i] ^ before[v].words[i];
        now[v] = own;
    }
    return grown != 0;
}

/* The nodes are cut into stretches of `stride`, and one of each is a target. The sweep takes those from the stretch
 * `first` on. Adds to `hits` how many of them each node reaches, besides itself. */
static void sweep(sb_influence_worker *worker, struct sb_targets *layers, size_t first, uint32_t stride, uint32_t *hits)
{
    const size_t n = worker->live.nodes;
    memset(layers, 0, n * sizeof *layers);
    for (size_t i = 0; i < TARGETS; i++) {
        const size_t target = (first + i) * stride + sb_scale_word(sb_draw_word(&worker->sampler.draws), stride);
        if (target >= n) continue;
        layers[target].words[i / 64] = UINT64_C(1) << i % 64;
        hits[target]--;
    }
    uint32_t step = 0;
    for (bool grows = true; grows && step < worker->job->request->processes->steps;)
        grows = take_step(worker, layers, ++step) || worker->delays;
    const struct sb_targets *last = layers + step % layer_count(worker) * n;
    for (size_t v = 0; v < n; v++)
        for (size_t i = 0; i < WORDS; i++)
            hits[v] += last[v].words[i] ? (uint32_t)__builtin_popcountll(last[v].words[i]) : 0;
}

void sb_sample_targets(sb_influence_worker *worker, sb_target_sample *sample)
{
    const size_t n = worker->live.nodes;
    if (!sample->others) sample->others = SB_TAKE(&worker->pool, uint32_t, 2 * n);
    if (!sample->others || !SB_RESERVE(&worker->pool, sample->layers, sample->room, layer_count(worker) * n)) return;
    uint32_t *first_hits = sample->others + n;
    const uint32_t stride = (uint32_t)sb_divide_up(n, ESTIMATING_SWEEPS * TARGETS);
    memset(sample->others, 0, 2 * n * sizeof *sample->others);
    sweep(worker, sample->layers, 0, (uint32_t)sb_divide_up(n, TARGETS), first_hits);
    for (size_t i = 0; i < ESTIMATING_SWEEPS; i++) sweep(worker, sample->layers, i * TARGETS, stride, sample->others);
    for (size_t v = 0; v < n; v++) sample->others[v] = first_hits[v] ? stride * sample->others[v] : SB_NOT_FAR;
}
