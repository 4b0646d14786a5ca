#include "timing/speed_cases.h"

#include <omp.h>

#define ENRON "email-Enron"
#define GENERATED "powerlaw:n=30000:m=5"

static const timed_task workloads[] = {
    {"grqc-ic", spread_task, "ca-GrQc", .options = "p=0.06 runs=100000"},
    {"enron-ic", spread_task, ENRON, .options = "p=0.01 runs=20000"},
    {"epinions-ic-low", spread_task, "soc-Epinions1", SB_UNDIRECTED, .options = "p=0.01 runs=10000"},
    {"epinions-ic-high", spread_task, "soc-Epinions1", SB_UNDIRECTED, .options = "p=0.1 runs=4096"},
    {"epinions-wc", spread_task, "soc-Epinions1", .options = "p=wc runs=10000"},
    {"enron-lt", spread_task, ENRON, .options = "model=lt runs=4096"},
    {"enron-sir-limited", spread_task, ENRON, .k = "337", .options = "model=sir-limited p=0.1025 q=0.0932 runs=20000"},
    {"condmat-si", spread_task, "ca-CondMat", .options = "model=si p=0.06 steps=10 runs=2048"},
};

/* The plain simulator draws no curve, so it is given the easier task of the final size. */
static void curve_against_plain(speed_case_list *cases, timed_task own, bool curve, bool quick)
{
    if (quick) own.options = format_text("%s runs=512", own.options);
    timed_task plain = own;
    plain.name = "plain simulator";
    plain.options = format_text("%s kernel=plain", own.options);
    if (curve) own.options = format_text("%s curve", own.options);
    plain.methods = plain.k = NULL;
    if (!own.methods) plain.k = own.k;
    PUSH(cases, (speed_case){.own = own, .baseline = plain});
}

static void against_plain(speed_case_list *cases, timed_task own, bool quick)
{
    curve_against_plain(cases, own, false, quick);
}

static const char *const real_graphs[] = {"jazz", "email-urv", "power", "ca-GrQc", ENRON};

/* The models that draw, each where cascades neither die at once nor take everything. */
static const struct {
    const char *name, *options;
    int limit;
    bool needs_limit;
} models[] = {{"ic", " p=1.5*critical", 10, false},
              {"lt", "", 10, false},
              {"sir", " p=0.5*critical q=0.3", 10, false},
              {"sir-limited", " lambda=1.5", 30, false},
              {"sir-continuous", " p=1.5*critical", 5, false},
              {"si", " p=0.5*critical", 15, true},
              {"sis", " p=0.5*critical q=0.3", 15, true}};

static timed_task task_in_time(const char *name, size_t model, size_t graph, bool limited)
{
    const char *limit = limited ? format_text(" steps=%d", models[model].limit) : "";
    const int runs = same(real_graphs[graph], ENRON) ? 2048 : 10000;
    return (timed_task){
        name, spread_task, real_graphs[graph], .k = "1%",
        .options = format_text("model=%s runs=%d%s%s", models[model].name, runs, limit, models[model].options)};
}

/* Every model, with and without a curve and a step limit, on every graph. */
static void add_time(speed_case_list *cases, bool quick)
{
    static const char *const forms[] = {"final", "curve", "limit", "limit+curve"};
    for (size_t m = 0; m < SB_COUNT(models); m++)
        for (size_t form = models[m].needs_limit ? 2 : 0; form < SB_COUNT(forms); form++)
            for (size_t g = 0; g < SB_COUNT(real_graphs); g++) {
                const char *name = format_text("time/%s/%s/%s", models[m].name, forms[form], real_graphs[g]);
                curve_against_plain(cases, task_in_time(name, m, g, form >= 2), form % 2, quick);
            }
}

/* Eight methods against one of them. A ratio of 1/8 would be no saving at all. */
static void add_curves_of_methods(speed_case_list *cases, bool quick)
{
    for (size_t m = 0; m < SB_COUNT(models); m++)
        for (size_t g = 0; g < SB_COUNT(real_graphs); g++) {
            timed_task own =
                task_in_time(format_text("methods/%s/%s", models[m].name, real_graphs[g]), m, g, models[m].needs_limit);
            own.options = format_text("%s curve%s", own.options, quick ? " runs=512" : "");
            timed_task baseline = own;
            baseline.name = baseline.methods = "gdd";
            own.methods = "gdd,voterank,degree,kshell,pagerank,single-discount,degree-discount,nccdh";
            PUSH(cases, (speed_case){.own = own, .baseline = baseline});
        }
}

