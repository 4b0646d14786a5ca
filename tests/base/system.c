#include "base/system.h"
#include "support/graphs.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* A path that ends in a slash is a folder. */
static const char *const files[][2] = {
    {"two", "0::/job/step/task\n"},
    {"job/", ""},
    {"job/memory.max", "5000\n"},
    {"job/step/", ""},
    {"job/step/memory.max", "7000\n"},
    {"job/step/cpu.max", "250000 100000\n"},
    {"job/step/task/", ""},
    {"job/step/task/cpu.max", "max 100000\n"},
    {"job/step/task/memory.max", "max\n"},
    {"one", "5:cpu:/elsewhere\n4:memory:/job/hidden\n0::/\n"},
    {"cpu/", ""},
    {"cpu/cpu.cfs_quota_us", "-1\n"},
    {"cpu/cpu.cfs_period_us", "1000\n"},
    {"cpu/elsewhere/", ""},
    {"cpu/elsewhere/cpu.cfs_quota_us", "8000\n"},
    {"cpu/elsewhere/cpu.cfs_period_us", "1000\n"},
    {"memory/", ""},
    {"memory/memory.limit_in_bytes", "9000\n"},
    {"memory/job/", ""},
    {"memory/job/memory.limit_in_bytes", "3000\n"},
};

Test(system, finds_the_limits_of_a_parent_cgroup)
{
    char root[] = "/tmp/spreadbench-XXXXXX";
    cr_assert(mkdtemp(root) && chdir(root) == 0);
    for (size_t i = 0; i < SB_COUNT(files); i++) {
        FILE *file = *files[i][1] ? fopen(files[i][0], "w") : NULL;
        cr_assert(file ? fputs(files[i][1], file) >= 0 && fclose(file) == 0 : mkdir(files[i][0], 0700) == 0);
    }
    cr_assert(sb_cgroup_memory_limit("two", root) == 5000);
    cr_assert(sb_cgroup_memory_limit("one", root) == 3000);
    cr_assert(sb_cgroup_memory_limit("absent", root) == 9000);
    cr_assert(sb_cgroup_memory_limit("absent", "absent") == UINT64_MAX);
    cr_assert(sb_cgroup_core_limit("two", root) == 3 && sb_cgroup_core_limit("one", root) == 8);
    cr_assert(sb_cgroup_core_limit("absent", root) == UINT64_MAX);
    for (size_t i = SB_COUNT(files); i--;) cr_assert(remove(files[i][0]) == 0);
    cr_assert(remove(root) == 0);
}
