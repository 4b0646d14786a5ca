/* Finds where the numbers of a matrix stand among its names, and describes them. It decides nothing. */
#include "base/numbers.h"
#include "base/pcg.h"
#include "read/formats.h"
#include "read/table/table.h"

#include <string.h>

enum { SMALLEST_SIDE = 3 };

/* For each column, the row of the same name. R puts V or X before names that are numbers. */
static const sb_node *match_names(const sb_matrix_shape *shape, char separator, sb_pool *pool)
{
    sb_node *place = SB_TAKE(pool, sb_node, shape->side);
    bool *taken = SB_TAKE(pool, bool, shape->side);
    sb_names names = {0};
    sb_lines lines = shape->rows;
    sb_field field;
    for (sb_span row; names.count < shape->side && sb_next_row(&lines, &row);) {
        const size_t before = names.count;
        sb_next_field(&row, separator, &field);
        if (sb_names_add(&names, pool, field.text) != before) return NULL;
    }
    if (pool->failed || names.count < shape->side) return NULL;
    sb_span heading = sb_column_names(shape, separator);
    for (size_t j = 0; j < shape->side; j++) {
        if (!sb_next_field(&heading, separator, &field)) return NULL;
        place[j] = sb_names_find(&names, field.text);
        if (place[j] == SB_NO_NODE && field.text.length > 1 && strchr("VX", field.text.start[0]))
            place[j] = sb_names_find(&names, sb_span_after(field.text, 1));
        if (place[j] == SB_NO_NODE || taken[place[j]]) return NULL;
        taken[place[j]] = true;
    }
    return place;
}

/* Fills in the rest of the shape. A long table of few columns is left after its first rows. */
static void examine(sb_matrix_shape *shape, char separator)
{
    shape->binary = shape->hollow = true;
    uint64_t imbalance = 0; /* a hash that is 0 when each entry equals its mirror image */
    bool sides[2] = {false, false};
    sb_lines lines = shape->rows;
    sb_span row;
    for (uint64_t i = 0; i <= sb_max(shape->side, SB_SAMPLE_ROWS) && sb_next_row(&lines, &row); shape->height = ++i) {
        sb_field field;
        if (shape->labelled) sb_next_field(&row, separator, &field);
        uint64_t cells = 0;
        uint64_t blanks = 0;
        for (; sb_next_field(&row, separator, &field); cells++) {
            double value;
            const sb_cell cell = sb_parse_cell(field, &value);
            if (cell == SB_NO_NUMBER || (cells >= shape->side && cell != SB_BLANK)) return;
            if (cells >= shape->side) continue;
            blanks = cell == SB_BLANK ? blanks + 1 : 0;
            shape->zeros += cell != SB_TIE;
            if (cell != SB_TIE) continue;
            const uint64_t j = shape->place ? shape->place[cells] : cells;
            uint64_t bits;
            memcpy(&bits, &value, sizeof bits);
            imbalance += sb_mix(sb_mix(i << 32 | j) ^ bits) - sb_mix(sb_mix(j << 32 | i) ^ bits);
            shape->binary &= value == 1;
            shape->hollow &= i != j;
            sides[j > i] |= i != j;
        }
        if (cells < shape->side) return;
        shape->zeros -= blanks;
        shape->padding += blanks;
    }
    shape->found = shape->height > 0;
    shape->square = shape->height == shape->side;
    shape->symmetric = !imbalance;
    shape->triangular = sides[0] != sides[1];
}

/* Names above the columns are words, or numbers that rise, or else they leave the corner blank or out. */
static bool is_heading(sb_span row, char separator, size_t width)
{
    size_t count = 0;
    bool rising = true;
    double last = -1;
    for (sb_field field; sb_next_field(&row, separator, &field); count++) {
        double value = 0;
        const sb_cell cell = sb_parse_cell(field, &value);
        if (cell == (count ? SB_NO_NUMBER : SB_BLANK)) return true;
        if (count > 1) rising &= value > last;
        last = value;
    }
    return count < width || (rising && count > SMALLEST_SIDE + 1);
}

/* Names beside the rows are words, or numbers that rise. */
static bool starts_with_names(const sb_sample_rows *sample, size_t top, char separator)
{
    bool rising = true;
    double last = -1;
    for (size_t i = top; i < sample->count; i++) {
        sb_field first;
        double value = 0;
        sb_split_fields(sample->rows[i], separator, &first, 1);
        if (sb_parse_cell(first, &value) == SB_NO_NUMBER || first.quoted) return true;
        rising &= value > last;
        last = value;
    }
    return rising && sample->count > top + SMALLEST_SIDE;
}

sb_matrix_shape sb_find_matrix(const sb_sample_rows *sample, char separator, const char *header, bool two_mode,
                               sb_pool *pool)
{
    size_t width = 0;
    for (size_t i = sample->count > 1; i < sample->count; i++)
        width = sb_max(width, sb_split_fields(sample->rows[i], separator, NULL, 0));
    sb_field corner;
    const size_t first_width = sb_split_fields(sample->rows[0], separator, &corner, 1);
    const bool blank_cells = separator != ' ' && first_width > width;
    const size_t title = sample->count > 2 && corner.text.length && !blank_cells &&
                         (first_width + 1 < width || (sb_parse_cell(corner, &(double){0}) == SB_NO_NUMBER &&
                                                      is_heading(sample->rows[1], separator, 0)));
    if (blank_cells) width = first_width;
    const bool headed = header ? sb_option_is(header, "yes") : is_heading(sample->rows[title], separator, width);
    const bool labelled = starts_with_names(sample, title + headed, separator) ||
                          (headed && !title && (!corner.text.length || first_width < width));
    /* These guesses stand unless the opposite of either gives a square that looks like a graph. */
    sb_matrix_shape guessed = {0};
    for (unsigned other = 0; other < (two_mode || sample->count <= 2 ? 1U : header ? 2U : 4U); other++) {
        const size_t top = title + (headed ^ (other >> 1));
        sb_matrix_shape shape = {.heading = top > title ? sample->rows[title] : sb_span_of(""),
                                 .rows = sample->from[top],
                                 .labelled = labelled ^ (other & 1)};
        if (width < (two_mode ? 1U : SMALLEST_SIDE) + shape.labelled) continue;
        shape.side = width - shape.labelled;
        if (shape.labelled && top > title && !two_mode) shape.place = match_names(&shape, separator, pool);
        examine(&shape, separator);
        if (shape.square && (!other || shape.hollow || shape.symmetric || shape.place || top == title + shape.labelled))
            return shape;
        if (!other) guessed = shape;
    }
    return guessed;
}
