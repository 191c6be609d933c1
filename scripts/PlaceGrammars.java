import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Takes the parsers' native libraries out of the jar that it is given, and puts those for this system beside it. */
class PlaceGrammars {
    public static void main(String[] arguments) throws IOException {
        Path jar = Path.of(arguments[0]);
        String system = System.getProperty("os.name").replace("Mac OS X", "macos").replace("Linux", "linux");
        String own = System.getProperty("os.arch").replace("amd64", "x86_64") + "-" + system + "-";
        try (FileSystem packed = FileSystems.newFileSystem(jar);
                Stream<Path> libraries = Stream.concat(
                        Files.list(packed.getPath("lib")), Files.list(packed.getPath("tree-sitter/lib")))) {
            for (Path library : libraries.toList()) {
                String name = library.getFileName().toString();
                if (name.startsWith(own)) {
                    Files.copy(library, jar.resolveSibling(name));
                }
                Files.delete(library);
            }
        }
    }
}
