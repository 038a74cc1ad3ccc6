package org.urtext.gateway.analysis.phylo;

import com.google.protobuf.ByteString;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.urtext.common.core.Tree;
import org.urtext.common.rpc.CommonMessages;
import org.urtext.gateway.analysis.picture.Pictures;
import org.urtext.gateway.format.text.Json;
import org.urtext.proto.phylo.v1.Ancestor;
import org.urtext.proto.phylo.v1.ReconstructRequestOrBuilder;
import org.urtext.proto.phylo.v1.ReconstructResponse;
import org.urtext.proto.phylo.v1.Sequence;
import org.urtext.proto.phylo.v1.SimulateResponse;

/** The picture of a tree beside the sequences at all its nodes. */
final class AlignmentPicture {
    static final String UNIT = "substitutions per site";

    /** Up to so many residues, the posteriors that only the picture needs take a fraction of a second. */
    private static final int MOST_FOR_CONFIDENCE = 400_000;

    private static final int MOST_CELLS = 2_500_000;
    private static final int BYTES_A_SITE = 8;

    private AlignmentPicture() {}

    static boolean wantsProfiles(Sequences sequences, ReconstructRequestOrBuilder request) {
        long residues = (long) sequences.names().size() * sequences.length();
        return residues <= (SiteBlocks.hasPosteriors(request) ? MOST_CELLS / 2 : MOST_FOR_CONFIDENCE);
    }

    static Json of(ReconstructResponse result, Sequences sequences) {
        Tree tree = CommonMessages.read(result.getTree());
        if ((long) tree.size() * sequences.length() > MOST_CELLS) {
            return treeAlone(tree);
        }
        List<Json> nodes = nodes(tree, sequences.alignment().getSequencesList());
        for (Ancestor ancestor : result.getAncestorsList()) {
            nodes.get(ancestor.getNode()).put("residues", ancestor.getResidues());
            if (!ancestor.getProfile().isEmpty()) {
                nodes.get(ancestor.getNode()).put("doubts", doubts(ancestor.getProfile()));
            }
        }
        result.getChangesList()
                .forEach(branch -> nodes.get(branch.getNode())
                        .put("changed", branch.getSitesList())
                        .put("before", branch.getBefore())
                        .put("after", branch.getAfter()));
        boolean hasProfiles = !result.getAncestors(0).getProfile().isEmpty();
        return picture(tree, nodes, IntStream.rangeClosed(1, sequences.length()).map(sequences::column))
                .put(
                        "note",
                        hasProfiles ? null : "This run has no probabilities. For those, choose the method marginal.");
    }

    static Json of(SimulateResponse result) {
        Tree tree = CommonMessages.read(result.getTree());
        int sites = result.getAlignment().getSequences(0).getResidues().length();
        return (long) tree.size() * sites > MOST_CELLS
                ? treeAlone(tree)
                : picture(
                                tree,
                                nodes(
                                        tree,
                                        Stream.concat(
                                                        result.getAlignment().getSequencesList().stream(),
                                                        result.getAncestorsList().stream())
                                                .toList()),
                                IntStream.rangeClosed(1, sites))
                        .put("simulated", true);
    }

    private static Json treeAlone(Tree tree) {
        return Pictures.tree(tree, UNIT).put("note", "The sequences are too many to draw. The files have them.");
    }

    private static List<Json> nodes(Tree tree, List<Sequence> sequences) {
        Map<String, String> byName =
                sequences.stream().collect(Collectors.toMap(Sequence::getName, Sequence::getResidues));
        return IntStream.range(0, tree.size())
                .mapToObj(node -> new Json()
                        .put(
                                "residues",
                                byName.getOrDefault(tree.name(node), "").toUpperCase(Locale.ROOT)))
                .toList();
    }

    private static Json picture(Tree tree, List<Json> nodes, IntStream columns) {
        return Pictures.of("ancestors", "Tree and sequences")
                .put("tree", Pictures.nodes(tree, UNIT))
                .put("columns", columns.boxed().toList())
                .put("nodes", nodes);
    }

    /** The sites that are not certain, as "17K62R38": the site, and then residues with their percents, the ancestor's own first. */
    private static String doubts(ByteString profile) {
        var text = new StringBuilder();
        for (int start = 0; start < profile.size(); start += BYTES_A_SITE) {
            if (profile.byteAt(start) == 0 || profile.byteAt(start + 1) == 100) {
                continue;
            }
            text.append(text.isEmpty() ? "" : " ").append(start / BYTES_A_SITE + 1);
            for (int at = start; at < start + BYTES_A_SITE && (at == start || profile.byteAt(at + 1) > 0); at += 2) {
                text.append((char) profile.byteAt(at)).append(profile.byteAt(at + 1));
            }
        }
        return text.toString();
    }
}
