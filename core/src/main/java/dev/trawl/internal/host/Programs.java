package dev.trawl.internal.host;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.trawl.internal.name.Names;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Starts other programs for a caller: from its {@code PATH}, in its directory, with its environment, and with the very
 * bytes that {@link Names#encode} gives for each argument.
 */
public final class Programs {
    private static final boolean UNIX = File.separatorChar == '/';

    /** How the JVM turns arguments and variables into bytes. */
    private static final Charset SPELLING = Charset.forName(System.getProperty("sun.jnu.encoding", ""), US_ASCII);

    private Programs() {}

    /** The executable file that a name or a path stands for, or null if there is none. */
    public static @Nullable Path find(Invocation invocation, String program) throws IOException {
        boolean isPath = program.contains("/") || program.contains(File.separator);
        String search = invocation.environment().getOrDefault("PATH", "/bin:/usr/bin");
        for (String directory : isPath ? new String[] {""} : search.split(File.pathSeparator, -1)) {
            String file = directory.isEmpty() ? program : directory + File.separator + program;
            if (!UNIX && !isPath && directory.isEmpty()) {
                // A PATH on Windows often ends with a semicolon, and that does not mean the working directory.
                continue;
            }
            for (String spelling : UNIX ? List.of(file) : WindowsPrograms.spellings(file)) {
                Path path = invocation.absolute(Names.path(spelling));
                if (Files.isRegularFile(path) && Files.isExecutable(path)) {
                    return path;
                }
            }
        }
        return null;
    }

    /** A builder for a program that {@link #find} gave. The caller sets only its streams. */
    public static ProcessBuilder builder(Invocation invocation, Path program, List<String> arguments)
            throws IOException {
        List<String> command = new ArrayList<>(List.of(Names.text(program)));
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(UNIX ? command : WindowsPrograms.command(program, arguments));
        // What the JVM cannot spell is made from octal escapes by a shell, which then becomes the program.
        StringBuilder script = new StringBuilder();
        String directory = Names.text(invocation.workingDirectory());
        if (canSpell(directory)) {
            builder.directory(new File(directory));
        } else {
            script.append(assignment(directory)).append("cd \"${_t%x}\" || exit 126\n");
        }
        builder.environment().clear();
        for (Map.Entry<String, String> variable : invocation.environment().entrySet()) {
            if (canSpell(variable.getValue()) || !variable.getKey().matches("[A-Za-z_]\\w*")) {
                builder.environment().put(variable.getKey(), variable.getValue());
            } else {
                script.append(assignment(variable.getValue()));
                script.append("export ").append(variable.getKey()).append("=\"${_t%x}\"\n");
            }
        }
        if (script.isEmpty() && canSpell(String.join(" ", command))) {
            return builder;
        }
        for (String word : command) {
            script.append(assignment(word)).append("set -- \"$@\" \"${_t%x}\"\n");
        }
        return builder.command("/bin/sh", "-c", script.append("exec \"$@\"").toString());
    }

    private static boolean canSpell(String text) {
        return !UNIX || Arrays.equals(text.getBytes(SPELLING), Names.encode(text));
    }

    /** Sets a variable to the text and an x, which keeps a last line break from being dropped. */
    private static String assignment(String text) {
        StringBuilder escaped = new StringBuilder("_t=$(printf '");
        for (byte b : Names.encode(text)) {
            escaped.append('\\').append((b >> 6) & 3).append((b >> 3) & 7).append(b & 7);
        }
        return escaped.append("x')\n").toString();
    }
}
