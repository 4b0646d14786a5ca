/* GraphML. Nested graphs are flattened, and a group stays as a node of its own. */
#include "read/xml.h"

#include <string.h>

/* What a <key> means here. */
typedef struct {
    sb_name_kind name_kind;
    int weight_rank;
    sb_node title, otherwise; /* of a node's attribute, and its default: among `titles`, or SB_NO_NODE */
} key_role;

/* What an open element inherits from those around it. */
typedef struct {
    sb_node node; /* that it describes, or SB_NO_NODE */
    sb_node key;  /* of a <key> or a <data>, or SB_NO_NODE */
    bool in_edge;
    bool directed; /* by default */
    bool ignored;
} level;

typedef struct {
    sb_elements elements;
    const char *wanted; /* --member */
    uint64_t graphs;
    bool found;
    bool directed_by_default;

    sb_names key_ids, titles;
    key_role *roles;
    size_t role_room;
    int weight_rank; /* The best among the keys. Several may have it: NetworkX writes one for each type of number. */
    char default_weight[64];

    sb_edge edge; /* the one that is open */
    bool edge_is_directed;
    char weight[64];
    level levels[SB_DEEPEST_NESTING + 1];
} graphml;

static void copy_number(char buffer[64], sb_span text)
{
    *buffer = '\0';
    sb_append(buffer, 64, "%.*s", SB_SHOW(text));
}

static sb_status open_key(graphml *file, const sb_xml_element *element, level *here, sb_error *error)
{
    sb_pool *pool = &file->elements.draft->pool;
    const sb_span id = sb_xml_attribute(element, "id");
    const sb_span title = sb_xml_attribute(element, "attr.name").length ? sb_xml_attribute(element, "attr.name") : id;
    const sb_span domain = sb_xml_attribute(element, "for");
    const bool for_edges = !domain.length || sb_span_is(domain, "all") || sb_span_is(domain, "edge");
    const size_t known = file->key_ids.count;
    here->key = sb_names_add(&file->key_ids, pool, id);
    if (here->key == SB_NO_NODE || !SB_RESERVE(pool, file->roles, file->role_room, file->key_ids.count))
        return SB_OUT_OF_MEMORY(error);
    const bool for_nodes = !domain.length || sb_span_is(domain, "all") || sb_span_is(domain, "node");
    key_role role = {.name_kind = sb_name_kind_of(title),
                     .weight_rank = for_edges ? sb_weight_rank(title) : 0,
                     .title = SB_NO_NODE,
                     .otherwise = SB_NO_NODE};
    if (file->key_ids.count == known) role.title = file->roles[here->key].title;
    if (for_nodes) role.title = sb_names_add(&file->titles, pool, title);
    /* Some writers give a node's key and an edge's key the same id. */
    if (file->key_ids.count > known || role.weight_rank || role.name_kind != SB_NAME_KINDS)
        file->roles[here->key] = role;
    file->roles[here->key].title = role.title;
    if (role.weight_rank > file->weight_rank) {
        file->weight_rank = role.weight_rank;
        *file->default_weight = '\0';
    }
    return SB_OK;
}

static void open_graph(graphml *file, const sb_xml_element *element, level *here)
{
    const sb_span direction = sb_xml_attribute(element, "edgedefault");
    if (direction.length) here->directed = sb_span_is(direction, "directed");
    here->node = SB_NO_NODE;
    if (element->depth != 1) return;
    uint64_t number = 1;
    const bool numbered = !file->wanted || sb_parse_count(sb_span_of(file->wanted), &number);
    file->graphs++;
    const bool chosen = numbered ? number == file->graphs : sb_span_is(sb_xml_attribute(element, "id"), file->wanted);
    here->ignored = !chosen || file->found;
    if (here->ignored) return;
    file->found = true;
    file->directed_by_default = here->directed;
}

static sb_status open_edge(graphml *file, const sb_xml_element *element, level *here, sb_error *error)
{
    const sb_span own = sb_xml_attribute(element, "directed");
    file->edge_is_directed = own.length ? sb_span_is(own, "true") || sb_span_is(own, "1") : here->directed;
    memcpy(file->weight, file->default_weight, sizeof file->weight);
    here->in_edge = true;
    here->node = SB_NO_NODE;
    return sb_xml_edge(&file->elements, element, &file->edge, error);
}

/* A node's own values come later, and so count instead. */
static sb_status add_defaults(graphml *file, sb_node node, sb_error *error)
{
    for (size_t key = 0; key < file->key_ids.count; key++) {
        const key_role role = file->roles[key];
        if (role.title != SB_NO_NODE && role.otherwise != SB_NO_NODE)
            SB_TRY(sb_add_attribute(&file->elements.draft->attributes, node, sb_name(&file->titles, role.title),
                                    sb_name(&file->titles, role.otherwise), error));
    }
    return SB_OK;
}

