#include "engine/idle.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The fields of a line "cpuN ..." in proc_stat(5). */
enum { NUMBER, USER, NICE, SYSTEM, IDLE, IO_WAIT, FIELDS };

void idle_read(int64_t ns[MAX_CPUS]) {
    FILE *file = fopen("/proc/stat", "re");
    if (!file) {
        return;
    }
    const int64_t tick_ns = 1000000000 / sysconf(_SC_CLK_TCK);
    for (char line[256]; fgets(line, sizeof line, file) && strncmp(line, "cpu", 3) == 0;) {
        int64_t field[FIELDS];
        char *rest = line + 3;
        for (int k = 0; k < FIELDS; k++) {
            field[k] = strtoll(rest, &rest, 10);
        }
        const bool is_total = line[3] == ' ';
        if (!is_total && field[NUMBER] < MAX_CPUS) {
            ns[field[NUMBER]] = (field[IDLE] + field[IO_WAIT]) * tick_ns;
        }
    }
    fclose(file);
}
