#!/usr/bin/env python3
"""Measures distances, trees and signatures of genomes with gains and losses, beside the figures of Swenson (2009)."""

import argparse
import csv
import json
from pathlib import Path

from measure import URTEXT, figures, reference_data, row, run, run_tasks, summary

# The thesis's percent of wrong branches at r = 20, 40, 60 and 80, by the linear program and by neighbour joining.
TREES = {
    ("Random", -1.5, 0.8): ("0.9, 8.0, 7.8, 6.0", "0.5, 8.5, 8.7, 9.5"),
    ("Birth-death", 0, 0.8): ("0.2, 8.5, 7.6, 5.7", "1.4, 9.0, 8.5, 8.0"),
    ("Birth-death", 0, 0.2): ("3.8, 3.0, 21.0, 37.8", "3.1, 4.9, 18.9, 33.7"),
}

# By genes and mean inversion length (0 for uniform ends): inversions a branch, and its percent of ancestors found.
SIGNATURES = {
    (30, 0): ([3, 4, 6, 7, 8], "exhaustive 94, 87, 69, 53, 36"),
    (30, 10): ([3, 4, 6, 7, 8], "exhaustive 97, 93, 84, 78, 68; greedy 97, 93, 83, 76, 66; sets 96, 89, 76, 67, 57"),
    (100, 33): ([5, 8, 10, 15, 20], "exhaustive 95, 91, 90; greedy 95, 90, 85, 68, 43; sets 94, 86, 77, 54, 28"),
}


def listed(values: list[float], form: str) -> str:
    return ", ".join(format(value, form) for value in values)


class Benchmark:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def minimum_cover(self) -> None:
        for genes in [200, 400, 800]:
            events = [genes // 20, genes // 10, 3 * genes // 20, genes // 5]
            means = [figures("ContentBenchmark", "one-to-many", 100, genes, count) for count in events]
            cover, default = (listed([mean[at] / count - 1 for mean, count in zip(means, events)], "+.1%") for at in [0, 1])
            row(f"{genes} genes, {listed(events, 'd')} events", f"minimum cover {cover}; default {default}", "under 3% before saturation")

    def cover(self) -> None:
        events = [20, 50, 100, 150, 200, 250, 300, 400]
        cover, default = zip(*(figures("ContentBenchmark", "many-to-many", 100, count) for count in events))
        row(f"800 genes, {listed(events, 'd')} events", f"COVER {listed(cover, '.0f')}; corrected {listed(default, '.0f')}", "true to about 200")

    def trees(self) -> None:
        for (name, beta, share), (program, joining) in TREES.items():
            errors = zip(*(figures("ContentBenchmark", "trees", 100, beta, most, share) for most in [20, 40, 60, 80]))
            cover, default, ours = (listed([100 * error for error in method], ".1f") for method in errors)
            row(f"{name} trees, {share:.0%} inversions", f"LP {ours}; NJ {default}; unscaled COVER {cover}", f"LP {program}; NJ {joining}")

    def signatures(self) -> None:
        for (genes, length), (counts, published) in SIGNATURES.items():
            methods = {"EXHAUSTIVE": "exhaustive"} if genes == 30 else {}
            methods |= {"GREEDY": "greedy", "NONINTERFERING": "sets"}
            shares = zip(*(figures("SignatureBenchmark", 500, genes, count, length, *methods) for count in counts))
            found = (f"{name} {listed([100 * share for share in each], '.0f')}" for name, each in zip([*methods.values(), "possible"], shares))
            row(f"{genes} genes, {listed(counts, 'd')} inversions, " + (f"length {length}" if length else "uniform"), "; ".join(found), published)

    def signature_time(self) -> None:
        for lengths in [[], ["--inversion-length", 30]]:
            costs = []
            for seed in range(1, 6):
                run([URTEXT, "rearrangement", "simulate", "--genomes", 3, "--genes", 1000, "--events", 50, *lengths, "--seed", seed, "-o", "."], self.folder)
                costs.append(run([URTEXT, "rearrangement", "signature", "genomes.txt", "--method", "greedy", "-o", "out"], self.folder))
                assert not summary(self.folder)["warnings"], "the search was stopped"
            row("Greedy signature, 1,000 genes, 50 inversions, " + ("length 30" if lengths else "uniform"),
                f"slowest of five: {max(costs, key=lambda cost: cost.seconds)}", "30 minutes, on a machine of 2009")

    def strains(self) -> None:
        data = reference_data() / "rearrangement"
        name = "s_pyogenes/genomes_permutations.txt"
        cost = run([URTEXT, "rearrangement", "tree", data / name, "--topology", "circular", "-o", "out"], self.folder)
        row("Matrix, tree and ancestors of 219 strains", f"{cost}; {summary(self.folder)['score']} events", "dingII, stated baseline: 0.5 s a pair, over 3 hours")
        cost = run([URTEXT, "rearrangement", "distances", data / name, "--topology", "circular", "-o", "out"], self.folder)
        bounds = json.loads((data / "expected.json").read_text())[name]
        with open(self.folder / "out" / "distances.tsv", newline="") as table:
            ours = {line["name"]: line for line in csv.DictReader(table, delimiter="\t")}
        gaps = [int(ours[first][second]) - bounds["dcj_indel_maximal_matching"][i][j]
                for i, first in enumerate(bounds["genomes"]) for j, second in enumerate(bounds["genomes"][:i])]
        row("Their matrix alone", f"{cost}; {summary(self.folder)['unprovenPairs']} of 23,871 not proven",
            f"dingII's bounds: {gaps.count(0)} of {len(gaps)} met, the largest gap {max(gaps)}")


def main() -> None:
    tasks = ["minimum_cover", "cover", "trees", "signatures", "signature_time", "strains"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=tasks, default=tasks)
    run_tasks(Benchmark, parser.parse_args().only, "Task", "Result", "Against")


if __name__ == "__main__":
    main()
