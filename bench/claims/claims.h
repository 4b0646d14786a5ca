/* Judges a suite's claims from the paired intervals of its figures. */
#ifndef BENCH_CLAIMS_CLAIMS_H
#define BENCH_CLAIMS_CLAIMS_H

#include "suite/figure.h"
#include "suite/suite.h"

typedef enum { NOT_TESTED, HOLDS, TOO_CLOSE, DOES_NOT_HOLD, DEPENDS_ON_READING, VERDICT_COUNT } verdict;
extern const char *const verdict_names[VERDICT_COUNT];

typedef struct {
    const char *graph; /* "all" for the claim as a whole */
    verdict outcome;
    size_t won, lost, close;
    const char *evidence; /* the comparison least in the claim's favour, or why there is none */
} finding;

/* The whole claim's finding, and then each graph's. */
typedef LIST_OF(finding) finding_list;

typedef struct {
    const char *name; /* empty for a claim that has no readings */
    const char *figure_name;
    finding_list findings;
} judged_reading;

typedef struct {
    const char *suite_name, *name, *text;
    LIST_OF(judged_reading) readings; /* at least one */
    finding_list findings;            /* over all the readings */
} judgement;

typedef LIST_OF(judgement) judgement_list;

judgement judge_claim(const suite *file, const section *claim, const figure_list *figures);

bool is_named_by_a_claim(const suite *file, const char *figure_name);

#endif
