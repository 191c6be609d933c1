/*
 * Lets a client that is built with a new glibc run with an old one, so that one release serves both. glibc 2.33 and 2.34
 * gave these five functions new symbol versions, and the definitions here take their place. .ci/check-client notices any
 * other function that is too new.
 */
#include "client.h"

#if defined __GLIBC__ && __GLIBC_MINOR__ >= 34 && defined __LP64__ && (defined __x86_64__ || defined __aarch64__)
#include <sys/syscall.h>

#define OURS __attribute__((visibility("hidden")))

/* On these two processors, the kernel's struct stat is glibc's. */
OURS int fstatat(int directory, const char *path, struct stat *found, int flags) {
    return (int)syscall(SYS_newfstatat, directory, path, found, flags);
}

OURS int fstat(int descriptor, struct stat *found) {
    return (int)syscall(SYS_fstat, descriptor, found);
}

OURS int stat(const char *path, struct stat *found) {
    return fstatat(AT_FDCWD, path, found, 0);
}

OURS int lstat(const char *path, struct stat *found) {
    return fstatat(AT_FDCWD, path, found, AT_SYMLINK_NOFOLLOW);
}

int first_start_main(void *entry, int argc, char **argv, void *init, void *fini, void *loader_fini, void *stack_end);
#ifdef __x86_64__
__asm__(".symver first_start_main, __libc_start_main@GLIBC_2.2.5");
#else
__asm__(".symver first_start_main, __libc_start_main@GLIBC_2.17");
#endif

/* The start-up code calls this. An old glibc then runs no constructors, and the client has none. */
OURS int __libc_start_main(void *entry, int argc, char **argv, void *init, void *fini, void *loader_fini, void *stack_end) {
    return first_start_main(entry, argc, argv, init, fini, loader_fini, stack_end);
}
#endif
