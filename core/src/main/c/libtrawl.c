/* The methods of NativeLibrary, which says why they exist and checks every range before it comes here. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <jni.h>
#include <stdint.h>
#include <string.h>

#define METHOD(name, ...) Java_dev_trawl_internal_os_NativeLibrary_##name(JNIEnv *java, jclass owner, __VA_ARGS__)
#pragma GCC diagnostic ignored "-Wunused-parameter"

/* Every x86-64 and arm64 processor has vectors of this size. A comparison gives -1 in each lane that is equal. */
#define LANES 16
typedef jbyte Lanes __attribute__((vector_size(LANES)));
typedef uint64_t Words __attribute__((vector_size(LANES)));

static inline Lanes load(const jbyte *from) {
    Lanes lanes;
    memcpy(&lanes, from, LANES);
    return lanes;
}

JNIEXPORT jlong METHOD(address, jstring function) {
    const char *name = (*java)->GetStringUTFChars(java, function, NULL);
    if (!name) return 0;
    void *address = dlsym(RTLD_DEFAULT, name);
    (*java)->ReleaseStringUTFChars(java, function, name);
    return (intptr_t)address;
}

JNIEXPORT jlong METHOD(call, jlong function, jlong errno_address, jlong a, jlong b, jlong c, jlong d, jlong e, jlong f) {
    jlong result = ((jlong(*)(jlong, ...))(intptr_t)function)(a, b, c, d, e, f);
    if (errno_address) *(int *)(intptr_t)errno_address = errno;
    return result;
}

JNIEXPORT jint METHOD(countIn, jbyteArray array, jint from, jint to, jbyte wanted) {
    jbyte *bytes = (*java)->GetPrimitiveArrayCritical(java, array, NULL);
    if (!bytes) return 0;
    jint count = 0, at = from;
    while (to - at >= 2 * LANES) {
        /* A lane counts to 126 at most. */
        Lanes counts = {0};
        for (int round = 0; round < 63 && to - at >= 2 * LANES; round++, at += 2 * LANES) {
            counts -= (load(bytes + at) == wanted) + (load(bytes + at + LANES) == wanted);
        }
        for (int lane = 0; lane < LANES; lane++) count += counts[lane];
    }
    for (; at < to; at++) count += bytes[at] == wanted;
    (*java)->ReleasePrimitiveArrayCritical(java, array, bytes, JNI_ABORT);
    return count;
}

JNIEXPORT jboolean METHOD(isIn, jbyteArray array, jint from, jint to, jbyte wanted) {
    jbyte *bytes = (*java)->GetPrimitiveArrayCritical(java, array, NULL);
    if (!bytes) return 0;
    jboolean found = memchr(bytes + from, wanted, (size_t)(to - from)) != NULL;
    (*java)->ReleasePrimitiveArrayCritical(java, array, bytes, JNI_ABORT);
    return found;
}

JNIEXPORT jint METHOD(findIn, jbyteArray array, jint from, jint to, jint offset_a, jbyte a, jint offset_b, jbyte b,
                      jint offset_c, jbyte c, jbyte mask) {
    jbyte *bytes = (*java)->GetPrimitiveArrayCritical(java, array, NULL);
    if (!bytes) return to;
#define FITS(at) \
    ((((load(at + offset_a) ^ a) | (load(at + offset_b) ^ b) | (load(at + offset_c) ^ c)) & mask) == 0)
    const jbyte *at = bytes + from, *end = bytes + to;
    for (; end - at >= 4 * LANES; at += 4 * LANES) {
        Words any = (Words)(FITS(at) | FITS(at + LANES) | FITS(at + 2 * LANES) | FITS(at + 3 * LANES));
        if (any[0] | any[1]) break;
    }
    for (; at < end; at += LANES) {
        Words places = (Words)FITS(at);
        if (places[0] | places[1]) {
            at += places[0] ? __builtin_ctzll(places[0]) / 8 : 8 + __builtin_ctzll(places[1]) / 8;
            break;
        }
    }
    jint place = (jint)(at - bytes);
    (*java)->ReleasePrimitiveArrayCritical(java, array, bytes, JNI_ABORT);
    return place;
}
