/* cgroups(7) and proc(5) give the formats. */
#include "base/cgroup.h"

#include "base/ascii.h"

#include <limits.h>
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

/* For free() to release. NULL if the file is absent or empty. */
static char *read_whole(const char *folder, const char *name) {
    char path[PATH_MAX];
    FILE *file =
        snprintf(path, sizeof path, "%s/%s", folder, name) < PATH_MAX ? fopen(path, "re") : NULL;
    if (!file) {
        return NULL;
    }
    char *text = NULL;
    if (getdelim(&text, &(size_t){0}, '\0', file) < 0) {
        free(text);
        text = NULL;
    }
    fclose(file);
    return text;
}

double kernel_number(const char *folder, const char *name, const char *label) {
    char *text = read_whole(folder, name);
    const char *at = text ? strstr(text, label) : NULL;
    const long long value = at ? strtoll(at + strlen(label), NULL, 10) : 0;
    free(text);
    return value > 0 ? (double)value : (double)NAN;
}

/* fmin passes over a NaN. */
static void tighten(cgroup_limits *limits, const char *folder, bool unified) {
    const double memory =
        kernel_number(folder, unified ? "memory.max" : "memory.limit_in_bytes", "");
    const double quota = kernel_number(folder, unified ? "cpu.max" : "cpu.cfs_quota_us", "");
    const double period = unified ? kernel_number(folder, "cpu.max", " ")
                                  : kernel_number(folder, "cpu.cfs_period_us", "");
    limits->memory_bytes = fmin(limits->memory_bytes, memory);
    limits->cpus = fmin(limits->cpus, quota / period);
}

/* In mountinfo, a space or a backslash is a backslash and three octal digits. */
static char *unescape(char *text) {
    char *to = text;
    for (const char *from = text; *from; from++) {
        const bool escaped = *from == '\\' && strspn(from + 1, "01234567") >= 3;
        *to++ = escaped ? (char)strtol((char[]){from[1], from[2], from[3], 0}, NULL, 8) : *from;
        from += escaped ? 3 : 0;
    }
    *to = '\0';
    return text;
}

/* A line of mountinfo says that the cgroup `root`, and all below it, appear in a folder. */
static void walk_up(cgroup_limits *limits, const char *mount, const char *cgroup, bool unified) {
    char root[PATH_MAX];
    char point[PATH_MAX];
    if (sscanf(mount, "%*s %*s %*s %4095s %4095s", root, point) != 2) {
        return;
    }
    const size_t hidden = strcmp(unescape(root), "/") == 0 ? 0 : strlen(root);
    char folder[PATH_MAX];
    if (strncmp(cgroup, root, hidden) != 0 || (cgroup[hidden] && cgroup[hidden] != '/') ||
        snprintf(folder, sizeof folder, "%s%s", unescape(point), cgroup + hidden) >= PATH_MAX) {
        return;
    }
    char *below_mount = folder + strlen(point);
    for (char *end = strchr(folder, '\0'); end; end = strrchr(below_mount, '/')) {
        *end = '\0';
        tighten(limits, folder, unified);
    }
}

/* `controller` is NULL for the unified hierarchy, which is v2. A mount's options come last. */
static void read_hierarchy(cgroup_limits *limits, const char *process, const char *controller,
                           const char *cgroup) {
    char *mounts = read_whole(process, "mountinfo");
    for (char *rest = mounts; rest;) {
        const char *mount = strsep(&rest, "\n");
        if (strstr(mount, controller ? " - cgroup " : " - cgroup2 ") &&
            (!controller || is_in_list(controller, strrchr(mount, ' ') + 1, ','))) {
            walk_up(limits, mount, cgroup, !controller);
        }
    }
    free(mounts);
}

cgroup_limits cgroup_read_limits(const char *process) {
    cgroup_limits limits = {INFINITY, INFINITY};
    char *memberships = read_whole(process, "cgroup");
    for (char *rest = memberships; rest;) {
        char *cgroup = strsep(&rest, "\n"); /* after the hierarchy's number and its controllers */
        strsep(&cgroup, ":");
        const char *controllers = strsep(&cgroup, ":");
        if (cgroup && !*controllers) {
            read_hierarchy(&limits, process, NULL, cgroup);
        } else if (cgroup && is_in_list("cpu", controllers, ',')) {
            read_hierarchy(&limits, process, "cpu", cgroup);
        } else if (cgroup && is_in_list("memory", controllers, ',')) {
            read_hierarchy(&limits, process, "memory", cgroup);
        }
    }
    free(memberships);
    return limits;
}

static cgroup_limits own;

static void read_own(void) {
    own = cgroup_read_limits("/proc/self");
}

cgroup_limits cgroup_own_limits(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, read_own);
    return own;
}
