/* getopt_long is not used because it accepts abbreviations, which a new option would then break. */
#include "input/arguments.h"

typedef struct {
    const char *name, *value; /* a flag has no value */
    unsigned families;
    const char *help;
} option_entry;

/* No command takes it, so only the help sees it. */
#define HEADING(text)     \
    {                     \
        "", NULL, 0, text \
    }

static const option_entry options[] = {
    HEADING("Main options"),
    {"--method", "M", FOR_SELECT, "a method, perhaps with parameters: idd2:alpha=0.02"},
    {"--methods", "A,B", FOR_COMPARE | FOR_BLOCK, "the methods; seeds:file=F enters another tool's list"},
    {"--methods", "A,B", FOR_SCORES, "the methods; scores:file=F enters another tool's table of node,score"},
    {"--methods", "A,B", FOR_DISMANTLE, "the methods, such as degree:adaptive=yes; seeds:file=F enters an order"},
    {"--target", "SIZE", FOR_DISMANTLE, "the most nodes that a component may keep: 1% (the default), 0.05 or 20"},
    {"--reinsert", NULL, FOR_DISMANTLE, "put back the nodes that the target does not need"},
    {"--curve", NULL, FOR_DISMANTLE, "print a row for each removal"},
    {"--top", "SHARE", FOR_RANK, "the nodes that imprecision and top_overlap look at: 5% (the default) or 20"},
    {"--seeds", "FILE", FOR_SPREAD, "one node a line, or the CSV of select; - is standard input"},
    {"-k", "K", FOR_SELECT, "how many seeds: 50 (the default) or 1%"},
    {"-k", "K", FOR_SPREAD, "use only the first K seeds"},
    {"-k", "LIST", FOR_COMPARE, "how many seeds: 50 (the default), 1%, 10,20,50, 1:50, 10:100:10; all for whole lists"},
    {"-k", "LIST", FOR_BLOCK, "how many to block: 50 (the default), 1%, 10,20,50, 10:100:10; all for whole lists"},
    {"--sources", "FILE", FOR_BLOCK,
     "where the outbreak starts; or random (the default), random:count=10 or fixed:count=10"},
    {"--edges", NULL, FOR_BLOCK, "block edges, and not nodes"},
    {"--chosen", NULL, FOR_BLOCK, "print what each method blocks"},
    {"--blocked", "FILE", FOR_SPREAD, "nodes that are never infected, or pairs that never transmit"},
    {"--by-node", NULL, FOR_SPREAD, "print each node's chance of being infected"},
    {"--all", NULL, FOR_RUN, "run every built-in suite"},
    {"--quick", NULL, FOR_RUN | FOR_PERF | FOR_SPEED | FOR_CALIBRATE, "a shorter and rougher run"},
    {"--resume", NULL, FOR_RUN, "keep the figures already made with these settings"},
    {"--figures", "A,B", FOR_RUN, "only the figures of these names"},
    {"--graphs", "A,B", FOR_RUN, "these graphs in place of the suites' own"},
    {"--paths", NULL, FOR_STATS, "add the diameter and the mean path"},
    {"--curve", NULL, FOR_SCORING, "print a row for each step"},
    {"--cases", "A,B", FOR_PERF | FOR_SPEED, "only the cases whose names start so"},
    {"--repetitions", "N", FOR_PERF, "of each case (default 15, or 11 with --quick)"},
    {"--repetitions", "N", FOR_SPEED, "of each measurement (default 5, or 1 with --quick)"},
    {"--github", "FILE", FOR_PERF, "also write JSON for github-action-benchmark"},
    {"--bencher", "FILE", FOR_PERF, "also write JSON in the Bencher Metric Format"},
    {"--threshold", "X", FOR_DIFF, "the least slowdown that counts: 0.1 (the default) or 10%"},
    {"--alpha", "X", FOR_DIFF, "the chance of a false alarm over all cases (default 0.01)"},
    {"--markdown", NULL, FOR_DIFF, "the same as --format markdown"},
    {"--large", NULL, FOR_FETCH, "also fetch the large datasets"},
    {"--mirror", "WHERE", FOR_FETCH, "a folder or URL to fetch from (default $DATA_MIRROR)"},
    HEADING("Costs, benefits and groups"),
    {"--budget", "LIST", FOR_PROBLEMS, "in place of -k: what the chosen may cost, or a share of all costs"},
    {"--reach", "LIST", FOR_SELECT | FOR_SPREAD | FOR_COMPARE,
     "in place of -k: the fewest seeds that infect so many, or 20%"},
    {"--costs", "TABLE", FOR_PROBLEMS, "of each node: FILE, FILE:COLUMN, @ATTRIBUTE, degree or random"},
    {"--benefits", "TABLE", FOR_PROBLEMS, "what each node counts for: FILE, FILE:COLUMN, @ATTRIBUTE or random"},
    {"--groups", "TABLE", FOR_PROBLEMS, "each node's group: FILE, FILE:COLUMN, @ATTRIBUTE, communities or planted"},
    {"--candidates", "FILE", FOR_PROBLEMS, "the only nodes that may be chosen"},
    {"--by-group", NULL, FOR_SCORING, "print a row for each group"},
    HEADING("The model"),
    {"--model", "NAME", FOR_MODELS,
     "ic (the default, but si on contacts), lt, sir, sir-limited, si, sis, sir-continuous, threshold"},
    {"-p", "P", FOR_MODELS, "a probability or rate (default 0.01), wc, trivalency, file, threshold or critical"},
    {"-p", "LIST", FOR_INFLUENCE | FOR_COMPARE | FOR_BLOCK, "several: 0.01,0.02, 0.01:0.1:0.01, 0.5:2:0.5*critical"},
    {"-q", "Q", FOR_MODELS, "recovery (default 1, but 1/mean degree for sir-limited), threshold or critical"},
    {"--theta", "SHARE", FOR_MODELS, "of its in-neighbours that a node waits for under threshold (default 0.5)"},
    {"--lambda", "X", FOR_MODELS, "p / q: it sets q if -p is given, and otherwise p"},
    {"--steps", "N", FOR_MODELS, "stop cascades after N steps, or units of time; sis needs it, but on contacts"},
    {"--start", "STEP", FOR_MODELS, "on contacts: when the seeds are infected: 0 (the default), a step, or random"},
    {"--period", "TIME", FOR_MODELS, "on contacts: the mean infectious period, such as 2d; it sets q"},
    HEADING("Precision"),
    {"--runs", "N", FOR_SCORING, "how many cascades (default 10000); with --precision, the most"},
    {"--runs", "N", FOR_SELECT, "how many cascades judge a reach (default 10000)"},
    {"--runs", "N", FOR_INFLUENCE, "how many cascades from each node (default 1000); with --precision, the most"},
    {"--runs", "N", FOR_RUN, "how many cascades, whatever the suites say; with --precision, the most"},
    {"--precision", "X", FOR_SCORING | FOR_INFLUENCE | FOR_RUN,
     "run until each 95% interval is within X of its mean, relatively"},
    {"--lists", "N", FOR_COMPARE | FOR_BLOCK | FOR_RUN | FOR_DISMANTLE,
     "average methods that draw at random over N lists of seeds (default 1)"},
    {"--seed", "N", FOR_SAMPLING, "of all random choices (default 1)"},
    {"--seed", "N", FOR_STATS, "of --shuffle (default 1)"},
    {"--certify", NULL, FOR_COMPARE, "add a bound on the optimum, and each method's ratio to it"},
    {"--delta", "X", FOR_COMPARE, "the chance that a certified ratio is wrong (default 0.01)"},
    HEADING("Your own method"),
    {"--with", "NAME=COMMAND", FOR_PROGRAMS, "add a program that is given EDGES and K, and prints K nodes"},
    {"--with-scores", "NAME=COMMAND", FOR_PROGRAMS, "the same, but it prints 'node score' for every node"},
    {"--timeout", "SECONDS", FOR_PROGRAMS, "for each run of such a program (default 600; 0 is no limit)"},
    {"--prefixes", "WHAT", FOR_COMPARE | FOR_BLOCK | FOR_RUN,
     "whether its seeds for a smaller k are the first of a larger: auto, yes or no"},
    HEADING("Output"),
    {"--out", "DIR", FOR_RUN | FOR_TREND, "where results go (default results)"},
    {"--out", "DIR", FOR_COMPARE | FOR_BLOCK | FOR_RANK | FOR_DISMANTLE, "also write figures and a report there"},
    {"--format", "NAME", FOR_TABLES, "table, csv, json, markdown or latex (default: table on a terminal, else csv)"},
    {"--percent", NULL, FOR_FIGURES, "give nodes and shares in tables as percentages"},
    {"--rename", "OLD=NEW,...", FOR_FIGURES, "methods and graphs in legends and tables: gdd=GDD,mine=Ours"},
    {"--width", "LENGTH", FOR_FIGURES, "of figures and LaTeX tables on the page: 3.5in, 86mm"},
    {"--font-size", "POINTS", FOR_FIGURES, "of their text at that width (default 8 with --width)"},
    {"--title", "TEXT", FOR_FIGURES, "above each figure; none leaves it out"},
    {"--x-label", "TEXT", FOR_FIGURES, "for the x axis; none leaves it out"},
    {"--y-label", "TEXT", FOR_FIGURES, "for the y axis; none leaves it out"},
    {"--picture-formats", "A,B", FOR_FIGURES, "any of svg, pdf, eps and png (default svg,pdf)"},
    HEADING("The graph"),
    {"--directed", NULL, FOR_GRAPHS, "read arcs; by default the format or the catalogue decides"},
    {"--undirected", NULL, FOR_GRAPHS, "read edges, as a plain edge list is by default"},
    {"--lcc", NULL, FOR_GRAPHS, "keep only the largest weakly connected component"},
    {"--columns", "S,T[,W]", FOR_GRAPHS, "source, target and weight, by name or by number from 1"},
    HEADING("Contacts with times"),
    {"--temporal", NULL, FOR_GRAPHS, "read each row as a contact: two nodes and a time"},
    {"--time", "COLUMN[,END]", FOR_GRAPHS, "where the times are, by name or by number from 1"},
    {"--window", "LENGTH", FOR_GRAPHS, "of a step: 900, 20s, 15min, 4h, 1d (default: what divides all gaps)"},
    {"--from", "TIME", FOR_GRAPHS, "the first time to keep: a number, a date, or a share of the span such as 30%"},
    {"--until", "TIME", FOR_GRAPHS, "the first time to leave out"},
    {"--learn", "SHARE", FOR_GRAPHS, "methods see only this first share of the steps, and cascades run on the rest"},
    {"--shuffle", "WHAT", FOR_GRAPHS, "a null model: times, steps or reverse"},
    {"--drop-quiet", "SHARE", FOR_GRAPHS, "leave out each step in which a smaller share of the nodes has a contact"},
    {"--repeat", "N", FOR_GRAPHS, "run through the steps N times"},
    {"--aggregate", NULL, FOR_GRAPHS, "take the static graph of the contacts"},
    HEADING("The machine"),
    {"--threads", "N", FOR_ALL, "default: OMP_NUM_THREADS, else all cores that the job or container has"},
    {"--memory", "SIZE", FOR_SAMPLING, "for greedy, opim and bounds: 512M, 4G (default half of RAM)"},
    {"--data-dir", "DIR", FOR_DATA, "where the datasets are (default $DATA_DIR, else see 'list datasets')"},
    {"--help", NULL, FOR_ALL, "show this help"},
    HEADING("Rarely needed"),
    {"--reverse", NULL, FOR_GRAPHS, "turn every arc round, as for a list of who follows whom"},
    {"--bipartite", NULL, FOR_GRAPHS, "an edge list's sources and targets are different nodes, even with equal ids"},
    {"--drop-isolated", NULL, FOR_GRAPHS, "leave out the nodes that have no edge"},
    {"--input-format", "NAME", FOR_GRAPHS,
     "edges, adjlist, matrix, pajek, ...; groups makes each row a clique, not a hyperedge"},
    {"--header", "WHAT", FOR_GRAPHS, "an edge list's first line: yes, no, or counts for 'n m'"},
    {"--encoding", "NAME", FOR_GRAPHS, "the file's, if not UTF-8, UTF-16 or Windows-1252"},
    {"--member", "NAME", FOR_GRAPHS, "the file to take from an archive, or the network from a project"},
    {"--comments", "WHAT", FOR_GRAPHS, "lines that start with # or %: skip, or none if they are edges"},
    {"--missing", "WHAT", FOR_GRAPHS, "rows with NA for a node: skip, or keep if it is a name"},
    {"--zeros", "WHAT", FOR_GRAPHS, "rows whose weight is 0: skip, or keep if they are edges"},
    {"--exact", NULL, FOR_RUN, "use no pivots, however long that takes"},
    {"--kernel", "NAME", FOR_SCORING, "force a simulation kernel"},
    {"--isa", "NAME", FOR_ALL, "portable, avx2 or avx512 (default: the best that the CPU has)"},
};

