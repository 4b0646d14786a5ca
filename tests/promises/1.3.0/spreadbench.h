/* spreadbench: choose the seeds of a cascade, and measure how far it spreads.
 *
 * Functions that can fail return an sb_status and describe the failure in the
 * caller's sb_error, which may be NULL. The library never prints or exits. It
 * runs on OpenMP's threads, and gives the same numbers on any count of them.
 *
 * Nothing here changes its layout in a later release, but three kinds of thing grow:
 *   - A struct that begins with `size` gains fields at its end. Set `size` to its sizeof, and leave at zero what you
 *     do not need. A NULL pointer to options asks for all the defaults.
 *   - A struct that the library allocates, and you only read, gains fields at its end.
 *   - An enum gains values at its end.
 * Start an sb_config with sb_config_start. */
#ifndef SPREADBENCH_H
#define SPREADBENCH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define SB_API __attribute__((visibility("default")))
#else
#define SB_API
#endif

typedef enum { SB_OK, SB_BAD_INPUT, SB_NO_MEMORY, SB_IO_ERROR, SB_CANCELLED } sb_status;

/* A message, like a warning or a note, names a setting as the command line does. --input-format is the field `format`,
 * --directed and --undirected are `direction`, -p file is `weights`, and any other is the field of the same name. */
typedef struct {
    char message[768];
} sb_error;

/* For an error that the library has described: the errno of the system call that failed, or 0 if none did. */
SB_API int sb_error_errno(const sb_error *error);

SB_API const char *sb_version(void);

/* OpenMP's number of threads, or a container's quota of cores if that is lower and OMP_NUM_THREADS is not set. OpenMP
 * itself ignores the quota, so pass this to omp_set_num_threads. */
SB_API int sb_usual_threads(void);

#define SB_MAX_NODES UINT32_C(0x7FFFFFFF)
#define SB_MAX_STEPS UINT32_C(1000000)
#define SB_MAX_RUNS UINT64_C(1000000000000)
#define SB_MAX_LISTS 1000

/* ---- Graphs ---- */

/* Graphs are simple and immutable. Nodes are numbered from 0 in label order: by
 * value when all labels are integers, else by bytes. */
typedef struct sb_graph sb_graph;
typedef uint32_t sb_node;

#define SB_NO_NODE UINT32_MAX

typedef struct {
    sb_node from, to;
} sb_edge;

typedef enum { SB_AS_DECLARED, SB_UNDIRECTED, SB_DIRECTED } sb_direction;

/* Strings left NULL are told from the file. docs/input.md explains each choice. */
typedef struct {
    size_t size;
    sb_direction direction;
    bool weights;           /* read each arc's probability, for SB_P_FILE */
    bool largest_component; /* keep only the largest weakly connected component */
    bool drop_isolated;     /* drop the nodes that have no edge */
    bool reverse;           /* turn every arc round */
    const char *format;     /* such as edges, adjlist, matrix, mtx, pajek, gml or graphml */
    const char *header;     /* an edge list's first line: yes, no, or counts for "n m" */
    const char *columns;    /* "source,target[,weight]", as names or numbers from 1 */
    const char *encoding;   /* a name that iconv knows */
    const char *member;     /* the file to take from an archive */
    const char *comments;   /* lines that start with # or %: "skip", or "none" if they are edges */
    const char *missing;    /* rows that have NA for a node: "skip" or "keep" */
    const char *zeros;      /* rows whose weight is 0: "skip" or "keep" */
    bool rates;             /* the weights may exceed 1, for a model with SB_BY_RATES */
    const char *bipartite;  /* "yes" if an edge list's sources and targets are different nodes, even with equal ids */
    /* Any of these but the seed reads the rows as contacts. docs/temporal.md defines each. */
    bool temporal;
    bool aggregate;         /* keep only the static graph of the contacts */
    const char *time;       /* "column", or "start,end" */
    const char *window;     /* the length of a step, such as "900" or "15min" */
    const char *from;       /* a time, or a share of the span such as "30%" */
    const char *until;      /* the same; it is the first time that is left out */
    const char *drop_quiet; /* a share of the nodes, such as "10%" */
    const char *shuffle;    /* times, steps or reverse */
    const char *learn;      /* the share of the steps that methods see */
    const char *repeat;     /* a count */
    uint64_t seed;          /* of `shuffle` */
} sb_read_options;

/* Reads a file, plain or compressed; "-" is standard input. O(bytes). */
SB_API sb_status sb_graph_read(const char *path, const sb_read_options *options, sb_graph **graph, sb_error *error);
/* Draws a graph such as "powerlaw:n=100000:m=5", "lfr:n=1000:mu=0.1" or "grid:n=900". */
SB_API sb_status sb_graph_draw(const char *recipe, const sb_read_options *options, sb_graph **graph, sb_error *error);
/* As sb_graph_read, for a file's content that is in memory. */
SB_API sb_status sb_graph_parse(const char *content, size_t length, const sb_read_options *options, sb_graph **graph,
                                sb_error *error);
/* The generators' names, and NULL past the last. */
SB_API const char *sb_generator_at(size_t index);

/* A graph that the caller holds, with its own labels. The ends of the edges are places from 0 to nodes - 1. */
typedef struct {
    size_t size;
    sb_node nodes;
    const sb_edge *edges;
    const double *probabilities; /* one an edge, or NULL */
    size_t count;
    sb_direction direction; /* what the edges are known to be; SB_AS_DECLARED if that is not known */
    const int64_t *numbers; /* a label for each place, in increasing order; or NULL */
    const char *names;      /* or else distinct labels in any order, each ended by a NUL; or NULL to number from 0 */
    const double *times;    /* one an edge, which makes it a contact; or NULL */
    const double *ends;     /* of those contacts; may be NULL */
    /* If the window is above 0, the contacts have been cut into steps of that length already. The first and the last
     * step, which may be empty, begin at these times. */
    double window, first_time, last_time;
} sb_edge_arrays;

