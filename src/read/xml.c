#include "read/xml.h"

#include "base/numbers.h"

#include <expat.h>
#include <string.h>

/* An entity may not refer to another, so these bound all expansion: a reference of 3 bytes gives at most 256. */
enum { MOST_ENTITIES = 256, LONGEST_ENTITY = 256, PIECE = 16 << 20 };

typedef struct {
    XML_Parser parser;
    const sb_xml_reader *reader;
    sb_pool *pool;
    sb_bytes characters;
    int depth;
    sb_span text;
    bool has_outside_dtd;
    size_t entities;
    const char *entity_names[MOST_ENTITIES];
    sb_status status;
    sb_error *error;
} xml;

static uint64_t line_of(const xml *file) { return XML_GetCurrentLineNumber(file->parser); }

static void stop_unless_ok(xml *file, sb_status status)
{
    file->status = status;
    if (status != SB_OK) (void)XML_StopParser(file->parser, XML_FALSE);
}

static sb_xml_element element_at(const xml *file, const char *name)
{
    const char *colon = strrchr(name, ':');
    return (sb_xml_element){.name = colon ? colon + 1 : name, .depth = file->depth, .line = line_of(file)};
}

static bool is_defined(const xml *file, sb_span entity)
{
    static const char *const built_in[] = {"amp", "lt", "gt", "quot", "apos", NULL};
    for (size_t i = 0; file && i < file->entities; i++)
        if (sb_span_equal(entity, sb_span_of(file->entity_names[i]))) return true;
    return sb_span_starts(entity, "#") || sb_span_among(entity, built_in);
}

/* Finds an entity in the text that neither XML nor the file, if one is given, defines. */
static bool find_strange_entity(const xml *file, sb_span text, sb_span *entity)
{
    sb_span piece;
    sb_span_split(&text, '&', &piece);
    while (sb_span_split(&text, '&', &piece))
        if (sb_span_split(&piece, ';', entity) && !is_defined(file, *entity)) return true;
    return false;
}

static void refuse_entity(xml *file, sb_span entity)
{
    stop_unless_ok(file, SB_REFUSE_LINE(file->error, line_of(file), "the entity '%.*s' is not defined in the file",
                                        SB_SHOW(entity)));
}

/* An outside DTD, which is never read, might define any entity. So Expat drops unknown ones from attributes in silence.
 */
static void check_entities_of_tag(xml *file)
{
    const sb_span tag = {file->text.start + XML_GetCurrentByteIndex(file->parser),
                         (size_t)XML_GetCurrentByteCount(file->parser)};
    sb_span entity;
    if (find_strange_entity(file, tag, &entity)) refuse_entity(file, entity);
}

static int on_outside_dtd(void *context)
{
    ((xml *)context)->has_outside_dtd = true;
    return XML_STATUS_OK;
}

static void on_open(void *context, const char *name, const char **attributes)
{
    xml *file = context;
    if (file->status == SB_OK && file->has_outside_dtd) check_entities_of_tag(file);
    if (file->status != SB_OK) return;
    sb_xml_element element = element_at(file, name);
    element.attributes = attributes;
    file->characters.size = 0;
    if (++file->depth > SB_DEEPEST_NESTING)
        stop_unless_ok(file, SB_REFUSE_LINE(file->error, element.line,
                                            "elements are nested deeper than the limit of %d", SB_DEEPEST_NESTING));
    else stop_unless_ok(file, file->reader->open(file->reader->context, &element, file->error));
}

static void on_close(void *context, const char *name)
{
    xml *file = context;
    if (file->status != SB_OK) return;
    file->depth--;
    sb_xml_element element = element_at(file, name);
    const char *start = file->characters.size ? file->characters.bytes : "";
    const char *end = start + file->characters.size;
    while (start < end && strchr(" \t\n", *start)) start++;
    while (start < end && strchr(" \t\n", end[-1])) end--;
    element.text = (sb_span){start, (size_t)(end - start)};
    stop_unless_ok(file, file->reader->close(file->reader->context, &element, file->error));
    file->characters.size = 0;
}

/* Text past the longest record, such as an embedded picture, is no name or weight, and is not kept. */
static void on_characters(void *context, const char *text, int length)
{
    xml *file = context;
    sb_bytes *kept = &file->characters;
    if (file->status != SB_OK || kept->size > SB_LONGEST_RECORD || !length) return;
    if (!SB_RESERVE(file->pool, kept->bytes, kept->room, kept->size + (size_t)length)) {
        stop_unless_ok(file, SB_OUT_OF_MEMORY(file->error));
        return;
    }
    memcpy(kept->bytes + kept->size, text, (size_t)length);
    kept->size += (size_t)length;
}

