/* The order of labels, and a table that numbers names as they are met. */
#ifndef SB_GRAPH_LABELS_H
#define SB_GRAPH_LABELS_H

#include "base/words.h"
#include "graph/graph.h"

typedef struct {
    char text[40];
    bool rounded; /* its writer seems to have dropped digits, as spreadsheets do with long ids */
} sb_digits;

/* An integer that R or NumPy wrote with an exponent, such as 1e+05, in plain digits; any other label as it is. */
sb_span sb_without_exponent(sb_span label, sb_digits *buffer);
/* Whether it is an integer in any of those forms. */
bool sb_is_integer(sb_span label);
int sb_compare_labels(const char *a, const char *b, bool integers);

/* Labels node v with the number values[v], or with first + v when `values` is NULL. */
void sb_label_by_number(sb_graph *graph, const uint32_t *values, uint32_t first);

/* The same for increasing values of any size and sign. */
void sb_label_by_integers(sb_graph *graph, const int64_t *values);

/* Labels node v with text + starts[v]. */
void sb_label_by_text(sb_graph *graph, const char *text, const uint64_t *starts, bool integers);

typedef struct {
    char *text;
    uint64_t *starts;
    uint64_t *slots;   /* open addressing: the hash's high half, and the name's number plus one */
    sb_node *by_value; /* for each integer below slot_count that has been met lately, its number plus one */
    size_t text_size, text_room, count, start_room, slot_count;
} sb_names;

/* The name's number, new or old; SB_NO_NODE when the pool fails. Expected O(length). */
sb_node sb_names_add(sb_names *names, sb_pool *pool, sb_span name);

/* SB_NO_NODE if it was never added. */
sb_node sb_names_find(const sb_names *names, sb_span name);
/* Valid until the next name is added. */
static inline sb_span sb_name(const sb_names *names, sb_node number)
{
    return sb_span_of(names->text + names->starts[number]);
}
/* Puts the names in label order, merging 12.0 with 12 when all are integers. Fills
 * node_of[] for each name and starts[] for each node, and returns the node count. */
sb_node sb_names_order(sb_names *names, sb_pool *pool, sb_node *node_of, uint64_t *starts, bool *integers);

#endif
