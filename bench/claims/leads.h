/* The comparisons of two methods that one reading of a claim comes down to. */
#ifndef BENCH_CLAIMS_LEADS_H
#define BENCH_CLAIMS_LEADS_H

#include "suite/figure.h"
#include "suite/suite.h"

typedef struct {
    const char *graph;
    const char *description; /* a sentence for a reader, without its full stop */
    double margin;           /* in the claim's favour, as a share of the rival's value */
    double error;
    double fewest_lists; /* that the error was estimated from; infinite if it rests on none */
} lead;

typedef struct {
    LIST_OF(lead) leads;
    text_list gaps; /* what the reading asks for and the figure lacks, in words */
} lead_list;

lead_list find_leads(const scope *reading, const figure *shown);

#endif
