package org.urtext.gateway.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.CountingInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.fileupload.FileUploadBase;
import org.apache.commons.fileupload.MultipartStream;
import org.apache.commons.fileupload.ParameterParser;
import org.urtext.common.core.InputException;
import org.urtext.gateway.format.text.Content;

/**
 * Reads a multipart form (RFC 7578) as it arrives. Micronaut's own reader holds parts in memory before a route can
 * refuse them, drops a last part that is cut short, and changes the punctuation in file names.
 */
final class Form {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int LONGEST_BOUNDARY = 200;
    private static final Pattern DISPOSITION = Pattern.compile("(?imd)^content-disposition:([^\r\n]*)");

    /** The content must be written once, before the next part. The file name is empty if there is none. */
    record Part(String field, String fileName, Content content) {}

    @FunctionalInterface
    interface Receiver {
        void accept(Part part) throws IOException;
    }

    private Form() {}

    static boolean isTypeOf(String contentType) {
        return contentType.toLowerCase(Locale.ROOT).startsWith("multipart/form-data");
    }

    static void read(String contentType, InputStream body, Receiver receiver) throws IOException {
        String boundary = parameter(contentType, "boundary");
        if (boundary.isEmpty() || boundary.length() > LONGEST_BOUNDARY) {
            throw invalid("Its Content-Type names no valid boundary.");
        }
        var counted = new CountingInputStream(body);
        var parts = new MultipartStream(counted, boundary.getBytes(ISO_8859_1), BUFFER_BYTES, null);
        parts.setHeaderEncoding(UTF_8.name());
        parts.setPartHeaderSizeMax(BUFFER_BYTES);
        try {
            boolean hasPart = parts.skipPreamble();
            if (!hasPart && counted.getCount() > ("\r\n--" + boundary + "--\r\n").length()) {
                throw invalid("Its boundary does not occur in it.");
            }
            for (; hasPart; hasPart = parts.readBoundary()) {
                Matcher header = DISPOSITION.matcher(parts.readHeaders());
                String disposition = header.find() ? header.group(1) : "";
                String field = parameter(disposition, "name");
                if (field.isEmpty()) {
                    throw invalid("A part has no name.");
                }
                receiver.accept(new Part(field, parameter(disposition, "filename"), parts::readBodyData));
            }
        } catch (MultipartStream.MalformedStreamException | FileUploadBase.FileUploadIOException e) {
            throw invalid("It is cut short or damaged, or its lines do not end in CR LF.");
        }
    }

    private static String parameter(String header, String name) {
        var parser = new ParameterParser();
        parser.setLowerCaseNames(true);
        try {
            return Objects.requireNonNullElse(parser.parse(header, ';').get(name), "");
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw invalid("A header is wrongly encoded.");
        }
    }

    private static InputException invalid(String why) {
        return new InputException("INVALID_FORM", "The request is not a valid multipart form. " + why);
    }
}