/* When those options count that a command may take and yet not use. */
static const struct {
    const char *names, *when;
} conditions[] = {
    {"-p", "where cascades or a method use it: lt takes weights, and threshold takes --theta"},
    {"--model -q --lambda --theta --steps --start --period",
     "where cascades are run, or a method selects by the model"},
    {"--seed", "where something is drawn at random"},
    {"--lists", "for a method that draws its one list at random, or for your own"},
    {"--memory", "for the methods that store samples, and with --certify"},
    {"--delta", "with --certify"},
    {"--costs", "with --budget, with per=cost, or where a table shows the cost"},
    {"--benefits", "where cascades are scored, or greedy selects"},
    {"--groups", "where shares are shown, with split=groups, or for a fair greedy"},
    {"--runs --precision --kernel", "where cascades are scored"},
    {"--timeout --prefixes", "with --with or --with-scores"},
    {"--width --font-size", "with --out or --format latex"},
    {"--percent", "with --out or --format latex, for a table of nodes or shares"},
    {"--title --x-label --y-label --picture-formats", "with --out"},
    {"--rename", "with --out, or in a table that is not CSV or JSON"},
    {"--data-dir", "for the datasets of the catalogue"},
    {"--exact", "where a suite gives a method pivots"},
};

static const option_entry *find_option(const char *name, unsigned families)
{
    for (size_t i = 0; i < SB_COUNT(options); i++)
        if (options[i].families & families && same(options[i].name, name)) return &options[i];
    return NULL;
}

