package dev.trawl.cli.path;

import static dev.trawl.agent.internal.request.Option.flag;
import static dev.trawl.agent.internal.request.Option.text;

import dev.trawl.agent.internal.request.Option;
import dev.trawl.agent.internal.request.OptionGroup;
import dev.trawl.agent.internal.run.Runner;
import dev.trawl.cli.command.Command;
import dev.trawl.cli.command.ResultSink;
import dev.trawl.path.AppDirs;
import dev.trawl.path.StandardDirectories;
import java.util.Locale;

/** {@code trawl dirs}. */
public final class DirsCommand {
    private static final Option<String> APP =
            text("app", "APP", "The application's name").required();
    private static final OptionGroup<AppDirs> GROUP = new OptionGroup<>();

    static {
        GROUP.add(
                text("author", "NAME", "The folder above the application's on Windows; '' for none"),
                (dirs, author) -> author.isEmpty() ? dirs.withoutAuthor() : dirs.author(author));
        GROUP.add(text("app-version", "VERSION", "Add a folder for this version"), AppDirs::version);
        GROUP.addFlag(flag("roaming", "Use the roaming profile on Windows"), AppDirs::roaming);
        GROUP.addFlag(flag("follow-unix", "Use the XDG directories on macOS"), AppDirs::followUnix);
        GROUP.addFlag(
                flag("all-site-paths", "Give every site data and config directory, joined by colons"),
                AppDirs::allSitePaths);
        GROUP.addFlag(flag("no-subfolders", "Leave out log, Logs and Cache"), AppDirs::withoutSubfolders);
        GROUP.add(
                Option.choice("platform", "Follow this system's conventions", "linux", "macos", "windows"),
                (dirs, platform) -> dirs.platform(AppDirs.Platform.valueOf(platform.toUpperCase(Locale.ROOT))));
        GROUP.addFlag(
                flag("create", "Make the user's config, data, cache, state, log and runtime directories")
                        .ownProcess(),
                AppDirs::create);
    }

    private DirsCommand() {}

    public static Command define() {
        return new Command("Show an application's standard directories", DirsCommand::run)
                .taking("give one application name, as in 'trawl dirs my-app'", APP)
                .with(GROUP.options())
                .printing(StandardDirectories.class)
                .example("my-app", "Where my-app keeps its settings, data, cache and logs")
                .example("my-app --platform windows --author Acme", "Where it would keep them on Windows");
    }

    private static int run(Runner runner, ResultSink sink) {
        AppDirs dirs = AppDirs.of(runner.request().get(APP))
                .environment(runner.invocation().environment());
        try {
            StandardDirectories all = GROUP.apply(runner.request(), dirs).all();
            return sink.print(() -> Fields.print(all.byName(), sink.out()), () -> all);
        } catch (IllegalStateException environmentLacksSomething) {
            throw new IllegalArgumentException(environmentLacksSomething.getMessage(), environmentLacksSomething);
        }
    }
}
