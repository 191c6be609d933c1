package dev.trawl.cli.fd;

import dev.trawl.cli.dialect.Flag;
import dev.trawl.cli.dialect.FlagUse;
import dev.trawl.cli.dialect.UsageException;
import dev.trawl.cli.dialect.Words;
import java.util.List;
import java.util.Map;

/** One of fd's command lines, with the rules for flags that bear on each other. */
final class FdWords extends Words {
    private static final Map<String, Flag> FLAGS = byName(FdFlag.values());

    private FdWords() {
        super(FLAGS, "--");
    }

    static FdWords parse(List<String> words) {
        FdWords parsed = new FdWords();
        parsed.read(words);
        return parsed;
    }

    /** Throws for flags that do not go together. */
    void check() {
        if (isGlob()) {
            refuseWith(FdFlag.GLOB, FdFlag.FIXED_STRINGS);
        }
        refuseWith(FdFlag.EXACT_DEPTH, FdFlag.MAX_DEPTH, FdFlag.MIN_DEPTH);
        refuseWith(FdFlag.PRUNE, FdFlag.SIZE, FdFlag.EXACT_DEPTH);
        refuseWith(FdFlag.EXEC, FdFlag.EXEC_BATCH);
        refuseWith(
                FdFlag.LIST_DETAILS,
                FdFlag.EXEC,
                FdFlag.EXEC_BATCH,
                FdFlag.PRINT0,
                FdFlag.ABSOLUTE_PATH,
                FdFlag.FORMAT);
        refuseWith(FdFlag.MAX_RESULTS, FdFlag.QUIET);
        for (FdFlag stopsEarly : List.of(FdFlag.QUIET, FdFlag.MAX_RESULTS, FdFlag.ONE_RESULT)) {
            refuseWith(stopsEarly, FdFlag.EXEC, FdFlag.EXEC_BATCH, FdFlag.LIST_DETAILS);
        }
        refuseWith(FdFlag.STRIP_CWD_PREFIX, FdFlag.SEARCH_PATH);
        FlagUse withoutPaths = last(FdFlag.SEARCH_PATH, FdFlag.STRIP_CWD_PREFIX);
        if (withoutPaths != null && operands().size() > 1) {
            throw new UsageException(withoutPaths.name() + " cannot be used with a PATH; give only one of them");
        } else if (paths().contains("")) {
            throw new UsageException("a PATH is empty; write . for the working directory");
        } else if (isOn(FdFlag.BATCH_SIZE) && !isOn(FdFlag.EXEC_BATCH, FdFlag.LIST_DETAILS)) {
            throw new UsageException("--batch-size needs --exec-batch");
        } else if (isOn(FdFlag.GEN_COMPLETIONS)) {
            throw new UsageException("--gen-completions is not supported by Trawl; use 'trawl completions'");
        }
        number(FdFlag.MAX_BUFFER_TIME, 0);
    }

    private void refuseWith(FdFlag flag, FdFlag... others) {
        FlagUse use = last(flag);
        for (FdFlag other : others) {
            FlagUse rival = last(other);
            if (use != null && rival != null && rival.on()) {
                throw new UsageException(
                        use.name() + " cannot be used with " + rival.name() + "; give only one of them");
            }
        }
    }

    /** The directories to look in, as they were typed; none for the working directory. */
    List<String> paths() {
        return operands().size() > 1 ? operands().subList(1, operands().size()) : values(FdFlag.SEARCH_PATH);
    }

    boolean isGlob() {
        return winner(FdFlag.GLOB, FdFlag.REGEX) == FdFlag.GLOB;
    }

    /** For the two flags that {@code -u} stands for. Undoing either of them undoes all of {@code -u}. */
    boolean isOnOrUnrestricted(FdFlag flag) {
        boolean unrestricted = false;
        for (FlagUse use : all(FdFlag.UNRESTRICTED, FdFlag.HIDDEN, FdFlag.NO_IGNORE)) {
            unrestricted = use.flag() == FdFlag.UNRESTRICTED || (unrestricted && use.on());
        }
        return unrestricted || isOn(flag);
    }

    boolean startsPrograms() {
        return isOn(FdFlag.EXEC, FdFlag.EXEC_BATCH, FdFlag.LIST_DETAILS);
    }

    /** Whether a flag that takes auto, always or never is in force, given what auto comes to. */
    boolean when(FdFlag flag, String bare, String absent, boolean auto) {
        String when = absent;
        for (FlagUse use : all(flag)) {
            when = use.value().isEmpty() && flag.hasOptionalValue() ? bare : use.choice();
        }
        return when.equals("auto") ? auto : when.equals("always");
    }

    long maxResults() {
        long most = number(FdFlag.MAX_RESULTS, 0);
        boolean one = isOn(FdFlag.QUIET) || winner(FdFlag.MAX_RESULTS, FdFlag.ONE_RESULT) == FdFlag.ONE_RESULT;
        return one ? 1 : most == 0 ? Long.MAX_VALUE : most;
    }

    int threads() {
        for (FlagUse use : all(FdFlag.THREADS)) {
            if (use.number() == 0) {
                throw use.invalid("a number from 1 up");
            }
        }
        return Math.clamp(number(FdFlag.THREADS, Runtime.getRuntime().availableProcessors()), 1, Integer.MAX_VALUE);
    }
}
