/* What a file or a generator says about nodes, such as their department. It is kept by label, so it still holds after
 * nodes have been left out. */
#ifndef SB_GRAPH_ATTRIBUTES_H
#define SB_GRAPH_ATTRIBUTES_H

#include "graph/labels.h"

/* Each part is a number among the texts. In a draft, `node` is still the draft's own number for it. */
typedef struct {
    sb_node node, key, value;
} sb_attribute;

typedef struct sb_attributes {
    sb_names texts;
    sb_attribute *items;
    size_t count, room;
    sb_pool pool;
} sb_attributes;

static inline sb_status sb_add_attribute(sb_attributes *all, sb_node node, sb_span key, sb_span value, sb_error *error)
{
    const sb_attribute one = {node, sb_names_add(&all->texts, &all->pool, key),
                              sb_names_add(&all->texts, &all->pool, value)};
    if (SB_RESERVE(&all->pool, all->items, all->room, all->count + 1)) all->items[all->count++] = one;
    return sb_pool_status(&all->pool, error);
}

#endif
