/* The names by which people ask for a method. */
#ifndef SB_SELECT_NAMES_H
#define SB_SELECT_NAMES_H

#include "base/error.h"

/* Finds the place in sb_method_at of the method that has this name, here or in its paper. */
sb_status sb_find_method_name(const char *name, size_t *index, sb_error *error);

#endif
