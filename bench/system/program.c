#include "system/program.h"

#include "system/memory.h"
#include "system/process.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

FILE *memory_file(void) {
    const int handle = memfd_create("dcgbench", MFD_CLOEXEC);
    return handle < 0 ? NULL : fdopen(handle, "w+");
}

/* Unlike waitpid, poll is not restarted after a signal. */
static int wait_for(pid_t child, int *status) {
    struct pollfd ended = {.fd = (int)syscall(SYS_pidfd_open, child, 0), .events = POLLIN};
    if (ended.fd >= 0) {
        while (!process_interrupted() && poll(&ended, 1, -1) < 0 && errno == EINTR) {
        }
        close(ended.fd);
    }
    if (process_interrupted()) {
        kill(child, SIGTERM);
    }
    return waitpid(child, status, 0) < 0 ? errno : 0;
}

int program_run(char *const *words, FILE *const streams[3], int *status) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    for (int k = 0; k < 3; k++) {
        if (streams[k]) {
            posix_spawn_file_actions_adddup2(&actions, fileno(streams[k]), k);
        }
    }
    pid_t child = 0;
    const int cause = posix_spawnp(&child, words[0], &actions, NULL, words, environ);
    posix_spawn_file_actions_destroy(&actions);
    return cause ? cause : wait_for(child, status);
}

/* Closes the file. */
static char *take_text(FILE *file) {
    const off_t size = lseek(fileno(file), 0, SEEK_END);
    char *text = NEW(char, size + 1);
    if (pread(fileno(file), text, (size_t)size, 0) != size) {
        *text = '\0';
    }
    fclose(file);
    return text;
}

program_output program_ask(const char *const *words) {
    FILE *const streams[] = {must_have(memory_file()), must_have(memory_file()),
                             must_have(memory_file())};
    int status = -1;
    const int cause = program_run((char *const *)words, streams, &status);
    if (cause) {
        dprintf(fileno(streams[2]), "%s", strerror(cause));
    }
    fclose(streams[0]);
    return (program_output){status, take_text(streams[1]), take_text(streams[2])};
}

void program_output_free(program_output *said) {
    free(said->out);
    free(said->err);
}
