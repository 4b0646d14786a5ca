#include "spread/kernel/kernel.h"
#include "support/graphs.h"

static const char *kernel_for_prefixes(sb_config settings, size_t methods)
{
    enum { K = 50, MOST_METHODS = 3 };
    sb_node seeds[MOST_METHODS * K], sizes[K];
    for (sb_node i = 0; i < MOST_METHODS * K; i++) seeds[i] = i, sizes[i % K] = i % K + 1;
    const sb_request request = {seeds, (uint32_t[]){1, 1, 1}, methods, sizes, K, .curve = false};
    sb_tally tally;
    settings.runs = 2048;
    OK(sb_simulate(generated("powerlaw:n=3000:m=10", false), &settings, &request, &tally, &error));
    sb_pool_adopt(&kept, &tally.pool);
    return tally.kernel;
}

Test(plan, sweeps_prefixes_when_the_first_seeds_reach_nearly_all)
{
    cr_assert_str_eq(kernel_for_prefixes(process(SB_IC, 0.15, NAN), 1), "bitsweep");
    cr_assert_str_eq(kernel_for_prefixes(process(SB_IC, 0.15, NAN), 3), "bitsweep");
}

Test(plan, walks_when_cascades_are_small)
{
    cr_assert_str_eq(kernel_for_prefixes(process(SB_IC, 0.002, NAN), 1), "swarm");
}

Test(plan, cuts_a_default_run_into_at_least_32_pieces_with_any_kernel)
{
    const sb_request request = {&(sb_node){0}, &(uint32_t){1}, 1, &(sb_node){1}, 1, .curve = false};
    for (size_t i = 0; sb_kernel_at(i); i++) {
        int plans = 0;
        for (int number = 0; number < EVERY_PROCESS; number++) {
            sb_config settings = every_process(number);
            sb_job job;
            settings.kernel = sb_kernel_at(i);
            if (settings.model == SB_SI) settings.steps = 3;
            if (sb_plan(random_graph(1, 50, 0.1, false), &settings, &request, &job, &error) == SB_OK) {
                cr_assert(settings.runs / (job.kernel->narrowest ? job.kernel->narrowest : job.block) >= 32);
                plans++;
            }
            sb_pool_free(&job.pool);
        }
        cr_assert(plans > 0, "%s", sb_kernel_at(i));
    }
}

Test(plan, searches_in_the_order_of_memory_when_the_graph_outgrows_the_cache)
{
    sb_node seeds[50];
    for (sb_node i = 0; i < 50; i++) seeds[i] = i;
    const sb_request request = {seeds, &(uint32_t){1}, 1, &(sb_node){50}, 1, .curve = false};
    sb_config settings = process(SB_LT, NAN, NAN);
    sb_tally tally;
    settings.runs = 32;
    OK(sb_simulate(generated("powerlaw:n=500000:m=4", false), &settings, &request, &tally, &error));
    sb_pool_adopt(&kept, &tally.pool);
    cr_assert_str_eq(tally.kernel, "ordered");
}
