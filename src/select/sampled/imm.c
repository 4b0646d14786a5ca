/* IMM (Tang, Shi and Xiao, SIGMOD 2015) with l = 1: find a lower limit on the optimum by halving guesses, and then
 * cover as many reverse-reachable sets as that limit calls for. Those are drawn afresh, which the proof needs (Chen,
 * 2018). */
#include "select/registry.h"
#include "select/sampled/reverse_sets.h"

#include <inttypes.h>
#include <math.h>

typedef struct {
    sb_picker *picker;
    double eps;
    double confidence; /* l ln n, with l raised so that both phases together fail with probability 1/n */
    double fitting;    /* sets */
    sb_reverse_sets sets;
    sb_cover cover;
} martingale;

/* Covers at least `count` sets, if they fit, and gives the spread that they show. */
static sb_status cover_sets(martingale *run, double count, double *spread)
{
    const double whole_blocks = count + (double)run->sets.source->block_size;
    SB_TRY(sb_draw_sets(&run->sets, fmin(whole_blocks, run->fitting), run->picker->error));
    SB_TRY(sb_cover_sets(&run->sets, &run->cover, run->picker->error));
    *spread = 0;
    for (sb_node i = 0; i < run->cover.k; i++)
        *spread += (double)run->cover.gains[i] * run->picker->graph->nodes / (double)run->sets.count;
    return SB_OK;
}

/* The paper's algorithm 2 and equation 9. Any k seeds infect k nodes, so the limit starts there. */
static sb_status limit_optimum(martingale *run, double *limit)
{
    const double n = run->picker->graph->nodes;
    const double eps = M_SQRT2 * run->eps;
    const double lambda = (2 + 2 * eps / 3) *
                          (sb_log_choices(n, run->cover.k) + run->confidence + log(log2(fmax(2, n)))) * n / (eps * eps);
    *limit = run->cover.k;
    for (int halvings = 1; ldexp(n, -halvings) >= fmax(2, *limit); halvings++) {
        const double guess = ldexp(n, -halvings);
        double spread;
        if (lambda / guess > run->fitting) break;
        SB_TRY(cover_sets(run, lambda / guess, &spread));
        if (spread >= (1 + eps) * guess) *limit = spread / (1 + eps);
    }
    return SB_OK;
}

static sb_status choose_seeds(martingale *run)
{
    sb_picker *picker = run->picker;
    const double n = picker->graph->nodes;
    double limit;
    SB_TRY(limit_optimum(run, &limit));
    /* The paper's equations 5 and 6. */
    const double alpha = sqrt(run->confidence + M_LN2);
    const double beta = sqrt(SB_GREEDY_RATIO * (sb_log_choices(n, picker->k) + run->confidence + M_LN2));
    const double wanted = 2 * n * pow(SB_GREEDY_RATIO * alpha + beta, 2) / (run->eps * run->eps * limit);
    double spread;
    sb_discard_sets(&run->sets);
    SB_TRY(cover_sets(run, wanted, &spread));
    const double drawn = (double)run->sets.count;
    for (sb_node i = 0; i < picker->k; i++)
        sb_picker_take(picker, run->cover.seeds[i], (double)run->cover.gains[i] * n / drawn);
    const double ratio = fmax(0, SB_GREEDY_RATIO - run->eps * sqrt(fmax(1, wanted / drawn)));
    SB_TELL(picker,
            "%" PRIu64 " sets; its %" PRIu32 " seeds reach at least %.3f of the optimum, with probability 1 - %.2g",
            run->sets.count, picker->k, floor(1000 * ratio) / 1000, 1 / n);
    if (drawn < wanted)
        SB_DOUBT(picker, "that is weaker than the %.3f asked for, because --memory holds no more sets",
                 SB_GREEDY_RATIO - run->eps);
    return SB_OK;
}

static sb_status select_imm(sb_picker *picker)
{
    sb_set_source source;
    martingale run = {.picker = picker,
                      .eps = sb_parameter(picker, "eps", 0.1),
                      .confidence = log(2.0 * picker->graph->nodes),
                      .sets = {.source = &source, .purpose = SB_FOR_IMM, .folds = true},
                      .cover = sb_cover_make(picker->graph->nodes, picker->k, &picker->pool)};
    SB_TRY(sb_pool_status(&picker->pool, picker->error));
    SB_TRY(sb_set_source_make(&picker->process, &picker->pool, &source, picker->error));
    SB_TRY(sb_sets_that_fit(&source, sb_memory_allowed(picker->settings), &run.fitting, picker->error));
    const sb_status status = choose_seeds(&run);
    sb_pool_free(&run.sets.pool);
    return status;
}

static const sb_parameter_info eps_parameter = {.name = "eps",
                                                .summary = "how far below 1 - 1/e the guarantee may be",
                                                .otherwise = "0.1",
                                                .low = 1e-4,
                                                .high = 0.6};

const sb_method_entry sb_imm_method = {.info = {.name = "imm",
                                                .summary = "IMM on reverse-reachable sets",
                                                .traits = SB_SAMPLED | SB_USES_MODEL | SB_SIZED,
                                                .parameters = SB_PARAMETERS(&eps_parameter)},
                                       .needs = SB_SUBMODULAR,
                                       .plain_only = true,
                                       .select = select_imm};
