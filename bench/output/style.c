#include "output/style.h"
#include "input/arguments.h"

const char *renamed(const page_style *style, const char *name)
{
    if (!style) return name;
    use_option("--rename");
    const size_t whole = find_text(&style->old_names, name);
    if (whole < style->old_names.count) return style->new_names.items[whole];
    const size_t length = strcspn(name, ":");
    const size_t part = find_text(&style->old_names, copy_span((sb_span){name, length}));
    return part < style->old_names.count ? format_text("%s%s", style->new_names.items[part], name + length) : name;
}
