/* XGMML, in which Cytoscape saves networks. The graphs that it nests in groups are flattened. */
#include "read/xml.h"

#include <string.h>

typedef struct {
    sb_elements elements;
    bool directed_by_default;
    int edge_depth; /* 0 outside an edge */
    sb_edge edge;
    bool edge_is_directed;
    sb_weight weight;
    int weight_rank; /* of the attribute that gave it; 0 if none has */
} xgmml;

static bool is_yes(sb_span text) { return sb_span_is(text, "1") || sb_span_is(text, "true"); }

static sb_status take_weight(xgmml *file, sb_span name, sb_span value, uint64_t line, sb_error *error)
{
    if (!value.length || sb_weight_rank(name) <= file->weight_rank) return SB_OK;
    file->weight_rank = sb_weight_rank(name);
    return sb_parse_weight(file->elements.draft, value, line, &file->weight, error);
}

static sb_status open_edge(xgmml *file, const sb_xml_element *element, sb_error *error)
{
    if (file->edge_depth || !element->depth)
        return SB_REFUSE_LINE(error, element->line, "%s", "not valid XGMML: an edge must stand in a graph");
    sb_span directed = sb_xml_attribute(element, "cy:directed");
    if (!directed.length) directed = sb_xml_attribute(element, "directed");
    file->edge_is_directed = directed.length ? is_yes(directed) : file->directed_by_default;
    file->edge_depth = element->depth;
    file->weight_rank = 0;
    SB_TRY(take_weight(file, sb_span_of("weight"), sb_xml_attribute(element, "weight"), element->line, error));
    return sb_xml_edge(&file->elements, element, &file->edge, error);
}

static sb_status on_open(void *context, const sb_xml_element *element, sb_error *error)
{
    xgmml *file = context;
    /* A group refers to members that are declared elsewhere. */
    if (sb_xml_attribute(element, "xlink:href").length) return SB_OK;
    if (!element->depth) file->directed_by_default = is_yes(sb_xml_attribute(element, "directed"));
    if (!strcmp(element->name, "edge")) return open_edge(file, element, error);
    if (!strcmp(element->name, "att") && file->edge_depth && element->depth == file->edge_depth + 1)
        return take_weight(file, sb_xml_attribute(element, "name"), sb_xml_attribute(element, "value"), element->line,
                           error);
    if (strcmp(element->name, "node") != 0) return SB_OK;
    sb_node node;
    SB_TRY(sb_element_of(&file->elements, sb_xml_attribute(element, "id"), element->line, &node, error));
    file->elements.nodes[node].declared = true;
    return sb_element_name(&file->elements, node, SB_LABEL, sb_xml_attribute(element, "label"), error);
}

static sb_status on_close(void *context, const sb_xml_element *element, sb_error *error)
{
    xgmml *file = context;
    if (!file->edge_depth || element->depth != file->edge_depth) return SB_OK;
    file->edge_depth = 0;
    if (file->elements.draft->weighted && !file->weight_rank)
        return SB_REFUSE_LINE(error, element->line, "%s", "this edge has no probability for -p file to read");
    return sb_draft_add_mixed(file->elements.draft, file->edge, file->weight, file->edge_is_directed, error);
}

sb_status sb_read_xgmml(sb_span text, const sb_read_options *options, sb_draft *draft, sb_error *error)
{
    (void)options;
    xgmml file = {.elements.draft = draft};
    const sb_xml_reader reader = {.format = "XGMML", .open = on_open, .close = on_close, .context = &file};
    SB_TRY(sb_parse_xml(text, &reader, &draft->pool, error));
    sb_warn_of_undeclared(&file.elements);
    SB_TRY(sb_draft_settle_direction(draft, SB_UNDIRECTED, error));
    return sb_choose_names(&file.elements, error);
}
