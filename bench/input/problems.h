/* A problem, as options or a suite's keys state it. */
#ifndef BENCH_INPUT_PROBLEMS_H
#define BENCH_INPUT_PROBLEMS_H

#include "input/graphs.h"
#include "input/values.h"

/* Its value is NULL if it was not given. */
typedef struct {
    const char *value, *where;
} written_value;

enum { FACT_KINDS = SB_NODE_SOURCES + 1 };
/* The keys of the facts, by their sb_fact_kind. */
extern const char *const fact_keys[FACT_KINDS];

typedef struct {
    sb_chosen chosen;
    written_value facts[FACT_KINDS];
    written_value k, budget, reach;
    bool clips_k; /* A k above the graph's nodes gives way to their number. */
} written_problem;

typedef struct {
    const sb_problem *problem; /* NULL for the plain one */
    const char *const *group_names;
    seed_counts sizes; /* one for each limit; unless those are counts, only their percents are set */
} stated_problem;

written_problem problem_options(const arguments *given);

/* It lasts to the end. Of the settings, only the seed is used. */
stated_problem state_problem(const written_problem *text, const loaded_graph *source, const sb_config *settings,
                             const arguments *given);

/* The same problem with only one of its limits. */
const sb_problem *problem_at(const sb_problem *problem, size_t index);

/* Changes with all that the problem says. It is empty for the plain one. */
const char *problem_key(const sb_problem *problem, const sb_graph *graph);

static inline sb_limit limit_of(const sb_problem *problem) { return problem ? problem->limit : SB_BY_COUNT; }
static inline bool is_blocking(const sb_problem *problem) { return problem && sb_is_blocking(problem); }

#endif
