package dev.trawl.agent.internal.run;

import dev.trawl.agent.ErrorCode;
import dev.trawl.agent.ErrorInfo;
import dev.trawl.agent.TruncatedReason;
import dev.trawl.walk.Summary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects the errors, the totals and the truncation of one run, which may have several queries. */
public final class RunLog {
    public static final int MAX_ERRORS = 50;

    private static final int ERROR_FRAME = 48;

    private final boolean listsErrors;
    private final List<ErrorInfo> errors = new ArrayList<>();
    private long omitted;
    private long searched;
    private long bytes;
    private boolean failedMidway;
    private @Nullable ErrorInfo latest;
    private @Nullable TruncatedReason reason;
    private byte @Nullable [] resumeAt;

    RunLog(boolean listsErrors) {
        this.listsErrors = listsErrors;
    }

    /** Adds a query that has ended, whose work is counted in files read or else in entries seen. */
    void finish(Summary summary, boolean readsFiles) {
        searched += readsFiles ? summary.filesRead() : summary.entriesSeen();
        bytes += summary.bytesRead();
        resumeAt = summary.resumeAt().orElse(null);
        if (summary.cut().isPresent()) {
            cut(summary.cut().get());
        }
    }

    /** Whether nothing has been searched, cut or reported. */
    boolean isEmpty() {
        return searched == 0 && reason == null && latest == null;
    }

    long bytesRead() {
        return bytes;
    }

    boolean isTruncated() {
        return reason != null;
    }

    public void cut(Summary.Cut why) {
        if (why != Summary.Cut.CLOSED) {
            cut(TruncatedReason.valueOf(why.name()));
        }
    }

    public void cut(TruncatedReason why) {
        if (why == TruncatedReason.TIMEOUT && reason != why) {
            add(new ErrorInfo(ErrorCode.TIMEOUT, "the time ran out, so the results are incomplete", null));
        }
        reason = why;
    }

    public void add(ErrorInfo error) {
        latest = error;
        if (!listsErrors) {
            omitted++;
            return;
        }
        errors.add(error);
        if (errors.size() > MAX_ERRORS) {
            dropError();
        }
    }

    /** Records what kept the call from running or going on. It is listed whatever the options say. */
    public void fail(ErrorInfo error) {
        // Under the policy to raise, the same error was reported just before it was thrown.
        ErrorInfo raised = latest;
        failedMidway = raised != null;
        ErrorInfo failure = raised != null && raised.message().equals(error.message()) ? raised : error;
        if (failure.equals(raised)) {
            retract(failure);
        }
        if (errors.size() == MAX_ERRORS) {
            dropError();
        }
        errors.add(failure);
    }

    /** Moves the least useful error from the list to the count. Returns false if the list is empty. */
    public boolean dropError() {
        if (errors.isEmpty()) {
            return false;
        }
        int index = errors.size() - 1;
        while (index >= 0 && errors.get(index).code() != ErrorCode.BINARY) {
            index--;
        }
        errors.remove(index < 0 ? errors.size() - 1 : index);
        omitted++;
        return true;
    }

    /** About how long the listed errors are as JSON. */
    public int errorCharacters() {
        int characters = 0;
        for (ErrorInfo error : errors) {
            characters += ERROR_FRAME
                    + error.message().length()
                    + String.valueOf(error.path()).length();
        }
        return characters;
    }

    /** Forgets an error that a later page will report. */
    public void retract(ErrorInfo error) {
        omitted -= errors.remove(error) ? 0 : 1;
    }

    /** The walk reports an entry's error just before it gives the entry. */
    List<ErrorInfo> errorsOf(Path path) {
        return listsErrors && latest != null && path.equals(latest.path()) ? List.of(latest) : List.of();
    }

    /** Where a later query could take up the work that a bound cut, if the walk said. */
    public byte @Nullable [] resumeAt() {
        return resumeAt;
    }

    public Ending ending() {
        return new Ending(reason != null || failedMidway, searched, bytes, List.copyOf(errors), omitted, reason);
    }
}