/* As sb_graph_read would read them from a file. Of the options, only the direction, the two that drop nodes,
 * `reverse`, `rates` and those of contacts are used. */
SB_API sb_status sb_graph_from_arrays(const sb_edge_arrays *arrays, const sb_read_options *options, sb_graph **graph,
                                      sb_error *error);
/* Writes the sb_graph_edges edges in order, an undirected one from its lower end. `probabilities` may be NULL, and must
 * be if the graph has none. */
SB_API void sb_graph_copy_edges(const sb_graph *graph, sb_edge *edges, double *probabilities);

SB_API void sb_graph_free(sb_graph *graph);
SB_API sb_node sb_graph_nodes(const sb_graph *graph);
SB_API uint64_t sb_graph_edges(const sb_graph *graph);
SB_API bool sb_graph_directed(const sb_graph *graph);

/* The out-neighbours of v in increasing order, and in *degree their number. O(1). */
SB_API const sb_node *sb_graph_neighbours(const sb_graph *graph, sb_node v, sb_node *degree);

/* A node's label in UTF-8, and the node that has a label. O(1) and O(log n). */
SB_API const char *sb_graph_label(const sb_graph *graph, sb_node v);
SB_API bool sb_graph_find(const sb_graph *graph, const char *label, sb_node *v);

/* An edge's number, which is below 2^31 but may pass the count of edges, and its ends. O(log n). */
SB_API bool sb_graph_find_edge(const sb_graph *graph, sb_edge ends, sb_node *number);
SB_API sb_edge sb_graph_edge(const sb_graph *graph, sb_node number);

/* The probabilities of v's arcs, in the order of its neighbours; NULL if the graph has none. */
SB_API const float *sb_graph_probabilities(const sb_graph *graph, sb_node v);
/* Changes with any arc, contact, probability or label. O(size of the graph). */
SB_API uint64_t sb_graph_digest(const sb_graph *graph);

/* A temporal network is a graph that also has contacts. Its edges are the pairs that ever meet. */
typedef struct {
    sb_node from, to;
    uint32_t step; /* from 1 */
} sb_contact;

#define SB_MAX_CONTACT_STEPS UINT32_C(0x7FFFFFFF)

/* Of the contacts that cascades run on. A static graph has no steps. */
SB_API uint32_t sb_graph_steps(const sb_graph *graph);
SB_API uint64_t sb_graph_contacts(const sb_graph *graph);
/* Writes them by step, an undirected one from its lower end. `probabilities` is as for sb_graph_copy_edges. */
SB_API void sb_graph_copy_contacts(const sb_graph *graph, sb_contact *contacts, double *probabilities);
/* What methods are shown: under `learn` the first steps, with the same nodes; otherwise the graph itself. It is part of
 * `graph`, so do not free it. */
SB_API const sb_graph *sb_graph_past(const sb_graph *graph);

/* What loading found, guessed and left out. */
typedef struct {
    const char *format;
    uint64_t loops;
    uint64_t repeats;
    uint64_t nodes_cut; /* by largest_component and drop_isolated */
    uint64_t edges_cut;
    char notes[768];     /* what was guessed with confidence */
    char warnings[2048]; /* what is in doubt, one doubt a line */
    uint32_t columns[3]; /* of an edge list: the sources, the targets and any weights, from 1; else 0 */
    bool rates;          /* Some weight is above 1. */
    double window;       /* of contacts: the length of a step, and the time at which the first begins; else 0 */
    double first_time;
    uint32_t time_columns[2]; /* of their starts and any ends, from 1; else 0 */
} sb_load_report;

SB_API const sb_load_report *sb_graph_report(const sb_graph *graph);

/* ---- Models and settings ---- */

typedef enum { SB_IC, SB_LT, SB_SIR, SB_SIR_LIMITED, SB_SI, SB_SIS, SB_SIR_CONTINUOUS, SB_THRESHOLD } sb_model;
typedef enum { SB_P_UNIFORM, SB_P_WC, SB_P_TRIVALENCY, SB_P_FILE } sb_probabilities;

/* What the command line takes if no model is given: SB_SI on contacts, and else SB_IC. */
SB_API sb_model sb_usual_model(const sb_graph *graph);

#define SB_NO_STEP_LIMIT UINT32_MAX
#define SB_RANDOM_START UINT32_MAX
#define SB_MAX_RATE 1e9

typedef struct sb_hooks {
    size_t size;
    /* Called on the caller's thread, at most a hundred times a second, as each long stage of the work goes from 0 to 1.
     * If it returns false, the function soon returns SB_CANCELLED. */
    bool (*progress)(void *context, double done);
    void *context;
    const struct sb_cluster *cluster; /* the runner's own; leave NULL */
} sb_hooks;

/* A ready-made hook, for a caller that watches from another thread. Its context is one of these. */
typedef struct {
    double done;
    bool cancel; /* for the watcher to set */
} sb_watch;

SB_API bool sb_watch_progress(void *watch, double done);

/* What is chosen. */
typedef enum {
    SB_SEEDS,         /* to spread far */
    SB_REMOVALS,      /* an order that takes the graph apart */
    SB_BLOCKED_NODES, /* to keep an outbreak small; wherever a call speaks of seeds, it then means these */
    SB_BLOCKED_EDGES  /* the same, but lists hold the numbers of edges, as sb_graph_find_edge gives them */
} sb_chosen;

/* What ends a choice. */
typedef enum {
    SB_BY_COUNT,   /* so many nodes: the k or the sizes of each call */
    SB_BY_BUDGET,  /* Their costs sum to at most the limit. */
    SB_BY_REACH,   /* the fewest first seeds of a list whose mean spread is at least the limit */
    SB_WHOLE_LISTS /* Each list is as long as it was given. */
} sb_limit;

