/* How figures and tables are set on a page. All zero is the look for a screen. */
#ifndef BENCH_OUTPUT_STYLE_H
#define BENCH_OUTPUT_STYLE_H

#include "support/text.h"

typedef struct {
    double width, font_size;               /* in points; 0 leaves it to the content */
    const char *title, *x_label, *y_label; /* NULL keeps the usual one, and an empty one is left out */
    text_list old_names, new_names;
    bool percent;              /* Tables give counts of nodes, and shares, in percent. */
    text_list picture_formats; /* none for the usual ones */
} page_style;

/* The name to show for a graph or a method. A new name for "mine" also serves "mine:alpha=1". `style` may be NULL. */
const char *renamed(const page_style *style, const char *name);

#endif
