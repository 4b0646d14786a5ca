/* From a draft with times to a temporal network. windows.c gives each row its steps, reshape.c changes the steps as the
 * options ask, and contact_rows.c builds the graphs. Each takes O(nodes + contacts). */
#ifndef SB_GRAPH_CONTACT_ROWS_H
#define SB_GRAPH_CONTACT_ROWS_H

#include "graph/draft.h"

typedef struct {
    sb_node from, to;
    uint32_t step;
    float chance;
} sb_contact_row;

typedef struct {
    sb_contact_row *rows;
    size_t count;
    uint32_t steps;
    sb_node nodes;
    bool weighted;
    sb_load_report *report;
    sb_pool *pool;
} sb_contact_rows;

/* Reads "30%" or "0.3". */
sb_status sb_parse_share(const char *name, const char *text, double *share, sb_error *error);
/* Refuses so many contacts if they cannot be held. */
sb_status sb_check_contact_count(double count, const char *advice, sb_error *error);

/* Follows `from`, `until` and `window`. The draft's ends are nodes by now. */
sb_status sb_window_contacts(const sb_draft *draft, const sb_read_options *options, bool directed, sb_contact_rows *all,
                             sb_error *error);
/* Sorts by step and ends. A pair that recurs in a step is left once, with the largest of its chances. */
sb_status sb_sort_contacts(sb_contact_rows *all, sb_error *error);
/* Follows `drop_quiet` and `shuffle`. The rows are sorted before and after. */
sb_status sb_reshape_contacts(const sb_read_options *options, sb_contact_rows *all, sb_error *error);

/* A step of sb_draft_finish. It gives a graph that has its nodes all else, and may replace it. */
sb_status sb_fill_contacts(sb_draft *draft, const sb_read_options *options, sb_graph **graph, sb_error *error);

#endif
