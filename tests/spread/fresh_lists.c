#include "evaluate/scored.h"
#include "reference/exact.h"

/* Follows every order of ties, as the definition of mcc has it. With one tier and nothing kept apart, that is random.
 */
static double exact_mean(const sb_graph *graph, const sb_config *settings, const sb_list_source *source, sb_node k)
{
    unsigned tier_of[EXACT_NODES];
    for (sb_node i = 0, tier = 0; i < EXACT_NODES; i++) {
        tier += i == source->tier_ends[tier];
        tier_of[source->order[i]] = tier;
    }
    double of_set[1 << EXACT_NODES] = {0};
    double sum = 0;
    for (unsigned code = 0; code < 720; code++) {
        unsigned keys[EXACT_NODES];
        unsigned left[EXACT_NODES] = {0, 1, 2, 3, 4, 5};
        for (unsigned count = EXACT_NODES, rest = code; count > 0; rest /= count--) {
            keys[count - 1] = left[rest % count] + 10 * tier_of[count - 1];
            left[rest % count] = left[count - 1];
        }
        unsigned set = 0;
        for (sb_node round = 0; round < k; round++) {
            sb_node best = 0;
            for (sb_node v = 0; v < EXACT_NODES; v++) best = keys[v] < keys[best] ? v : best;
            set |= 1U << best;
            keys[best] = 10000;
            for (sb_node v = 0; source->apart_in && v < EXACT_NODES; v++)
                if (keys[v] < 100 && sb_find_arc(source->apart_in, best, v) != UINT64_MAX) keys[v] += 100;
        }
        if (of_set[set] == 0) of_set[set] = exact_spread(graph, settings, set).mean;
        sum += of_set[set];
    }
    return sum / 720;
}

Test(fresh_lists, match_enumeration_in_every_kernel_and_repeat_on_any_threads)
{
    static const char *const names[] = {"mcc", "degree", "random"};
    static const sb_node sizes[] = {1, 4};
    const sb_config processes[] = {process(SB_IC, 0.3, NAN), process(SB_IC, 1, NAN), process(SB_LT, NAN, NAN),
                                   process(SB_SI, 0.2, NAN), process(SB_SIR_LIMITED, 0.5, 0.4)};
    int uses[16] = {0};
    /* Every kernel must still have a turn, so a sample of these few cases is denser than usual. */
    const size_t step = stride() > 1 ? 3 : 1;
    for (size_t variant = 0; variant < 4 * SB_COUNT(processes); variant += step) {
        const sb_graph *graph = random_graph(variant, EXACT_NODES, 0.4, variant & 1);
        const size_t methods = variant & 2 ? 3 : 1;
        sb_config settings = processes[variant / 4];
        if (settings.model == SB_SI) settings.steps = 2;
        const sb_seed_lists *chosen[3];
        double exact[3][2];
        for (size_t i = 0; i < methods; i++) {
            chosen[i] = lists_by(graph, &(sb_method){.name = names[i]}, 4, &settings, 0);
            for (size_t j = 0; j < 2; j++)
                exact[i][j] = sb_stored(chosen[i])->source
                                  ? exact_mean(graph, &settings, sb_stored(chosen[i])->source, sizes[j])
                                  : exact_spread(graph, &settings, as_bits(chosen[i]->seeds, sizes[j])).mean;
        }
        sb_request request;
        OK(sb_make_request(graph, &(sb_problem){.limits = (double[]){sizes[0], sizes[1]}, .limit_count = 2},
                           (sb_entrant[]){{chosen[0], 0}, {chosen[1 % methods], 0}, {chosen[2 % methods], 0}}, methods,
                           &kept, &request, &error));
        for (size_t kernel = 0; (settings.kernel = sb_kernel_at(kernel)); kernel++) {
            sb_tally tallies[2];
            sb_status status = SB_OK;
            for (int i = 0; i < 2; i++) {
                use_threads(1 + 2 * i);
                status = sb_simulate(graph, &settings, &request, &tallies[i], &error);
                sb_pool_adopt(&kept, &tallies[i].pool);
            }
            if (status != SB_OK) continue;
            uses[kernel]++;
            for (size_t i = 0; i < 2 * methods; i++) {
                const sb_spread spread = sb_tally_spread(&tallies[0], i / 2, i % 2);
                cr_assert(spread.mean == sb_tally_spread(&tallies[1], i / 2, i % 2).mean);
                cr_assert(fabs(spread.mean - exact[i / 2][i % 2]) <= 4.5 * spread.standard_error + 1e-6,
                          "%s, %s, variant %zu: %g, not %g", settings.kernel, names[i / 2], variant, spread.mean,
                          exact[i / 2][i % 2]);
            }
        }
    }
    for (size_t kernel = 0; sb_kernel_at(kernel); kernel++) cr_assert(uses[kernel], "%s", sb_kernel_at(kernel));
}
