#include "measures/measure.h"

/* clang-format off */
#define MEASURES(ROW) \
    ROW(spread) \
    ROW(fraction) \
    ROW(seeds_needed) \
    ROW(least_share) \
    ROW(group_shares) \
    ROW(outbreak) \
    ROW(saved) \
    ROW(greatest_share) \
    ROW(seconds) \
    ROW(similarity) \
    ROW(seed_degree) \
    ROW(seed_path) \
    ROW(tau) \
    ROW(tau_b) \
    ROW(monotonicity) \
    ROW(imprecision) \
    ROW(top_overlap) \
    ROW(influence) \
    ROW(robustness) \
    ROW(size) \
    ROW(largest) \
    ROW(throughput) \
    ROW(statistics) \
    ROW(drawing)
/* clang-format on */

#define DECLARE(name) extern const measure name##_measure;
#define ADDRESS(name) &name##_measure,
MEASURES(DECLARE) /* NOLINT(readability-redundant-declaration): the commands know some of them by name. */
static const measure *const measures[] = {MEASURES(ADDRESS)};

const measure *find_measure(const char *where, const char *name)
{
    text_list names = {0};
    for (size_t i = 0; i < SB_COUNT(measures); i++) PUSH(&names, measures[i]->name);
    return measures[choose_text(where, "measure", name, &names)];
}
