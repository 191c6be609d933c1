package dev.trawl.internal.os;

import dev.trawl.internal.name.Names;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Calls libc by name, and holds the arguments until it is closed. For the calls of a walk, {@link Libc} is quicker. */
final class NativeMemory implements AutoCloseable {
    /** More than any libc takes for the structures that are passed here. */
    static final int ANY_STRUCT = 1024;

    private static final Map<String, Long> FUNCTIONS = new ConcurrentHashMap<>();

    private final List<Long> blocks = new ArrayList<>();

    /** The address of a function, or 0 if libc has none of that name. */
    static long function(String name) {
        return FUNCTIONS.computeIfAbsent(name, NativeCalls::find);
    }

    /** Calls a function that returns an int. The arguments that are left out are 0. */
    static int call(String name, long... arguments) {
        long[] all = Arrays.copyOf(arguments, 6);
        return (int) NativeCalls.call(function(name), 0, all[0], all[1], all[2], all[3], all[4], all[5]);
    }

    static ByteBuffer at(long address, int size) {
        return NativeCalls.memory(address, size).order(ByteOrder.nativeOrder());
    }

    /** The address of that many zeros. */
    long allocate(int size) {
        long address = NativeCalls.call(function("calloc"), 0, 1, size, 0, 0, 0);
        if (address == 0) {
            throw new OutOfMemoryError("no native memory");
        }
        blocks.add(address);
        return address;
    }

    long string(String text) {
        byte[] bytes = Names.encode(text);
        long address = allocate(bytes.length + 1);
        at(address, bytes.length).put(bytes);
        return address;
    }

    /** An array of C strings that ends with a null pointer. */
    long strings(List<String> texts) {
        int size = (texts.size() + 1) * Long.BYTES;
        long address = allocate(size);
        ByteBuffer pointers = at(address, size);
        texts.forEach(text -> pointers.putLong(string(text)));
        return address;
    }

    @Override
    public void close() {
        blocks.forEach(address -> call("free", address));
        blocks.clear();
    }
}
