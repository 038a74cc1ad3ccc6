package org.urtext.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.format.text.Source;
import org.urtext.gateway.format.text.TextReader;

/** Writes the arguments of an analysis as a multipart form (RFC 7578). */
record JobForm(Arguments arguments, String boundary) {
    String mediaType() {
        return "multipart/form-data; boundary=" + boundary;
    }

    /** A file can be sent again, which standard input could not. */
    void writeTo(Path file) throws IOException {
        try (var out = new BufferedOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, List<String>> option : arguments.values().entrySet()) {
                for (String value : option.getValue()) {
                    out.write((header(option.getKey()) + "\r\n\r\n" + value + "\r\n").getBytes(UTF_8));
                }
            }
            for (Map.Entry<String, List<Source>> input : arguments.files().entrySet()) {
                for (Source source : input.getValue()) {
                    // In this form a name may hold any character, line ends too.
                    String name = URLEncoder.encode(source.name(), UTF_8).replace("+", "%20");
                    out.write((header(input.getKey()) + "; filename*=UTF-8''" + name + "\r\n\r\n").getBytes(UTF_8));
                    copy(source, out);
                    out.write("\r\n".getBytes(UTF_8));
                }
            }
            out.write(("--" + boundary + "--\r\n").getBytes(UTF_8));
        }
    }

    private String header(String field) {
        return "--" + boundary + "\r\nContent-Disposition: form-data; name=\"" + field + "\"";
    }

    private static void copy(Source source, OutputStream out) {
        try (InputStream in = source.opener().open()) {
            in.transferTo(out);
        } catch (IOException e) {
            throw TextReader.unreadable(source, e);
        }
    }
}
