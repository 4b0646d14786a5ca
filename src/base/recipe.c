#include "base/recipe.h"

#include <inttypes.h>

sb_status sb_recipe_parse(const char *text, sb_recipe *recipe, sb_error *error)
{
    *recipe = (sb_recipe){0};
    sb_span rest = sb_span_of(text);
    sb_span piece = {0};
    sb_span_split(&rest, ':', &piece);
    sb_append(recipe->name, sizeof recipe->name, "%.*s", SB_SHOW(piece));
    while (rest.start) {
        sb_span key;
        sb_span_split(&rest, sb_span_starts(rest, "file=") ? '\0' : ':', &piece);
        sb_span_split(&piece, '=', &key);
        if (!key.length || !piece.length) return SB_REFUSE(error, "'%s': write each parameter as :name=value", text);
        for (size_t i = 0; i < recipe->count; i++)
            if (sb_span_equal(recipe->keys[i], key))
                return SB_REFUSE(error, "'%s' gives %.*s twice", text, SB_SHOW(key));
        if (recipe->count == SB_MAX_PARAMETERS) return SB_REFUSE(error, "'%s' has too many parameters", text);
        recipe->keys[recipe->count] = key;
        recipe->values[recipe->count++] = piece;
    }
    return SB_OK;
}

sb_status sb_recipe_allow(const sb_recipe *recipe, const char *const *keys, sb_error *error)
{
    for (size_t i = 0; i < recipe->count; i++) {
        const sb_span key = recipe->keys[i];
        if (!keys[0]) return SB_REFUSE(error, "%s takes no parameters", recipe->name);
        if (sb_span_among(key, keys)) continue;
        const char *nearest = sb_near_miss(key, keys);
        if (nearest)
            return SB_REFUSE(error, "%s has no parameter '%.*s'; did you mean '%s'?", recipe->name, SB_SHOW(key),
                             nearest);
        char known[200] = "";
        for (size_t j = 0; keys[j]; j++) sb_append(known, sizeof known, "%s%s", j ? ", " : "", keys[j]);
        return SB_REFUSE(error, "%s has no parameter '%.*s'; it takes %s", recipe->name, SB_SHOW(key), known);
    }
    return SB_OK;
}

const sb_span *sb_recipe_find(const sb_recipe *recipe, const char *key)
{
    for (size_t i = 0; i < recipe->count; i++)
        if (sb_span_is(recipe->keys[i], key)) return &recipe->values[i];
    return NULL;
}

sb_status sb_recipe_real(const sb_recipe *recipe, const char *key, double low, double high, double *value,
                         sb_error *error)
{
    const sb_span *text = sb_recipe_find(recipe, key);
    if (text && (!sb_parse_real(*text, value) || *value < low || *value > high))
        return SB_REFUSE(error, "%s: %s must be a number from %g to %g, not '%.*s'", recipe->name, key, low, high,
                         SB_SHOW(*text));
    return SB_OK;
}

sb_status sb_recipe_count(const sb_recipe *recipe, const char *key, uint64_t low, uint64_t high, uint64_t *value,
                          sb_error *error)
{
    const sb_span *text = sb_recipe_find(recipe, key);
    if (text && (!sb_parse_count(*text, value) || *value < low || *value > high))
        return SB_REFUSE(error, "%s: %s must be a whole number from %" PRIu64 " to %" PRIu64 ", not '%.*s'",
                         recipe->name, key, low, high, SB_SHOW(*text));
    return SB_OK;
}
