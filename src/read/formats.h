/* One reader for each format. Each fills a draft from decoded text. */
#ifndef SB_READ_FORMATS_H
#define SB_READ_FORMATS_H

#include "graph/draft.h"
#include "read/lines.h"
#include "read/text.h"

typedef sb_status sb_reader(sb_span text, const sb_read_options *options, sb_draft *draft, sb_error *error);
sb_reader sb_read_konect, sb_read_matrix_market, sb_read_metis, sb_read_pajek, sb_read_gml, sb_read_graphml,
    sb_read_gexf, sb_read_xgmml, sb_read_dimacs, sb_read_lgl;

/* NULL-terminated. */
extern const char *const sb_format_names[];

/* Whether the text is a whole and symmetric METIS file. It gives up early on anything else. */
bool sb_is_metis(sb_span text);
/* These look at the first lines only. */
bool sb_is_gml(sb_span text);
bool sb_is_dimacs(sb_span text);
bool sb_is_lgl(sb_span text);

/* If the text is a list of pairs as Python prints them, gives the same rows as CSV in the pool; else the text. */
sb_span sb_unwrap_pairs(sb_span text, sb_pool *pool);
/* Adds the isolated nodes and the names of Netzschleuder's nodes.csv to a draft of its edges.csv. */
sb_status sb_add_node_table(sb_span table, sb_draft *draft, sb_error *error);
/* If `path` is an edge.csv of the Open Graph Benchmark that holds several graphs, gives each its own nodes. If it
 * is the TU collection's NAME_A.txt, adds the nodes that have no edge. */
sb_status sb_separate_graphs(const char *path, sb_draft *draft, sb_error *error);
/* Warns of names that differ only in how they are written. */
sb_status sb_warn_of_lookalikes(sb_draft *draft, sb_error *error);
/* Warns of a line that seems to have several fields, but has only no-break spaces between them. */
void sb_warn_of_no_break_spaces(sb_span content, sb_draft *draft);

/* Whether an option was given, and as this word. */
static inline bool sb_option_is(const char *option, const char *word)
{
    return option && sb_span_is(sb_span_of(option), word);
}
/* Whether a field is how R, NumPy, Python or SQL writes a missing value. In quotes it is a name. */
bool sb_is_missing(sb_field field);
/* As sb_parse_real, but a comma may stand for the point. */
bool sb_parse_decimal(sb_span text, double *value);
/* Reads a probability if the draft is weighted. */
sb_status sb_parse_weight(const sb_draft *draft, sb_span text, uint64_t line, sb_weight *weight, sb_error *error);
/* Reads a node's number, from 1 to the count declared, as its index. */
sb_status sb_parse_index(const sb_draft *draft, sb_span text, uint64_t line, sb_node *index, sb_error *error);
/* Reads a line of the form "from to weight". */
sb_status sb_parse_indexed_edge(const sb_draft *draft, sb_span text, uint64_t line, sb_edge *edge, sb_weight *weight,
                                sb_error *error);
/* Adds the edge on such a line. */
sb_status sb_add_indexed_edge(sb_draft *draft, sb_span text, uint64_t line, sb_error *error);
/* Refuses a count of `things` that differs from the one declared. */
sb_status sb_check_count(uint64_t declared, uint64_t found, const char *things, sb_error *error);
/* Numbers the node that a field names, reading 1e+05 as 100000. */
sb_status sb_name_field(sb_draft *draft, sb_field field, sb_scratch *scratch, sb_node *node, sb_error *error);

#endif
