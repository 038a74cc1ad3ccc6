package org.urtext.gateway.analysis;

/** The published methods that a result may rest on. */
public enum Citation {
    JOINT("Joint ancestors: Pupko, Pe'er, Shamir and Graur (2000), Mol. Biol. Evol. 17:890-896"),
    JOINT_GAMMA("Joint ancestors under Gamma rates: Pe'er (2002), PhD thesis, Tel Aviv University, section 2.4"),
    MARGINAL("Posteriors: Yang, Kumar and Nei (1995), Genetics 141:1641-1650"),
    PARSIMONY("Parsimony: Sankoff (1975), SIAM J. Appl. Math. 28:35-42"),
    GAMMA("Discrete Gamma rates: Yang (1994), J. Mol. Evol. 39:306-314"),
    NEIGHBOUR_JOINING("Neighbour joining: Saitou and Nei (1987), Mol. Biol. Evol. 4:406-425"),
    BIONJ("BIONJ: Gascuel (1997), Mol. Biol. Evol. 14:685-695"),
    INTERCHANGES("Tree search: Guindon and Gascuel (2003), Syst. Biol. 52:696-704"),
    BOOTSTRAP("Bootstrap: Felsenstein (1985), Evolution 39:783-791"),
    INVERSIONS(
            "Inversion distance: Hannenhalli and Pevzner (1999), J. ACM 46:1-27; Bader, Moret and Yan (2001), J. Comput. Biol. 8:483-491"),
    DCJ("Double cut and join: Bergeron, Mixtacki and Stoye (2006), LNCS 4175:163-173"),
    DCJ_INDEL("Bound with insertions and deletions: Braga, Willing and Stoye (2011), J. Comput. Biol. 18:1167-1184"),
    SWENSON("Scenarios, sets of inversions, signatures and duplicates: Swenson (2009), PhD thesis, EPFL"),
    INVERSION_MEDIAN("Inversion median: Caprara (2003), INFORMS J. Comput. 15:93-113"),
    MEDIANS("Breakpoint medians, and ancestors by medians: Sankoff and Blanchette (1998), J. Comput. Biol. 5:555-570"),
    APPROXIMATE_MEDIANS("Approximate medians and quartets: Pe'er (2002), PhD thesis, Tel Aviv University, section 5.3"),
    LINEAR_PROGRAM("Trees by a linear program: Tang and Moret (2005), LNCS 3537:406-416"),
    EULERIAN_PATHS("Eulerian paths: Pevzner (1989), J. Biomol. Struct. Dyn. 7:63-73"),
    POSITIONS("Spectra with positions: Ben-Dor, Pe'er, Shamir and Sharan (2001), J. Comput. Biol. 8:361-371"),
    SPECTRUM_ALIGNMENT("Spectrum alignment: Pe'er and Shamir (2000), Proc. ISMB 8:260-268"),
    ASSEMBLY("Overlaps, layout and consensus: Kececioglu (1991), PhD dissertation, University of Arizona"),
    OPTICAL_MAPS("Optical maps: Karp, Pe'er and Shamir (2000), J. Comput. Biol. 7:745-760"),
    CLONE_ORDER("Order of clones: Alizadeh, Karp, Newberg and Weisser (1995), Algorithmica 13:52-76"),
    NEWBERG("Likelihoods and counts of clone maps, and probed digests: Newberg (1993), PhD thesis");

    private final String text;

    Citation(String text) {
        this.text = text;
    }

    String text() {
        return text;
    }
}
