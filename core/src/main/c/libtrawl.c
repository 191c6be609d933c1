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

#define FITS(load, at) \
    ((((load(at + offset_a) ^ a) | (load(at + offset_b) ^ b) | (load(at + offset_c) ^ c)) & mask) == 0)

#ifdef __x86_64__
#include <cpuid.h>
#include <immintrin.h>
typedef jbyte WideLanes __attribute__((vector_size(2 * LANES)));
#define LOAD_WIDE(from) ((WideLanes)_mm256_loadu_si256((const void *)(from)))

static int has_avx2;

/* The processor must have it, and the system must save its registers. */
__attribute__((constructor, target("xsave"))) static void look_for_avx2(void) {
    unsigned a, b, c, d;
    has_avx2 = __get_cpuid(1, &a, &b, &c, &d) && (c & bit_OSXSAVE) && (_xgetbv(0) & 6) == 6
               && __get_cpuid_count(7, 0, &a, &b, &c, &d) && (b & bit_AVX2);
}

/* The first loop of findIn, twice as fast. */
__attribute__((target("avx2"))) static const jbyte *skip_wide(const jbyte *at, const jbyte *end, jint offset_a, jbyte a,
                                                              jint offset_b, jbyte b, jint offset_c, jbyte c, jbyte mask) {
    for (; end - at >= 4 * LANES; at += 4 * LANES) {
        if (_mm256_movemask_epi8((__m256i)(FITS(LOAD_WIDE, at) | FITS(LOAD_WIDE, at + 2 * LANES)))) break;
    }
    return at;
}
#endif

JNIEXPORT jint METHOD(findIn, jbyteArray array, jint from, jint to, jint offset_a, jbyte a, jint offset_b, jbyte b,
                      jint offset_c, jbyte c, jbyte mask) {
    jbyte *bytes = (*java)->GetPrimitiveArrayCritical(java, array, NULL);
    if (!bytes) return to;
    const jbyte *at = bytes + from, *end = bytes + to;
#ifdef __x86_64__
    if (has_avx2) at = skip_wide(at, end, offset_a, a, offset_b, b, offset_c, c, mask);
#endif
    for (; end - at >= 4 * LANES; at += 4 * LANES) {
        Words any = (Words)(FITS(load, at) | FITS(load, at + LANES) | FITS(load, at + 2 * LANES)
                            | FITS(load, at + 3 * LANES));
        if (any[0] | any[1]) break;
    }
    for (; at < end; at += LANES) {
        Words places = (Words)FITS(load, at);
        if (places[0] | places[1]) {
            at += places[0] ? __builtin_ctzll(places[0]) / 8 : 8 + __builtin_ctzll(places[1]) / 8;
            break;
        }
    }
    jint place = (jint)(at - bytes);
    (*java)->ReleasePrimitiveArrayCritical(java, array, bytes, JNI_ABORT);
    return place;
}