bool option_takes_value(const char *word)
{
    const option_entry *entry = find_option(word, ~0U);
    return entry && entry->value;
}

static text_list used_options;

void use_option(const char *name) { intern_text(&used_options, name); }

const char *peek_at_option(const arguments *given, const char *name)
{
    for (size_t i = given->names.count; i-- > 0;)
        if (same(given->names.items[i], name)) return given->values.items[i];
    return NULL;
}

const char *option(const arguments *given, const char *name)
{
    const char *value = peek_at_option(given, name);
    if (value) use_option(name);
    return value;
}

void warn_of_unused_options(const arguments *given)
{
    for (size_t i = 0; i < given->names.count; i++) {
        const char *name = given->names.items[i];
        const size_t known = used_options.count;
        if (intern_text(&used_options, name) < known) continue;
        const char *when = NULL;
        for (size_t j = 0; j < SB_COUNT(conditions); j++)
            if (strstr(format_text(" %s ", conditions[j].names), format_text(" %s ", name))) when = conditions[j].when;
        tell_unused(name, when);
    }
}

_Noreturn static void refuse_option(const char *command, unsigned families, const char *name)
{
    const char *names[SB_COUNT(options) + 1] = {NULL};
    for (size_t i = 0, count = 0; i < SB_COUNT(options); i++)
        if (options[i].families & families) names[count++] = options[i].name;
    const char *elsewhere = find_option(name, ~0U) ? " here" : "";
    REFUSE("unknown option '%s'%s%s See '%s %s --help'.", name, elsewhere, hint_for(sb_span_of(name), names),
           program_name(), command);
}

