package org.urtext.sbh.core.assembly;

import org.urtext.sbh.core.overlap.Match;

/** A match in the positions of the untrimmed reads, with a digest of what was left of each, so that a later run can trust it. */
public record SavedMatch(Match match, int firstDigest, int secondDigest) {}
