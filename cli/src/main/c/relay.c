/* Sends the request, then does the command's reading and writing, so that job control works as for any program. */
#include "client.h"

/* On macOS, poll does not work on a device, such as a terminal. */
#include <sys/select.h>

/* As in Frame.java. A frame is one of these, a length of four bytes with the highest first, and that many bytes. */
enum frame {
    REQUEST = 'R',
    INPUT = 'I',
    INPUT_FAILED = 'F',
    WRITTEN = 'W',
    PING = 'P',
    OUTPUT = '1',
    ERROR_OUTPUT = '2',
    READ = '0',
    EXIT = 'X',
    DECLINED = 'D'
};

#define HEADER_SIZE 5
#define MAX_CHUNK (128 * 1024)
#define MAX_REQUEST (4 * 1024 * 1024)

/* A server that answers no ping for so many seconds is hung. Giving up costs more once the command has begun. */
#define SECONDS_BEFORE_BEGUN 3
#define SECONDS_AFTER_BEGUN 30

struct session {
    int server;
    /* Whether input was taken or output given, after which the command cannot run again. */
    bool begun;
    bool wants_input;
    bool hung;
    size_t received;
};

static unsigned char incoming[HEADER_SIZE + MAX_CHUNK];
static unsigned char outgoing[HEADER_SIZE + MAX_REQUEST];
static unsigned char *const payload = outgoing + HEADER_SIZE;

/* Returns 0, or the error. */
static int write_all(int descriptor, const unsigned char *bytes, size_t length, bool may_wait) {
    while (length > 0) {
        ssize_t written = write(descriptor, bytes, length);
        if (written >= 0) {
            bytes += written;
            length -= (size_t)written;
        } else if (errno == EAGAIN && may_wait) {
            fd_set room;
            FD_ZERO(&room);
            FD_SET(descriptor, &room);
            select(descriptor + 1, NULL, &room, NULL, NULL);
        } else if (errno != EINTR) {
            return errno;
        }
    }
    return 0;
}

/* Sends the start of payload. If that fails the server has gone or is hung, which the next read finds. */
static void send_frame(struct session *session, enum frame type, size_t length) {
    outgoing[0] = (unsigned char)type;
    for (int i = 0; i < 4; i++) outgoing[1 + i] = (unsigned char)(length >> (24 - 8 * i));
    if (write_all(session->server, outgoing, HEADER_SIZE + length, session->begun) == EAGAIN) session->hung = true;
}

static void send_error(struct session *session, enum frame type, int error) {
    const char *text = error ? strerror(error) : "";
    memcpy(payload, text, strlen(text));
    send_frame(session, type, strlen(text));
}

/* Past MAX_REQUEST it only counts. */
static size_t add_text(size_t length, const char *text) {
    size_t size = strlen(text) + 1;
    if (length + size <= MAX_REQUEST) memcpy(payload + length, text, size);
    return length + size;
}

static size_t add_number(size_t length, uintmax_t number) {
    char text[24];
    snprintf(text, sizeof text, "%ju", number);
    return add_text(length, text);
}

static size_t add_identity(size_t length, const struct stat *file) {
    return add_number(add_number(length, (uintmax_t)file->st_dev), (uintmax_t)file->st_ino);
}

static const char *type_of(int stream, mode_t mode) {
    if (S_ISREG(mode)) return "FILE";
    if (S_ISFIFO(mode)) return "PIPE";
    if (S_ISSOCK(mode)) return "SOCKET";
    return isatty(stream) ? "TERMINAL" : "OTHER";
}

/* The last name in the path of standard output's file, or nothing where the system does not tell. */
static size_t add_output_name(size_t length) {
    char path[PATH_SIZE];
#ifdef F_GETPATH
    if (fcntl(1, F_GETPATH, path) != 0) path[0] = '\0';
#else
    ssize_t end = readlink("/proc/self/fd/1", path, sizeof path - 1);
    path[end > 0 ? end : 0] = '\0';
#endif
    const char *slash = strrchr(path, '/');
    return add_text(length, slash ? slash + 1 : "");
}

