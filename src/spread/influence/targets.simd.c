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

/* The nodes are cut into stretches of `stride`, and one of each is a target. The sweep takes those from the stretch
 * `first` on. Adds to `hits` how many of them each node reaches, besides itself. */
static void sweep(sb_influence_worker *worker, sb_bits *layers, size_t first, uint32_t stride, uint32_t *hits)
{
    const size_t n = worker->live.nodes;
    memset(layers, 0, n * sizeof *layers);
    for (size_t i = 0; i < SB_TARGETS; i++) {
        const size_t target = (first + i) * stride + sb_scale_word(sb_draw_word(&worker->sampler.draws), stride);
        if (target >= n) continue;
        sb_bits_set(&layers[target], i);
        hits[target]--;
    }
    uint32_t step = 0;
    for (bool grows = true; grows && step < worker->job->request->processes->steps;)
        grows = take_step(worker, layers, ++step) || worker->delays;
    const sb_bits *last = layers + step % sb_layer_count(worker) * n;
    for (size_t v = 0; v < n; v++) hits[v] += sb_bits_count(&last[v]);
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