#define SB_NO_GROUP UINT32_MAX

/* The question that is asked of a graph. All zeros is the plain one: any k seeds, and each node counts 1. The arrays
 * have an entry for each node, may be NULL, and are not copied. Unless the limit is a count, the calls that take a k or
 * sizes do not read them, and a column of results is one of `limits`. docs/problems.md defines each part. */
typedef struct sb_problem {
    size_t size;
    sb_chosen chosen;
    const double *costs;    /* above 0 */
    const double *benefits; /* what a node counts for in the spread: 0 or more */
    const uint32_t *groups; /* below group_count, or SB_NO_GROUP; no group is empty */
    uint32_t group_count;
    const bool *candidates; /* whether it may be chosen */
    sb_limit limit;
    /* They increase. With counts they may be left out, but then greedy:for=maximin chooses for the largest alone. */
    const double *limits;
    size_t limit_count;
    sb_node target; /* of SB_REMOVALS: the most nodes that a component may keep */
    /* Where an outbreak that is to be blocked starts. Without any, so many are drawn in each world; 0 is one. */
    const bool *sources;
    sb_node random_sources;
} sb_problem;

/* The spreading process, and how to sample it. A NaN asks for the default, and a NULL config for all of them. */
typedef struct {
    size_t size;
    sb_model model;
    sb_probabilities probabilities;
    double p;                     /* for SB_P_UNIFORM; default 0.01 */
    double q;                     /* recovery; default 1, or 1/mean degree for SB_SIR_LIMITED */
    double lambda;                /* p / q. It sets q if p is given, and otherwise p. */
    double theta;                 /* for a model with SB_FIXED_SHARE; default 0.5 */
    double steps;                 /* stop after this many, or SB_NO_STEP_LIMIT; whole, except in continuous time */
    uint64_t runs;                /* cascades; with `precision`, the most to run */
    double precision;             /* if above 0, stop once every 95% interval is this tight, relatively */
    uint64_t seed;                /* of all random choices */
    uint64_t memory;              /* bytes that greedy and opim may store; 0 is half of RAM */
    const char *isa;              /* portable, avx2 or avx512; NULL is the best that the CPU has */
    const char *kernel;           /* a simulation kernel's name; NULL chooses from the problem */
    const struct sb_hooks *hooks; /* for progress and cancellation; may be NULL */
    const sb_problem *problem;    /* NULL is the plain one */
    uint32_t start;               /* on contacts: the step in which the seeds are infected, or SB_RANDOM_START */
    double period;                /* on contacts: if above 0, q is the window over this */
} sb_config;

/* Fills in the defaults. `size` is sizeof *config. */
SB_API void sb_config_start(sb_config *config, size_t size);
/* The names of the settings, in the order in which to set them, and NULL past the last. */
SB_API const char *sb_setting_at(size_t index);
/* Sets one from a text as the command line takes it, such as "1.5 * critical" for p. Without a graph, a value that
 * depends on one is only checked. The texts of `isa` and `kernel` are kept, not copied. */
SB_API sb_status sb_config_set(sb_config *config, const sb_graph *graph, const char *name, const char *text,
                               sb_error *error);
/* Refuses what is wrong on any graph, so that a caller can fail before it loads one. */
SB_API sb_status sb_config_check(const sb_config *config, sb_error *error);
/* Gives the settings as they apply to a graph, with p, q, theta, the kind of probability and the instruction set filled
 * in. Set the `size` of `resolved` first. */
SB_API sb_status sb_config_resolve(const sb_graph *graph, const sb_config *config, sb_config *resolved,
                                   sb_error *error);

typedef enum { SB_NODE_COSTS, SB_NODE_BENEFITS, SB_NODE_GROUPS, SB_NODE_CANDIDATES, SB_NODE_SOURCES } sb_fact_kind;

/* Arrays for an sb_problem. Those of the other kinds are NULL. */
typedef struct {
    const double *values; /* costs or benefits */
    const uint32_t *groups;
    uint32_t group_count;
    const char *const *group_names;
    const bool *members; /* the candidates, or known sources */
    sb_node random_sources;
    const char *note; /* what was passed over or filled in; or empty */
} sb_node_facts;

/* Reads a text as the command line does: FILE, FILE:COLUMN, @ATTRIBUTE, or a rule such as "degree:rate=0.1" or
 * "communities". Of the config, only the seed is used. */
SB_API sb_status sb_node_facts_read(sb_fact_kind kind, const char *text, const sb_graph *graph, const sb_config *config,
                                    const sb_node_facts **facts, sb_error *error);
SB_API void sb_node_facts_free(const sb_node_facts *facts);

typedef enum {
    SB_AS_NUMBERS,
    SB_AS_PROBABILITIES,  /* for the config's model. An item may also be such as "0.5:2:0.5 * critical". */
    SB_AS_COUNTS,         /* of nodes, in increasing order without repeats. A percentage is the nearest count from 1. */
    SB_AS_CLIPPED_COUNTS, /* the same, but a count above the graph's nodes gives way to their number */
    SB_AS_SHARES,         /* of the nodes, from 0 to 1, and written as 5%, 0.05 or a count */
    SB_AS_TARGET,         /* one count, or one share, which is rounded down to a count from 1 */
    SB_AS_LIMITS          /* increasing budgets or reaches; a percentage is of all the problem's costs or benefits */
} sb_value_kind;

typedef struct {
    size_t count;
    const double *values;
    const double *percents; /* as they were written; NaN for a value that had no percent sign */
} sb_values;

/* Reads numbers and ranges as the command line does, such as "1, 10:100:10, 1%:5%". `name` is for messages. The graph
 * may be NULL for the first two kinds. */
