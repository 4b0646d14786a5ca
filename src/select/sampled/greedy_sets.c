/* Greedy on reverse-reachable sets, with as many sets as its answer needs.
 *
 * With r sets from each node, a gain of g is estimated with a variance of about g / r. The errors that matter swap a
 * seed for a node just behind it. If d nodes lie within one unit of gain there, the spread loses about d g / 2r. Greedy
 * reads d and g from its own last gains, and draws more sets until that loss is a small share of the spread.
 *
 * Two things keep the later rounds cheap. The first seeds need fewer sets than the last, so they are settled early, and
 * a search stops as soon as it meets one (Guo et al., SIGMOD 2020). And a node whose gain is clearly below the k-th is
 * no longer stored. */
#include "base/numbers.h"
#include "select/sampled/greedy.h"

#include <inttypes.h>
#include <math.h>

/* Work is in about nanoseconds of one core. */
#define FIRST_WORK 4e6
#define MOST_WORK_A_ROUND 1e9
#define MOST_GROWTH 6.0
/* A set that takes more work than this is one that sentinels can cut short. */
#define LARGE_SET 300

typedef struct {
    sb_picker *picker;
    sb_reverse_sets sets;
    sb_cover cover;
    bool *candidates;
    double *scores;  /* each seed's gain in nodes, from the round that settled it */
    double *spreads; /* of each prefix */
    double loss;
    double work_a_set; /* in the last round */
    double bytes_a_set;
    bool short_of_memory;
    double weakest_share; /* of the sets that a seed needed, when it was settled */
    bool from_every_root;
} greedy;

static double sets_a_node(const greedy *run) { return (double)run->sets.count / run->picker->graph->nodes; }

/* How many sets from each node the first `count` seeds need. */
static double needed_for(const greedy *run, sb_node count)
{
    /* d g / count, which is the exponent of the gains' tail. A few seeds cannot show it, and ties would make it
     * infinite. */
    const double usual_crowding = 3;
    const double least_crowding = 1;
    const double most_crowding = 5;
    const double last = run->scores[count - 1];
    const double halfway = run->scores[count / 2 - (count > 1)];
    double crowding = usual_crowding;
    if (count >= 8) crowding = halfway > last && last > 0 ? M_LN2 / log(halfway / last) : most_crowding;
    crowding = fmin(most_crowding, fmax(least_crowding, crowding));
    /* Once the seeds reach nearly every node, there is little left to lose. */
    const double unreached = fmax(0, 1 - run->spreads[count - 1] / run->picker->graph->nodes);
    return crowding * count * fmin(1, 10 * unreached) / (2 * run->loss * fmax(count, run->spreads[count - 1]));
}

static sb_status draw_round(greedy *run, double wanted_a_node)
{
    sb_reverse_sets *sets = &run->sets;
    const double n = run->picker->graph->nodes;
    const bool every_root = wanted_a_node >= 0.75;
    if (every_root && !run->from_every_root) sb_discard_sets(sets);
    run->from_every_root = every_root;
    const double sets_before = (double)sets->count;
    const double work_before = (double)sets->work;
    const double bytes_before = sb_bytes_of_sets(sets);
    if (every_root)
        SB_TRY(sb_draw_from_every_root(sets, (uint64_t)fmax(1, round(wanted_a_node - sets_a_node(run))),
                                       run->picker->error));
    else
        SB_TRY(sb_draw_sets(sets, fmax(wanted_a_node * n, sets_before + (double)sets->source->block_size),
                            run->picker->error));
    const double drawn = (double)sets->count - sets_before;
    run->work_a_set = fmax(1, ((double)sets->work - work_before) / drawn);
    run->bytes_a_set = (sb_bytes_of_sets(sets) - bytes_before) / drawn;
    return SB_OK;
}

static sb_status cover_round(greedy *run)
{
    sb_cover *cover = &run->cover;
    SB_TRY(sb_cover_sets(&run->sets, cover, run->picker->error));
    double spread = (double)(run->sets.stopped + cover->by_given) / sets_a_node(run);
    for (sb_node i = cover->given; i < cover->k; i++) {
        spread += (double)cover->gains[i] / sets_a_node(run);
        run->scores[i] = (double)cover->gains[i] / sets_a_node(run);
        run->spreads[i] = spread;
    }
    return SB_OK;
}

static void settle_seed(greedy *run)
{
    const sb_node rank = run->cover.given++;
    run->weakest_share = fmin(run->weakest_share, sets_a_node(run) / needed_for(run, rank + 1));
    sb_picker_take(run->picker, run->cover.seeds[rank], run->scores[rank]);
    run->sets.sentinel_count = run->cover.given;
}

