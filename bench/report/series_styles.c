#include "report/series_styles.h"

enum { MARKERS = 13, DASHES = 6, LIMIT_DASH = 2, MOST_SWEEPS = 20 };

/* Petroff's ten, which stay apart under each kind of colour blindness (arXiv:2107.02270). The strongest come first. */
static const unsigned palette[] = {0xBD1F01, 0x3F90DA, 0xFFA90E, 0x832DB6, 0x94A4A2,
                                   0xA96B59, 0x92DADD, 0xE76300, 0x717581, 0xB9AC70};
/* The filled ones come first. */
static const unsigned markers[MARKERS] = {13, 7, 5, 9, 11, 4, 6, 8, 12, 10, 3, 2, 1};

/* A series has one place in the palette for the whole report. */
static text_list names;
static LIST_OF(size_t) places;

/* The series of one figure, as places in `names`, and how much it matters that two of them differ. */
typedef struct {
    LIST_OF(size_t) members;
    double weight;
} company;

typedef LIST_OF(company) company_list;

static bool is_method_series(const figure *shown, const layout *placed, const placed_point *at)
{
    return same(placed->series.items[at->series], line_name(shown, at->source));
}

/* Added methods are named first, so that they choose first. */
static company company_of(const figure *shown, const layout *placed)
{
    company found = {0};
    bool *seen = NEW(bool, placed->series.count);
    for (int added = 1; added >= 0; added--)
        for (const placed_point *at = placed->points; at < placed->points + placed->count; at++) {
            const bool is_method = is_method_series(shown, placed, at);
            if (seen[at->series] || (is_method && is_limit(at->source->series))) continue;
            if (added && !(is_method && is_added(at->source))) continue;
            seen[at->series] = true;
            PUSH(&found.members, intern_text(&names, placed->series.items[at->series]));
        }
    while (places.count < names.count) PUSH(&places, SIZE_MAX);
    /* Colours matter most where a legend explains them, and where they are few enough to be all different. */
    const bool has_legend = shown->plot == PLOT_LINES || shown->plot == PLOT_POINTS;
    found.weight = (has_legend ? 1 : 0.01) * (found.members.count <= SB_COUNT(palette) ? 1 : 0.01);
    return found;
}

/* Gives a series the colour that it would share least. Returns whether that is a change. */
static bool recolour(size_t series, const company_list *all)
{
    double clashes[SB_COUNT(palette)] = {0};
    for (const company *one = all->items; one < all->items + all->count; one++) {
        bool present = false;
        for (size_t i = 0; i < one->members.count; i++) present |= one->members.items[i] == series;
        for (size_t i = 0; present && i < one->members.count; i++) {
            const size_t other = one->members.items[i];
            if (other != series && places.items[other] != SIZE_MAX) clashes[places.items[other]] += one->weight;
        }
    }
    const size_t before = places.items[series];
    size_t best = before == SIZE_MAX ? 0 : before;
    for (size_t place = 0; place < SB_COUNT(palette); place++)
        if (clashes[place] < clashes[best]) best = place;
    places.items[series] = best;
    return best != before;
}

void plan_colours(const figure_list *outlines)
{
    company_list all = {0};
    for (size_t i = 0; i < outlines->count; i++) {
        const figure *shown = outlines->items[i];
        if (!shown->points.count || shown->plot == PLOT_TABLE) continue;
        const layout placed = lay_out_figure(shown);
        PUSH(&all, company_of(shown, &placed));
    }
    bool changed = true;
    for (int sweep = 0; changed && sweep < MOST_SWEEPS; sweep++) {
        changed = false;
        for (size_t series = 0; series < names.count; series++) changed |= recolour(series, &all);
    }
}

/* When all are taken, all become free again. */
static unsigned take_marker(unsigned liked, unsigned *taken)
{
    if (__builtin_popcount(*taken) == MARKERS) *taken = 0;
    for (size_t i = MARKERS; *taken >> liked & 1;) liked = markers[--i];
    *taken |= 1U << liked;
    return liked;
}

const series_style *style_series(const figure *shown, const layout *placed)
{
    series_style *styles = NEW(series_style, placed->series.count);
    for (const placed_point *at = placed->points; at < placed->points + placed->count; at++) {
        const bool is_method = is_method_series(shown, placed, at);
        styles[at->series].limit = is_method && is_limit(at->source->series);
        styles[at->series].added = is_method && is_added(at->source);
        styles[at->series].dash = LIMIT_DASH;
    }
    company own = company_of(shown, placed);
    unsigned taken = 0;
    for (size_t i = 0; i < own.members.count; i++) {
        const size_t series = own.members.items[i];
        if (places.items[series] == SIZE_MAX) (void)recolour(series, &(company_list){&own, 1, 1});
        series_style *style = &styles[find_text(&placed->series, names.items[series])];
        style->colour = palette[places.items[series]];
        style->marker = take_marker(markers[places.items[series]], &taken);
        style->dash = 1 + (unsigned)(i % DASHES);
    }
    return styles;
}
