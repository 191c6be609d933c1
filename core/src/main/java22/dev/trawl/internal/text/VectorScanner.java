package dev.trawl.internal.text;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** Scans with the Vector API. Until the optimising compiler has seen these loops they are very slow. */
final class VectorScanner implements BulkScanner {
    private static final VectorSpecies<Byte> SPECIES = ByteVector.SPECIES_256;
    private static final int LANES = 32;

    static boolean isInHardware() {
        return ByteVector.SPECIES_PREFERRED.length() >= LANES;
    }

    @Override
    public boolean usesVectors() {
        return true;
    }

    @Override
    public int count(byte[] bytes, int from, int to, char wanted) {
        int count = 0;
        int whole = to - ((to - from) & (LANES - 1));
        for (int at = from; at < whole; at += LANES) {
            count += Long.bitCount(places(bytes, at, (byte) wanted));
        }
        return count + Long.bitCount(places(bytes, whole, (byte) wanted) & ((1L << (to - whole)) - 1));
    }

    private static long places(byte[] bytes, int at, byte wanted) {
        return ByteVector.fromArray(SPECIES, bytes, at).eq(wanted).toLong();
    }

    @Override
    public int find(byte[] bytes, int from, int to, Probes probes) {
        int offsetA = probes.offsetA();
        int offsetB = probes.offsetB();
        int offsetC = probes.offsetC();
        ByteVector a = ByteVector.broadcast(SPECIES, probes.a());
        ByteVector b = ByteVector.broadcast(SPECIES, probes.b());
        ByteVector c = ByteVector.broadcast(SPECIES, probes.c());
        ByteVector mask = ByteVector.broadcast(SPECIES, probes.mask());
        for (int at = from; at < to; at += LANES) {
            long places = ByteVector.fromArray(SPECIES, bytes, at + offsetA)
                    .lanewise(VectorOperators.XOR, a)
                    .or(ByteVector.fromArray(SPECIES, bytes, at + offsetB).lanewise(VectorOperators.XOR, b))
                    .or(ByteVector.fromArray(SPECIES, bytes, at + offsetC).lanewise(VectorOperators.XOR, c))
                    .and(mask)
                    .eq((byte) 0)
                    .toLong();
            if (places != 0) {
                return at + Long.numberOfTrailingZeros(places);
            }
        }
        return to;
    }
}
