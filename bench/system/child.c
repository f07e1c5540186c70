#include "system/child.h"

#include "console/console.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

pid_t (*child_fork)(void) = fork;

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
    channel ends[2];
    if (!channel_open(ends)) {
        return false;
    }
    fflush(NULL);
    const pid_t parent = getpid();
    const pid_t id = child_fork();
    if (id == 0) {
        become_child(parent);
        close(ends[0].socket);
        body(&ends[1], context);
        _exit(EXIT_DONE);
    }
    const int cause = errno;
    close(ends[1].socket);
    if (id < 0) {
        close(ends[0].socket);
        errno = cause;
        return false;
    }
    *process = (child){id, parent, ends[0]};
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
