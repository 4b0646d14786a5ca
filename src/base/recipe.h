/* A name with parameters, as in "idd2:alpha=0.02" or "powerlaw:n=1000:m=5". */
#ifndef SB_BASE_RECIPE_H
#define SB_BASE_RECIPE_H

#include "base/words.h"

enum { SB_MAX_PARAMETERS = 16 };

/* Points into the text that it was parsed from. */
typedef struct {
    char name[64];
    size_t count;
    sb_span keys[SB_MAX_PARAMETERS], values[SB_MAX_PARAMETERS];
} sb_recipe;

/* The value of `file` runs to the end, for a path may hold colons. */
sb_status sb_recipe_parse(const char *text, sb_recipe *recipe, sb_error *error);

/* Refuses any parameter that is not in the NULL-terminated list. */
sb_status sb_recipe_allow(const sb_recipe *recipe, const char *const *keys, sb_error *error);

/* NULL when the parameter is not given. */
const sb_span *sb_recipe_find(const sb_recipe *recipe, const char *key);

/* These leave *value, the default, alone when the parameter is not given. */
sb_status sb_recipe_real(const sb_recipe *recipe, const char *key, double low, double high, double *value,
                         sb_error *error);
sb_status sb_recipe_count(const sb_recipe *recipe, const char *key, uint64_t low, uint64_t high, uint64_t *value,
                          sb_error *error);

#endif
