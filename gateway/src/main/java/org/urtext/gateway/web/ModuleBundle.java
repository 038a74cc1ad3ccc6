package org.urtext.gateway.web;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Set;

/**
 * Joins the views' modules into one script, since a page that is opened from a disk cannot import any. It knows the two forms
 * that they use: {@code import { a, b } from "./sibling.js";} and {@code export} before a function or a constant.
 */
final class ModuleBundle {
    private static final String IMPORT = "import ";
    private static final String FROM = " from \"./";
    private static final String EXPORT = "export ";

    private final String folder;
    private final Set<String> added = new HashSet<>();
    private final StringBuilder script = new StringBuilder("\"use strict\";\nconst modules = {};\n");

    private ModuleBundle(String folder) {
        this.folder = folder;
    }

    static String of(String folder, String entry) {
        var bundle = new ModuleBundle(folder);
        bundle.add(entry);
        return bundle.script.toString();
    }

    /** After all that it imports. */
    private void add(String name) {
        if (!added.add(name)) {
            return;
        }
        var body = new StringBuilder();
        var exported = new ArrayList<String>();
        for (Iterator<String> lines = WebFiles.text(folder + name).lines().iterator(); lines.hasNext(); ) {
            String line = lines.next();
            if (line.startsWith(IMPORT)) {
                while (!line.endsWith(";")) {
                    line += lines.next();
                }
                int from = line.indexOf(FROM);
                String other = line.substring(from + FROM.length(), line.lastIndexOf('"'));
                add(other);
                body.append("const ")
                        .append(line, IMPORT.length(), from)
                        .append(" = modules[\"")
                        .append(other)
                        .append("\"];");
            } else if (line.startsWith(EXPORT)) {
                exported.add(
                        Splitter.on(CharMatcher.anyOf(" (")).splitToList(line).get(2));
                body.append(line, EXPORT.length(), line.length());
            } else {
                body.append(line);
            }
            body.append('\n');
        }
        script.append("modules[\"" + name + "\"] = (() => {\n")
                .append(body)
                .append("return { " + String.join(", ", exported) + " };\n})();\n");
    }
}
