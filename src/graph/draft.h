/* A graph as a reader or a generator collects it, before its nodes are put in order. */
#ifndef SB_GRAPH_DRAFT_H
#define SB_GRAPH_DRAFT_H

#include "graph/attributes.h"

typedef enum {
    SB_ENDS_ARE_NAMES,   /* numbers given out by `names` */
    SB_ENDS_ARE_NUMBERS, /* the labels themselves, none above `largest` */
    SB_ENDS_ARE_INDICES  /* 0..declared-1, labelled from `first_label` on */
} sb_ends;

typedef struct {
    float value;
    uint64_t line; /* 0 when unknown */
} sb_weight;

typedef struct {
    double start, end; /* equal, for an instant */
} sb_interval;

typedef struct {
    sb_pool pool;
    sb_ends ends;
    sb_names names;
    uint32_t largest, declared, first_label;
    const int64_t *numbers; /* of the declared nodes, in place of a count from first_label; may be NULL */
    sb_edge *edges;
    sb_weight *weights; /* one an edge when `weighted` */
    size_t count, room, weight_room;
    bool weighted;
    bool rates;      /* The weights may exceed 1. */
    bool timed;      /* Its edges are contacts. */
    sb_interval now; /* of the edges that are added next */
    sb_interval *times;
    size_t time_room;
    /* Contacts that have been cut into steps already bring their span, their window and any share to learn from. */
    sb_interval span;
    double window, learn;
    sb_direction declared_direction;
    bool *two_way; /* of each edge, where the file gives each its own direction */
    size_t two_way_room;
    sb_attributes attributes;
    sb_load_report origin;
} sb_draft;

/* The same choices in the struct that can grow. NULL gives the defaults. */
sb_read_options sb_read_options_of(const sb_load_options *options);

/* Whether any option asks for contacts. */
bool sb_wants_times(const sb_read_options *options);

sb_status sb_draft_add(sb_draft *draft, sb_node from, sb_node to, sb_weight weight, sb_error *error);
/* For formats in which each edge has its own direction. Add all edges so, and then settle the graph's. */
sb_status sb_draft_add_mixed(sb_draft *draft, sb_edge edge, sb_weight weight, bool directed, sb_error *error);
/* With any arc the graph is directed, and each other edge becomes two arcs. With none its direction is `otherwise`. */
sb_status sb_draft_settle_direction(sb_draft *draft, sb_direction otherwise, sb_error *error);
sb_status sb_draft_name(sb_draft *draft, sb_span name, sb_node *number, sb_error *error);

/* Declares nodes 0..count-1, refusing at once a count that cannot be held. */
sb_status sb_draft_declare(sb_draft *draft, uint64_t count, uint32_t first_label, sb_error *error);

/* Names declared node i labels[i], provided that all have one and no two are alike. */
sb_status sb_draft_relabel(sb_draft *draft, const sb_span *labels, bool *used, sb_error *error);

/* How many distinct nodes the edges mention; 0 when the pool fails. */
uint64_t sb_draft_mentioned(sb_draft *draft);
/* How many ends of edges have this label. O(edges). */
uint64_t sb_draft_mentions(const sb_draft *draft, sb_span label);

/* Tells the user of a choice that was made for them. */
#define SB_NOTE(draft, format, ...)                                                                                  \
    sb_append((draft)->origin.notes, sizeof((draft)->origin.notes), "%s" format, *(draft)->origin.notes ? "; " : "", \
              __VA_ARGS__)

/* A step of sb_draft_finish. It refuses an arc that is given two different weights. */
sb_status sb_draft_place_weights(const sb_draft *draft, sb_graph *graph, bool both_ways, sb_error *error);

/* Builds the graph if `status` is SB_OK, and frees the draft either way. */
sb_status sb_draft_finish(sb_draft *draft, sb_status status, const sb_read_options *options, sb_graph **graph,
                          sb_error *error);

#endif
