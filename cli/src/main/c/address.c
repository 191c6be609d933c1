/* Names the socket after the build and the caller's rights, and checks who is behind it. */
#include "client.h"

#include <sched.h>
#include <sys/resource.h>
#include <sys/select.h>
#include <sys/time.h>
#ifdef __linux__
#include <sys/syscall.h>
#endif

#define HASH_START 0xcbf29ce484222325u

/* FNV-1a. A collision lends no right, since the server compares the facts themselves. */
static uint64_t hash(uint64_t sum, const void *bytes, size_t length) {
    for (size_t i = 0; i < length; i++) sum = (sum ^ ((const unsigned char *)bytes)[i]) * 0x100000001b3u;
    return sum;
}

static uint64_t hash_text(uint64_t sum, const char *text) {
    return text ? hash(sum, text, strlen(text) + 1) : sum;
}

static uint64_t hash_number(uint64_t sum, uint64_t number) {
    return hash(sum, &number, sizeof number);
}

static uint64_t hash_root(uint64_t sum, int directory, const char *path) {
    struct stat root;
    if (fstatat(directory, path, &root, 0) != 0) return 0;
    return hash_number(hash_number(sum, (uint64_t)root.st_dev), (uint64_t)root.st_ino);
}

#ifdef __linux__
/* Reads a small file whole. The text is empty if that fails. */
static void read_text(int directory, const char *name, char *text, size_t size) {
    int file = openat(directory, name, O_RDONLY | O_CLOEXEC);
    ssize_t length = file < 0 ? 0 : read(file, text, size);
    text[length > 0 && (size_t)length < size ? length : 0] = '\0';
    if (file >= 0) close(file);
}

/* A hash of what a process may read, given its folder in /proc. It is 0 in a sandbox, and where that is not known. */
static uint64_t rights_of(const char *folder) {
    static const char *const fields[] = {"\nUid:",    "\nGid:",    "\nGroups:", "\nCapInh:",  "\nCapPrm:",
                                         "\nCapEff:", "\nCapBnd:", "\nCapAmb:", "\nSeccomp:", "\nSeccomp_filters:"};
    static const char *const namespaces[] = {"ns/mnt", "ns/user", "ns/pid",    "ns/net",
                                             "ns/ipc", "ns/uts",  "ns/cgroup", "ns/time"};
    char text[16384];
    uint64_t sum = HASH_START;
    int process = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (process < 0) return 0;

    read_text(process, "status", text, sizeof text);
    bool unconfined = strstr(text, "\nNoNewPrivs:\t0\n") != NULL;
    for (size_t i = 0; i < COUNT(fields); i++) {
        const char *line = strstr(text, fields[i]);
        if (line) sum = hash(sum, line, strcspn(line + 1, "\n") + 1);
    }
    for (size_t i = 0; i < COUNT(namespaces); i++) {
        ssize_t length = readlinkat(process, namespaces[i], text, sizeof text);
        if (length > 0) sum = hash(sum, text, (size_t)length);
    }
    read_text(process, "attr/current", text, sizeof text);
    sum = hash_root(hash_text(sum, text), process, "root");
    close(process);
    return unconfined ? sum : 0;
}

static uint64_t own_rights(void) {
    return rights_of("/proc/self");
}

static bool is_our_like(int server, const struct resident *resident) {
    struct ucred peer;
    socklen_t size = sizeof peer;
    char folder[32];
    if (getsockopt(server, SOL_SOCKET, SO_PEERCRED, &peer, &size) != 0 || peer.uid != geteuid()) return false;
    snprintf(folder, sizeof folder, "/proc/%ld", (long)peer.pid);
    return rights_of(folder) == resident->rights;
}

/* The processors, the scheduling policy, the I/O class, and how readily the process is killed for memory. */
static uint64_t hash_scheduling(uint64_t sum) {
    enum { OF_PROCESS = 1, CLASS_SHIFT = 13, BEST_EFFORT = 2 };
    cpu_set_t processors;
    struct sched_param parameters;
    char text[16];
    if (sched_getaffinity(0, sizeof processors, &processors) == 0) sum = hash(sum, &processors, sizeof processors);
    if (sched_getparam(0, &parameters) == 0) sum = hash_number(sum, (uint64_t)parameters.sched_priority);
    sum = hash_number(sum, (uint64_t)(sched_getscheduler(0) & ~SCHED_RESET_ON_FORK));
    long io = syscall(SYS_ioprio_get, OF_PROCESS, 0);
    /* Having no class means this one, and kernels report it either way. */
    if (io >> CLASS_SHIFT == 0) io = BEST_EFFORT << CLASS_SHIFT | (getpriority(PRIO_PROCESS, 0) + 20) / 5;
    read_text(AT_FDCWD, "/proc/self/oom_score_adj", text, sizeof text);
    return hash_text(hash_number(sum, (uint64_t)io), text);
}
#else
static uint64_t own_rights(void) {
    gid_t groups[1024];
    int count = getgroups((int)COUNT(groups), groups);
    if (count < 0 || getuid() != geteuid() || getgid() != getegid()) return 0;
    uint64_t sum = hash_number(hash_number(HASH_START, getuid()), getgid());
    return hash_root(hash(sum, groups, (size_t)count * sizeof groups[0]), AT_FDCWD, "/");
}

