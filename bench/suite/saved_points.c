#include "suite/saved_points.h"

#include "output/json.h"
#include "support/files.h"

#include <inttypes.h>
#include <math.h>

/* Version 1 has no errors for times, and too narrow ones for random methods, so its figures are measured again. */
enum { SAVED_VERSION = 2 };

static const char *stamp_of(uint64_t fingerprint) { return format_text("%s %016" PRIx64, sb_version(), fingerprint); }

static json_t *json_of_point(const point *one)
{
    json_t *values = json_object();
    json_t *paired = json_array();
    for (field i = 0; i < FIELD_COUNT; i++)
        if (!isnan(field_of(one, i))) set_number(values, fields[i].column, field_of(one, i));
    for (size_t i = 0; one->paired && i < one->cell_size; i++)
        json_array_append_new(paired, json_of_number(one->paired[i]));
    if (one->group) set_text(values, "group", one->group);
    return json_pack("[ooooooIIoi]", json_of_text(one->graph), json_of_text(one->panel), json_of_text(one->series),
                     json_of_text(one->method), json_of_text(one->note), values, (json_int_t)one->place,
                     (json_int_t)one->cell_size, paired, (int)one->kind);
}

void save_points(const char *path, uint64_t fingerprint, const point_list *points)
{
    json_t *all = json_array();
    for (size_t i = 0; i < points->count; i++) json_array_append_new(all, json_of_point(&points->items[i]));
    write_file(path, json_as_text(json_pack("{si ss so}", "version", SAVED_VERSION, "stamp", stamp_of(fingerprint),
                                            "points", all),
                                  JSON_COMPACT));
}

static double number_in(const json_t *value) { return json_is_number(value) ? json_number_value(value) : NAN; }

/* A cell must lie within the list, and start at place 0. */
static bool restore_point(json_t *all, size_t index, point *one)
{
    json_t *values;
    json_t *paired;
    json_int_t place;
    json_int_t size;
    int kind;
    if (json_unpack(json_array_get(all, index), "[sssssoIIoi]", &one->graph, &one->panel, &one->series, &one->method,
                    &one->note, &values, &place, &size, &paired, &kind) != 0 ||
        kind < 0 || kind >= RESULT_KINDS)
        return false;
    if (place < 0 || size < 0 || (size_t)place > index || (size ? place >= size : place != 0) ||
        (size_t)size > json_array_size(all) - index + (size_t)place)
        return false;
    one->place = (size_t)place;
    one->cell_size = (size_t)size;
    one->kind = (result_kind)kind;
    one->group = json_string_value(json_object_get(values, "group"));
    for (field i = 0; i < FIELD_COUNT; i++) set_field(one, i, number_in(json_object_get(values, fields[i].column)));
    one->paired = json_array_size(paired) ? NEW(double, one->cell_size) : NULL;
    for (size_t i = 0; one->paired && i < one->cell_size; i++) one->paired[i] = number_in(json_array_get(paired, i));
    return true;
}

bool restore_points(const char *path, uint64_t fingerprint, point_list *points)
{
    buffer text = {0};
    json_t *root = read_file(path, &text) ? json_loads(text_of(&text), 0, NULL) : NULL;
    json_t *all;
    int version;
    const char *stamp;
    if (!root || json_unpack(root, "{si ss so}", "version", &version, "stamp", &stamp, "points", &all) != 0)
        return false;
    if (version != SAVED_VERSION || !sb_span_starts(sb_span_of(stamp), format_text("%s ", sb_version())))
        tell("%s was saved by another release, so its figure is measured again", path);
    if (version != SAVED_VERSION || !same(stamp, stamp_of(fingerprint))) return false;
    point_list restored = {0};
    for (size_t i = 0; i < json_array_size(all); i++) {
        point one;
        if (!restore_point(all, i, &one)) return false;
        PUSH(&restored, one);
    }
    if (restored.count) *points = restored;
    return restored.count > 0;
}