arguments parse_arguments(const char *command, unsigned families, const text_list *words)
{
    arguments given = {.families = families};
    bool only_operands = false;
    for (size_t i = 0; i < words->count; i++) {
        const char *word = same(words->items[i], "-h") && !only_operands ? "--help" : words->items[i];
        if (only_operands || word[0] != '-' || !word[1]) {
            PUSH(&given.operands, word);
            continue;
        }
        if ((only_operands = same(word, "--"))) continue;
        /* The value may be attached: --runs=5, -k5 or -k=5. */
        const bool brief = word[1] != '-' && find_option(copy_span((sb_span){word, 2}), families);
        const size_t length = brief ? 2 : strcspn(word, "=");
        const char *name = copy_span((sb_span){word, length});
        const char *value = word[length] ? word + length + (word[length] == '=') : NULL;
        const option_entry *entry = find_option(name, families);
        if (!entry) refuse_option(command, families, name);
        if (value && !entry->value) REFUSE("%s takes no value", name);
        if (!value && entry->value && i + 1 < words->count && !find_option(words->items[i + 1], families))
            value = words->items[++i];
        if (entry->value && (!value || !*value)) REFUSE("%s needs a value: %s", name, entry->help);
        PUSH(&given.names, name);
        PUSH(&given.values, value ? value : "");
    }
    return given;
}

const char *first_option_of(const arguments *given, unsigned families)
{
    for (size_t i = 0; i < given->names.count; i++)
        if (find_option(given->names.items[i], families)) return given->names.items[i];
    return NULL;
}

const char *describe_options(unsigned families)
{
    buffer out = {0};
    const char *heading = NULL;
    for (const option_entry *entry = options; entry < options + SB_COUNT(options); entry++) {
        if (!entry->families) heading = entry->help;
        if (!(entry->families & families)) continue;
        if (heading) add(&out, "\n%s:\n", heading);
        heading = NULL;
        add(&out, "  %-26s %s\n", format_text("%s %s", entry->name, entry->value ? entry->value : ""), entry->help);
    }
    return text_of(&out);
}

const char *shell_line(const text_list *words)
{
    buffer out = {0};
    for (size_t i = 0; i < words->count; i++) {
        const char *word = words->items[i];
        const char *quote = !*word || strpbrk(word, " \t\n'\"`$\\<>|&;()*?[]{}#~!") ? "'" : "";
        add(&out, "%s%s%s%s", i ? " " : "", quote, replace_all(word, "'", "'\\''"), quote);
    }
    return text_of(&out);
}

bool case_wanted(const arguments *given, const char *name)
{
    if (!option(given, "--cases")) return true;
    const text_list beginnings = split_text(option(given, "--cases"), ',');
    for (size_t i = 0; i < beginnings.count; i++)
        if (sb_span_starts(sb_span_of(name), beginnings.items[i])) return true;
    return false;
}
