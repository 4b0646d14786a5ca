#include "graph/labels.h"

#include "base/numbers.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

sb_span sb_without_exponent(sb_span label, sb_digits *buffer)
{
    /* The plus sign tells 1e+05 from a name such as the gene 2310009E13. */
    buffer->rounded = false;
    if (label.length < 5 || label.start[label.length - 3] != '+') return label;
    const char *mark = label.start + label.length - 4;
    uint64_t exponent;
    if (sb_lower(*mark) != 'e' || !sb_parse_count((sb_span){mark + 2, 2}, &exponent) || exponent > 30) return label;

    const char *at = label.start;
    size_t length = 0;
    if (*at == '-') buffer->text[length++] = *at++;
    if (!sb_is_digit(*at) || (at + 1 < mark && at[1] != '.')) return label;
    const size_t significant = (size_t)(mark - at) - (at + 1 < mark);
    buffer->text[length++] = *at++;
    if (at < mark) at++;
    for (uint64_t place = 0; place < exponent; place++) {
        if (at < mark && !sb_is_digit(*at)) return label;
        buffer->text[length++] = (char)(at < mark ? *at++ : '0');
    }
    for (; at < mark; at++)
        if (*at != '0') return label;
    buffer->rounded = (significant >= 3 && exponent >= 11 && significant <= exponent) || exponent > 15;
    return (sb_span){buffer->text, length};
}

bool sb_is_integer(sb_span label)
{
    sb_digits buffer;
    return sb_integer_length(sb_without_exponent(label, &buffer)) > 0;
}

/* By digits, so that an integer may have any size. 007 and 7 stay two labels. */
int sb_compare_labels(const char *a, const char *b, bool integers)
{
    if (!integers) return strcmp(a, b);
    const bool negative = *a == '-';
    if (negative != (*b == '-')) return negative ? -1 : 1;
    const char *x = a + negative;
    const char *y = b + negative;
    while (*x == '0') x++;
    while (*y == '0') y++;
    const size_t x_length = strlen(x);
    const size_t y_length = strlen(y);
    const int order = x_length != y_length ? (x_length < y_length ? -1 : 1) : strcmp(x, y);
    if (order == 0) return strcmp(a, b);
    return (order < 0) != negative ? -1 : 1;
}

const char *sb_graph_label(const sb_graph *graph, sb_node v) { return graph->labels.text + graph->labels.starts[v]; }

bool sb_graph_find(const sb_graph *graph, const char *label, sb_node *v)
{
    for (sb_node low = 0, high = graph->nodes; low < high;) {
        const sb_node middle = low + (high - low) / 2;
        const int order = sb_compare_labels(label, sb_graph_label(graph, middle), graph->labels.integers);
        if (order == 0) {
            *v = middle;
            return true;
        }
        if (order > 0) low = middle + 1;
        else high = middle;
    }
    return false;
}

static size_t digit_count(uint32_t value)
{
    size_t digits = 1;
    for (; value >= 10; value /= 10) digits++;
    return digits;
}

void sb_label_by_number(sb_graph *graph, const uint32_t *values, uint32_t first)
{
    const sb_node n = graph->nodes;
    const size_t width = digit_count(values && n ? values[n - 1] : first + n) + 1;
    graph->labels = (sb_labels){
        .text = SB_TAKE(&graph->pool, char, n *width), .starts = SB_TAKE(&graph->pool, uint64_t, n), .integers = true};
    if (graph->pool.failed) return;
#pragma omp parallel for if (n > 50000)
    for (sb_node v = 0; v < n; v++) {
        size_t start = (v + (size_t)1) * width - 1;
        uint32_t value = values ? values[v] : first + v;
        do graph->labels.text[--start] = (char)('0' + value % 10);
        while (value /= 10);
        graph->labels.starts[v] = start;
    }
}

void sb_label_by_integers(sb_graph *graph, const int64_t *values)
{
    const sb_node n = graph->nodes;
    if (!n) return;
    const size_t width = 1 + sb_max((size_t)snprintf(NULL, 0, "%" PRId64, values[0]),
                                    (size_t)snprintf(NULL, 0, "%" PRId64, values[n - 1]));
    graph->labels.text = sb_pool_take(&graph->pool, n, width);
    graph->labels.starts = SB_TAKE(&graph->pool, uint64_t, n);
    graph->labels.integers = true;
    if (graph->pool.failed) return;
#pragma omp parallel for if (n > 50000)
    for (sb_node v = 0; v < n; v++) {
        graph->labels.starts[v] = v * width;
        (void)snprintf(graph->labels.text + v * width, width, "%" PRId64, values[v]);
    }
}

void sb_label_by_text(sb_graph *graph, const char *text, const uint64_t *starts, bool integers)
{
    size_t size = 0;
    for (sb_node v = 0; v < graph->nodes; v++) size += strlen(text + starts[v]) + 1;
    graph->labels = (sb_labels){.text = SB_TAKE(&graph->pool, char, size),
                                .starts = SB_TAKE(&graph->pool, uint64_t, graph->nodes),
                                .integers = integers};
    if (graph->pool.failed) return;
    char *next = graph->labels.text;
    for (sb_node v = 0; v < graph->nodes; v++) {
        graph->labels.starts[v] = (uint64_t)(next - graph->labels.text);
        next = stpcpy(next, text + starts[v]) + 1;
    }
}