SB_API sb_status sb_values_read(sb_value_kind kind, const char *name, const char *text, const sb_graph *graph,
                                const sb_config *config, const sb_values **values, sb_error *error);
SB_API void sb_values_free(const sb_values *values);

typedef struct {
    const char *name;
    const char *summary;
    const char *otherwise; /* the default, in words */
    double low;
    double high;
    bool whole;               /* It takes whole numbers only. */
    const char *const *words; /* that it takes, NULL-terminated; may be NULL. With low > high it takes no numbers. */
} sb_parameter_info;

typedef enum {
    SB_RECOVERS = 1,   /* It takes q and lambda. */
    SB_BY_WEIGHTS = 2, /* It weighs each node's in-neighbours, and has no p. A number for p serves the methods alone. */
    SB_BY_RATES = 4,   /* Time is continuous. p and q are rates, which may exceed 1, and a step is a unit of time. */
    SB_FIXED_SHARE = 8,  /* A node follows once the share theta of its in-neighbours has, so nothing is random. */
    SB_NEEDS_STEPS = 16, /* It has no final size, and its spread is the number infected at the last step. */
    SB_SUBMODULAR = 32 /* Cascades follow live arcs, so that greedy, opim, imm and the certificate have their proofs. */
} sb_model_trait;

typedef struct {
    const char *name;
    const char *summary;
    const sb_parameter_info *const *parameters; /* NULL-terminated */
    unsigned traits;
} sb_model_info;

/* In the order of sb_model, and NULL past the last. */
SB_API const sb_model_info *sb_model_at(size_t index);
/* The simulation kernels' names, and NULL past the last. */
SB_API const char *sb_kernel_at(size_t index);

/* A column of the table that a command prints, and that the Python function of the same name returns. */
typedef struct {
    const char *table; /* such as "compare" */
    const char *name;
    const char *summary;
    bool optional; /* It is there only if some row has a value for it. */
} sb_column_info;

/* Table after table, each in the order of its columns, and NULL past the last. */
SB_API const sb_column_info *sb_column_at(size_t index);

/* ---- Statistics ---- */

/* Degrees are out-degrees. Clustering, assortativity and cores are those of the undirected view. What a graph does not
 * define, such as the assortativity of a regular one, is NaN. */
typedef struct {
    size_t size;
    double nodes;
    double edges;
    double mean_degree;
    double max_degree;
    double transitivity;
    double mean_clustering;
    double assortativity;
    double max_coreness;
    double threshold;     /* <k>/<k^2> */
    double heterogeneity; /* <k^2>/<k>^2 */
    double diameter;      /* This and the next are over connected pairs, and NaN unless `paths` is asked for. */
    double mean_path;
    double critical; /* <k>/(<k^2> - <k>) */
    double contacts; /* These two are NaN for a static graph. */
    double steps;
} sb_statistics;

/* `paths` takes O(nodes * arcs). Of the settings, only the instruction set and the hooks are used. */
SB_API sb_status sb_graph_statistics_with(const sb_graph *graph, bool paths, const sb_config *config,
                                          sb_statistics *statistics, sb_error *error);

/* ---- Methods ---- */

typedef enum {
    SB_UNDIRECTED_ONLY = 1, /* On a directed graph it is given the undirected view. */
    SB_USES_P = 2,          /* Its seeds depend on one probability, */
    SB_USES_MODEL = 4,      /* or on the whole process. */
    SB_SAMPLED = 8,         /* Its seeds depend on random samples, as do those of any method that is given pivots. */
    SB_SIZED = 16,          /* Its first seeds depend on how many are asked for. */
    SB_FRESH_LISTS = 32,    /* It is random and cheap, so it has many lists; where it can, one for each world. */
    SB_FROM_FILE = 64,      /* It reads another tool's results, and needs the parameter `file`. */
    SB_FIXED_SCORES = 128,  /* It scores every node once, and does not work in rounds. */
    SB_TEMPORAL_ONLY = 256  /* It needs contacts. */
} sb_trait;

typedef struct {
    const char *name;
    const char *summary;
    unsigned traits;
    const sb_parameter_info *const *parameters; /* NULL-terminated */
} sb_method_info;

/* The built-in methods, and NULL past the last. */
SB_API const sb_method_info *sb_method_at(size_t index);
/* Checks a text such as "idd2:alpha=0.02", and refuses an unknown name, parameter or value. */
SB_API sb_status sb_method_find(const char *text, const sb_method_info **method, sb_error *error);
/* Also refuses a method that cannot select under these settings, without doing any of its work. */
SB_API sb_status sb_method_check(const char *text, const sb_graph *graph, const sb_config *config, sb_error *error);
/* Whether a caller's own method may not have this name. Built-in names that are newer than release 1.2.0 give way. */
SB_API bool sb_method_name_is_reserved(const char *name);
/* Whether a setting of sb_setting_at, or "lists", "costs", "benefits" or "groups", has a bearing on that method's
 * seeds; or, with a NULL method, on cascades. A caller can then warn of one that nothing has used. */
SB_API bool sb_setting_is_used(const char *name, const char *method, const sb_graph *graph, const sb_config *config);
/* Whether another seed gives that method other nodes on this graph. */
SB_API bool sb_method_is_random(const char *text, const sb_graph *graph);

/* A caller's own method: writes k distinct nodes to `seeds`, best first. */
typedef sb_status (*sb_select_function)(const sb_graph *graph, sb_node k, sb_node *seeds, void *context,
                                        sb_error *error);

/* With `select` NULL, `name` is a built-in method such as "idd2:alpha=0.02". */
typedef struct {
    const char *name;
    sb_select_function select;
    void *context;
} sb_method;

