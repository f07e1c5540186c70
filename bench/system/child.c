#include "system/child.h"

#include "console/console.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { POLL_MILLISECONDS = 50 };

pid_t (*child_fork)(void) = fork;

/* After a call that failed: whether to make it again. */
static bool wait_for(const channel *end, short event) {
    if (errno != EAGAIN && errno != EINTR) {
        return false;
    }
    struct pollfd wanted = {.fd = end->socket, .events = event};
    return poll(&wanted, 1, end->keep_waiting ? POLL_MILLISECONDS : -1) > 0 || !end->keep_waiting ||
           end->keep_waiting(end->context);
}

bool channel_send(const channel *end, const void *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        const ssize_t sent =
            send(end->socket, (const char *)bytes + done, size - done, MSG_NOSIGNAL);
        if (sent < 0 && !wait_for(end, POLLOUT)) {
            return false;
        }
        done += sent > 0 ? (size_t)sent : 0;
    }
    return true;
}

bool channel_receive(const channel *end, void *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        const ssize_t got = recv(end->socket, (char *)bytes + done, size - done, 0);
        if (got == 0 || (got < 0 && !wait_for(end, POLLIN))) {
            return false;
        }
        done += got > 0 ? (size_t)got : 0;
    }
    return true;
}

static void become_child(pid_t parent) {
    console_enter_child();
    signal(SIGINT, SIG_DFL);
    signal(SIGTERM, SIG_DFL);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent) { /* it died before that request */
        _exit(EXIT_TROUBLE);
    }
}

bool child_start(child *process, void (*body)(const channel *wire, void *context), void *context) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0, ends) != 0) {
        return false;
    }
    fflush(NULL);
    const pid_t parent = getpid();
    const pid_t id = child_fork();
    if (id == 0) {
        become_child(parent);
        close(ends[0]);
        body(&(channel){.socket = ends[1]}, context);
        _exit(EXIT_DONE);
    }
    const int cause = errno;
    close(ends[1]);
    if (id < 0) {
        close(ends[0]);
        errno = cause;
        return false;
    }
    *process = (child){id, parent, {.socket = ends[0]}};
    return true;
}

void child_signal(const child *process, int number) {
    if (process->id) {
        kill(process->id, number);
    }
}

bool child_has_ended(const child *process) {
    siginfo_t found = {0};
    return waitid(P_PID, (id_t)process->id, &found, WEXITED | WNOHANG | WNOWAIT) != 0 ||
           found.si_pid != 0;
}

static bool is_before(void *deadline) {
    return seconds_elapsed() < *(const double *)deadline;
}

int child_end(child *process, double seconds) {
    int status = 0;
    if (!process->id || process->parent != getpid()) {
        return status;
    }
    double deadline = seconds_elapsed() + seconds;
    const channel wire = {process->wire.socket, is_before, &deadline};
    /* Later children hold copies of this end, so closing it would not be noticed. */
    shutdown(wire.socket, SHUT_WR);
    for (char unwanted[256]; is_before(&deadline);) {
        if (!channel_receive(&wire, unwanted, sizeof unwanted)) {
            break;
        }
    }
    child_signal(process, SIGKILL); /* a process that has begun to exit keeps its own status */
    while (waitpid(process->id, &status, 0) < 0 && errno == EINTR) {
    }
    close(wire.socket);
    process->id = 0;
    return status;
}
