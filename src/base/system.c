#include "base/system.h"

#include "base/numbers.h"
#include "spreadbench.h"

#include <limits.h>
#include <omp.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef __APPLE__
#include <mach-o/dyld.h>
#include <sys/sysctl.h>
#elif defined(__GLIBC__)
#include <malloc.h>
#endif

/* Finds the first line of a file that holds `key`, and copies what follows the key. */
static bool text_after(const char *path, const char *key, char *text, size_t size)
{
    FILE *file = fopen(path, "r");
    if (!file) return false;
    char line[PATH_MAX];
    const char *found = NULL;
    while (!found && fgets(line, sizeof line, file)) found = strstr(line, key);
    (void)fclose(file);
    if (!found) return false;
    found += strlen(key);
    found += strspn(found, "\t: ");
    return snprintf(text, size, "%.*s", (int)strcspn(found, "\n"), found) >= 0;
}

/* The first or the second number in a file of a control group; 0 if it is absent, negative or "max". */
static uint64_t number_in(const char *folder, const char *file, bool second)
{
    char path[PATH_MAX + NAME_MAX];
    char text[64];
    if (snprintf(path, sizeof path, "%s/%s", folder, file) < 0 || !text_after(path, "", text, sizeof text)) return 0;
    return *text == '-' ? 0 : strtoull(text + (second ? strcspn(text, " ") : 0), NULL, 10);
}

static uint64_t bytes_in(const char *folder)
{
    return sb_max(number_in(folder, "memory.max", false), number_in(folder, "memory.limit_in_bytes", false));
}

static uint64_t cores_in(const char *folder)
{
    const uint64_t quota = sb_max(number_in(folder, "cpu.max", false), number_in(folder, "cpu.cfs_quota_us", false));
    const uint64_t period = sb_max(number_in(folder, "cpu.max", true), number_in(folder, "cpu.cfs_period_us", false));
    return period ? sb_divide_up(quota, period) : 0;
}

/* Slurm limits a job, and runs its tasks in groups further down, which state no limit of their own. */
static uint64_t lowest_limit_above(char *group, const char *root, const char *controller,
                                   uint64_t (*limit_in)(const char *folder))
{
    uint64_t lowest = UINT64_MAX;
    for (char *end = group + strlen(group); end; end = strrchr(group, '/')) {
        char folder[PATH_MAX];
        *end = '\0';
        const uint64_t limit =
            snprintf(folder, sizeof folder, "%s%s%s", root, controller, group) > 0 ? limit_in(folder) : 0;
        if (limit) lowest = sb_min(lowest, limit);
    }
    return lowest;
}

uint64_t sb_cgroup_memory_limit(const char *memberships, const char *root)
{
    char version_1[PATH_MAX / 2] = "";
    char version_2[PATH_MAX / 2] = "";
    (void)text_after(memberships, ":memory:", version_1, sizeof version_1);
    (void)text_after(memberships, "0::", version_2, sizeof version_2);
    return sb_min(lowest_limit_above(version_1, root, "/memory", bytes_in),
                  lowest_limit_above(version_2, root, "", bytes_in));
}

uint64_t sb_cgroup_core_limit(const char *memberships, const char *root)
{
    char version_1[PATH_MAX / 2] = "";
    char version_2[PATH_MAX / 2] = "";
    if (!text_after(memberships, ":cpu,cpuacct:", version_1, sizeof version_1))
        (void)text_after(memberships, ":cpu:", version_1, sizeof version_1);
    (void)text_after(memberships, "0::", version_2, sizeof version_2);
    return sb_min(lowest_limit_above(version_1, root, "/cpu", cores_in),
                  lowest_limit_above(version_2, root, "", cores_in));
}

int sb_usual_threads(void)
{
    const uint64_t limit =
        getenv("OMP_NUM_THREADS") ? UINT64_MAX : sb_cgroup_core_limit("/proc/self/cgroup", "/sys/fs/cgroup");
    return (int)sb_min(limit, (uint64_t)omp_get_max_threads());
}

uint64_t sb_memory_limit(void)
{
    uint64_t limit = (uint64_t)sysconf(_SC_PHYS_PAGES) * (uint64_t)sysconf(_SC_PAGESIZE);
    struct rlimit cap;
    if (getrlimit(RLIMIT_AS, &cap) == 0) limit = sb_min(limit, cap.rlim_cur);
    return sb_min(limit, sb_cgroup_memory_limit("/proc/self/cgroup", "/sys/fs/cgroup"));
}

void sb_prefer_huge_pages(char *block, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    enum { TWO_HUGE_PAGES = 4 << 20 };
    if (bytes < TWO_HUGE_PAGES) return;
    const size_t lead = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
    (void)madvise(block - lead, bytes + lead, MADV_HUGEPAGE);
#else
    (void)block;
    (void)bytes;
#endif
}

void sb_keep_freed_memory(void)
{
#ifdef __GLIBC__
    (void)mallopt(M_MMAP_THRESHOLD, 32 << 20);
    (void)mallopt(M_TRIM_THRESHOLD, 256 << 20);
#endif
}

#ifdef __APPLE__

/* macOS binds no threads. */
int sb_with_all_cores(int (*start)(void *), void *context) { return start(context); }

bool sb_program_path(char *path, size_t size) { return _NSGetExecutablePath(path, &(uint32_t){(uint32_t)size}) == 0; }

bool sb_processor_name(char *name, size_t size)
{
    return sysctlbyname("machdep.cpu.brand_string", name, &size, NULL, 0) == 0;
}

#else

int sb_with_all_cores(int (*start)(void *), void *context)
{
    cpu_set_t bound;
    if (!omp_get_num_places() || sched_getaffinity(0, sizeof bound, &bound) != 0) return start(context);
    cpu_set_t all = bound;
    for (int place = 0; place < omp_get_num_places(); place++) {
        int cores[CPU_SETSIZE];
        const int count = omp_get_place_num_procs(place);
        if (count > CPU_SETSIZE) continue;
        omp_get_place_proc_ids(place, cores);
        for (int i = 0; i < count; i++) CPU_SET((size_t)cores[i], &all);
    }
    (void)sched_setaffinity(0, sizeof all, &all);
    const int result = start(context);
    (void)sched_setaffinity(0, sizeof bound, &bound);
    return result;
}

bool sb_program_path(char *path, size_t size)
{
    const ssize_t length = readlink("/proc/self/exe", path, size - 1);
    if (length > 0) path[length] = '\0';
    return length > 0;
}

bool sb_processor_name(char *name, size_t size)
{
    const char *facts = "/proc/cpuinfo";
    char brand[128];
    char family[32];
    char model[32];
    if (text_after(facts, "CPU implementer", brand, sizeof brand) && text_after(facts, "CPU part", model, sizeof model))
        return snprintf(name, size, "Arm (implementer %s part %s)", brand, model) > 0;
    if (!text_after(facts, "model name", brand, sizeof brand)) return false;
    /* Virtual machines give several generations one name. */
    if (text_after(facts, "cpu family", family, sizeof family) && text_after(facts, "model\t", model, sizeof model))
        return snprintf(name, size, "%s (family %s model %s)", brand, family, model) > 0;
    return snprintf(name, size, "%s", brand) > 0;
}

#endif