typedef struct {
    sb_node count;
    sb_node *seeds;
    double *scores;  /* each seed's score when it was chosen; NaN if the method has none */
    double *seconds; /* from the call to each rank */
    char note[384];  /* what the user should know, such as opim's guarantee; or empty */
} sb_selection;

/* Chooses k seeds, or those of the problem's one limit. After success, release the result with sb_selection_free. */
SB_API sb_status sb_select_with(const sb_graph *graph, const sb_method *method, sb_node k, const sb_config *config,
                                sb_selection *selection, sb_error *error);
SB_API void sb_selection_free(sb_selection *selection);

/* ---- Spread, in one call ---- */

typedef struct {
    double mean; /* nodes ever infected, seeds included; but see SB_NEEDS_STEPS */
    double standard_error;
    uint64_t runs;
} sb_spread;

/* Estimates the spread of k distinct seeds by Monte Carlo. */
SB_API sb_status sb_estimate_with(const sb_graph *graph, const sb_node *seeds, sb_node k, const sb_config *config,
                                  sb_spread *spread, sb_error *error);

typedef struct {
    sb_spread spread;
    double gap_to_best;        /* the best mean at this k, less this one */
    double gap_standard_error; /* paired, so far smaller than either mean's */
    double select_seconds;
} sb_comparison_row;

/* Times each method, and scores its first sizes[j] seeds on shared worlds into
 * rows[method * size_count + j]. `sizes` must increase. random and mcc draw a
 * fresh list in every world; any other method's error is for its one list. A
 * caller's method is asked as SB_PREFIXES_AUTO says. */
SB_API sb_status sb_compare_with(const sb_graph *graph, const sb_method *methods, size_t method_count,
                                 const sb_node *sizes, size_t size_count, const sb_config *config,
                                 sb_comparison_row *rows, sb_error *error);

/* ---- Comparisons step by step: seed lists, their scores, and a certificate ---- */

/* A method's seeds and how long they took. It refers to its graph, so free it first. */
typedef struct {
    sb_node k;
    uint32_t count;        /* of lists */
    const sb_node *seeds;  /* list after list; one that has fewer than k is filled up with SB_NO_NODE */
    bool random;           /* Another seed would give other lists. */
    bool fresh;            /* Each world scores a list of its own, and the one above is only an example. */
    const double *seconds; /* to each rank */
    const double *seconds_errors;
    const char *note;
    bool doubtful;           /* The note says that the result is not what was asked for. */
    bool by_size;            /* It has other seeds for each size or budget. Those above are for the largest. */
    const char *prefix_note; /* what to add to the note where only some of the seeds are scored; or empty */
    bool of_edges;
} sb_seed_lists;

/* Beside so many seconds, noise and cold caches are small. */
#define SB_PATIENCE 0.5

/* Whether the seeds of a caller's method for a smaller k are the first of those for a larger. SB_PREFIXES_AUTO asks it
 * for the smallest and a middle size too, and for every size if either is not. */
typedef enum { SB_PREFIXES_AUTO, SB_PREFIXES_YES, SB_PREFIXES_NO } sb_prefixes;

typedef struct {
    size_t size;
    /* How many lists to select with a costly method that draws at random, or with the caller's; 0 is one. */
    uint32_t lists;
    /* If the first run takes fewer seconds, it is a warm-up and the times are medians of further ones. Infinity asks
     * for many more of those. */
    double patience;
    sb_prefixes prefixes;
} sb_list_options;

SB_API sb_status sb_seed_lists_select_with(const sb_graph *graph, const sb_method *method, sb_node k,
                                           const sb_config *config, const sb_list_options *options,
                                           const sb_seed_lists **lists, sb_error *error);

/* What a caller's own method is asked. */
typedef struct {
    const sb_graph *graph; /* as sb_graph_past gives it */
    sb_node k;
    const struct sb_settings *settings; /* the older form of `config` */
    uint64_t seed;                      /* for its random choices; each list has another */
    sb_node *seeds;                     /* Here it writes k distinct nodes, best first. */
    double seconds;                     /* It may write its own time here. Otherwise the whole call counts. */
    const sb_config *config;            /* as sb_config_resolve gives it; its problem has just the one limit */
    /* The length of `seeds`. Where some nodes may have to be passed over, it may write more than k. It may write fewer
     * unless the limit is a count. */
    sb_node room;
} sb_question;

typedef sb_status (*sb_answer_function)(sb_question *question, void *context, sb_error *error);

/* Asks a caller's method for the seeds of these increasing sizes, on the caller's thread. It is asked for each of the
 * options' lists, and counts as random, for equal answers do not show that it is not. */
SB_API sb_status sb_seed_lists_ask_with(const sb_graph *graph, sb_answer_function answer, void *context,
                                        const sb_node *sizes, size_t size_count, const sb_config *config,
                                        const sb_list_options *options, const sb_seed_lists **lists, sb_error *error);
/* One list's k seeds. NULL if there is no such list, or it has no seeds for that k. */
SB_API const sb_node *sb_seeds_of(const sb_seed_lists *lists, uint32_t list, sb_node k);
/* Walks one list as a comparison does for `limit`, which is a count or a budget as the config's problem says. `seeds`
 * needs room for lists->k, or for all the nodes if the lists are by size. */
SB_API sb_status sb_seeds_within(const sb_seed_lists *lists, uint32_t list, const sb_config *config, double limit,
                                 sb_node *seeds, sb_node *count, sb_error *error);

/* One list, copied from the caller or read from a seeds file. */
SB_API sb_status sb_seed_lists_of(const sb_graph *graph, const sb_node *seeds, sb_node k, const sb_seed_lists **lists,
                                  sb_error *error);
SB_API sb_status sb_seed_lists_read(const sb_graph *graph, const char *path, const sb_seed_lists **lists,
                                    sb_error *error);
