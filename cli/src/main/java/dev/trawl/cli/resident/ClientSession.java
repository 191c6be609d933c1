package dev.trawl.cli.resident;

import dev.trawl.internal.host.Cancellation;
import dev.trawl.internal.host.Invocation;
import java.io.IOException;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** One connection: checks the caller, reads its request, and runs the command or declines it. */
final class ClientSession implements Runnable {
    private final ResidentServer server;
    private final SocketChannel socket;
    private final FrameChannel channel;
    private final Cancellation cancellation = new Cancellation();
    private final long opened = System.nanoTime();

    private volatile boolean hasRequest;
    private @Nullable Thread working;

    ClientSession(ResidentServer server, SocketChannel socket) {
        this.server = server;
        this.socket = socket;
        channel = new FrameChannel(socket);
    }

    @Override
    public void run() {
        try (channel) {
            Frame frame = server.rights().areThoseOf(socket) ? channel.read(Frame.MAX_REQUEST) : null;
            hasRequest = true;
            if (frame == null || frame.type() != Frame.REQUEST || !serve(ClientRequest.parse(frame.payload()))) {
                channel.write(Frame.DECLINED);
            }
        } catch (IOException | InterruptedException refusedOrGone) {
            // A client that gets no exit status runs the command itself, or says that it was cut short.
        } finally {
            server.ended(this);
        }
    }

    private boolean serve(ClientRequest request) throws IOException, InterruptedException {
        // A full server must still say that it is running.
        if (ResidentCommand.isNamedBy(request.words())) {
            return converse(request);
        }
        if (!server.places().tryAcquire()) {
            return false;
        }
        try {
            return converse(request);
        } finally {
            server.places().release();
        }
    }

    private boolean converse(ClientRequest request) throws IOException, InterruptedException {
        ClientStreams streams = new ClientStreams(channel);
        Invocation invocation = new ClientInvocation(
                server,
                request,
                streams.input(),
                streams.output(Frame.OUTPUT),
                streams.output(Frame.ERROR_OUTPUT),
                cancellation);
        setWorking(Thread.currentThread());
        try {
            // This starts first, so that pings are answered while a slow disk holds up the checks.
            server.execute(() -> {
                streams.listen();
                cancel();
                streams.disconnect();
            });
            if (!request.build().equals(server.build())
                    || !request.directoryIsReachable()
                    || ProcessBoundPaths.areNamedBy(invocation, request.words())
                    || ResidentCommand.controlsServer(request.words())
                    || server.runner().needsOwnProcess(request.words(), invocation)) {
                return false;
            }
            int status = server.serve(request.words(), invocation);
            setWorking(null);
            invocation.out().flush();
            channel.write(Frame.EXIT, (byte) status);
        } finally {
            setWorking(null);
        }
        // Closing under the thread that listens would cost a signal and an exception.
        streams.awaitDisconnection();
        return true;
    }

    private synchronized void setWorking(@Nullable Thread thread) {
        working = thread;
    }

    private synchronized void cancel() {
        cancellation.cancel();
        if (working != null) {
            working.interrupt();
        }
    }

    /** Hangs up on a caller that has not said what it wants within this time. */
    void closeIfSilentFor(Duration patience) {
        if (!hasRequest && System.nanoTime() - opened > patience.toNanos()) {
            channel.close();
        }
    }
}
