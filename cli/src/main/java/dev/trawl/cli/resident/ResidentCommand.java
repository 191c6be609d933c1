package dev.trawl.cli.resident;

import dev.trawl.agent.internal.command.IndexStatus;
import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.run.Runner;
import dev.trawl.cli.command.Command;
import dev.trawl.cli.command.ResultSink;
import dev.trawl.cli.terminal.Output;
import dev.trawl.internal.host.IndexPool;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.name.Names;
import java.io.IOException;
import java.util.List;

/** {@code trawl resident}. The server itself answers {@code status}, so in any other process none is running. */
public final class ResidentCommand {
    private static final Option<String> ACTION =
            Option.choice("action", "What to do", "start", "stop", "status").required();

    private ResidentCommand() {}

    public static Command define() {
        return new Command("Start, stop or inspect the process that keeps commands fast", ResidentCommand::run)
                .taking("say start, stop or status, as in 'trawl resident status'", ACTION)
                .printing(ResidentStatus.class)
                .example("status", "Whether it is running, and which trees it has indexed")
                .example("stop", "End it now; the next command starts another, unless TRAWL_RESIDENT=0");
    }

    /** Whether the words ask after the server, and so count neither as use of it nor as a command served. */
    static boolean isNamedBy(List<String> words) {
        return !words.isEmpty() && words.getFirst().equals("resident");
    }

    /** Whether the words may start or stop a server, which must be done from outside it. */
    static boolean controlsServer(List<String> words) {
        return isNamedBy(words) && (words.contains("start") || words.contains("stop"));
    }

    private static int run(Runner runner, ResultSink sink) throws IOException {
        Invocation caller = runner.invocation();
        Output out = sink.out();
        return switch (runner.request().get(ACTION)) {
            case "start" -> {
                ResidentControl control = new ResidentControl(caller);
                long pid = control.start();
                yield sink.print(() -> out.println("Running as process " + pid), control::status);
            }
            case "stop" -> {
                boolean stopped = new ResidentControl(caller).stop();
                yield sink.print(
                        () -> out.println(stopped ? "Stopped" : "Not running"), () -> ResidentStatus.NOT_RUNNING);
            }
            default -> {
                ResidentStatus status = caller instanceof ClientInvocation client
                        ? statusOf(client.server())
                        : ResidentStatus.NOT_RUNNING;
                yield sink.print(() -> print(status, out), () -> status);
            }
        };
    }

    private static ResidentStatus statusOf(ResidentServer server) {
        IndexPool indexes = server.indexes();
        return new ResidentStatus(
                true,
                ProcessHandle.current().pid(),
                server.served(),
                indexes == null ? List.of() : IndexStatus.of(indexes).roots());
    }

    private static void print(ResidentStatus status, Output out) {
        if (!status.running()) {
            out.println("Not running");
            return;
        }
        out.println("Running as process " + status.pid());
        out.println("Commands served: " + status.served());
        for (IndexStatus.Root root : status.roots()) {
            out.print("Index of ").untrusted(Names.bytes(root.path()));
            out.print(": " + root.files() + " files, " + (root.memoryBytes() >> 20) + " MiB, " + root.watches()
                    + " watches" + (root.complete() ? "" : ", still reading"));
            out.untrusted(Names.encode(root.reason().isEmpty() ? "" : "; " + root.reason()));
            out.println("");
        }
    }
}
