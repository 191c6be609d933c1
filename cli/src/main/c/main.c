/* Finds the installation, and chooses where a command runs. */
#include "client.h"

#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

static bool find_on_path(const char *name, char *found) {
    const char *path = getenv("PATH");
    while (path) {
        char candidate[PATH_SIZE];
        int length = (int)strcspn(path, ":");
        snprintf(candidate, sizeof candidate, "%.*s%s%s", length, path, length ? "/" : "", name);
        if (access(candidate, X_OK) == 0 && realpath(candidate, found)) return true;
        path = path[length] ? path + length + 1 : NULL;
    }
    return false;
}

/* The installation is the folder above the one that holds this program. */
static bool find_home(const char *name, char *home) {
#ifdef __APPLE__
    /* The caller may have given any name. */
    char started[PATH_SIZE];
    uint32_t size = sizeof started;
    if (_NSGetExecutablePath(started, &size) == 0) name = started;
#endif
    ssize_t length = readlink("/proc/self/exe", home, PATH_SIZE - 1);
    if (length > 0) {
        home[length] = '\0';
    } else if (!(strchr(name, '/') ? realpath(name, home) != NULL : find_on_path(name, home))) {
        return false;
    }
    for (int level = 0; level < 2; level++) {
        char *slash = strrchr(home, '/');
        if (!slash) return false;
        *slash = '\0';
    }
    return true;
}

static bool is(const char *text, const char *expected) {
    return text && strcmp(text, expected) == 0;
}

/* Whether a link of this name, such as rg, runs the command of the same name. */
static bool names_command(const char *home, const char *name) {
    char path[2 * PATH_SIZE];
    snprintf(path, sizeof path, "%s/jvm/link.%.255s", home, name);
    return !is(name, "trawl") && access(path, F_OK) == 0;
}

static bool wants_resident(void) {
    const char *choice = getenv("TRAWL_RESIDENT");
    return (is(choice, "1") || (!is(choice, "0") && !getenv("CI"))) && !has_processor_time_limit();
}

/* For `trawl resident`, which learns the socket's path from here. */
static int print_socket(char *home, bool start) {
    struct resident resident;
    const char *reason = locate(home, &resident);
    if (!reason && start && has_processor_time_limit()) {
        reason = "processor time is limited (ulimit -t), so each command has a JVM of its own";
    }
    if (!reason && start) start_resident(home, &resident, 0);
    if (!reason && start && !is_private_directory(resident.directory)) {
        printf("%s is not a directory that only you can enter; remove it, or set XDG_RUNTIME_DIR", resident.directory);
        return FAILED;
    }
    fputs(reason ? reason : resident.socket, stdout);
    return reason ? FAILED : 0;
}

static int run_in_resident(char *home, char **words) {
    /* Asking after the resident process must work where it is turned off, and must not start one. */
    bool asks_after_it = is(words[0], "resident");
    struct resident resident;
    if (!(asks_after_it || wants_resident()) || locate(home, &resident)) return NOT_SERVED;

    int server = connect_to(&resident);
    if (server < 0) {
        if (!asks_after_it) start_resident(home, &resident, getpid());
        return NOT_SERVED;
    }
    int status = relay(server, &resident, words);
    close(server);
    return status;
}

int main(int argc, char **argv) {
    static char home[PATH_SIZE];
    if (argc < 1 || !find_home(argv[0], home)) {
        fputs("trawl: cannot tell where it is installed; run it by its full path\n", stderr);
        return FAILED;
    }
    char *slash = strrchr(argv[0], '/');
    char *name = slash ? slash + 1 : argv[0];
    char **words = argv + 1;
    if (names_command(home, name)) *--words = name;

    if (is(words[0], "--resident-socket")) return print_socket(home, is(words[1], "--start"));
    int status = run_in_resident(home, words);
    if (status != NOT_SERVED) return status;
    run_in_own_jvm(home, words);
    return FAILED;
}
