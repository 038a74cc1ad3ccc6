#!/usr/bin/env python3
"""Measures resequencing on windows of phage lambda, and how reconstruction scales."""

import argparse
import os
from pathlib import Path

from measure import URTEXT, median, row, run, run_tasks, solver_alone, summary

LAMBDA = URTEXT.parent / "examples" / "lambda.fasta"
PLAIN_CPP_NANOSECONDS = 4
CELLS_A_BASE = 4**7


def resequence(length: int, runs: int, changes: str, method: str) -> list[float]:
    """The share of perfect targets, the share of search errors, and the median seconds."""
    return [float(word) for word in solver_alone("ResequencingBenchmark", LAMBDA, length, runs, changes, method)]


class Benchmark:
    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        self.options = options
        self.folder = folder

    def substitutions(self) -> None:
        for length in [1000, 2500, 5000, 10_000]:
            table, _, slow = resequence(length, self.options.runs, "substitutions", "table")
            ours, missed, fast = resequence(length, self.options.runs, "substitutions", "default")
            row(f"{length:,} bases", f"{ours:.0%} perfect, {1000 * fast:.0f} ms", f"{table:.0%} perfect, {slow:.2f} s",
                f"{slow / fast:.0f} x as fast; truth likelier in {missed:.0%}")
            if length == 5000:
                both, _, seconds = resequence(length, self.options.runs, "substitutions", "both")
                row("The same, full table and then refinement", f"{both:.0%} perfect, {seconds:.2f} s", "", "")
                nanoseconds = 1e9 * slow / (length * CELLS_A_BASE)
                row("One cell of the full table", f"{nanoseconds:.1f} ns", f"plain C++, stated baseline: {PLAIN_CPP_NANOSECONDS} ns",
                    f"{PLAIN_CPP_NANOSECONDS / nanoseconds:.2f} x as fast")

    def indels(self) -> None:
        ours, missed, fast = resequence(2000, self.options.runs, "indels", "default")
        row("2,000 bases with gaps", f"{ours:.0%} perfect, {1000 * fast:.0f} ms", "", f"truth likelier in {missed:.0%}")

    def banded(self) -> None:
        runs = max(1, self.options.runs // 20)
        table, _, slow = resequence(2000, runs, "indels", "table")
        row(f"2,000 bases with gaps, {runs} runs", "", f"{table:.0%} perfect, {slow:.1f} s", "")

    def more_runs(self) -> None:
        for length, changes in [(5000, "substitutions"), (10_000, "substitutions"), (2000, "indels")]:
            runs = 10 * self.options.runs
            ours, missed, _ = resequence(length, runs, changes, "default")
            row(f"{length:,} bases, {changes}, {runs:,} runs", f"{ours:.1%} perfect", "", f"truth likelier in {missed:.1%}")

    def genome(self) -> None:
        for k, options in [(8, []), (8, ["--no-refine", "--changes", "substitutions"]), (12, [])]:
            run([URTEXT, "sbh", "simulate", "--reference", LAMBDA, "--k", k, "-o", "."], self.folder)
            os.environ["JDK_JAVA_OPTIONS"] = "-Xmx400m"
            cost = run([URTEXT, "sbh", "resequence", "spectrum.tsv", "--reference", "reference.fasta", *options, "-o", "out"], self.folder)
            del os.environ["JDK_JAVA_OPTIONS"]
            true, found = (variants(folder / "variants.vcf") for folder in [self.folder, self.folder / "out"])
            figures = f"{cost}; {len(true & found)} of {len(true)} variants, {len(found - true)} false"
            row(f"All of lambda, {k}-mers, 400 MB heap", *(["", figures] if options else [figures, ""]), "")

    def reconstruction(self) -> None:
        for experiment in ["classical", "positions"]:
            costs = []
            for kmers in [500_000, 5_000_000]:
                run([URTEXT, "sbh", "simulate", "--experiment", experiment, "--k", 31, "--length", kmers + 30, "-o", "."], self.folder)
                costs.append(median([URTEXT, "sbh", "reconstruct", "spectrum.tsv", "-o", "out"], self.folder, 3))
                assert summary(self.folder)["solutions"] == "1"
                assert letters(self.folder / "out" / "sequences.fasta") == letters(self.folder / "target.fasta")
            row(f"Reconstruction from 5,000,000 31-mers, {experiment}", costs[1], f"500,000: {costs[0]}",
                f"{costs[1].seconds / costs[0].seconds:.1f} x the time")


def variants(path: Path) -> set[tuple[str, ...]]:
    return {tuple(line.split("\t")[1:5]) for line in path.read_text().splitlines() if not line.startswith("#")}


def letters(path: Path) -> str:
    return path.read_text().splitlines()[1]


def main() -> None:
    tasks = ["substitutions", "indels", "banded", "more_runs", "genome", "reconstruction"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=tasks, default=tasks)
    parser.add_argument("--runs", type=int, default=100, help="simulated targets for each point")
    options = parser.parse_args()
    run_tasks(lambda folder: Benchmark(options, folder), options.only, "Task", "Default", "Full table, or as stated", "Result")


if __name__ == "__main__":
    main()
