package org.urtext.rearrangement.core.content;

/** A run of genes that both genomes have: from a place in the source rightwards, and from one in the target in a direction. */
record Match(int source, int target, int direction, int length) {
    interface Visitor {
        void visit(int source, int target);
    }

    /** As long as it can be from these two places. It never passes the origin of a circle in the source. */
    static Match from(GenomePair pair, int source, int target) {
        int direction = pair.direction(source, target);
        int length = 1;
        for (int at = pair.beside(target, direction);
                at != target
                        && pair.beside(source + length - 1, 1) == source + length
                        && pair.agree(source + length, at, direction);
                at = pair.beside(at, direction)) {
            length++;
        }
        return new Match(source, target, direction, length);
    }

    void forEach(GenomePair pair, Visitor visitor) {
        int at = target;
        for (int step = 0; step < length; step++) {
            visitor.visit(source + step, at);
            at = pair.beside(at, direction);
        }
    }
}
