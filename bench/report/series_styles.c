#include "report/series_styles.h"

enum { MARKERS = 13, DASHES = 6, LIMIT_DASH = 2 };

/* A built-in method likes to have the colour and the marker of its place in the registry, so that it looks the same in
 * all figures. The colours are Okabe and Ito's and Paul Tol's. */
static const unsigned colours[] = {
    0xD55E00, 0x882255, 0x0072B2, 0x000000, 0x332288, 0xCC79A7, 0x009E73, 0xE69F00, 0x882255, 0x56B4E9, 0x882255,
    0xE69F00, 0x332288, 0x999933, 0x56B4E9, 0xE69F00, 0x0072B2, 0xE69F00, 0x56B4E9, 0x999933, 0x999933, 0x009E73,
    0x332288, 0x0072B2, 0x009E73, 0x332288, 0x999999, 0x000000, 0x009E73, 0x56B4E9, 0x882255, 0x56B4E9, 0x0072B2,
    0xD55E00, 0x117733, 0xAA4499, 0x44AA99, 0xE69F00, 0xD55E00, 0xD55E00, 0xCC6677};
static const unsigned markers[] = {7,  13, 5, 6, 9, 10, 8,  13, 2,  12, 11, 4, 2,  1, 4, 7, 11, 2, 9,  5, 3,
                                   13, 1,  8, 6, 3, 1,  13, 12, 10, 8,  6,  9, 11, 5, 4, 7, 9,  3, 12, 2};
/* Added methods stand out, with colours that no other has and with filled markers. */
static const unsigned added_colours[] = {0xE6007E, 0x00A000, 0x7F00FF, 0x8B4513,
                                         0x008B8B, 0xE00000, 0x0000E0, 0x707000};
static const unsigned markers_by_boldness[MARKERS] = {13, 5, 9, 11, 7, 12, 4, 8, 10, 6, 3, 2, 1};

static size_t registry_place(const char *method, size_t otherwise)
{
    for (size_t i = 0; sb_method_at(i); i++)
        if (names_method(method, sb_method_at(i)->name)) return i;
    return otherwise;
}

/* When all are taken, all become free again. */
static unsigned take_marker(unsigned liked, unsigned *taken)
{
    if (__builtin_popcount(*taken) == MARKERS) *taken = 0;
    for (size_t i = 0; *taken >> liked & 1; i++) liked = markers_by_boldness[i];
    *taken |= 1U << liked;
    return liked;
}

const series_style *style_series(const figure *shown, const layout *placed)
{
    const size_t count = placed->series.count;
    series_style *styles = NEW(series_style, count);
    size_t *places = NEW(size_t, count);
    for (const placed_point *at = placed->points; at < placed->points + placed->count; at++) {
        const bool is_method = same(placed->series.items[at->series], line_name(shown, at->source));
        styles[at->series].limit = is_method && is_limit(at->source->series);
        styles[at->series].added = is_method && is_added(at->source);
        places[at->series] = is_method ? registry_place(at->source->method, at->series) : at->series;
    }
    /* The added methods choose first, so that the first of them has the solid line. */
    unsigned taken = 0;
    unsigned styled = 0;
    for (size_t i = 0; i < 2 * count; i++) {
        const size_t series = i < count ? i : i - count;
        series_style *own = &styles[series];
        const size_t place = places[series];
        if (own->limit) own->dash = LIMIT_DASH;
        if (own->limit || own->added != (i < count)) continue;
        own->colour = own->added ? added_colours[styled % SB_COUNT(added_colours)] : colours[place % SB_COUNT(colours)];
        own->marker = take_marker(own->added ? markers_by_boldness[0] : markers[place % SB_COUNT(markers)], &taken);
        own->dash = 1 + styled++ % DASHES;
    }
    return styles;
}
