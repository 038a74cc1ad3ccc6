#!/usr/bin/env python3
"""Scores and times `sbh assemble` with default options, beside minimap2, miniasm and racon on long reads.

URTEXT_REFERENCE_DATA must name the folder of reference data, and minimap2, miniasm and racon must be on the path.
"""

import argparse
import statistics
from pathlib import Path

from measure import URTEXT, Cost, cores, median, reference_data, row, run, run_tasks, summary
from scoring import counted, score, sequences, text_of


class Benchmark:
    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        self.options = options
        self.folder = folder
        self.data = reference_data() / "assembly"
        self.contigs = folder / "out" / "contigs.fasta"

    def ours(self, *arguments: object, threads: int = 2) -> Cost:
        with cores(threads):
            return median([URTEXT, "sbh", "assemble", *arguments, "-o", "out"], self.folder, self.options.repeats)

    def peer(self, reads: Path, threads: int) -> Cost:
        """miniasm and two rounds of racon, which leave their contigs in p2.fa."""
        (self.folder / "r.fq").write_text(text_of(reads))
        script = f"minimap2 -t{threads} -x ava-ont r.fq r.fq > ava.paf; miniasm -f r.fq ava.paf | awk '/^S/{{print \">\"$2\"\\n\"$3}}' > p0.fa"
        for step in range(2):
            script += f"; minimap2 -t{threads} -x map-ont p{step}.fa r.fq > m.paf; racon -t{threads} r.fq m.paf p{step}.fa > p{step + 1}.fa"
        with cores(threads):
            return median(["sh", "-ec", script], self.folder, self.options.repeats)

    def proof(self) -> str:
        figures = summary(self.folder)
        return ("circular; " if figures["circular"] else "") + ("proven" if figures["optimal"] else "not proven")

    def thin(self) -> None:
        for name in ["random50k", "globin50k"]:
            truth = self.data / f"{name}.truth.tsv.gz"
            cost = self.ours(self.data / f"{name}.reads.fa.gz", "--true-layout", truth)
            measures = summary(self.folder)["measures"]
            layout = f"{measures['wrongAdjacencies']} wrong adjacencies, overlap savings {measures['overlapSavings']:.0f}; {self.proof()}"
            row(name, f"{score(self.contigs, self.data / f'{name}.ref.fa.gz', self.folder, truth)}; {layout}", cost, "")

    def sanger(self) -> None:
        cost = self.ours(self.data / "flu_sanger.reads.fq.gz")
        row("flu_sanger", f"{score(self.contigs, self.data / 'flu_sanger.minimus.fa.gz', self.folder)}; {self.proof()}", cost, "")
        cost = self.ours(self.data / "coi_F.ab1.gz", self.data / "coi_R.ab1.gz")
        (published,) = sequences(self.data / "coi.contig.fa.gz").values()
        strands = [published, published[::-1].translate(str.maketrans("ACGT", "TGCA"))]
        found = list(sequences(self.contigs).values())
        holds = any(strand in contig for strand in strands for contig in found)
        row("coi", f"{len(found)} contig, {'with' if holds else 'without'} the published {len(published)} bases", cost, "")

    def long(self) -> None:
        for name, reference, circular in [("lambda_ont", "lambda", False), ("globinring", "humhbb", True)]:
            reads, truth = self.data / f"{name}.reads.fq.gz", self.data / f"{reference}.ref.fa.gz"
            for threads in [2, 1]:
                cost, theirs = self.ours(reads, threads=threads), self.peer(reads, threads)
                ours = f"{score(self.contigs, truth, self.folder, circular=circular)}; {self.proof()}"
                errors = score(self.folder / "p2.fa", truth, self.folder, circular=circular).errors
                row(f"{name}, {counted(threads, 'core')}", ours if threads == 2 else "The same", cost,
                    f"miniasm and racon: {errors:.1f} errors, {theirs.seconds:.2f} s; {theirs.seconds / cost.seconds:.2f} x as fast")

    def large(self) -> None:
        small = self.ours(self.data / "globinring.reads.fq.gz")
        simulation = "--experiment reads --length 700000 --circular --depth 30 --read-length 6750 --spread 5750 --error-rate 0.07"
        run([URTEXT, "sbh", "simulate", *simulation.split(), "-o", "."], self.folder)
        cost = self.ours("reads.fasta")
        result = f"{score(self.contigs, self.folder / 'target.fasta', self.folder, circular=True)}; {self.proof()}"
        row("Simulated 700 kb at 30x", result, cost, f"globinring: {cost.seconds / small.seconds:.1f} x its time")

    def solvers(self) -> None:
        """The dissertation's runs 4 to 12, on new samples."""
        region = self.data / "humhbb.ref.fa.gz"
        runs = [("globin50k", 500, rate) for rate in [0, 0.025, 0.05, 0.1]]
        runs += [("globin50k", length, rate) for length in [250, 1000] for rate in [0.025, 0.05]] + [("humhbb", 1000, 0.025)]
        for method in ["matching", "branching"]:
            proven, seconds, wrong = 0, [], []
            for name, length, rate in runs:
                source = region.with_name(f"{name}.ref.fa.gz")
                run([URTEXT, "sbh", "simulate", "--experiment", "reads", "--reference", source, "--read-length", length, "--error-rate", rate, "-o", "."], self.folder)
                command = [URTEXT, "sbh", "assemble", "reads.fasta", "--method", method, "--true-layout", "truth.tsv", "-o", "out"]
                seconds.append(run(command, self.folder).seconds)
                figures = summary(self.folder)
                proven += figures["optimal"]
                wrong.append(figures["measures"]["wrongAdjacencies"])
            row(f"Nine globin runs, {method}", f"{proven} proven; wrong adjacencies {', '.join(map(str, wrong))}",
                f"median {statistics.median(seconds):.1f} s, most {max(seconds):.1f} s", "")


def main() -> None:
    tasks = ["thin", "sanger", "long", "large", "solvers"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=tasks, default=tasks)
    parser.add_argument("--repeats", type=int, default=3, help="runs to take the median of")
    options = parser.parse_args()
    run_tasks(lambda folder: Benchmark(options, folder), options.only, "Set", "Result", "Cost", "Against")


if __name__ == "__main__":
    main()
