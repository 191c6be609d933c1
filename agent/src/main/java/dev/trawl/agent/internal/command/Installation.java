package dev.trawl.agent.internal.command;

import dev.trawl.Trawl;
import dev.trawl.agent.CapabilityReport;
import dev.trawl.agent.internal.json.Schemas;
import java.nio.file.FileSystems;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What this copy of Trawl is, and what it can do here. */
public final class Installation {
    private Installation() {}

    /** From the jar's manifest or, on the module path, from the module. */
    public static String version() {
        String packaged = Installation.class.getPackage().getImplementationVersion();
        Module module = Installation.class.getModule();
        String unknown = "(unpackaged)";
        return packaged != null
                ? packaged
                : module.isNamed() ? module.getDescriptor().rawVersion().orElse(unknown) : unknown;
    }

    public static CapabilityReport capabilities() {
        Map<String, String> predicates = new HashMap<>();
        for (String name : List.of(
                "kinds", "min_size", "max_size", "newer_than", "older_than", "newer_than_file", "respect_gitignore")) {
            predicates.put(name, "supported");
        }
        boolean posix = FileSystems.getDefault().supportedFileAttributeViews().contains("unix");
        for (String name : List.of("perm", "uid", "gid")) {
            predicates.put(name, posix ? "POSIX-only" : "unsupported");
        }
        boolean mcp = has("io/modelcontextprotocol/spec/McpSchema");
        return new CapabilityReport(
                Schemas.VERSION,
                Schemas.VERSION,
                version(),
                Map.of("gitignore", true, "mcp", mcp, "formats", has("dev/trawl/archive/Archives")),
                predicates,
                new CapabilityReport.Mcp(mcp, "stdio"),
                Trawl.find(".").isNative() ? "native" : "portable");
    }

    private static boolean has(String type) {
        return Installation.class.getClassLoader().getResource(type + ".class") != null;
    }
}
