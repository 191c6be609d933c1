package dev.trawl.cli.resident;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.io.OutputStream;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class ClientStreamsTest {
    @Test
    @Timeout(60)
    void aLargeWriteReturnsBeforeItsAnswerAndItsFailureStaysWithItsStream(@TempDir Path folder) throws Exception {
        UnixDomainSocketAddress address = UnixDomainSocketAddress.of(folder.resolve("s"));
        try (ServerSocketChannel listener =
                        ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(address);
                FrameChannel client = new FrameChannel(SocketChannel.open(address));
                FrameChannel server = new FrameChannel(listener.accept())) {
            ClientStreams streams = new ClientStreams(server);
            Thread.ofPlatform().daemon().start(streams::listen);
            OutputStream out = streams.output(Frame.OUTPUT);
            Thread.ofPlatform().daemon().start(() -> answer(client));

            out.write(new byte[64 * 1024]);
            streams.output(Frame.ERROR_OUTPUT).write(new byte[10]);

            assertThatIOException().isThrownBy(out::flush).withMessage("No space left on device");
            out.flush();
        }
    }

    /** Fails each write to standard output, and no other. */
    private static void answer(FrameChannel client) {
        try {
            for (Frame frame; (frame = client.read(Frame.MAX_CHUNK)) != null; ) {
                String failure = frame.type() == Frame.OUTPUT ? "No space left on device" : "";
                client.write(Frame.WRITTEN, failure.getBytes(UTF_8));
            }
        } catch (IOException closed) {
            // The test is over.
        }
    }
}
