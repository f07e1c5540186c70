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

/* Files in memory, unlike pipes, cannot fill up and leave two programs waiting on each other.
 * Returns -1, with errno set, on failure. */
static int memory_file(const char *text) {
    const int file = memfd_create("dcgbench", MFD_CLOEXEC);
    if (file >= 0 && pwrite(file, text, strlen(text), 0) != (ssize_t)strlen(text)) {
        close(file);
        errno = EFBIG;
        return -1;
    }
    return file;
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

/* `files` become its standard input, output and error. Returns 0 or an errno. */
static int run(char *const *words, const int files[3], int *status) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    for (int k = 0; k < 3; k++) {
        posix_spawn_file_actions_adddup2(&actions, files[k], k);
    }
    pid_t child = 0;
    const int cause = posix_spawnp(&child, words[0], &actions, NULL, words, environ);
    posix_spawn_file_actions_destroy(&actions);
    return cause ? cause : wait_for(child, status);
}

/* Closes the file. It gives no bytes if it cannot be read. */
static char *take_text(int file, size_t *size) {
    const off_t end = lseek(file, 0, SEEK_END);
    char *text = ARENA_NEW(char, end + 1);
    *size = end > 0 && pread(file, text, (size_t)end, 0) == end ? (size_t)end : 0;
    close(file);
    return text;
}

program_output program_ask(const char *const *words, const char *input) {
    const int files[] = {memory_file(input), memory_file(""), memory_file("")};
    const bool ready = files[0] >= 0 && files[1] >= 0 && files[2] >= 0;
    program_output said = {.status = -1};
    said.cause = ready ? run((char *const *)words, files, &said.status) : errno;
    close(files[0]);
    said.out = take_text(files[1], &said.out_size);
    said.err = take_text(files[2], &(size_t){0});
    said.err = said.cause ? arena_text("%s", strerror(said.cause)) : said.err;
    return said;
}
