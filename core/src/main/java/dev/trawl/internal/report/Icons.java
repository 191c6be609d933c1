package dev.trawl.internal.report;

import dev.trawl.internal.name.Names;
import dev.trawl.walk.Kind;
import java.util.Locale;

/** Emoji for the types of entry. Each is two columns wide by itself, so none needs a special font. */
final class Icons {
    private Icons() {}

    static String of(TreeNode node) {
        if (node.entry != null && node.entry.is(Kind.LINK)) {
            return "🔗";
        } else if (node.entry == null || node.isDirectory()) {
            return "📁";
        } else if (node.entry.kind() == Kind.OTHER) {
            return "🔌";
        }
        return switch (Names.extension(node.entry.name()).toLowerCase(Locale.ROOT)) {
            case "java", "class", "jar", "kt" -> "☕";
            case "py", "pyi" -> "🐍";
            case "rs" -> "🦀";
            case "c", "h", "cc", "cpp", "hpp", "cs", "go", "js", "ts", "rb", "php", "swift", "sql" -> "📜";
            case "sh", "bash", "zsh", "fish", "bat", "cmd", "ps1" -> "🐚";
            case "html", "htm", "css" -> "🌐";
            case "json", "yaml", "yml", "toml", "xml", "ini", "cfg", "conf", "properties" -> "🔧";
            case "md", "rst", "txt", "adoc", "doc", "docx", "odt" -> "📝";
            case "pdf", "epub" -> "📕";
            case "csv", "tsv", "xls", "xlsx", "ods" -> "📊";
            case "png", "jpg", "jpeg", "gif", "svg", "webp", "bmp", "ico", "heic" -> "🎨";
            case "mp3", "wav", "flac", "ogg", "m4a" -> "🎵";
            case "mp4", "mkv", "mov", "avi", "webm" -> "🎬";
            case "zip", "tar", "gz", "tgz", "bz2", "xz", "zst", "7z", "rar", "deb", "rpm" -> "📦";
            default -> "📄";
        };
    }
}