static void add_cascades(speed_case_list *cases, bool quick)
{
    static const char *const graphs[] = {"ca-GrQc", "facebook", "wiki-Vote", GENERATED};
    static const char *const processes[] = {
        "p=0.001", "p=0.01", "p=0.1", "p=0.3", "p=0.9", "model=sir p=0.02 q=0.5", "model=sir p=0.9 q=0.9"};
    for (size_t i = 0; i < SB_COUNT(workloads); i++) {
        timed_task own = workloads[i];
        own.name = format_text("cascades/%s", own.name);
        against_plain(cases, own, quick);
    }
    against_plain(
        cases,
        (timed_task){"models/enron-sis", spread_task, ENRON, .options = "model=sis p=0.05 q=0.5 steps=50 runs=1024"},
        quick);
    against_plain(cases,
                  (timed_task){"models/enron-sir-continuous", spread_task, ENRON,
                               .options = "model=sir-continuous p=0.02 runs=10000"},
                  quick);
    against_plain(
        cases,
        (timed_task){"figure/500-points", spread_task, ENRON, .k = "1:50", .options = "p=0.01",
                     .methods = "gdd,voterank,idd1,idd2,nccdh,degree,single-discount,degree-discount,kshell,pagerank"},
        quick);
    for (size_t i = 0; i < SB_COUNT(graphs); i++)
        for (size_t j = 0; j < SB_COUNT(processes); j++)
            against_plain(cases,
                          (timed_task){format_text("sweep/%s %s", graphs[i], processes[j]), spread_task, graphs[i],
                                       .options = format_text("%s runs=2048", processes[j])},
                          quick);
}

/* The plain simulator reads every contact in order, until the last node has recovered. */
static void add_contacts(speed_case_list *cases, bool quick)
{
    static const timed_task tasks[] = {
        {"hospital-si", spread_task, "hospital", .k = "5", .options = "p=0.002"},
        {"hospital-sir", spread_task, "hospital", .k = "5", .options = "model=sir p=0.01 q=0.0005"},
        {"school-fine", spread_task, "primary-school", .k = "10", .options = "model=sir p=0.01 q=0.002"},
        {"school-coarse", spread_task, "primary-school", .k = "10", .options = "model=sir p=0.1 q=0.2",
         .window = "15min"},
        {"high-school-hours", spread_task, "high-school", .k = "10", .options = "model=sir p=0.1 q=0.05",
         .window = "1h"},
        {"college-si", spread_task, "CollegeMsg", .k = "20", .options = "p=0.1", .window = "1h"},
        {"email-days", spread_task, "email-Eu-core-temporal", .k = "10", .options = "model=sir p=0.05 q=0.05",
         .window = "1d"},
        {"math-si", spread_task, "sx-mathoverflow", .options = "p=0.05 runs=2048", .window = "1d"},
        {"math-sir", spread_task, "sx-mathoverflow", .options = "model=sir p=0.1 q=0.005 runs=2048", .window = "1d"},
        {"generated", spread_task, "contacts:n=1000", .k = "10", .options = "model=sir p=0.05 q=0.01"}};
    for (size_t i = 0; i < SB_COUNT(tasks); i++) {
        timed_task own = tasks[i];
        own.name = format_text("temporal/%s", own.name);
        against_plain(cases, own, quick);
    }
}

/* Two million nodes and twenty million arcs are far more than the caches hold. */
static void add_large_cascades(speed_case_list *cases, bool quick)
{
    static const char *const processes[][2] = {{"wc", "p=wc runs=256"},
                                               {"lt", "model=lt runs=256"},
                                               {"ic-low", "p=0.01 runs=1000"},
                                               {"ic-high", "p=0.1 runs=128"}};
    const char *graph = quick ? GENERATED : "powerlaw:n=2000000:m=5";
    for (size_t i = 0; i < SB_COUNT(processes); i++)
        against_plain(
            cases,
            (timed_task){format_text("large/%s", processes[i][0]), spread_task, graph, .options = processes[i][1]},
            quick);
}

static void add_scaling(speed_case_list *cases, bool quick)
{
    static const char *const processes[][2] = {{"ic", "p=0.01 runs=200000"},
                                               {"lt", "model=lt runs=8192"},
                                               {"sir", "model=sir p=0.01 q=0.5 runs=40000"},
                                               {"sir-limited", "model=sir-limited lambda=1.1 runs=400000"},
                                               {"si", "model=si p=0.02 steps=5 runs=8192"}};
    for (size_t i = 0; i < SB_COUNT(processes); i++) {
        timed_task own = {format_text("threads/%s", processes[i][0]), spread_task, ENRON,
                          .options = format_text("%s%s", processes[i][1], quick ? " runs=512" : "")};
        timed_task baseline = own;
        baseline.name = "one thread";
        baseline.threads = 1;
        if (omp_get_max_threads() > 1) PUSH(cases, (speed_case){.own = own, .baseline = baseline});
        own.name = format_text("prefixes/%s", processes[i][0]);
        own.k = "1:50";
        baseline.name = "k = 50 alone";
        baseline.threads = 0;
        PUSH(cases, (speed_case){.own = own, .baseline = baseline});
    }
}