/* The same for what is blocked: nodes, or edges. A file holds edges if each of its lines is a pair of nodes. */
SB_API sb_status sb_blocked_lists_of(const sb_graph *graph, sb_chosen chosen, const sb_node *blocked, sb_node k,
                                     const sb_seed_lists **lists, sb_error *error);
SB_API sb_status sb_blocked_lists_read(const sb_graph *graph, const char *path, const sb_seed_lists **lists,
                                       sb_error *error);
/* The first `count` of the lists. They share their memory with `all`, which must outlive them. */
SB_API sb_status sb_seed_lists_first(const sb_seed_lists *all, uint32_t count, const sb_seed_lists **lists,
                                     sb_error *error);
SB_API void sb_seed_lists_free(const sb_seed_lists *lists);

/* The spreads of several methods on shared worlds. A column is a size, a limit, or a step of a curve. */
typedef struct {
    size_t methods;
    size_t columns;
    const char *kernel;
    double seconds; /* of all the scoring, with its set-up */
    uint64_t runs;
    double widest_interval; /* the largest half-width of a 95% interval, relative to its mean */
    double runs_needed;     /* for the precision that was asked for; above `runs` if it was not reached */
    uint64_t digest;        /* of the exact sums, to tell whether two runs were the same */
    const uint32_t *steps;  /* of each column of a curve, for a long one on contacts leaves some out; else NULL */
} sb_spreads;

typedef struct {
    size_t size;
    bool curve; /* Columns are steps from 0, and there must be one size. */
} sb_score_options;

/* Scores the first sizes[j] seeds of each method's lists. `sizes` must increase. */
SB_API sb_status sb_score_with(const sb_graph *graph, const sb_seed_lists *const *methods, size_t method_count,
                               const sb_node *sizes, size_t size_count, const sb_config *config,
                               const sb_score_options *options, const sb_spreads **spreads, sb_error *error);
SB_API sb_spread sb_spread_of(const sb_spreads *spreads, size_t method, size_t column);
/* The standard error of the difference between two methods' means. It is paired, so far smaller than either's own. */
SB_API double sb_gap_error(const sb_spreads *spreads, size_t a, size_t b, size_t column);
/* The method with the highest mean in a column; the lowest, in blocking; or under a reach, the lowest cost. */
SB_API size_t sb_best_method(const sb_spreads *spreads, size_t column);

/* All that is known of one method in one column. What does not apply is NaN. The columns of the same names say more. */
typedef struct {
    size_t size;
    double k, cost;       /* means over its lists; NaN for a reach that the whole list falls short of */
    double k_low, k_high; /* under a reach */
    double mean, standard_error;
    double total; /* what all the nodes count for */
    double gap_to_best, gap_error;
    double select_seconds, select_seconds_error;
    double saved, saved_error;                        /* in blocking */
    double worst_share, worst_share_error, share_gap; /* The worst is the least, or in blocking the greatest. */
    uint32_t worst_group;                             /* or SB_NO_GROUP */
    uint64_t runs;
} sb_outcome;

SB_API void sb_outcome_of(const sb_spreads *spreads, size_t method, size_t column, sb_outcome *outcome);
/* The nodes of one group that are infected, whatever their benefits. */
SB_API sb_spread sb_group_spread(const sb_spreads *spreads, size_t method, size_t column, uint32_t group);
SB_API void sb_spreads_free(const sb_spreads *spreads);

/* How far the methods can be from the best possible seeds. */
typedef struct {
    const double *bounds; /* for each size, a spread that no seeds exceed */
    const double *ratios; /* [method * columns + column]: a lower limit of its spread, over the bound */
    uint64_t sets;        /* reverse-reachable sets drawn */
    bool short_of_memory; /* so that the bounds are weaker than they could be */
    /* These have an entry for each column too. What does not apply is NaN, as the two above are under a reach. */
    const double *lower_bounds;       /* No seeds that are fewer or cheaper than this have the reach. */
    const double *least_share_bounds; /* No seeds give every group a larger share. */
} sb_certificate;

typedef struct {
    size_t size;
    double delta;  /* Each ratio is wrong with at most this probability, and each bound with half of it. 0 is 0.01. */
    double effort; /* A multiple of the usual number of samples. 0 is 1. */
} sb_certify_options;

/* Refuses settings under which there is no certificate, without doing any work. */
SB_API sb_status sb_certify_check(const sb_graph *graph, const sb_config *config, sb_error *error);
/* The graph, the seed lists, the problem and any hooks that were given to sb_score must still exist. The certificate is
 * freed with the spreads. */
SB_API sb_status sb_certify(const sb_spreads *spreads, const sb_certify_options *options,
                            const sb_certificate **certificate, sb_error *error);

typedef enum { SB_SEED_SIMILARITY, SB_SEED_DEGREE, SB_SEED_PATH } sb_seed_measure;

typedef struct {
    double mean; /* over the method's lists */
    double standard_error;
    double unconnected; /* for SB_SEED_PATH, the share of pairs that have no path */
    uint64_t lists;
} sb_seed_value;

/* Describes the first sizes[j] seeds into values[j]. `other` is what SB_SEED_SIMILARITY compares with, or else NULL. */
SB_API sb_status sb_measure_seeds_with(const sb_graph *graph, sb_seed_measure measure, const sb_seed_lists *lists,
                                       const sb_seed_lists *other, const sb_node *sizes, size_t size_count,
                                       const sb_config *config, sb_seed_value *values, sb_error *error);

/* ---- The simulator as a fitness function ---- */

/* Spread on fixed worlds, so that under a submodular model it is exactly monotone and submodular. They are never those
 * that score a comparison. */
typedef struct {
    uint64_t worlds;        /* the settings' runs, or one if the outcome is certain */
    uint64_t stored_worlds; /* The rest did not fit the settings' memory, and are drawn again at each call. */
    uint64_t bytes;         /* of the stored worlds */
} sb_evaluator;

