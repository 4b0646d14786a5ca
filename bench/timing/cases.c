#include "timing/cases.h"

#define MEDIUM "powerlaw:n=20000:m=5"
#define SMALL "powerlaw:n=1500:m=4"
#define LARGE "powerlaw:n=500000:m=8"
#define CONTACTS "contacts:n=500:count=100000"
#define SEVERAL "degree,voterank,gdd,kshell"

/* Each takes some milliseconds. Those that force a kernel keep it watched when the planner would pass it over. */
static const timed_task fixed_cases[] = {
    {"load/edges", load_task, MEDIUM, .written_as = "edges", .loops = 4},
    {"load/gzip", load_task, MEDIUM, .written_as = "gzip"},
    {"load/names", load_task, MEDIUM, .written_as = "names"},
    {"load/mtx", load_task, MEDIUM, .written_as = "mtx"},
    {"spread/ic-low", spread_task, MEDIUM, .options = "p=0.02 runs=6000"},
    {"spread/ic-high", spread_task, MEDIUM, .options = "p=0.2 runs=1024"},
    {"spread/ic-wc", spread_task, MEDIUM, .options = "p=wc runs=512"},
    {"spread/ic-trivalency", spread_task, MEDIUM, .options = "p=trivalency runs=1000"},
    {"spread/ic-directed", spread_task, MEDIUM, SB_DIRECTED, .options = "p=0.05 runs=4000"},
    {"spread/lt", spread_task, MEDIUM, .options = "model=lt runs=200"},
    {"spread/sir", spread_task, MEDIUM, .options = "model=sir p=0.01 q=0.5 runs=5000"},
    {"spread/sir-limited", spread_task, MEDIUM, .k = "200", .options = "model=sir-limited lambda=1.1 runs=2000"},
    {"spread/si", spread_task, MEDIUM, .options = "model=si p=0.05 steps=5 runs=200"},
    {"spread/sis", spread_task, MEDIUM, .options = "model=sis p=0.03 q=0.5 steps=10 runs=512"},
    {"spread/sir-continuous", spread_task, MEDIUM, .options = "model=sir-continuous p=0.02 runs=5000"},
    {"spread/threshold", spread_task, MEDIUM, .k = "200", .options = "model=threshold theta=0.2", .loops = 8},
    {"spread/curve", spread_task, MEDIUM, .options = "model=sir p=0.01 q=0.5 runs=1000 curve"},
    {"spread/ordered", spread_task, MEDIUM, .options = "p=0.02 runs=3000 kernel=ordered"},
    {"compare/components", spread_task, MEDIUM, .methods = SEVERAL, .k = "1:50",
     .options = "p=0.02 runs=1000 kernel=components"},
    {"compare/labels", spread_task, MEDIUM, .methods = SEVERAL, .k = "1:50",
     .options = "model=sir-limited lambda=1.1 runs=1000 kernel=labels"},
    {"influence/components", influence_task, MEDIUM, .options = "p=0.05 runs=100"},
    {"influence/lt", influence_task, MEDIUM, .options = "model=lt runs=16"},
    {"influence/steps", influence_task, MEDIUM, .options = "p=0.05 steps=3 runs=16"},
    {"temporal/si", spread_task, CONTACTS, .k = "5", .options = "p=0.01 runs=16384"},
    {"temporal/sir", spread_task, CONTACTS, .k = "5", .options = "model=sir p=0.05 q=0.01 runs=8192"},
    {"temporal/curve", spread_task, CONTACTS, .k = "5", .options = "model=sis p=0.05 q=0.01 runs=2048 curve"},
    {"temporal/random-start", spread_task, CONTACTS, .k = "5",
     .options = "model=sir p=0.05 q=0.01 start=random runs=8192"},
    {"temporal/greedy", select_task, "contacts:n=100:count=2000:steps=50", .methods = "greedy", .k = "3",
     .options = "model=sir p=0.2 q=0.1"},
    {"real/ca-GrQc/load", load_task, "ca-GrQc", .loops = 4},
    {"real/ca-GrQc/ic", spread_task, "ca-GrQc", .options = "p=0.06 runs=20000"},
    {"real/ca-GrQc/closeness", select_task, "ca-GrQc", .methods = "closeness"},
};