static bool send_request(struct session *session, const char *build, char **words) {
    char directory[PATH_SIZE];
    struct stat file;
    if (!getcwd(directory, sizeof directory) || stat(".", &file) != 0) return false;
    size_t length = add_identity(add_text(add_text(0, build), directory), &file);
    for (int stream = 0; stream < 3; stream++) {
        if (fstat(stream, &file) != 0) return false;
        length = add_identity(add_text(length, type_of(stream, file.st_mode)), &file);
    }
    size_t count = 0;
    while (words[count]) count++;
    length = add_number(add_output_name(length), count);
    for (char **word = words; *word; word++) length = add_text(length, *word);
    for (char **entry = environ; *entry; entry++) length = add_text(length, *entry);
    if (length > MAX_REQUEST) return false;
    send_frame(session, REQUEST, length);
    return true;
}

static void send_input(struct session *session) {
    ssize_t length = read(0, payload, MAX_CHUNK);
    if (length < 0 && (errno == EINTR || errno == EAGAIN)) return;
    session->wants_input = false;
    session->begun = true;
    if (length < 0) {
        send_error(session, INPUT_FAILED, errno);
    } else {
        send_frame(session, INPUT, (size_t)length);
    }
}

/* Waits for more bytes from the server, and sends it input meanwhile. False means that none will come. */
static bool receive(struct session *session) {
    /* Silence is counted in waits and not by the clock, which also runs while this process is suspended. */
    for (int silence = 0; !session->hung;) {
        struct timeval second = {.tv_sec = 1};
        fd_set sources;
        FD_ZERO(&sources);
        FD_SET(session->server, &sources);
        if (session->wants_input) FD_SET(0, &sources);
        int ready = select(session->server + 1, &sources, NULL, NULL, &second);
        if (ready < 0 && errno == EINTR) continue;
        if (ready < 0) return false;
        if (ready == 0) {
            if (++silence == 1) send_frame(session, PING, 0);
            if (silence >= (session->begun ? SECONDS_AFTER_BEGUN : SECONDS_BEFORE_BEGUN)) session->hung = true;
        } else if (FD_ISSET(session->server, &sources)) {
            ssize_t length = read(session->server, incoming + session->received, sizeof incoming - session->received);
            if (length > 0) session->received += (size_t)length;
            if (length >= 0 || errno != EINTR) return length > 0;
        } else {
            send_input(session);
        }
    }
    return false;
}

/* Waits until incoming starts with a whole frame, and gives the length of its payload. */
static bool receive_frame(struct session *session, size_t *length) {
    while (session->received < HEADER_SIZE) {
        if (!receive(session)) return false;
    }
    *length = 0;
    for (int i = 1; i < HEADER_SIZE; i++) *length = *length << 8 | incoming[i];
    if (*length > MAX_CHUNK) return false;
    while (session->received < HEADER_SIZE + *length) {
        if (!receive(session)) return false;
    }
    return true;
}

static int converse(struct session *session) {
    size_t length;
    while (receive_frame(session, &length)) {
        unsigned char type = incoming[0];
        if (type == EXIT && length == 1) {
            return incoming[HEADER_SIZE];
        } else if (type == OUTPUT || type == ERROR_OUTPUT) {
            session->begun = true;
            send_error(session, WRITTEN, write_all(type == OUTPUT ? 1 : 2, incoming + HEADER_SIZE, length, true));
        } else if (type == READ) {
            session->wants_input = true;
        } else if (type != PING) {
            break;
        }
        session->received -= HEADER_SIZE + length;
        memmove(incoming, incoming + HEADER_SIZE + length, session->received);
    }
    if (!session->begun) return NOT_SERVED;
    char message[128];
    snprintf(message, sizeof message,
             "trawl: the resident process %s part way, so the output is incomplete; run the command again\n",
             session->hung ? "hung" : "ended");
    write_all(2, (const unsigned char *)message, strlen(message), true);
    return FAILED;
}

int relay(int server, const struct resident *resident, char **words) {
    struct session session = {.server = server};
    /* As in a JVM, a write that fails is the command's to deal with. */
    void (*on_closed_pipe)(int) = signal(SIGPIPE, SIG_IGN);
    void (*on_large_file)(int) = signal(SIGXFSZ, SIG_IGN);
    int status = send_request(&session, resident->build, words) ? converse(&session) : NOT_SERVED;
    if (session.hung) {
        /* The next command starts another, and this one exits if it ever finds its socket gone. */
        unlink(resident->socket);
        unlink(resident->lock);
    }
    signal(SIGPIPE, on_closed_pipe);
    signal(SIGXFSZ, on_large_file);
    return status;
}