static bool is_our_like(int server, const struct resident *resident) {
    uid_t user;
    gid_t group;
    (void)resident;
    return getpeereid(server, &user, &group) == 0 && user == geteuid() && group == getegid();
}

static uint64_t hash_scheduling(uint64_t sum) {
#ifdef __APPLE__
    /* taskpolicy sets these. */
    sum = hash_number(sum, (uint64_t)getiopolicy_np(IOPOL_TYPE_DISK, IOPOL_SCOPE_PROCESS));
    sum = hash_number(sum, (uint64_t)getpriority(PRIO_DARWIN_PROCESS, 0));
#endif
    return sum;
}
#endif

/* What a server would inherit from its starter, and then impose on every other caller. */
static uint64_t hash_settings(uint64_t sum) {
    static const int limits[] = {RLIMIT_AS, RLIMIT_DATA, RLIMIT_FSIZE, RLIMIT_NOFILE, RLIMIT_NPROC};
    for (size_t i = 0; i < COUNT(limits); i++) {
        struct rlimit limit;
        if (getrlimit(limits[i], &limit) != 0) continue;
        /* Every JVM raises its limit on open files as far as it may. */
        sum = hash_number(sum, (uint64_t)(limits[i] == RLIMIT_NOFILE ? limit.rlim_max : limit.rlim_cur));
    }
    sum = hash_number(hash_scheduling(sum), (uint64_t)getpriority(PRIO_PROCESS, 0));
    return hash_text(sum, getenv("TRAWL_JAVA_OPTIONS"));
}

bool has_processor_time_limit(void) {
    struct rlimit limit;
    return getrlimit(RLIMIT_CPU, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
}

static const char *runtime_directory(void) {
    const char *runtime = getenv("XDG_RUNTIME_DIR");
    const char *temporary = getenv("TMPDIR");
    if (runtime && runtime[0] == '/') return runtime;
    return temporary && temporary[0] == '/' ? temporary : "/tmp";
}

const char *locate(const char *home, struct resident *resident) {
    char path[PATH_SIZE + sizeof "/lib/trawl.jar"];
    struct stat jar;
    snprintf(path, sizeof path, "%s/lib/trawl.jar", home);
    if (stat(path, &jar) != 0) return "the installation has no lib/trawl.jar; install it again";
    snprintf(resident->build, sizeof resident->build, "%ju-%jd-%jd", (uintmax_t)jar.st_ino, (intmax_t)jar.st_size,
             (intmax_t)jar.st_mtime);

    resident->rights = own_rights();
    if (!resident->rights) return "this process is in a sandbox, where each command has a JVM of its own";

    /* All the servers of one installation share the name's first part, so that they can be stopped together. */
    int length = snprintf(resident->socket, sizeof resident->socket, "%s/trawl-%ju/%08x-%016jx", runtime_directory(),
                          (uintmax_t)geteuid(), (unsigned)(hash_text(HASH_START, home) >> 32),
                          (uintmax_t)hash_settings(hash_text(resident->rights, resident->build)));
    /* Java binds a path that is a little shorter than the system's longest. */
    if (length < 0 || (size_t)length + 2 > sizeof resident->socket) {
        return "the runtime directory's path is too long for a socket; set XDG_RUNTIME_DIR to a shorter one";
    }
    memcpy(resident->directory, resident->socket, (size_t)length + 1);
    resident->directory[strrchr(resident->socket, '/') - resident->socket] = '\0';
    snprintf(resident->lock, sizeof resident->lock, "%s.lock", resident->socket);
    return NULL;
}

bool is_private_directory(const char *path) {
    struct stat found;
    return lstat(path, &found) == 0 && S_ISDIR(found.st_mode) && found.st_uid == geteuid() && !(found.st_mode & 077);
}

int connect_to(const struct resident *resident) {
    /* A server that has stopped takes neither a connection nor a long request. */
    struct timeval patience = {.tv_sec = 3};
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    memcpy(address.sun_path, resident->socket, strlen(resident->socket));

    /* Otherwise the socket would take the place of a standard stream that is closed. */
    for (int stream = 0; stream < 3; stream++) {
        if (fcntl(stream, F_GETFD) < 0) return -1;
    }
    int server = is_private_directory(resident->directory) ? socket(AF_UNIX, SOCK_STREAM, 0) : -1;
    if (server < 0) return -1;
    setsockopt(server, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof patience);
    if (server < FD_SETSIZE && connect(server, (struct sockaddr *)&address, sizeof address) == 0
        && is_our_like(server, resident)) {
        return server;
    }
    close(server);
    return -1;
}
