#include "support/graphs.h"

/* Its seeds are a run of nodes, which starts at 0 unless it depends on k or on the seed. */
typedef struct {
    bool sized, draws;
    int calls;
} habits;

static sb_status run_of_nodes(sb_question *question, void *context, sb_error *cause)
{
    (void)cause;
    habits *own = context;
    own->calls++;
    const uint64_t first = (own->sized ? question->k : 0) + (own->draws ? question->seed % 400 : 0);
    for (sb_node i = 0; i < question->k; i++) question->seeds[i] = (sb_node)first + i;
    question->seconds = question->k;
    return SB_OK;
}

Test(own_method, is_asked_as_often_as_its_habits_need)
{
    const sb_graph *graph = generated("powerlaw:n=500:m=3", false);
    const sb_node sizes[] = {1, 2, 3, 4, 5, 6};
    const struct {
        habits own;
        uint32_t lists;
        sb_prefixes prefixes;
        int calls;
    } cases[] = {{{0}, 1, SB_PREFIXES_AUTO, 3},
                 {{0}, 10, SB_PREFIXES_YES, 10},
                 {{0}, 1, SB_PREFIXES_NO, 6},
                 {{.sized = true}, 1, SB_PREFIXES_AUTO, 6},
                 {{.draws = true}, 10, SB_PREFIXES_YES, 10},
                 {{.sized = true, .draws = true}, 4, SB_PREFIXES_AUTO, 24}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        habits own = cases[i].own;
        const sb_list_options options = {sizeof options, .lists = cases[i].lists, .prefixes = cases[i].prefixes};
        const sb_seed_lists *lists;
        OK(sb_seed_lists_ask_with(graph, run_of_nodes, &own, sizes, 6, NULL, &options, &lists, &error));
        cr_assert(own.calls == cases[i].calls, "case %zu has %d calls", i, own.calls);
        cr_assert(lists->random && lists->count == cases[i].lists);
        cr_assert(own.draws || sb_seeds_of(lists, 0, 2)[0] == (own.sized ? 2 : 0));
        cr_assert(!own.sized || lists->seconds[1] == 2);
        sb_seed_lists_free(lists);
    }
}