/* Counts are about Poisson, and the k-th gain was chosen for being high, so both sides get a wide margin. */
static void drop_hopeless_nodes(greedy *run)
{
    const double last = (double)run->cover.gains[run->cover.k - 1];
    const double least = 0.85 * last - 4 * sqrt(last);
    if (least <= 0) return;
    for (sb_node v = 0; v < run->picker->graph->nodes; v++) run->candidates[v] &= run->cover.first_gains[v] >= least;
    run->sets.candidates = run->candidates;
}

/* The sets from each node that work and memory allow in the next round. */
static double affordable(greedy *run, double wanted)
{
    const double n = run->picker->graph->nodes;
    const double room = (double)sb_memory_allowed(run->picker->settings) - sb_bytes_of_sets(&run->sets);
    const double by_memory = sets_a_node(run) + room / (1.2 * run->bytes_a_set) / n;
    /* While sets are large, most of the work is saved for when more sentinels have made them cheap. */
    const double share = run->work_a_set > LARGE_SET && 4 * (uint64_t)run->cover.given < run->cover.k ? 0.4 : 1;
    const double by_work = fmin(share * MOST_WORK_A_ROUND / run->work_a_set, INT32_MAX) / n;
    run->short_of_memory |= by_memory < fmin(wanted, by_work);
    const double allowed = fmin(wanted, fmin(by_memory, by_work));
    return allowed < wanted && allowed >= 0.75 ? fmax(0.7, floor(allowed)) : allowed;
}

static sb_status choose_seeds(greedy *run, double first_sets)
{
    /* A round that would add less than this is not worth another cover. */
    const double near_enough = 0.8;
    const sb_node k = run->cover.k;
    double wanted = first_sets / run->picker->graph->nodes;
    double work_before = INFINITY;
    for (;;) {
        SB_TRY(draw_round(run, wanted));
        SB_TRY(cover_round(run));
        const double have = sets_a_node(run);
        while (run->cover.given < k && near_enough * needed_for(run, run->cover.given + 1) <= have) settle_seed(run);
        if (run->cover.given == k) return SB_OK;
        drop_hopeless_nodes(run);

        double needed = 0;
        for (sb_node count = run->cover.given + 1; count <= k; count++) needed = fmax(needed, needed_for(run, count));
        /* Where sets are large, slow growth lets each new sentinel shorten most of the searches. */
        const double growth = run->work_a_set > 2000 ? 2 : MOST_GROWTH;
        wanted = affordable(run, needed < 1.5 * growth * have ? needed : growth * have);
        if (near_enough * wanted > have) continue;
        /* No more sets can be had, unless further sentinels make them cheaper. Their number is doubled while they do.
         */
        const sb_node next = (sb_node)sb_min(k, 2 * (uint64_t)run->cover.given + 1);
        const bool falling = run->cover.given < 16 || run->work_a_set < 0.9 * work_before;
        const bool cheaper = run->work_a_set > LARGE_SET && falling && !run->short_of_memory;
        work_before = run->work_a_set;
        while (run->cover.given < (cheaper ? next : k)) settle_seed(run);
        if (run->cover.given == k) return SB_OK;
        wanted = have / near_enough;
    }
}

sb_status sb_greedy_on_reverse_sets(sb_picker *picker, const sb_set_source *source)
{
    const sb_node n = picker->graph->nodes;
    double fitting;
    SB_TRY(sb_sets_that_fit(source, sb_memory_allowed(picker->settings), &fitting, picker->error));
    greedy run = {.picker = picker,
                  .cover = sb_cover_make(n, picker->k, &picker->pool),
                  .candidates = SB_TAKE(&picker->pool, bool, n),
                  .scores = SB_TAKE(&picker->pool, double, picker->k),
                  .spreads = SB_TAKE(&picker->pool, double, picker->k),
                  .loss = sb_parameter(picker, "loss", 2.5e-4),
                  .weakest_share = 1};
    SB_TRY(sb_pool_status(&picker->pool, picker->error));
    for (sb_node v = 0; v < n; v++) run.candidates[v] = true;
    run.sets =
        (sb_reverse_sets){.source = source, .purpose = SB_FOR_GREEDY, .folds = true, .sentinels = run.cover.seeds};
    /* A cover costs some work for every node, so the first round is at least about that. */
    const double first_sets = fmax(64, fmin(fmax(FIRST_WORK, 100.0 * n) / source->mean_work, 64.0 * n));
    const sb_status status = choose_seeds(&run, fmin(first_sets, fitting));
    SB_TELL(picker, "%.3g reverse-reachable sets from each node", sets_a_node(&run));
    picker->doubtful = run.weakest_share < 0.5 && run.short_of_memory;
    if (run.weakest_share < 0.5)
        SB_TELL(picker, "%s, so it may lose about %.2g%% of the spread",
                run.short_of_memory ? "--memory holds no more" : "the limit on work allows no more",
                fmin(100, 100 * run.loss / run.weakest_share));
    sb_pool_free(&run.sets.pool);
    return status;
}