static void add_selection(speed_case_list *cases, bool quick)
{
    static const char *const discounts[] = {"single-discount", "degree-discount", "gdd", "idd1", "idd2",
                                            "nccdh",           "voterank"};
    static const char *const centralities[] = {"kshell", "pagerank", "closeness", "betweenness"};
    const char *graph = quick ? "powerlaw:n=2000:m=5" : ENRON;
    for (size_t i = 0; i < SB_COUNT(discounts); i++)
        PUSH(cases,
             (speed_case){.own = {format_text("select/%s", discounts[i]), select_task, graph, .methods = discounts[i]},
                          .baseline = {"kshell", select_task, graph, .methods = "kshell"}});
    for (size_t i = 0; i < SB_COUNT(centralities); i++)
        PUSH(cases, (speed_case){.own = {format_text("select/%s", centralities[i]), select_task, graph,
                                         .methods = centralities[i]},
                                 .baseline = {"igraph", igraph_task, graph, .methods = centralities[i]}});
    const char *large = quick ? GENERATED : "powerlaw:n=500000:m=14";
    PUSH(cases, (speed_case){.own = {"load/edges", load_task, large, SB_DIRECTED, "edges", .loops = 1},
                             .baseline = {"igraph", igraph_task, large, SB_DIRECTED, "edges", .loops = 1}});
}

/* The baseline stores a fixed number of whole worlds, as greedy's textbook form does. */
static void add_greedy(speed_case_list *cases, bool quick)
{
    static const timed_task tasks[] = {
        {"greedy/epinions-wc", select_task, "soc-Epinions1", .options = "p=wc"},
        {"greedy/nethept-wc", select_task, "nethept", .options = "p=wc"},
        {"greedy/nethept-lt", select_task, "nethept", .options = "model=lt"},
        {"greedy/vote-ic", select_task, "wiki-Vote", .options = "p=0.1"},
    };
    for (size_t i = 0; i < SB_COUNT(tasks); i++) {
        timed_task own = tasks[i];
        own.methods = "greedy";
        timed_task baseline = own;
        baseline.methods = quick ? "greedy:worlds=32" : "greedy:worlds=1024";
        baseline.name = baseline.methods;
        PUSH(cases, (speed_case){.own = own, .baseline = baseline});
    }
    PUSH(cases, (speed_case){.own = {"greedy/enron-threshold", select_task, ENRON, .methods = "greedy",
                                     .k = quick ? "5" : "1%", .options = "model=threshold"},
                             .baseline = {"kshell", select_task, ENRON, .methods = "kshell"}});
}

static void add_influence(speed_case_list *cases, bool quick)
{
    static const timed_task tasks[] = {
        {"influence/enron-ic", influence_task, ENRON, .options = "p=0.014"},
        {"influence/vote-ic", influence_task, "wiki-Vote", .options = "p=0.1"},
        {"influence/enron-lt", influence_task, ENRON, .options = "model=lt"},
        {"influence/enron-sir", influence_task, ENRON, .options = "model=sir p=0.007 q=0.5"},
    };
    for (size_t i = 0; i < SB_COUNT(tasks); i++) {
        speed_case pair = {.own = tasks[i], .from_each_node = true};
        pair.own.options = format_text("%s runs=%d", tasks[i].options, quick ? 20 : RUNS_FROM_EACH_NODE);
        pair.baseline =
            (timed_task){"plain simulator from each node",
                         spread_task,
                         tasks[i].source,
                         .methods = "random",
                         .k = "1",
                         .options = format_text("%s kernel=plain runs=%d", tasks[i].options, quick ? 2000 : 200000)};
        PUSH(cases, pair);
    }
}

speed_case_list all_speed_cases(bool quick)
{
    speed_case_list cases = {0};
    add_cascades(&cases, quick);
    add_time(&cases, quick);
    add_curves_of_methods(&cases, quick);
    add_contacts(&cases, quick);
    add_large_cascades(&cases, quick);
    add_scaling(&cases, quick);
    add_selection(&cases, quick);
    add_greedy(&cases, quick);
    add_influence(&cases, quick);
    return cases;
}
