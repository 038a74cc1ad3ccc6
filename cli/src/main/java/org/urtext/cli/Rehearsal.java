package org.urtext.cli;

import java.util.ArrayList;
import java.util.List;
import org.urtext.gateway.Catalogue;
import org.urtext.gateway.analysis.Analysis;

/** Runs every example, from the project's folder. The build lists the classes that this loads, for the launcher to archive. */
public final class Rehearsal {
    private Rehearsal() {}

    /** Takes a folder for the results. */
    public static void main(String[] args) {
        for (Analysis analysis : Catalogue.analyses()) {
            var words = new ArrayList<>(analysis.exampleWords());
            words.addAll(List.of("-o", args[0]));
            if (new Commands(Console.silent()).run(words.toArray(String[]::new)) != Commands.SUCCESS) {
                throw new IllegalStateException("This example fails: " + analysis.exampleCommand());
            }
        }
    }
}
