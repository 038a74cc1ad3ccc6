"""Opens the results that .ci/archive made with Biopython, and checks that it finds in them what the summaries say."""

import json
from pathlib import Path

from Bio import AlignIO, Phylo, SeqIO

summary = json.loads(Path("out/summary.json").read_text())
ancestors = AlignIO.read("out/ancestors.fasta", "fasta")
tree = Phylo.read("out/tree.nwk", "newick")
assert (len(ancestors), ancestors.get_alignment_length()) == (summary["ancestors"], summary["sites"])
assert {node.name for node in tree.get_nonterminals()} == {record.id for record in ancestors}
assert {leaf.name for leaf in tree.get_terminals()} == {record.id for record in SeqIO.parse("examples/lysozyme.fasta", "fasta")}

supports = [node.confidence for node in Phylo.read("supports/tree.nwk", "newick").get_nonterminals()[1:]]
assert len(supports) == 3 and all(0 <= support <= 100 for support in supports)

contig = SeqIO.read("assembly/contigs.fastq", "fastq")
assert contig.seq == SeqIO.read("assembly/contigs.fasta", "fasta").seq
assert len(contig.letter_annotations["phred_quality"]) == json.loads(Path("assembly/summary.json").read_text())["length"]
