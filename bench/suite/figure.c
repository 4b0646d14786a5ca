#include "suite/figure.h"

const char *const plot_names[] = {"lines", "points", "bars", "ranking", "pareto", "table", "drawing", "scatter", NULL};

const figure *find_figure(const figure_list *figures, const char *suite_name, const char *name)
{
    for (size_t i = 0; i < figures->count; i++)
        if (same(figures->items[i]->suite_name, suite_name) && same(figures->items[i]->name, name))
            return figures->items[i];
    return NULL;
}
