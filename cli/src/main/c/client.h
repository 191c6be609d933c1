/*
 * The trawl command's native client. It hands a command line to the resident process, or else to a JVM of its own, and
 * knows nothing of what a command does. docs/resident.md describes the protocol.
 */
#ifndef TRAWL_CLIENT_H
#define TRAWL_CLIENT_H

#ifdef __linux__
#define _GNU_SOURCE
#endif

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <time.h>
#include <unistd.h>

#define PATH_SIZE 4096
#define SOCKET_PATH_SIZE sizeof(((struct sockaddr_un *)0)->sun_path)
#define COUNT(array) (sizeof(array) / sizeof(array)[0])

/* The exit status of a command that could not run. */
#define FAILED 2
/* In place of an exit status: nothing was read or written, so the command can still run elsewhere. */
#define NOT_SERVED (-1)

extern char **environ;

/* Where the one resident process that may serve this caller is, or would be. */
struct resident {
    char build[80];
    uint64_t rights;
    char directory[SOCKET_PATH_SIZE];
    char socket[SOCKET_PATH_SIZE];
    char lock[SOCKET_PATH_SIZE + sizeof ".lock"];
};

/* address.c */

/* Fills in the resident of an installation. Returns NULL, or the reason why this caller may have none. */
const char *locate(const char *home, struct resident *resident);
/* Returns a connection to a process with exactly this one's rights, or -1. */
int connect_to(const struct resident *resident);
bool is_private_directory(const char *path);
/* Such a caller has no use for a server, in which the time of all commands would add up. */
bool has_processor_time_limit(void);

/* launch.c */

/* Replaces this process with a JVM that runs the command. It returns only on failure. */
void run_in_own_jvm(char *home, char **words);
/* Starts the resident process unless one is running or starting, and does not wait for it. So as not to slow the
 * process starter, if that is not 0, its JVM starts when that one has ended, or else after a second. */
void start_resident(char *home, struct resident *resident, pid_t starter);

/* relay.c */

/* Sends a command, and does its reading and writing. Returns its exit status, or NOT_SERVED. */
int relay(int server, const struct resident *resident, char **words);

#endif