static const timed_task longer_cases[] = {
    {"large/load", load_task, LARGE, .written_as = "edges"},
    {"large/gdd", select_task, LARGE, .methods = "gdd", .k = "1%"},
    {"large/voterank", select_task, LARGE, .methods = "voterank", .k = "1%"},
    {"large/ic", spread_task, LARGE, .options = "p=0.02 runs=500"},
    {"real/email-Enron/load", load_task, "email-Enron", .loops = 1},
    {"real/email-Enron/voterank", select_task, "email-Enron", .methods = "voterank", .loops = 20},
    {"real/email-Enron/lt", spread_task, "email-Enron", .options = "model=lt runs=1000"},
    {"real/email-Enron/compare", spread_task, "email-Enron", .methods = SEVERAL, .k = "1:50"},
    {"real/soc-Epinions1/wc", spread_task, "soc-Epinions1", .options = "p=wc runs=1024"},
};

/* Methods that are not listed here run on MEDIUM, as they are. */
static const struct {
    const char *name, *parameters, *source;
    unsigned loops;
} efforts[] = {
    {"random", "", MEDIUM, 400},
    {"pagerank", "", MEDIUM, 2},
    {"mdd", "", MEDIUM, 1},
    {"clusterrank", "", MEDIUM, 2},
    {"betweenness", "", SMALL, 1},
    {"closeness", "", SMALL, 8},
    {"betweenness-adaptive", ":pivots=8", SMALL, 1},
    {"closeness-adaptive", ":pivots=64", SMALL, 1},
    {"greedy", ":worlds=512", SMALL, 1},
    {"opim", ":eps=0.1", SMALL, 1},
    {"eigenvector", "", SMALL, 4},
    {"non-backtracking", "", SMALL, 4},
    {"localrank", "", MEDIUM, 1},
    {"gravity", "", SMALL, 8},
    {"gravity-plus", "", SMALL, 8},
    {"collective-influence", "", SMALL, 4},
    {"enrenew", "", MEDIUM, 1},
    {"voterank-plus", "", MEDIUM, 2},
    {"irie", "", SMALL, 2},
    {"imm", ":eps=0.2", SMALL, 1},
    {"local-gravity", "", SMALL, 2},
    {"ris", "", SMALL, 1},
    {"corehd", "", MEDIUM, 2},
    {"anneal", ":effort=0.01", SMALL, 1},
    {"myopic", ":runs=50", SMALL, 1},
    {"netshield", "", SMALL, 4},
    {"temporal-kshell", "", CONTACTS, 2},
    {"temporal-closeness", "", CONTACTS, 4},
};

static timed_task method_case(const char *name)
{
    timed_task task = {
        format_text("select/%s", name), select_task, MEDIUM, .methods = name, .options = "p=0.05", .loops = 12};
    if (method_info(NULL, name)->traits & SB_TEMPORAL_ONLY) task.source = CONTACTS;
    for (size_t i = 0; i < SB_COUNT(efforts); i++)
        if (same(efforts[i].name, name)) {
            task.methods = format_text("%s%s", name, efforts[i].parameters);
            task.source = efforts[i].source;
            task.loops = efforts[i].loops;
        }
    return task;
}

static void consider(timed_task task, const arguments *given, timed_task_list *cases)
{
    if (case_wanted(given, task.name) && !missing_dataset(task.source, given)) PUSH(cases, task);
}

timed_task_list perf_cases(const arguments *given)
{
    timed_task_list cases = {0};
    for (size_t i = 0; i < SB_COUNT(fixed_cases); i++) consider(fixed_cases[i], given, &cases);
    for (size_t i = 0; sb_method_at(i); i++)
        if (!(sb_method_at(i)->traits & SB_FROM_FILE)) consider(method_case(sb_method_at(i)->name), given, &cases);
    consider((timed_task){"select/greedy-lt", select_task, SMALL, .methods = "greedy:worlds=64", .options = "model=lt"},
             given, &cases);
    for (size_t i = 0; i < SB_COUNT(longer_cases) && !option(given, "--quick"); i++)
        consider(longer_cases[i], given, &cases);
    return cases;
}

bool is_retired_case(const char *name)
{
    static const char *const retired[] = {"spread/frontier", NULL};
    return sb_span_among(sb_span_of(name), retired);
}