/* The graph, the problem's arrays and any hooks must outlive it. Several threads may use it at once. Under a budget or
 * with candidates, it passes over the seeds that a comparison would. */
SB_API sb_status sb_evaluator_make_with(const sb_graph *graph, const sb_config *config, const sb_evaluator **evaluator,
                                        sb_error *error);
/* `seeds` holds set after set, and set i has sizes[i] distinct nodes, perhaps none. Writes the spread of each. */
SB_API sb_status sb_evaluate(const sb_evaluator *evaluator, const sb_node *seeds, const sb_node *sizes,
                             size_t set_count, double *spreads, sb_error *error);
/* Writes what each of the graph's nodes would add to the spread of these seeds. */
SB_API sb_status sb_evaluate_gains(const sb_evaluator *evaluator, const sb_node *seeds, sb_node k, double *gains,
                                   sb_error *error);
/* Writes the share of each of the problem's groups that these seeds reach. */
SB_API sb_status sb_evaluate_shares(const sb_evaluator *evaluator, const sb_node *seeds, sb_node k, double *shares,
                                    sb_error *error);
/* The same worlds with one list's nodes or edges blocked. `whole` must outlive the result, and must have been made for
 * a problem of blocking, whose sources are not read. */
SB_API sb_status sb_evaluator_block(const sb_evaluator *whole, const sb_seed_lists *blocked,
                                    const sb_evaluator **evaluator, sb_error *error);
SB_API void sb_evaluator_free(const sb_evaluator *evaluator);

/* ---- Single spreaders ---- */

/* Each node's spread as the only seed. A column is a value of p. */
typedef struct {
    sb_node nodes;
    size_t columns;
    const double *means;           /* [column * nodes + v] */
    const double *standard_errors; /* likewise; NaN after a single run */
    uint64_t runs;
    double seconds;         /* of all the work */
    double widest_interval; /* the largest half-width of a 95% interval, relative to its mean */
    double runs_needed;     /* for the precision that was asked for, if it was not reached; else 0 */
} sb_influence;

typedef struct {
    size_t size;
    const double *p; /* values in any order, which replace the settings' own; may be NULL */
    size_t p_count;
    bool for_ranking; /* sb_rank needs it. The simulation is made ten more times, which changes no mean. */
} sb_influence_options;

/* Makes settings->runs cascades from every node, on worlds that they all share. `kernel` is not used. */
SB_API sb_status sb_measure_influence_with(const sb_graph *graph, const sb_config *config,
                                           const sb_influence_options *options, const sb_influence **influence,
                                           sb_error *error);
SB_API void sb_influence_free(const sb_influence *influence);

typedef struct {
    const double *scores; /* of each node; the higher the better */
    bool by_order;        /* The method works in rounds, so its first choice scores n and its last 1. */
    double seconds;
    const char *note;
    bool doubtful; /* The note says that the result is not what was asked for. */
} sb_node_scores;

SB_API sb_status sb_score_nodes_with(const sb_graph *graph, const sb_method *method, const sb_config *config,
                                     const sb_node_scores **scores, sb_error *error);
SB_API void sb_node_scores_free(const sb_node_scores *scores);

/* How well scores order the nodes' influence. docs/ranking.md defines each. */
typedef struct {
    size_t size;
    double tau_a;
    double tau_b; /* NaN if either list is all one tie */
    double tau_standard_error;
    double tau_ceiling;
    double monotonicity;
    double imprecision;
    double top_overlap;
} sb_ranking;

/* `scores` has a finite number for each node. The last two measures look at the share `top` of the nodes. O(n log n).
 */
SB_API sb_status sb_rank(const sb_influence *influence, size_t column, const double *scores, double top,
                         sb_ranking *ranking, sb_error *error);

/* ---- Dismantling: how fast the undirected view falls apart as nodes are removed ---- */

typedef struct {
    sb_node nodes;
    sb_node target;
    sb_node size;           /* the fewest removals after which no component is above the target */
    double robustness;      /* the sum of `largest` from 1 removal on, over the square of `nodes`; lower is better */
    const sb_node *order;   /* all the nodes, as they are removed */
    const sb_node *largest; /* the largest component after 0, 1, ... and all removals */
    double seconds;         /* to make the order, with any reinsertion */
    const char *note;
    bool doubtful; /* The note says that the result is not what was asked for. */
} sb_dismantling;

typedef struct {
    size_t size;
    sb_node target; /* the most nodes that a component may keep; 0 is 1% of all, rounded down, and at least 1 */
    bool reinsert;  /* put back the nodes that the target does not need, and remove them after the others */
    uint32_t list;  /* Each gives a method that draws at random other random numbers. */
} sb_dismantle_options;

/* Asks a method for all the nodes, and judges that order. A caller's own method is given the undirected view, which
 * has no labels, and may stop writing once only isolated nodes are left. */
SB_API sb_status sb_dismantle_with(const sb_graph *graph, const sb_method *method, const sb_config *config,
                                   const sb_dismantle_options *options, const sb_dismantling **dismantling,
                                   sb_error *error);
/* Judges `count` distinct nodes, which must leave no edge. O(nodes + arcs), but for any reinsertion. */
SB_API sb_status sb_dismantle_order(const sb_graph *graph, const sb_node *order, sb_node count,
                                    const sb_dismantle_options *options, const sb_dismantling **dismantling,
                                    sb_error *error);
SB_API void sb_dismantling_free(const sb_dismantling *dismantling);
/* No set smaller than *bound reaches the options' target. It takes about a second, and only the hooks of the settings.
 */
SB_API sb_status sb_dismantling_bound_with(const sb_graph *graph, const sb_config *config,
                                           const sb_dismantle_options *options, sb_node *bound, sb_error *error);

