/* A claim's rule, such as "a > b, c > others". */
#ifndef BENCH_CLAIMS_RULE_H
#define BENCH_CLAIMS_RULE_H

#include "suite/suite.h"

typedef struct {
    LIST_OF(text_list) groups; /* of methods, highest first */
    text_list named;           /* every word in the groups */
} rule;

rule read_rule(const scope *claim);

/* Whether a word of the rule stands for a figure's method. "others" is each that is neither named nor a reference. */
bool stands_for(const rule *order, const char *word, const char *series, bool reference);

/* The sections that are judged for a claim: its readings, or the claim itself if it has none. */
section_list readings_of(const section *claim);

/* Whether a claim's list of graphs or panels, under `key`, is absent or holds the name. */
bool is_listed(const scope *claim, const char *key, const char *name);

/* Whether any list under `methods` names the method of this text, with whatever parameters. */
bool is_among_methods(const suite *file, const char *method);
/* The same for any key that names methods. */
bool is_named_in_suite(const suite *file, const char *method);
/* The words of the rules that look at the figure of `at`. */
text_list words_of_rules_on(const scope *at);

typedef struct {
    bool seeds, time;
} claimed_results;

/* Which results of a method some claim of the suite rests on, in the figure, graph and panel of `at`. */
claimed_results claims_on(const scope *at, const char *series, bool reference);

#endif
