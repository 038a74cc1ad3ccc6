package org.urtext.gateway.format.dna;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import org.urtext.common.core.Words;
import org.urtext.gateway.format.text.Line;
import org.urtext.gateway.format.text.Numbers;
import org.urtext.gateway.format.text.TextReader;
import org.urtext.proto.sbh.v1.Profile;
import org.urtext.proto.sbh.v1.ProfileNode;

/** DNA and RNA profiles in HMMER3's text format, where a probability is given as its negated natural logarithm. */
public final class HmmerProfiles {
    private static final String INVALID = "INVALID_PROFILE";
    private static final int BASES = 4;
    private static final int TRANSITIONS = 7;

    private final TextReader reader;
    private Line line;

    private HmmerProfiles(TextReader reader, Line first) {
        this.reader = reader;
        line = first;
    }

    public static boolean begins(Line line) {
        return line.startsWith("HMMER");
    }

    public static List<Profile> read(TextReader reader) {
        var profiles = new ArrayList<Profile>();
        for (Line first = reader.next(); first != null; first = reader.next()) {
            if (first.startsWith("HMMER3/")) {
                profiles.add(new HmmerProfiles(reader, first).profile());
            } else if (begins(first)) {
                throw first.error(INVALID, "Only HMMER3's format is read. hmmconvert makes it from older ones.");
            } else if (!profiles.isEmpty() && !first.startsWith("#")) {
                throw first.error(INVALID, "Expected another profile, or the end of the file.");
            }
        }
        return profiles;
    }

    private List<String> nextWords() {
        Line next = reader.next();
        if (next == null) {
            throw line.error(INVALID, "The profile ends here, without its closing \"//\". The file may be cut short.");
        }
        line = next;
        return Splitter.on(CharMatcher.whitespace()).omitEmptyStrings().splitToList(line.text());
    }

    private Profile profile() {
        var profile = Profile.newBuilder().setName("profile");
        String length = "";
        for (List<String> words = nextWords(); !words.get(0).equalsIgnoreCase("HMM"); words = nextWords()) {
            String value = words.size() > 1 ? words.get(1) : "";
            if (words.get(0).equalsIgnoreCase("NAME") && !value.isEmpty()) {
                profile.setName(value);
            } else if (words.get(0).equalsIgnoreCase("LENG")) {
                length = value;
            } else if (words.get(0).equalsIgnoreCase("ALPH") && !value.matches("(?i)[DR]NA")) {
                throw line.error(
                        INVALID,
                        "The profile's alphabet is " + Words.quote(value) + ". Build one with hmmbuild --dna.");
            }
        }
        nextWords(); // The names of the transitions.
        List<String> words = nextWords();
        profile.addNodes(node(List.of(), words.get(0).equalsIgnoreCase("COMPO") ? nextWords() : words));
        for (words = nextWords(); !words.get(0).equals("//"); words = nextWords()) {
            if (!words.get(0).equals(Integer.toString(profile.getNodesCount()))) {
                throw line.error(INVALID, "Expected the line of node " + profile.getNodesCount() + ", or \"//\".");
            }
            List<Double> match = probabilities(words.subList(1, Math.min(words.size(), 1 + BASES)), BASES);
            profile.addNodes(node(match, nextWords()));
        }
        if (!length.equals(Integer.toString(profile.getNodesCount() - 1))) {
            throw line.error(
                    INVALID,
                    "The profile has " + (profile.getNodesCount() - 1) + " nodes, but its LENG is "
                            + Words.quote(length) + ".");
        }
        return profile.build();
    }

    private ProfileNode node(List<Double> match, List<String> insert) {
        return ProfileNode.newBuilder()
                .addAllMatch(match)
                .addAllInsert(probabilities(insert, BASES))
                .addAllTransitions(probabilities(nextWords(), TRANSITIONS))
                .build();
    }

    private List<Double> probabilities(List<String> words, int count) {
        if (words.size() != count) {
            throw line.error(INVALID, "Expected " + count + " numbers here, not " + words.size() + ".");
        }
        return words.stream().map(this::probability).toList();
    }

    private double probability(String word) {
        double cost = word.equals("*") ? Double.POSITIVE_INFINITY : Numbers.parse(word);
        if (Double.isNaN(cost) || cost < 0) {
            throw line.error(INVALID, Words.quote(word) + " is not a number of 0 or more, or '*'.");
        }
        return StrictMath.exp(-cost);
    }
}
