package org.urtext.gateway.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Base64;
import org.urtext.gateway.format.text.Content;

/** A run's report.json with the views that draw it, as one page that needs no server and can load nothing. */
public final class ReportPage {
    public static final String NAME = "report.html";

    private static final String HEAD = """
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src '%s'; style-src '%s'; img-src data:; base-uri 'none'; form-action 'none'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Urtext report</title>
            <style>%s</style>
            </head>
            <body>
            <main><noscript>This report draws its pictures with JavaScript. The result files are in its folder.</noscript></main>
            <script type="application/json" id="report">""";

    private ReportPage() {}

    public static void write(Content report, OutputStream out) throws IOException {
        String style = WebFiles.text("views/views.css").replace("\r", "");
        String script = WebFiles.text(WebFiles.D3) + ModuleBundle.of("views/", "standalone.js");
        out.write(HEAD.formatted(hash(script), hash(style), style).getBytes(UTF_8));
        var escaped = new BufferedOutputStream(new WithoutTags(out));
        report.writeTo(escaped);
        escaped.flush();
        out.write(("</script>\n<script>" + script + "</script>\n</body>\n</html>\n").getBytes(UTF_8));
    }

    private static String hash(String text) {
        return "sha256-"
                + Base64.getEncoder()
                        .encodeToString(
                                Hashing.sha256().hashBytes(text.getBytes(UTF_8)).asBytes());
    }

    /** In JSON a '<' stands only in strings, where its escape means the same and cannot end the element. */
    private static final class WithoutTags extends FilterOutputStream {
        WithoutTags(OutputStream out) {
            super(out);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            out.write(new String(bytes, offset, length, ISO_8859_1)
                    .replace("<", "\\u003c")
                    .getBytes(ISO_8859_1));
        }
    }
}