static void on_entity(void *context, const char *name, int is_parameter, const char *value, int length,
                      const char *base, const char *system_id, const char *public_id, const char *notation)
{
    (void)base;
    (void)system_id;
    (void)public_id;
    (void)notation;
    xml *file = context;
    sb_span other;
    const bool plain = value && !is_parameter && !find_strange_entity(NULL, (sb_span){value, (size_t)length}, &other);
    if (file->status != SB_OK) return;
    if (plain && length <= LONGEST_ENTITY && file->entities < MOST_ENTITIES) {
        file->entity_names[file->entities++] = sb_pool_copy(file->pool, name, strlen(name));
        stop_unless_ok(file, sb_pool_status(file->pool, file->error));
        return;
    }
    stop_unless_ok(file,
                   SB_REFUSE_LINE(file->error, line_of(file),
                                  "the entity '%.80s' is past the limit: at most %d entities, each of at most %d bytes "
                                  "of plain text that refers to no other entity or file",
                                  name, MOST_ENTITIES, LONGEST_ENTITY));
}

static void on_unknown_entity(void *context, const char *name, int is_parameter)
{
    (void)is_parameter;
    xml *file = context;
    if (file->status == SB_OK) refuse_entity(file, sb_span_of(name));
}

static sb_status feed(xml *file, sb_span text)
{
    do {
        const size_t length = sb_min(text.length, PIECE);
        if (XML_Parse(file->parser, text.start, (int)length, length == text.length) != XML_STATUS_OK) {
            const enum XML_Error code = XML_GetErrorCode(file->parser);
            if (file->status != SB_OK) return file->status;
            if (code == XML_ERROR_NO_MEMORY) return SB_OUT_OF_MEMORY(file->error);
            const bool early_end = code == XML_ERROR_NO_ELEMENTS || code == XML_ERROR_UNCLOSED_TOKEN;
            return SB_REFUSE_LINE(file->error, line_of(file), "not valid %s: %s%s", file->reader->format,
                                  XML_ErrorString(code), early_end ? "; is the file truncated?" : "");
        }
        text = sb_span_after(text, length);
    } while (text.length);
    return SB_OK;
}

sb_status sb_parse_xml(sb_span text, const sb_xml_reader *reader, sb_pool *pool, sb_error *error)
{
    xml file = {.parser = XML_ParserCreate("UTF-8"), .reader = reader, .pool = pool, .error = error};
    if (!file.parser) return SB_OUT_OF_MEMORY(error);
    XML_SetUserData(file.parser, &file);
    XML_SetElementHandler(file.parser, on_open, on_close);
    XML_SetCharacterDataHandler(file.parser, on_characters);
    XML_SetEntityDeclHandler(file.parser, on_entity);
    XML_SetNotStandaloneHandler(file.parser, on_outside_dtd);
    XML_SetSkippedEntityHandler(file.parser, on_unknown_entity);
    /* XML allows nothing before its declaration, but scripts often leave an empty line there. */
    while (text.length && strchr(" \t\r\n", *text.start)) text = sb_span_after(text, 1);
    file.text = text;
    const sb_status status = feed(&file, text);
    XML_ParserFree(file.parser);
    return status;
}

sb_span sb_xml_attribute(const sb_xml_element *element, const char *name)
{
    for (const char **pair = element->attributes; *pair; pair += 2)
        if (!strcmp(pair[0], name)) return sb_span_of(pair[1]);
    return sb_span_of("");
}

sb_status sb_xml_edge(sb_elements *elements, const sb_xml_element *element, sb_edge *edge, sb_error *error)
{
    SB_TRY(sb_element_of(elements, sb_xml_attribute(element, "source"), element->line, &edge->from, error));
    return sb_element_of(elements, sb_xml_attribute(element, "target"), element->line, &edge->to, error);
}

void sb_warn_of_undeclared(const sb_elements *elements)
{
    const sb_node stranger = sb_first_undeclared(elements);
    if (stranger != SB_NO_NODE)
        SB_WARN(&elements->draft->origin,
                "an edge refers to the id '%.*s', which no node has; it is read as one more node",
                SB_SHOW(sb_name(&elements->draft->names, stranger)));
}
