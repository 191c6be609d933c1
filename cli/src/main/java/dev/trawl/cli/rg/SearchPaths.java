package dev.trawl.cli.rg;

import dev.trawl.agent.internal.run.Globs;
import dev.trawl.internal.host.Invocation;
import dev.trawl.internal.host.StreamInfo;
import dev.trawl.internal.name.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Where a command searches.
 *
 * @param operands as typed, with {@code -} for standard input; empty for the working directory
 * @param isOneFile whether they are a single file or stream, whose name need not be printed
 * @param areFewFiles whether they are at most ten regular files, which ripgrep would map into memory
 */
record SearchPaths(List<String> operands, boolean isOneFile, boolean areFewFiles) {
    static final String STANDARD_INPUT = "-";
    private static final int MAX_MAPPED_FILES = 10;

    /** With no operand, a search reads standard input if that is a pipe, a socket or a file. */
    static SearchPaths of(List<String> operands, boolean mayReadInput, Invocation invocation) throws IOException {
        if (operands.isEmpty() && mayReadInput) {
            StreamInfo.Type input = invocation.stream(0).type();
            if (input != StreamInfo.Type.TERMINAL && input != StreamInfo.Type.OTHER) {
                return new SearchPaths(List.of(STANDARD_INPUT), true, false);
            }
        }
        boolean oneFile = operands.size() == 1;
        boolean fewFiles = !operands.isEmpty() && operands.size() <= MAX_MAPPED_FILES;
        for (int i = 0; i < operands.size() && fewFiles; i++) {
            String operand = operands.get(i);
            Path path = invocation.absolute(Names.path(operand));
            fewFiles = !operand.equals(STANDARD_INPUT) && Files.isRegularFile(path);
            oneFile &= fewFiles || operand.equals(STANDARD_INPUT) || !Globs.isDirectory(path);
        }
        return new SearchPaths(List.copyOf(operands), oneFile, fewFiles);
    }

    boolean isStandardInput() {
        return operands.equals(List.of(STANDARD_INPUT));
    }
}
