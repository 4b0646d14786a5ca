#include "input/styles.h"

#include "input/values.h"

const char *const style_keys[] = {"width",  "font-size",       "title",   "x-label", "y-label",
                                  "rename", "picture-formats", "percent", NULL};

static double read_points(const char *where, const char *text)
{
    static const struct {
        const char *name;
        double points;
    } units[] = {{"in", 72}, {"mm", 72 / 25.4}, {"cm", 72 / 2.54}, {"pt", 1}};
    const double narrowest = 72;
    const double widest = 50 * 72;
    const sb_span span = sb_span_of(text);
    for (size_t i = 0; i < SB_COUNT(units); i++) {
        double value;
        if (!sb_span_ends(span, units[i].name) ||
            !sb_parse_real(sb_span_trim((sb_span){text, span.length - 2}), &value))
            continue;
        if (value * units[i].points >= narrowest && value * units[i].points <= widest) return value * units[i].points;
    }
    REFUSE("%s must be a length from 1in to 50in with its unit, such as 3.5in, 86mm, 8.6cm or 252pt, not '%s'", where,
           text);
}

/* In "mine:alpha=1=Ours", the first '=' belongs to the parameter. */
static const char *end_of_old_name(const char *item)
{
    bool in_parameter = false;
    for (const char *at = item; *at; at++) {
        if (*at == '=' && !in_parameter) return at;
        if (*at == ':' || *at == '=') in_parameter = *at == ':';
    }
    return NULL;
}

static void read_names(page_style *style, const char *where, const char *text)
{
    const text_list items = split_text(text, ',');
    style->old_names = style->new_names = (text_list){0};
    for (size_t i = 0; i < items.count; i++) {
        const char *item = items.items[i];
        const char *end = end_of_old_name(item);
        if (!end || end == item || !end[1]) REFUSE("%s takes pairs such as gdd=GDD, not '%s'", where, item);
        PUSH(&style->old_names, copy_span(sb_span_trim((sb_span){item, (size_t)(end - item)})));
        PUSH(&style->new_names, copy_span(sb_span_trim(sb_span_of(end + 1))));
    }
}

static text_list read_formats(const char *where, const char *text)
{
    const text_list known = split_text("svg,pdf,eps,png", ',');
    const text_list items = split_text(replace_all(text, " ", ","), ',');
    text_list formats = {0};
    for (size_t i = 0; i < items.count; i++)
        intern_text(&formats, known.items[choose_text(where, "format", items.items[i], &known)]);
    return formats;
}

void apply_style(page_style *style, const char *where, const char *key, const char *text)
{
    const text_list answers = split_text("yes,no", ',');
    const bool none = same(text, "none");
    if (none) text = "";
    if (same(key, "width")) style->width = none ? 0 : read_points(where, text);
    else if (same(key, "font-size")) style->font_size = none ? 0 : read_real(where, replace_all(text, "pt", ""), 4, 72);
    else if (same(key, "title")) style->title = text;
    else if (same(key, "x-label")) style->x_label = text;
    else if (same(key, "y-label")) style->y_label = text;
    else if (same(key, "rename")) read_names(style, where, text);
    else if (same(key, "percent")) style->percent = !none && (!*text || choose_text(where, key, text, &answers) == 0);
    else style->picture_formats = read_formats(where, text);
}

page_style with_style_options(page_style style, const arguments *given)
{
    for (const char *const *key = style_keys; *key; key++) {
        const char *name = format_text("--%s", *key);
        if (peek_at_option(given, name)) apply_style(&style, name, *key, peek_at_option(given, name));
    }
    return style;
}

const page_style *style_from(const arguments *given)
{
    page_style *style = NEW(page_style, 1);
    *style = with_style_options(*style, given);
    return style;
}

void use_style_options(void)
{
    for (const char *const *key = style_keys; *key; key++)
        if (!same(*key, "percent")) use_option(format_text("--%s", *key));
}
