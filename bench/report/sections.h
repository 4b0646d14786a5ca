/* The parts of index.html that have files of their own. Each is HTML, and is empty if it has nothing to say. */
#ifndef BENCH_REPORT_SECTIONS_H
#define BENCH_REPORT_SECTIONS_H

#include "claims/standings.h"
#include "report/report.h"

/* A few sentences on what was found. */
const char *summary_section(const report *all);

const char *claims_section(const report *all);
const char *leaderboard_section(const report *all);

/* Plain text, such as "12 undirected graphs (ic)". */
const char *board_title(const figure *shown, const leaderboard *board);

#endif
