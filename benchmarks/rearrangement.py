#!/usr/bin/env python3
"""Times Urtext's rearrangement commands, beside GRAPPA and revsort if their paths are given.

Without a peer, its single-thread seconds on a like machine are printed as a baseline.
"""

import argparse
import statistics
from pathlib import Path

from measure import URTEXT, Cost, cores, median, reference_data, row, run, run_tasks, solver_alone, summary

GRAPPA_DISTANCE_SECONDS = 0.23
GRAPPA_MATRIX_SECONDS = 4.2
REVSORT_SECONDS = 3.4


class Benchmark:
    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        self.options = options
        self.folder = folder

    def simulate(self, genomes: int, genes: int, *more: object) -> list[list[str]]:
        """Writes genomes.txt, and returns the genes of each genome."""
        run([URTEXT, "rearrangement", "simulate", "--genomes", genomes, "--genes", genes, *more, "-o", "."], self.folder)
        return [line.split()[:-1] for line in (self.folder / "genomes.txt").read_text().splitlines()[1::2]]

    def ours(self, analysis: str, *arguments: object, repeats: int | None = None) -> Cost:
        command = [URTEXT, "rearrangement", analysis, "genomes.txt", "--topology", "framed", *arguments, "-o", "out"]
        with cores(1):
            return median(command, self.folder, repeats or self.options.repeats)

    def distance(self) -> None:
        first, later = map(float, solver_alone("InversionBenchmark", "distance", 1_000_000))
        cost = f"{later:.3f} s; first call {first:.3f} s"
        row("Inversion distance, 1,000,000 genes, solver alone", cost, *against("GRAPPA", None, GRAPPA_DISTANCE_SECONDS, later))

    def matrix(self) -> None:
        genomes = self.simulate(200, 5000, "--unrelated")
        cost = self.ours("distances")
        peer = None
        if self.options.distmat:
            (self.folder / "peer.txt").write_text("".join(f">t{i}\n{' '.join(genes)}\n" for i, genes in enumerate(genomes, 1)))
            # GRAPPA ends with 1 whether or not it succeeded.
            peer = run([self.options.distmat, "-f", "peer.txt", "-L"], self.folder, exit_code=1)
            theirs = (self.folder / "log.txt").read_text().split("Inversion Distance Matrix:")[1].split()
            assert theirs[-201:] == (self.folder / "out" / "distances.phy").read_text().split()[-201:], "the last rows differ"
        row("Matrix, 200 genomes x 5,000 genes", cost, *against("GRAPPA", peer, GRAPPA_MATRIX_SECONDS, cost.seconds))

    def scenario(self) -> None:
        peer = None
        if self.options.revsort:
            genomes = self.simulate(2, 10_000, "--unrelated")
            (self.folder / "peer.txt").write_text(">pair\n" + "".join(" ".join(genome) + "\n" for genome in genomes))
            peer = median([self.options.revsort, 1, 0, "peer.txt"], self.folder, self.options.repeats)
        self.simulate(2, 100_000, "--unrelated")
        small = self.ours("sort")
        row("Scenario, 100,000 genes", small, *against("revsort at 10,000", peer, REVSORT_SECONDS, small.seconds))
        self.simulate(2, 1_000_000, "--unrelated")
        large = self.ours("sort")
        assert summary(self.folder)["optimal"], "the scenario is not complete"
        row("Scenario, 1,000,000 genes", large, "Urtext at 100,000", small, f"{large.seconds / small.seconds:.1f} x the time")

    def medians(self) -> None:
        for inversions in [25, 33, 40]:
            seconds, gaps = [], []
            for seed in range(1, 11):
                self.simulate(3, 100, "--events", inversions, "--topology", "framed", "--seed", seed)
                command = [URTEXT, "rearrangement", "median", "genomes.txt", "--topology", "framed", "-o", "out"]
                seconds.append(run(command, self.folder).seconds)
                gaps.append(summary(self.folder)["score"] - summary(self.folder)["lowerBound"])
            cost = f"median {statistics.median(seconds):.2f} s, most {max(seconds):.2f} s"
            verdict = f"{gaps.count(0)} of 10 proven; largest gap {max(gaps)}"
            row(f"Inversion median, 100 genes, {3 * inversions} inversions, all cores", cost, "", "", verdict)

    def campanulaceae(self) -> None:
        command = [URTEXT, "rearrangement", "tree", reference_data() / "rearrangement" / "campanulaceae.grappa"]
        seconds, scores = [], []
        for seed in range(1, 21):
            seconds.append(run([*command, "--topology", "circular", "--seed", seed, "-o", "out"], self.folder).seconds)
            scores.append(summary(self.folder)["score"])
        cost = f"median {statistics.median(seconds):.1f} s, most {max(seconds):.1f} s"
        verdict = f"{sum(score <= 64 for score in scores)} of 20 seeds at 64 or fewer; from {min(scores)} to {max(scores)}"
        row("Tree of 13 Campanulaceae, all cores", cost, "Best known", "64 inversions", verdict)

    def strategies(self) -> None:
        thesis = {"MAX": "39%", "RAND": "39%", "RAND_RESTART": "16 to 17%", "MAX_RECOVER": "0.52", "RAND_RECOVER": "0.49"}
        for entry in solver_alone("InversionBenchmark", "strategies", 1000, 10_000):
            name, figures = entry.split("=")
            stuck, recoveries = map(float, figures.split(","))
            result = f"stuck on {100 * stuck:.1f}%" + (f"; {recoveries:.2f} recoveries" if "RECOVER" in name else "")
            row(f"{name.replace('_', '-')}, 10,000 orders of 1,000 genes", result, "Swenson (2009)", thesis.get(name, ""), "")


def against(name: str, peer: Cost | None, baseline: float, seconds: float) -> tuple[str, object, str]:
    if peer:
        return name, peer, f"{peer.seconds / seconds:.1f} x as fast"
    return f"{name}, stated baseline", f"{baseline} s", f"{baseline / seconds:.1f} x as fast"


def main() -> None:
    tasks = ["distance", "matrix", "scenario", "medians", "campanulaceae", "strategies"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=tasks, default=tasks)
    parser.add_argument("--distmat", type=Path, help="the path of GRAPPA's distmat, able to take 200 genomes of 5,000 genes")
    parser.add_argument("--revsort", type=Path, help="the path of revsort's program that reads a file")
    parser.add_argument("--repeats", type=int, default=3, help="runs to take the median of")
    options = parser.parse_args()
    header = ["Task", "Urtext", "Against", "Its figure", "Result"]
    run_tasks(lambda folder: Benchmark(options, folder), options.only, *header)


if __name__ == "__main__":
    main()
