/* The frozen form of a config, for the callers who still read it. */
#ifndef SB_EVALUATE_RELEASED_H
#define SB_EVALUATE_RELEASED_H

#include "spreadbench.h"

sb_settings sb_settings_of(const sb_config *config);

#endif
