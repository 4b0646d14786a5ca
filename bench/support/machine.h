/* What a result was measured on. */
#ifndef BENCH_SUPPORT_MACHINE_H
#define BENCH_SUPPORT_MACHINE_H

#include "spreadbench.h"

const char *cpu_name(void);
/* Lets the allocator keep what is freed. The system would fault each page in again, which stalls every thread. */
void keep_freed_memory(void);
const char *compiler_name(void);
const char *isa_name(const sb_settings *settings);

/* ISO 8601, in UTC. */
const char *time_now(void);

#endif
