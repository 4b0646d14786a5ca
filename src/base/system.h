/* All that differs between operating systems. Everything else keeps to C11 and POSIX. */
#ifndef SB_BASE_SYSTEM_H
#define SB_BASE_SYSTEM_H

#include <locale.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#ifdef __APPLE__
#include <xlocale.h>
#define SB_UTF8_LOCALE "UTF-8"
#else
#define SB_UTF8_LOCALE "C.UTF-8"
#endif

/* RAM, or the limit of the process, its job or its container if that is lower. */
uint64_t sb_memory_limit(void);

/* The lowest limit on memory in the control groups that the file `memberships` lists, and in all their parents. They
 * are mounted at `root`. UINT64_MAX if there is none. */
uint64_t sb_cgroup_memory_limit(const char *memberships, const char *root);

/* The same for their quota of processor time, in cores, rounded up. */
uint64_t sb_cgroup_core_limit(const char *memberships, const char *root);

/* Graph work is random access, which without huge pages waits on the TLB. */
void sb_prefer_huge_pages(char *block, size_t bytes);

/* Lets the allocator keep what is freed. The system would fault each page in again, which stalls every thread. */
void sb_keep_freed_memory(void);

/* Under OMP_PROC_BIND each thread is bound to one core, and a program that it starts would inherit just that one. This
 * calls `start` with the thread free to use all of OpenMP's places, and returns what that does. */
int sb_with_all_cores(int (*start)(void *), void *context);

/* These write a string, and return false if the system does not tell. */
bool sb_program_path(char *path, size_t size);
bool sb_processor_name(char *name, size_t size);

#endif
