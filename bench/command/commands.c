#include "command/commands.h"

enum {
    PRINTING = FOR_ALL | FOR_TABLES,
    ON_GRAPH = PRINTING | FOR_DATA | FOR_GRAPHS,
    ON_MODEL = ON_GRAPH | FOR_MODELS | FOR_SAMPLING
};

static const command commands[] = {
    {"run", "SUITE|FILE...", 0, SIZE_MAX, ON_GRAPH | FOR_SAMPLING | FOR_RUN | FOR_PROGRAMS | FOR_FIGURES, run_command,
     "Run built-in suites or your own, and write figures and a report", "run idd --quick"},
    {"compare", "GRAPH... --methods A,B", 1, SIZE_MAX,
     ON_MODEL | FOR_SCORING | FOR_PROBLEMS | FOR_COMPARE | FOR_PROGRAMS | FOR_FIGURES, compare_command,
     "Time methods, and score their seeds on shared worlds",
     "compare ca-GrQc --methods degree,idd2,greedy -k 10:50:10 -p 0.06"},
    {"select", "GRAPH --method M", 1, 1, ON_MODEL | FOR_PROBLEMS | FOR_SELECT | FOR_PROGRAMS, select_command,
     "Print a method's seeds in order", "select email-Enron --method voterank -k 50 > seeds.csv"},
    {"spread", "GRAPH --seeds FILE", 1, 1, ON_MODEL | FOR_SCORING | FOR_PROBLEMS | FOR_SPREAD, spread_command,
     "Estimate the spread of given seeds", "spread email-Enron --seeds seeds.csv --model sir-limited --lambda 1.1"},
    {"block", "GRAPH... --methods A,B", 1, SIZE_MAX,
     ON_MODEL | FOR_SCORING | FOR_PROBLEMS | FOR_BLOCK | FOR_PROGRAMS | FOR_FIGURES, compare_command,
     "Judge whom to vaccinate, or which ties to cut, by the outbreak that is left",
     "block email-urv --methods degree,netshield,greedy -k 10:50:10 -p 0.1"},
    {"influence", "GRAPH", 1, 1, ON_MODEL | FOR_INFLUENCE, influence_command,
     "Estimate each node's spread as the only seed", "influence email-Enron -p critical > influence.csv"},
    {"scores", "GRAPH --methods A,B", 1, 1, ON_MODEL | FOR_SCORES | FOR_PROGRAMS, scores_command,
     "Print each node's score under each method", "scores jazz --methods degree,kshell,gravity"},
    {"rank", "GRAPH... --methods A,B", 1, SIZE_MAX,
     ON_MODEL | FOR_INFLUENCE | FOR_SCORES | FOR_RANK | FOR_PROGRAMS | FOR_FIGURES, rank_command,
     "Judge how well methods order the nodes by influence", "rank router --methods degree,kshell,gravity -p critical"},
    {"dismantle", "GRAPH --methods A,B", 1, 1, ON_MODEL | FOR_DISMANTLE | FOR_PROGRAMS | FOR_FIGURES, dismantle_command,
     "Judge how fast the graph falls apart as each method's nodes are removed",
     "dismantle power --methods degree:adaptive=yes,corehd,anneal"},
    {"stats", "GRAPH", 1, 1, ON_GRAPH | FOR_STATS, stats_command, "Describe a graph",
     "stats email-Enron --lcc --paths"},
    {"list", "methods|models|datasets|suites|columns [NAME]", 1, 2, PRINTING | FOR_DATA, list_command,
     "Say what is there, explain a method, or print a built-in suite to copy", "list methods voterank"},
    {"data", "[DATASET...]", 0, SIZE_MAX, FOR_ALL | FOR_DATA | FOR_FETCH, data_command,
     "Fetch and verify the datasets, as 'make data' does", "data ca-GrQc email-Enron"},
    {"perf", "", 0, 0, PRINTING | FOR_DATA | FOR_PERF, perf_command, "Run the fixed performance cases",
     "perf --quick > new.csv"},
    {"diff", "OLD.csv NEW.csv", 2, 2, PRINTING | FOR_DIFF, diff_command,
     "Judge two results of perf; exit 1 on a regression", "diff old.csv new.csv --format markdown"},
    {"trend", "PERF.csv...", 1, SIZE_MAX, PRINTING | FOR_TREND | FOR_FIGURES, trend_command,
     "Draw performance across stored results of perf", "trend january.csv march.csv june.csv"},
    {"speed", "", 0, 0, PRINTING | FOR_DATA | FOR_SPEED, speed_command,
     "Measure speed against a plain simulator and igraph", "speed --cases cascades"},
    {"calibrate", "", 0, 0, PRINTING | FOR_CALIBRATE, calibrate_command,
     "Measure the costs by which a kernel is chosen", "calibrate --quick"},
};

static const char graph_help[] =
    "A graph is a file, - for standard input, a dataset's name, or a generator: powerlaw:n=100000:m=5,\n"
    "random:n=1000:m=4, smallworld:n=1000:m=3:rewire=0.1, lfr:n=1000:mu=0.1, grid:n=900 or contacts:n=300.\n";

const command *find_command(const char *name)
{
    text_list names = {0};
    for (size_t i = 0; i < SB_COUNT(commands); i++) PUSH(&names, commands[i].name);
    return &commands[choose_text(NULL, "command", name, &names)];
}

static const char *usage(const command *chosen)
{
    return format_text("%s %s %s%s[options]", program_name(), chosen->name, chosen->operands,
                       *chosen->operands ? " " : "");
}

void check_operands(const command *chosen, const arguments *given)
{
    if (given->operands.count > chosen->most)
        REFUSE("unexpected argument '%s'; usage: %s", given->operands.items[chosen->most], usage(chosen));
    if (given->operands.count < chosen->fewest) REFUSE("an argument is missing; usage: %s", usage(chosen));
}

const char *program_help(void)
{
    const char *name = program_name();
    buffer out = {0};
    add(&out,
        "Compares methods that choose where to start a cascade on a network, or where to stop one.\n\n"
        "Example:\n  %s compare powerlaw:n=10000 --methods degree,voterank,greedy -k 10,50 -p 0.05\n\n"
        "Usage: %s --all [--quick]\n       %s COMMAND [options]\n\nCommands:\n",
        name, name, name);
    for (size_t i = 0; i < SB_COUNT(commands); i++) add(&out, "  %-9s %s\n", commands[i].name, commands[i].summary);
    add(&out, "\n--all runs every built-in suite into results/index.html. COMMAND --help lists its options.\n"
              "Exit codes: 0 done, 1 a check failed, 2 bad usage or input, 3 out of memory or an I/O failure.\n");
    return out.items;
}

const char *command_help(const command *chosen)
{
    const bool on_graph = chosen->families & FOR_GRAPHS;
    return format_text("%s.\n\nExample:\n  %s %s\n\nUsage: %s\n%s%s%s", chosen->summary, program_name(),
                       chosen->example, usage(chosen), on_graph ? "\n" : "", on_graph ? graph_help : "",
                       describe_options(chosen->families));
}
