/* Turns GRAPH, a file or a catalogue name or a generator, into a graph that lasts to the end of the run. */
#ifndef BENCH_INPUT_GRAPHS_H
#define BENCH_INPUT_GRAPHS_H

#include "input/catalogue.h"

typedef struct {
    const sb_graph *graph;
    const char *name;
    const char *path;     /* NULL for a generator and for standard input */
    const char *key;      /* the source and how it was read */
    const dataset *entry; /* may be NULL */
    uint64_t digest;      /* 0 until it is asked for */
} loaded_graph;

typedef LIST_OF(loaded_graph *) graph_list;

/* The catalogue's entry, if `source` names a dataset that has not been fetched. */
const dataset *missing_dataset(const char *source, const arguments *given);

/* Loads each source once for each set of options, and says what it found. */
loaded_graph *load_graph(const char *source, sb_read_options options, const arguments *given);
/* The same, but a dataset of the catalogue that cannot be read gives NULL and the reason. */
loaded_graph *load_unless_damaged(const char *source, sb_read_options options, const arguments *given,
                                  const char **damage);

sb_read_options read_options_from(const arguments *given, bool weights);
/* A file goes by its own name, unless another has that too. */
const char *short_name(const text_list *paths, size_t index);
/* One of the command's operands, read as its options say. */
loaded_graph *load_operand(const arguments *given, size_t index, const sb_config *settings);

const graph_list *loaded_graphs(void);

/* Keeps seed lists to the end of the run, as their graph is, and returns them. */
const sb_seed_lists *keep_lists(const sb_seed_lists *lists);
/* sb_graph_digest, computed once. */
uint64_t loaded_digest(loaded_graph *source);

#endif
