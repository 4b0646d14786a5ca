/* What a result was measured on. */
#ifndef BENCH_SUPPORT_MACHINE_H
#define BENCH_SUPPORT_MACHINE_H

#include "spreadbench.h"

const char *cpu_name(void);
const char *compiler_name(void);
const char *isa_name(const sb_config *settings);

/* ISO 8601, in UTC. */
const char *time_now(void);

#endif
