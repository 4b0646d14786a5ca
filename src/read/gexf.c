/* GEXF, Gephi's format. Nested nodes are flattened, and the times of a dynamic graph are ignored. */
#include "read/xml.h"

#include <string.h>

typedef struct {
    sb_elements elements;
    bool directed_by_default;
    bool in_edge_attributes;  /* within <attributes class="edge"> */
    sb_span weight_attribute; /* the id of the declared attribute that is likeliest to be the probability */
    int attribute_rank;

    sb_names ids, texts; /* of the nodes' attributes */
    struct {
        sb_node title, otherwise; /* among `texts`; it may have no default */
    } * declared;
    size_t declared_room;
    sb_node last_declared, node;

    bool in_edge;
    sb_edge edge;
    bool edge_is_directed;
    sb_weight weight;
    bool any_weight;
} gexf;

static sb_status read_weight(gexf *file, sb_span text, uint64_t line, sb_error *error)
{
    file->any_weight = true;
    return sb_parse_weight(file->elements.draft, text, line, &file->weight, error);
}

static sb_status open_edge(gexf *file, const sb_xml_element *element, sb_error *error)
{
    const sb_span type = sb_xml_attribute(element, "type");
    const sb_span weight = sb_xml_attribute(element, "weight");
    if (file->in_edge) return SB_REFUSE_LINE(error, element->line, "%s", "not valid GEXF: an edge inside an edge");
    file->in_edge = true;
    file->edge_is_directed = type.length ? sb_span_is(type, "directed") : file->directed_by_default;
    /* Gephi leaves out a weight of 1. An attribute named probability has no such default. */
    const bool own_attribute = file->attribute_rank > sb_weight_rank(sb_span_of("weight"));
    file->weight = (sb_weight){.value = own_attribute ? -1.0F : 1.0F, .line = element->line};
    if (weight.length && !own_attribute) {
        SB_TRY(read_weight(file, weight, element->line, error));
        file->attribute_rank = 0;
    }
    return sb_xml_edge(&file->elements, element, &file->edge, error);
}

static sb_status declare_for_nodes(gexf *file, const sb_xml_element *element, sb_error *error)
{
    sb_pool *pool = &file->elements.draft->pool;
    const sb_node id = file->last_declared = sb_names_add(&file->ids, pool, sb_xml_attribute(element, "id"));
    if (pool->failed || !SB_RESERVE(pool, file->declared, file->declared_room, file->ids.count))
        return SB_OUT_OF_MEMORY(error);
    file->declared[id].title = sb_names_add(&file->texts, pool, sb_xml_attribute(element, "title"));
    file->declared[id].otherwise = SB_NO_NODE;
    return sb_pool_status(pool, error);
}

static sb_status describe_node(gexf *file, sb_node id, sb_span value, sb_error *error)
{
    if (id == SB_NO_NODE || file->node == SB_NO_NODE) return SB_OK;
    return sb_add_attribute(&file->elements.draft->attributes, file->node,
                            sb_name(&file->texts, file->declared[id].title), value, error);
}

static sb_status open_node(gexf *file, const sb_xml_element *element, sb_error *error)
{
    SB_TRY(sb_element_of(&file->elements, sb_xml_attribute(element, "id"), element->line, &file->node, error));
    file->elements.nodes[file->node].declared = true;
    /* Its own values come later, and so count instead of the defaults. */
    for (sb_node id = 0; id < file->ids.count; id++)
        if (file->declared[id].otherwise != SB_NO_NODE)
            SB_TRY(describe_node(file, id, sb_name(&file->texts, file->declared[id].otherwise), error));
    return sb_element_name(&file->elements, file->node, SB_LABEL, sb_xml_attribute(element, "label"), error);
}

static sb_status declare_attribute(gexf *file, const sb_xml_element *element, sb_error *error)
{
    if (!file->in_edge_attributes) return declare_for_nodes(file, element, error);
    const int rank = sb_weight_rank(sb_xml_attribute(element, "title"));
    if (rank <= file->attribute_rank) return SB_OK;
    const sb_span id = sb_xml_attribute(element, "id");
    sb_pool *pool = &file->elements.draft->pool;
    file->attribute_rank = rank;
    file->weight_attribute = (sb_span){sb_pool_copy(pool, id.start, id.length), id.length};
    return sb_pool_status(pool, error);
}

static sb_status on_open(void *context, const sb_xml_element *element, sb_error *error)
{
    gexf *file = context;
    const char *name = element->name;
    if (!strcmp(name, "edge")) return open_edge(file, element, error);
    if (!strcmp(name, "attribute")) return declare_attribute(file, element, error);
    if (!strcmp(name, "node")) return open_node(file, element, error);
    if (!strcmp(name, "attvalue") && !file->in_edge)
        return describe_node(file, sb_names_find(&file->ids, sb_xml_attribute(element, "for")),
                             sb_xml_attribute(element, "value"), error);
    if (!strcmp(name, "attvalue") && file->in_edge && file->attribute_rank &&
        sb_span_equal(sb_xml_attribute(element, "for"), file->weight_attribute))
        return read_weight(file, sb_xml_attribute(element, "value"), element->line, error);
    if (!strcmp(name, "attributes")) file->in_edge_attributes = sb_span_is(sb_xml_attribute(element, "class"), "edge");
    if (!strcmp(name, "graph"))
        file->directed_by_default = sb_span_is(sb_xml_attribute(element, "defaultedgetype"), "directed");
    return SB_OK;
}

static sb_status on_close(void *context, const sb_xml_element *element, sb_error *error)
{
    gexf *file = context;
    sb_draft *draft = file->elements.draft;
    if (!strcmp(element->name, "default") && !file->in_edge_attributes && file->ids.count)
        file->declared[file->last_declared].otherwise = sb_names_add(&file->texts, &draft->pool, element->text);
    if (strcmp(element->name, "edge") != 0) return sb_pool_status(&draft->pool, error);
    file->in_edge = false;
    if (draft->weighted && file->weight.value < 0)
        return SB_REFUSE_LINE(error, element->line, "%s", "this edge has no probability for -p file to read");
    return sb_draft_add_mixed(draft, file->edge, file->weight, file->edge_is_directed, error);
}

sb_status sb_read_gexf(sb_span text, const sb_read_options *options, sb_draft *draft, sb_error *error)
{
    (void)options;
    gexf file = {.elements.draft = draft, .node = SB_NO_NODE};
    const sb_xml_reader reader = {.format = "GEXF", .open = on_open, .close = on_close, .context = &file};
    SB_TRY(sb_parse_xml(text, &reader, &draft->pool, error));
    if (draft->weighted && !file.any_weight)
        return SB_REFUSE(error, "no edge has a weight or probability for -p file to read");
    sb_warn_of_undeclared(&file.elements);
    SB_TRY(sb_draft_settle_direction(draft, file.directed_by_default && !draft->count ? SB_DIRECTED : SB_UNDIRECTED,
                                     error));
    return sb_choose_names(&file.elements, error);
}
