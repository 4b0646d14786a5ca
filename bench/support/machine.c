#include "support/machine.h"

#include "base/isa.h"
#include "support/files.h"

#include <sys/utsname.h>
#include <time.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

static const char *cpu_fact(const char *facts, const char *key)
{
    const char *line = strstr(facts, key);
    const char *colon = line ? strchr(line, ':') : NULL;
    return colon ? copy_span(sb_span_trim((sb_span){colon + 1, strcspn(colon + 1, "\n")})) : NULL;
}

const char *cpu_name(void)
{
    buffer facts = {0};
    struct utsname system;
    (void)read_file("/proc/cpuinfo", &facts);
    const char *name = cpu_fact(text_of(&facts), "model name");
    const char *family = cpu_fact(text_of(&facts), "cpu family");
    const char *model = cpu_fact(text_of(&facts), "model\t");
    /* Virtual machines give several generations one name. */
    if (name && family && model) return format_text("%s (family %s model %s)", name, family, model);
    return name ? name : uname(&system) == 0 ? format_text("%s", system.machine) : "unknown";
}

void keep_freed_memory(void)
{
#ifdef __GLIBC__
    (void)mallopt(M_MMAP_THRESHOLD, 32 << 20);
    (void)mallopt(M_TRIM_THRESHOLD, 256 << 20);
#endif
}

const char *compiler_name(void)
{
#ifdef __clang__
    return __VERSION__;
#else
    return "gcc " __VERSION__;
#endif
}

const char *isa_name(const sb_settings *settings)
{
    sb_isa isa;
    check(sb_isa_choose(settings->isa, &isa, &failure));
    return sb_isa_name(isa);
}

const char *time_now(void)
{
    const time_t now = time(NULL);
    struct tm parts;
    char text[32];
    return gmtime_r(&now, &parts) && strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%SZ", &parts) ? format_text("%s", text)
                                                                                               : "unknown";
}