static sb_status on_open(void *context, const sb_xml_element *element, sb_error *error)
{
    graphml *file = context;
    const level *parent = &file->levels[element->depth];
    level *here = &file->levels[element->depth + 1];
    *here = *parent;
    const char *name = element->name;
    /* What is inside a <data>, such as yEd's shapes, belongs to other programs. */
    if (parent->key != SB_NO_NODE && strcmp(name, "default") != 0) here->ignored = true;
    if (here->ignored) return SB_OK;

    if (!strcmp(name, "data")) {
        here->key = sb_names_find(&file->key_ids, sb_xml_attribute(element, "key"));
        here->ignored = here->key == SB_NO_NODE;
        return SB_OK;
    }
    if (!strcmp(name, "hyperedge") || (parent->in_edge && !strcmp(name, "graph")))
        return SB_REFUSE_LINE(error, element->line, "%s", "hyperedges, and graphs inside an edge, are not read");
    if (parent->in_edge) here->ignored = true;
    else if (!strcmp(name, "edge")) return open_edge(file, element, here, error);
    else if (!strcmp(name, "key")) return open_key(file, element, here, error);
    else if (!strcmp(name, "graph")) open_graph(file, element, here);
    else if (!strcmp(name, "node")) {
        SB_TRY(sb_element_of(&file->elements, sb_xml_attribute(element, "id"), element->line, &here->node, error));
        file->elements.nodes[here->node].declared = true;
        return add_defaults(file, here->node, error);
    }
    return SB_OK;
}

static sb_status on_close(void *context, const sb_xml_element *element, sb_error *error)
{
    graphml *file = context;
    sb_draft *draft = file->elements.draft;
    const level *here = &file->levels[element->depth + 1];
    if (here->ignored) return SB_OK;
    if (!strcmp(element->name, "edge")) {
        sb_weight weight;
        SB_TRY(sb_parse_weight(draft, sb_span_of(file->weight), element->line, &weight, error));
        return sb_draft_add_mixed(draft, file->edge, weight, file->edge_is_directed, error);
    }
    if (here->key == SB_NO_NODE) return SB_OK;
    const key_role role = file->roles[here->key];
    const bool is_weight = draft->weighted && role.weight_rank && role.weight_rank == file->weight_rank;
    if (is_weight && !strcmp(element->name, "default")) copy_number(file->default_weight, element->text);
    if (is_weight && here->in_edge) copy_number(file->weight, element->text);
    if (!strcmp(element->name, "default"))
        file->roles[here->key].otherwise = sb_names_add(&file->titles, &draft->pool, element->text);
    if (here->node == SB_NO_NODE) return SB_OK;
    if (role.name_kind != SB_NAME_KINDS)
        return sb_element_name(&file->elements, here->node, role.name_kind, element->text, error);
    if (role.title == SB_NO_NODE) return SB_OK;
    return sb_add_attribute(&draft->attributes, here->node, sb_name(&file->titles, role.title), element->text, error);
}

/* igraph and yEd write the ids n0, n1, ..., and keep the real names in an attribute. */
static bool has_made_up_ids(const sb_names *ids)
{
    for (sb_node v = 0; v < ids->count; v++) {
        const sb_span id = sb_name(ids, v);
        uint64_t number;
        if (id.start[0] != 'n' || !sb_parse_count(sb_span_after(id, 1), &number) || number >= ids->count) return false;
    }
    return true;
}

sb_status sb_read_graphml(sb_span text, const sb_read_options *options, sb_draft *draft, sb_error *error)
{
    graphml file = {.elements.draft = draft,
                    .wanted = options->member,
                    .levels = {{.node = SB_NO_NODE, .key = SB_NO_NODE, .directed = true}}};
    const sb_xml_reader reader = {.format = "GraphML", .open = on_open, .close = on_close, .context = &file};
    SB_TRY(sb_parse_xml(text, &reader, &draft->pool, error));
    if (!file.found) return SB_REFUSE(error, "there is no %s<graph> in it", file.wanted ? "such " : "");
    if (file.graphs > 1 && !file.wanted)
        SB_WARN(&draft->origin,
                "the file holds %" PRIu64 " graphs, and the first is read; choose by number or id with --member",
                file.graphs);
    sb_warn_of_undeclared(&file.elements);
    SB_TRY(sb_draft_settle_direction(draft, file.directed_by_default && !draft->count ? SB_DIRECTED : SB_UNDIRECTED,
                                     error));
    return has_made_up_ids(&draft->names) ? sb_choose_names(&file.elements, error) : SB_OK;
}
