#include "spread/influence/targets.h"
#include "base/bits.h"

#include <string.h>

/* Layer t has the targets that each node reaches in t steps. Returns whether it has more than the layer before. */
static bool take_step(const sb_influence_worker *worker, sb_bits *layers, uint32_t step)
{
    const sb_graph *live = &worker->live;
    const uint32_t *delays = worker->delays;
    const size_t n = live->nodes;
    const sb_bits *before = layers + (step - 1) % sb_layer_count(worker) * n;
    sb_bits *now = layers + step % sb_layer_count(worker) * n;
    sb_bits grown = {0};
    for (sb_node v = 0; v < n; v++) {
        sb_bits own = before[v];
        SB_EACH_ARC (live, v, arc) {
            /* An arc that is too slow offers the node's own targets, which brings nothing. */
            const sb_bits *from = &before[live->heads[arc]];
            if (delays) from = delays[arc] <= step ? from - (delays[arc] - 1) * n : &before[v];
            own |= *from;
        }
        grown |= own ^ before[v];
        now[v] = own;
    }
    return sb_bits_any(&grown);
}

static void sweep_in_steps(sb_influence_worker *worker, sb_bits *layers, const size_t *targets, uint32_t *hits)
{
    const size_t n = worker->live.nodes;
    memset(layers, 0, n * sizeof *layers);
    for (size_t i = 0; i < SB_TARGETS; i++)
        if (targets[i] < n) sb_bits_set(&layers[targets[i]], i);
    uint32_t step = 0;
    for (bool grows = true; grows && step < worker->job->request->processes->steps;)
        grows = take_step(worker, layers, ++step) || worker->delays;
    const sb_bits *last = layers + step % sb_layer_count(worker) * n;
    for (size_t v = 0; v < n; v++) hits[v] += sb_bits_count(&last[v]);
}

enum { TIMED_TARGETS = 64 };

/* How much of the time limit a node has left on reaching each target, in 65,535ths; 0 if it does not. Each delay is
 * rounded to the nearest of those, which moves the limit by less than a hundred-thousandth for each arc of a path. */
typedef struct {
    uint16_t of_target[TIMED_TARGETS];
} spare_times;

/* Lets v reach the targets through one of its arcs. Returns whether it reaches any of them sooner. */
static inline bool relax(spare_times *restrict own, const spare_times *restrict of_head, uint16_t delay)
{
    uint16_t changes = 0;
#pragma omp simd reduction(| : changes)
    for (size_t i = 0; i < TIMED_TARGETS; i++) {
        const uint16_t left = (uint16_t)((of_head->of_target[i] > delay ? of_head->of_target[i] : delay) - delay);
        const uint16_t best = left > own->of_target[i] ? left : own->of_target[i];
        changes |= best ^ own->of_target[i];
        own->of_target[i] = best;
    }
    return changes != 0;
}

/* Bellman and Ford's method for all the targets at once. A pass looks only at heads that have changed since the one
 * before it began. */
static void sweep_in_time(sb_influence_worker *worker, spare_times *spare, const size_t *targets, uint32_t *hits)
{
    const sb_graph *live = &worker->live;
    const size_t n = live->nodes;
    const double scale = UINT16_MAX / (double)sb_max(1, sb_tick_limit(worker->job->request->processes));
    uint32_t *changed_in = (uint32_t *)(spare + n);
    memset(changed_in, 0, n * sizeof *changed_in);
    for (size_t i = 0; i < TIMED_TARGETS; i++) {
        if (targets[i] >= n) continue;
        spare[targets[i]].of_target[i] = UINT16_MAX;
        changed_in[targets[i]] = 1;
    }
    for (uint32_t pass = 2, last_change = 1; last_change == pass - 1; pass++)
        for (size_t v = 0, arc = 0; arc < live->rows[n]; arc++) {
            if (changed_in[live->heads[arc]] < pass - 1) continue;
            while (live->rows[v + 1] <= arc) v++;
            const uint16_t delay = (uint16_t)sb_min(UINT16_MAX, (uint64_t)(worker->delays[arc] * scale + 0.5));
            if (relax(&spare[v], &spare[live->heads[arc]], delay)) changed_in[v] = last_change = pass;
        }
    for (size_t v = 0; v < n; v++) {
        if (!changed_in[v]) continue;
        for (size_t i = 0; i < TIMED_TARGETS; i++) hits[v] += spare[v].of_target[i] != 0;
        spare[v] = (spare_times){{0}};
    }
}

/* The nodes are cut into stretches of `stride`, and one of each is a target. The sweep takes those from the stretch
 * `first` on. Adds to `hits` how many of them each node reaches, besides itself. */
static void sweep(sb_influence_worker *worker, void *layers, size_t first, uint32_t stride, uint32_t *hits)
{
    size_t targets[SB_TARGETS];
    for (size_t i = 0; i < SB_TARGETS; i++) {
        targets[i] = (first + i) * stride + sb_scale_word(sb_draw_word(&worker->sampler.draws), stride);
        if (targets[i] < worker->live.nodes) hits[targets[i]]--;
    }
    if (worker->job->distribution.ticks == 0) sweep_in_steps(worker, layers, targets, hits);
    else
        for (size_t i = 0; i < SB_TARGETS; i += TIMED_TARGETS) sweep_in_time(worker, layers, targets + i, hits);
}

void SB_SIMD(sb_sample_targets)(sb_influence_worker *worker, sb_target_sample *sample)
{
    const size_t n = worker->live.nodes;
    if (!sample->others) sample->others = SB_TAKE(&worker->pool, uint32_t, 2 * n);
    if (!sample->layers) sample->layers = sb_pool_take(&worker->pool, sb_layer_count(worker) * n, sizeof(sb_bits));
    if (worker->pool.failed) return;
    uint32_t *first_hits = sample->others + n;
    const uint32_t stride = (uint32_t)sb_divide_up(n, SB_ESTIMATING_SWEEPS * SB_TARGETS);
    memset(sample->others, 0, 2 * n * sizeof *sample->others);
    sweep(worker, sample->layers, 0, (uint32_t)sb_divide_up(n, SB_TARGETS), first_hits);
    for (size_t i = 0; i < SB_ESTIMATING_SWEEPS; i++)
        sweep(worker, sample->layers, i * SB_TARGETS, stride, sample->others);
    for (size_t v = 0; v < n; v++) sample->others[v] = first_hits[v] ? stride * sample->others[v] : SB_NOT_FAR;
}
