#include "system/child.h"

#include "console/console.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

static void become_child(pid_t parent) {
    console_enter_child();
    signal(SIGINT, SIG_DFL);
    signal(SIGTERM, SIG_DFL);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent) { /* it died before that request */
        _exit(EXIT_TROUBLE);
    }
}

bool child_start(child *process, void (*body)(int channel, const void *context),
                 const void *context) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
        return false;
    }
    fflush(stdout);
    const pid_t parent = getpid();
    const pid_t id = fork();
    if (id == 0) {
        become_child(parent);
        close(ends[0]);
        body(ends[1], context);
        fflush(stdout);
        _exit(EXIT_DONE);
    }
    const int cause = errno;
    close(ends[1]);
    if (id < 0) {
        close(ends[0]);
        errno = cause;
        return false;
    }
    *process = (child){id, ends[0]};
    return true;
}

void child_kill(const child *process) {
    if (process->id) {
        kill(process->id, SIGKILL);
    }
}

int child_wait(child *process) {
    /* Later children hold copies of this end, so closing it would not be noticed. */
    shutdown(process->channel, SHUT_RDWR);
    close(process->channel);
    int status = 0;
    while (waitpid(process->id, &status, 0) < 0 && errno == EINTR) {
    }
    process->id = 0;
    return status;
}

bool channel_send(int channel, const void *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        const ssize_t sent = send(channel, (const char *)bytes + done, size - done, MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR) {
            return false;
        }
        done += sent > 0 ? (size_t)sent : 0;
    }
    return true;
}

bool channel_receive(int channel, void *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        const ssize_t got = recv(channel, (char *)bytes + done, size - done, 0);
        if (got == 0 || (got < 0 && errno != EINTR)) {
            return false;
        }
        done += got > 0 ? (size_t)got : 0;
    }
    return true;
}
