/* Starts JVMs, through the installation's launch.sh. */
#include "client.h"

#include <dirent.h>
#include <sys/file.h>
#include <sys/wait.h>

static size_t length_of(char **list) {
    size_t length = 0;
    while (list[length]) length++;
    return length;
}

static void launch(char *home, const char *role, char **words, char **environment) {
    char script[PATH_SIZE + sizeof "/launch.sh"];
    size_t count = length_of(words);
    snprintf(script, sizeof script, "%s/launch.sh", home);
    if (access(script, R_OK) != 0) {
        fprintf(stderr, "trawl: found no %s; link to the command instead of copying it\n", script);
        return;
    }
    char **line = calloc(count + 5, sizeof *line);
    if (line) {
        line[0] = (char *)"sh";
        line[1] = script;
        line[2] = home;
        line[3] = (char *)role;
        memcpy(line + 4, words, count * sizeof *words);
        execve("/bin/sh", line, environment);
    }
    fprintf(stderr, "trawl: cannot run /bin/sh: %s\n", strerror(errno));
    free(line);
}

/* Adds a variable that tells the JVM of "NAME=VALUE" in the caller's environment, or that "NAME" was not there. */
static char **save(char **end, const char *label, const char *entry) {
    size_t size = sizeof "TRAWL_CALLER_=" + strlen(label) + strlen(entry);
    *end = malloc(size);
    if (!*end) return end;
    snprintf(*end, size, "TRAWL_CALLER_%s=%s", label, entry);
    return end + 1;
}

/* The environment, with a record of what a shell would change or drop, such as bash's exported functions. */
static char **environment_for_shell(void) {
    static const char *const changed[] = {"PWD", "OLDPWD", "SHLVL", "_", "IFS", "OPTIND", "PPID", "PS1", "PS2", "PS4"};
    static const char name_characters[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_";
    size_t count = length_of(environ);
    /* A script that ran before this has made the record, of an environment that is now lost. */
    if (getenv("TRAWL_CALLER_IFS")) return environ;
    char **all = calloc(2 * count + COUNT(changed) + 1, sizeof *all);
    if (!all) return environ;
    char **end = all + count;
    memcpy(all, environ, count * sizeof *all);
    for (size_t i = 0; i < COUNT(changed); i++) {
        const char *entry = changed[i];
        size_t length = strlen(entry);
        for (char **other = environ; *other; other++) {
            if (strncmp(*other, changed[i], length) == 0 && (*other)[length] == '=') entry = *other;
        }
        end = save(end, changed[i], entry);
    }
    for (size_t i = 0; i < count; i++) {
        const char *entry = environ[i];
        char label[24];
        snprintf(label, sizeof label, "%zu", i);
        if (entry[strspn(entry, name_characters)] != '=' || (entry[0] >= '0' && entry[0] <= '9')) {
            end = save(end, label, entry);
        }
    }
    return all;
}

void run_in_own_jvm(char *home, char **words) {
    /* It is static so that it still counts as in use if the launch fails. */
    static char **environment;
    char directory[PATH_SIZE];
    /* A shell complains in a deleted directory, and a JVM cannot start there. launch.sh knows what this one stands for. */
    if (!getcwd(directory, sizeof directory) && errno == ENOENT && (chdir(home) != 0 || chdir("empty") != 0)) {
        fputs("trawl: the working directory has been deleted; change to another\n", stderr);
        return;
    }
    environment = environment_for_shell();
    launch(home, "command", words, environment);
}

/* The limit on descriptors may be in the billions, so this closes only those that are open. */
static bool close_all_but_standard_streams(void) {
#if defined __linux__ || defined __APPLE__
    DIR *open_now = opendir("/proc/self/fd");
    if (!open_now && !(open_now = opendir("/dev/fd"))) return false;
    for (struct dirent *entry; (entry = readdir(open_now));) {
        /* atoi would need glibc 2.38, if built with that. */
        int descriptor = 0;
        for (char *digit = entry->d_name; *digit >= '0' && *digit <= '9'; digit++) descriptor = descriptor * 10 + (*digit - '0');
        if (descriptor > 2 && descriptor != dirfd(open_now)) close(descriptor);
    }
    closedir(open_now);
#else
    closefrom(3);
#endif
    return true;
}

/* Becomes the server, which holds the lock as its standard input and nothing else of its starter's. */
static void become_resident(char *home, struct resident *resident, int lock, pid_t starter) {
    static const char *const kept[] = {"TRAWL_RESIDENT_IDLE=", "TRAWL_INDEX_MEMORY=", "TRAWL_JAVA_OPTIONS=",
                                       "XDG_RUNTIME_DIR=", "TMPDIR="};
    char *environment[COUNT(kept) + 1] = {0};
    char *words[] = {resident->socket, NULL};
    size_t count = 0;
    for (char **entry = environ; *entry; entry++) {
        for (size_t i = 0; i < COUNT(kept) && count < COUNT(kept); i++) {
            if (strncmp(*entry, kept[i], strlen(kept[i])) == 0) environment[count++] = *entry;
        }
    }
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    signal(SIGTERM, SIG_DFL);
    umask(077);
    int null = dup2(lock, 0) < 0 ? -1 : open("/dev/null", O_WRONLY);
    if (null < 0 || dup2(null, 1) < 0 || dup2(null, 2) < 0 || chdir("/") != 0) return;
    if (!close_all_but_standard_streams()) return;
    for (int waits = 0; waits < 100 && starter && kill(starter, 0) == 0; waits++) {
        nanosleep(&(struct timespec){.tv_nsec = 10000000}, NULL);
    }
    launch(home, "resident", words, environment);
}

/* Returns the locked file, or -1 if another process has it. */
static int take_lock(const char *path) {
    struct stat held, named;
    int lock = open(path, O_RDWR | O_CREAT | O_NOFOLLOW, 0600);
    if (lock < 0) return -1;
    /* A server that ends removes the file, and a lock on a removed file keeps no one out. */
    if (flock(lock, LOCK_EX | LOCK_NB) == 0 && fstat(lock, &held) == 0 && stat(path, &named) == 0
        && held.st_ino == named.st_ino && ftruncate(lock, 0) == 0) {
        return lock;
    }
    close(lock);
    return -1;
}

void start_resident(char *home, struct resident *resident, pid_t starter) {
    mkdir(resident->directory, 0700);
    int lock = is_private_directory(resident->directory) ? take_lock(resident->lock) : -1;
    if (lock < 0) return;
    pid_t child = fork();
    if (child == 0) {
        /* The second fork leaves the server no parent, and no way to gain a terminal. */
        pid_t server = setsid() < 0 ? -1 : fork();
        if (server == 0) become_resident(home, resident, lock, starter);
        if (server > 0) dprintf(lock, "%ld\n", (long)server);
        _exit(0);
    }
    close(lock);
    while (child > 0 && waitpid(child, NULL, 0) < 0 && errno == EINTR) continue;
}