static bool enlarge_table(sb_names *names, sb_pool *pool)
{
    const size_t count = names->slot_count ? 2 * names->slot_count : 256;
    uint64_t *slots = SB_TAKE(pool, uint64_t, count);
    sb_pool_drop(pool, names->by_value);
    names->by_value = SB_TAKE(pool, sb_node, count);
    if (!slots || !names->by_value) return false;
    for (size_t old = 0; old < names->slot_count; old++) {
        if (!names->slots[old]) continue;
        size_t slot = names->slots[old] >> 32 & (count - 1);
        while (slots[slot]) slot = (slot + 1) & (count - 1);
        slots[slot] = names->slots[old];
    }
    sb_pool_drop(pool, names->slots);
    names->slots = slots;
    names->slot_count = count;
    return true;
}

/* The slot that holds the name, or the empty one where it belongs. */
static inline size_t slot_of(const sb_names *names, sb_span name, uint64_t hash)
{
    size_t slot = hash & (names->slot_count - 1);
    for (; names->slots[slot]; slot = (slot + 1) & (names->slot_count - 1)) {
        if (names->slots[slot] >> 32 != hash) continue;
        if (sb_span_equal(name, sb_name(names, (sb_node)names->slots[slot] - 1))) break;
    }
    return slot;
}

static inline uint64_t hash_of(sb_span name) { return sb_digest(0, name.start, name.length) >> 32; }

sb_node sb_names_find(const sb_names *names, sb_span name)
{
    if (!names->count) return SB_NO_NODE;
    const uint64_t entry = names->slots[slot_of(names, name, hash_of(name))];
    return entry ? (sb_node)entry - 1 : SB_NO_NODE;
}

static sb_node add_by_hash(sb_names *names, sb_pool *pool, sb_span name)
{
    const uint64_t hash = hash_of(name);
    const size_t slot = slot_of(names, name, hash);
    if (names->slots[slot]) return (sb_node)names->slots[slot] - 1;
    if (!SB_RESERVE(pool, names->text, names->text_room, names->text_size + name.length + 1) ||
        !SB_RESERVE(pool, names->starts, names->start_room, names->count + 1))
        return SB_NO_NODE;
    memcpy(names->text + names->text_size, name.start, name.length);
    names->text[names->text_size + name.length] = '\0';
    names->starts[names->count] = names->text_size;
    names->text_size += name.length + 1;
    names->slots[slot] = hash << 32 | ++names->count;
    return (sb_node)names->count - 1;
}

/* The value of a name that is an integer in its shortest form, and otherwise SIZE_MAX. */
static inline size_t value_of(sb_span name)
{
    if (!name.length || name.length > 9 || (name.start[0] == '0' && name.length > 1)) return SIZE_MAX;
    size_t value = 0;
    for (size_t i = 0; i < name.length; i++) {
        if (!sb_is_digit(name.start[i])) return SIZE_MAX;
        value = 10 * value + (size_t)(name.start[i] - '0');
    }
    return value;
}

/* Most names are small integers. Those take one read of memory, where the hash table takes three in a row. */
sb_node sb_names_add(sb_names *names, sb_pool *pool, sb_span name)
{
    if (2 * names->count >= names->slot_count && !enlarge_table(names, pool)) return SB_NO_NODE;
    const size_t value = value_of(name);
    if (value >= names->slot_count) return add_by_hash(names, pool, name);
    if (!names->by_value[value]) names->by_value[value] = add_by_hash(names, pool, name) + 1;
    return names->by_value[value] - 1;
}

typedef struct {
    const char *text;
    sb_node number;
    bool integer;
} sortable_name;

static int by_label(const void *a, const void *b)
{
    const sortable_name *x = a;
    const sortable_name *y = b;
    return sb_compare_labels(x->text, y->text, x->integer);
}

sb_node sb_names_order(sb_names *names, sb_pool *pool, sb_node *node_of, uint64_t *starts, bool *integers)
{
    sortable_name *sorted = SB_TAKE(pool, sortable_name, names->count);
    if (!sorted) return 0;
    *integers = true;
    for (size_t i = 0; i < names->count && *integers; i++)
        *integers = sb_integer_length(sb_span_of(names->text + names->starts[i])) > 0;
    for (size_t i = 0; i < names->count; i++) {
        char *text = names->text + names->starts[i];
        if (*integers) text[sb_integer_length(sb_span_of(text))] = '\0';
        sorted[i] = (sortable_name){.text = text, .number = (sb_node)i, .integer = *integers};
    }
    qsort(sorted, names->count, sizeof *sorted, by_label);
    sb_node nodes = 0;
    for (size_t i = 0; i < names->count; i++) {
        if (i == 0 || strcmp(sorted[i].text, sorted[i - 1].text) != 0)
            starts[nodes++] = names->starts[sorted[i].number];
        node_of[sorted[i].number] = nodes - 1;
    }
    sb_pool_drop(pool, sorted);
    return nodes;
}
