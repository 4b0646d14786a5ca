#include "support/machine.h"

#include "base/isa.h"
#include "base/system.h"
#include "support/text.h"

#include <sys/utsname.h>
#include <time.h>

const char *cpu_name(void)
{
    char name[256];
    struct utsname system;
    if (sb_processor_name(name, sizeof name)) return format_text("%s", name);
    return uname(&system) == 0 ? format_text("%s", system.machine) : "unknown";
}

const char *compiler_name(void)
{
#ifdef __clang__
    return __VERSION__;
#else
    return "gcc " __VERSION__;
#endif
}

const char *isa_name(const sb_config *settings)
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
