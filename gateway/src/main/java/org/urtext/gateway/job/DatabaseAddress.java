package org.urtext.gateway.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.urtext.common.core.InputException;

/** Where the job store is. Its text may hold a password, so it is never shown. */
public final class DatabaseAddress {
    private final String url;
    private final Properties properties = new Properties();

    private DatabaseAddress(String url) {
        this.url = url;
    }

    /** H2, as the file jobs.mv.db in this folder. */
    public static DatabaseAddress inFolder(Path folder) {
        String path = folder.toAbsolutePath().resolve("jobs").toString();
        InputException.check(!path.contains(";"), "The path of the data folder cannot hold a semicolon.");
        // By default H2 writes commits late, so that a killed process loses them, and one interrupted thread closes
        // the file for all. Its trace file would hold users' data.
        return new DatabaseAddress("jdbc:h2:retry:" + path
                + ";WRITE_DELAY=0;DB_CLOSE_ON_EXIT=FALSE;LOCK_TIMEOUT=30000;TRACE_LEVEL_FILE=0");
    }

    /** PostgreSQL, from a JDBC URL or from a URI as psql takes it. Nothing if the text is neither. */
    public static Optional<DatabaseAddress> ofPostgres(String text) {
        return (text.startsWith("jdbc:postgresql:") ? Optional.of(new DatabaseAddress(text)) : fromUri(text))
                .map(DatabaseAddress::withPostgresDefaults);
    }

    private static Optional<DatabaseAddress> fromUri(String text) {
        Matcher uri = Pattern.compile("postgres(?:ql)?://(?:([^:@/]*)(?::([^@]*))?@)?([^@/]+/.+)")
                .matcher(text);
        if (!uri.matches()) {
            return Optional.empty();
        }
        var address = new DatabaseAddress("jdbc:postgresql://" + uri.group(3));
        try {
            Optional.ofNullable(uri.group(1)).ifPresent(user -> address.properties.put("user", decode(user)));
            Optional.ofNullable(uri.group(2))
                    .ifPresent(password -> address.properties.put("password", decode(password)));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
        return Optional.of(address);
    }

    /** In a URI, unlike a form, + is itself. */
    private static String decode(String text) {
        return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    }

    /** The URL overrides these. Without a time-out, a statement to a machine that has died would wait for hours. */
    private DatabaseAddress withPostgresDefaults() {
        properties.putAll(Map.of("ApplicationName", "urtext", "socketTimeout", "120", "logServerErrorDetail", "false"));
        return this;
    }

    String url() {
        return url;
    }

    Properties properties() {
        return properties;
    }

    boolean isEmbedded() {
        return url.startsWith("jdbc:h2:");
    }
}
