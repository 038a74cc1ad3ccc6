package org.urtext.gateway.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.hash.Hashing;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.urtext.common.runtime.Settings;

/** Who may use the gateway. Only digests of the keys are kept and compared, so timing tells nothing of a key. */
@Singleton
public final class ApiKeys {
    public static final String HEADER = "x-api-key";

    /** The owner of all jobs on a server without keys. A key of this name takes them over. */
    private static final String ANONYMOUS = "anonymous";

    public static final String REFUSAL =
            "This server needs a valid API key. Send it as Authorization: Bearer KEY, or set URTEXT_API_KEY for the urtext command.";

    static final String LIST = "urtext.api-keys";
    static final String FILE = "urtext.api-keys-file";

    private static final Pattern ENTRY = Pattern.compile("([\\w.@-]{1,64})\\s*:\\s*([!-~]{16,256})");
    private static final String SCHEME = "Bearer ";

    private final Map<String, String> ownerOfDigest = new HashMap<>();

    ApiKeys(Settings settings) {
        settings.text(LIST).ifPresent(text -> add(LIST, text));
        settings.readableFile(FILE).ifPresent(file -> add(FILE, read(file)));
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8).replace("\uFEFF", "");
        } catch (IOException e) {
            throw Settings.refusal(FILE, "names a file that cannot be read.");
        }
    }

    private void add(String setting, String text) {
        List<String> entries = Splitter.onPattern("[,\r\n]")
                .trimResults()
                .omitEmptyStrings()
                .splitToList(text.replaceAll("(?m)^\\s*#.*", ""));
        if (entries.isEmpty()) {
            throw Settings.refusal(setting, "holds no key.");
        }
        for (int index = 0; index < entries.size(); index++) {
            Matcher entry = ENTRY.matcher(entries.get(index));
            if (!entry.matches()) {
                throw Settings.refusal(
                        setting,
                        "must hold entries NAME:KEY. A name is up to 64 of A-Z, a-z, 0-9 and _.@-, and a key is 16 to 256 printable characters without a blank or comma. Entry "
                                + (index + 1) + " is not one.");
            }
            if (ownerOfDigest.put(digest(entry.group(2)), entry.group(1)) != null) {
                throw Settings.refusal(setting, "repeats a key in entry " + (index + 1) + ".");
            }
        }
    }

    private static String digest(String key) {
        return Hashing.sha256().hashString(key, UTF_8).toString();
    }

    public boolean areRequired() {
        return !ownerOfDigest.isEmpty();
    }

    /** The caller's name, from the values of the two headers that can hold a key. Nothing if the caller is not let in. */
    Optional<String> ownerOf(@Nullable String authorization, @Nullable String apiKey) {
        if (!areRequired()) {
            return Optional.of(ANONYMOUS);
        }
        boolean isBearer = authorization != null && authorization.regionMatches(true, 0, SCHEME, 0, SCHEME.length());
        return Optional.ofNullable(isBearer ? requireNonNull(authorization).substring(SCHEME.length()) : apiKey)
                .map(key -> ownerOfDigest.get(digest(key.strip())));
    }
}
