#include "system/channel.h"

#include <errno.h>
#include <poll.h>
#include <sys/socket.h>

enum { POLL_MILLISECONDS = 50 };

bool channel_open(channel ends[2]) {
    int sockets[2] = {-1, -1};
    const int type = SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK;
    const bool opened = socketpair(AF_UNIX, type, 0, sockets) == 0;
    ends[0] = (channel){.socket = sockets[0]};
    ends[1] = (channel){.socket = sockets[1]};
    return opened;
}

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
