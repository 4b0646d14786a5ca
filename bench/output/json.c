#include "output/json.h"

#include "output/table.h"

#include <math.h>

static void *take_bytes(size_t size) { return take(size, 1); }

static void keep_bytes(void *bytes) { (void)bytes; }

void prepare_json(void) { json_set_alloc_funcs(take_bytes, keep_bytes); }

json_t *json_of_text(const char *text) { return text ? json_string(valid_text(text)) : json_null(); }

json_t *json_of_number(double number)
{
    if (!isfinite(number)) return json_null();
    return number == floor(number) && fabs(number) < 0x1p53 ? json_integer((json_int_t)number) : json_real(number);
}

void set_text(json_t *object, const char *key, const char *text)
{
    json_object_set_new(object, key, json_of_text(text));
}

void set_number(json_t *object, const char *key, double number)
{
    json_object_set_new(object, key, json_of_number(number));
}

static int add_piece(const char *piece, size_t size, void *out)
{
    add_bytes(out, piece, size);
    return 0;
}

static void add_json(buffer *out, const json_t *value, size_t flags)
{
    if (json_dump_callback(value, add_piece, out, flags | JSON_ENCODE_ANY) != 0)
        die_of(EXIT_FAULT, 0, "cannot write JSON");
}

const char *json_as_text(const json_t *value, size_t flags)
{
    buffer out = {0};
    add_json(&out, value, flags);
    add(&out, "\n");
    return out.items;
}

/* Cell by cell, for a tree of millions of rows would take far more memory than their text. */
const char *table_as_json(const table *rows)
{
    const size_t columns = rows->columns.count;
    buffer out = {0};
    add(&out, "[");
    for (size_t i = 0; i < rows->cells.count; i++) {
        const cell value = rows->cells.items[i];
        char number[NUMBER_ROOM];
        add(&out, "%s\"%s\": ", i % columns ? ", " : i ? "},\n  {" : "\n  {", rows->columns.items[i % columns]);
        if (value.text) add_json(&out, json_of_text(value.text), 0);
        else add(&out, "%s", isnan(value.number) ? "null" : format_number(value.number, STORED_DIGITS, number));
    }
    add(&out, "%s]\n", rows->cells.count ? "}\n" : "");
    return out.items;
}