/* The standard error of the mean of a measure over a method's lists, widened so that 1.96 of it cover 95% even of few.
 * NaN for one. */
SB_API double sb_error_of_mean(const double *values, size_t count);

/* Scores each node of `rest`, which has no labels. Its node v is node origin[v] of the whole graph. */
typedef sb_status (*sb_rescore_function)(const sb_graph *rest, const sb_node *origin, double *scores, void *context,
                                         sb_error *error);

/* Does for a caller's scores what adaptive=yes does for a built-in method's, and writes k seeds. `text` is NULL to
 * remove one node at a time, or such as "mine:adaptive=yes:batch=1%". */
SB_API sb_status sb_select_adaptively(const sb_graph *graph, const char *text, sb_rescore_function rescore,
                                      void *context, sb_node k, sb_node *seeds, sb_error *error);

/* ---- Older twins. They stay for good, but new programs need none of them. ---- */

/* A part of sb_config. Start it from sb_settings_defaults. */
typedef struct sb_settings {
    sb_model model;
    sb_probabilities probabilities;
    double p;
    double q;
    double lambda; /* or what sb_settings_set_theta sets */
    uint32_t steps;
    uint64_t runs;
    double precision;
    uint64_t seed;
    uint64_t memory;
    const char *isa;
    const char *kernel;
    const struct sb_hooks *hooks;
} sb_settings;

SB_API sb_settings sb_settings_defaults(void);

/* As sb_config_check, sb_config_resolve and sb_config_set. Set the model before p or theta. */
SB_API sb_status sb_settings_check(const sb_settings *settings, sb_error *error);
SB_API sb_status sb_settings_resolve(const sb_graph *graph, const sb_settings *settings, sb_settings *resolved,
                                     sb_error *error);
SB_API sb_status sb_settings_set_p(sb_settings *settings, const sb_graph *graph, const char *text, sb_error *error);
SB_API sb_status sb_settings_set_theta(sb_settings *settings, double theta, sb_error *error);

/* As the functions that end in _with. */
SB_API sb_status sb_graph_statistics(const sb_graph *graph, bool paths, const sb_settings *settings,
                                     sb_statistics *statistics, sb_error *error);
SB_API sb_status sb_select(const sb_graph *graph, const sb_method *method, sb_node k, const sb_settings *settings,
                           sb_selection *selection, sb_error *error);
SB_API sb_status sb_estimate(const sb_graph *graph, const sb_node *seeds, sb_node k, const sb_settings *settings,
                             sb_spread *spread, sb_error *error);
SB_API sb_status sb_compare(const sb_graph *graph, const sb_method *methods, size_t method_count, const sb_node *sizes,
                            size_t size_count, const sb_settings *settings, sb_comparison_row *rows, sb_error *error);
SB_API sb_status sb_seed_lists_select(const sb_graph *graph, const sb_method *method, sb_node k,
                                      const sb_settings *settings, const sb_list_options *options,
                                      const sb_seed_lists **lists, sb_error *error);
SB_API sb_status sb_seed_lists_ask(const sb_graph *graph, sb_answer_function answer, void *context,
                                   const sb_node *sizes, size_t size_count, const sb_settings *settings,
                                   const sb_list_options *options, const sb_seed_lists **lists, sb_error *error);
SB_API sb_status sb_score(const sb_graph *graph, const sb_seed_lists *const *methods, size_t method_count,
                          const sb_node *sizes, size_t size_count, const sb_settings *settings,
                          const sb_score_options *options, const sb_spreads **spreads, sb_error *error);
SB_API sb_status sb_measure_seeds(const sb_graph *graph, sb_seed_measure measure, const sb_seed_lists *lists,
                                  const sb_seed_lists *other, const sb_node *sizes, size_t size_count,
                                  const sb_settings *settings, sb_seed_value *values, sb_error *error);
SB_API sb_status sb_evaluator_make(const sb_graph *graph, const sb_settings *settings, const sb_evaluator **evaluator,
                                   sb_error *error);
SB_API sb_status sb_measure_influence(const sb_graph *graph, const sb_settings *settings,
                                      const sb_influence_options *options, const sb_influence **influence,
                                      sb_error *error);
SB_API sb_status sb_score_nodes(const sb_graph *graph, const sb_method *method, const sb_settings *settings,
                                const sb_node_scores **scores, sb_error *error);
SB_API sb_status sb_dismantle(const sb_graph *graph, const sb_method *method, const sb_settings *settings,
                              const sb_dismantle_options *options, const sb_dismantling **dismantling, sb_error *error);
SB_API sb_status sb_dismantling_bound(const sb_graph *graph, const sb_settings *settings,
                                      const sb_dismantle_options *options, sb_node *bound, sb_error *error);

/* A part of sb_read_options. Start it from sb_load_defaults. */
typedef struct {
    sb_direction direction;
    bool weights;
    bool largest_component;
    bool drop_isolated;
    const char *format;
    const char *header;
    const char *columns;
    const char *encoding;
    const char *member;
} sb_load_options;

SB_API sb_load_options sb_load_defaults(void);

/* As sb_graph_read and sb_graph_draw. */
SB_API sb_status sb_graph_load(const char *path, const sb_load_options *options, sb_graph **graph, sb_error *error);
SB_API sb_status sb_graph_generate(const char *recipe, const sb_load_options *options, sb_graph **graph,
                                   sb_error *error);

/* As sb_graph_from_arrays, on nodes 0..nodes-1. `probabilities` has one entry an edge, or is NULL. */
SB_API sb_status sb_graph_from_edges(sb_node nodes, const sb_edge *edges, const double *probabilities, size_t count,
                                     bool directed, sb_graph **graph, sb_error *error);

#ifdef __cplusplus
}
#endif
#endif
