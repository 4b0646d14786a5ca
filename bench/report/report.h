/* What a run leaves beside its figures: index.html, run.json and claims.csv. */
#ifndef BENCH_REPORT_REPORT_H
#define BENCH_REPORT_REPORT_H

#include "claims/claims.h"
#include "output/json.h"
#include "output/table.h"

typedef struct {
    const char *name, *title, *citation;
} chapter;

typedef struct {
    const char *out, *title;
    LIST_OF(chapter) chapters;
    figure_list figures; /* one without points was skipped */
    judgement_list claims;
    const arguments *given;
    const sb_config *settings;
} report;

/* Writes a figure's files, and keeps it for the page. */
void add_figure(report *all, figure shown);

/* Writes STEM.csv and STEM.tex. */
void write_table(const char *stem, const table *rows);

/* Draws the figures, which have been written, and writes the rest. Returns the exit code. */
int publish(const report *all);

/* A row for each claim; with `by_graph`, for each of its graphs too. */
table claim_rows(const judgement_list *claims, bool by_graph);

/* Each reason once. */
text_list skip_reasons(const figure_list *figures);

const char *report_page(const report *all, json_t *provenance);

#endif
