package dev.trawl.archive;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** The stream under a tar. Only {@link #finish} completes it, so that an abandoned one never looks whole. */
abstract class CompressedOutput extends OutputStream {
    interface Compressor {
        OutputStream over(OutputStream out) throws IOException;
    }

    abstract void finish() throws IOException;

    /** Frees threads and memory. It writes nothing, and leaves the stream below open. */
    @Override
    public abstract void close();

    /** For a library's stream, which completes itself when it is closed. */
    static CompressedOutput of(OutputStream out, Compressor compressor) throws IOException {
        Outlet outlet = new Outlet(out);
        OutputStream library = compressor.over(outlet);
        return new CompressedOutput() {
            @Override
            public void write(int b) throws IOException {
                library.write(b);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                library.write(bytes, offset, length);
            }

            @Override
            void finish() throws IOException {
                library.close();
            }

            @Override
            public void close() {
                outlet.abandoned = true;
                try {
                    library.close();
                } catch (IOException alreadyReported) {
                    // A compressor repeats the failure of an earlier write.
                }
            }
        };
    }

    private static final class Outlet extends FilterOutputStream {
        boolean abandoned;

        Outlet(OutputStream out) {
            super(out);
        }

        @Override
        public void write(int b) throws IOException {
            write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            if (!abandoned) {
                out.write(bytes, offset, length);
            }
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    }
}
