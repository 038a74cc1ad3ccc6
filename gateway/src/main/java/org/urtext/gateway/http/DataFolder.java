package org.urtext.gateway.http;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import org.urtext.common.core.InputException;

/** The gateway's own folder: for the H2 store, and for uploads and replies that are too large for memory. */
public record DataFolder(Path path) {
    /** Without a name, it is where the XDG Base Directory Specification puts a user's data. */
    public static DataFolder create(Optional<String> name) {
        Path path = name.map(Path::of)
                .orElseGet(() -> Optional.ofNullable(System.getenv("XDG_DATA_HOME"))
                        .map(Path::of)
                        .filter(Path::isAbsolute)
                        .orElse(Path.of(System.getProperty("user.home"), ".local", "share"))
                        .resolve("urtext"));
        try {
            if (!Files.isDirectory(path)) {
                Files.createDirectories(path);
                if (FileSystems.getDefault().supportedFileAttributeViews().contains("posix")) {
                    Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwx------"));
                }
            }
            Files.delete(Files.createTempFile(path, "urtext-", ".tmp"));
            return new DataFolder(path);
        } catch (IOException e) {
            throw new InputException(
                    "INVALID_PATH",
                    "The data folder " + path
                            + " cannot be made or written to. Name another with --data or URTEXT_DATA.");
        }
    }
}
