#!/usr/bin/env python3
"""Measures optical maps, clone orders and probed digests on simulated data, beside the published figures."""

import argparse
import math
from pathlib import Path

from measure import URTEXT, figures, median, row, run, run_tasks, summary

# Sites, digestion, sigma and false cuts: the scenarios of Karp, Pe'er and Shamir.
SCENARIOS = {
    "Base": (10, 0.5, 0.01, 1),
    "3 false cuts": (10, 0.5, 0.01, 3),
    "Sigma 0.03": (10, 0.5, 0.03, 1),
    "5 sites": (5, 0.5, 0.01, 1),
    "Digestion 0.35": (10, 0.35, 0.01, 1),
    "Digestion 0.2": (10, 0.2, 0.01, 1),
}

# Newberg's percentages with the truth in the top 1, 3 and 10, by the sites on either side and the error.
DIGESTS = {
    (6, 5, 0): "100/100/100",
    (6, 5, 0.01): "60/85/97",
    (6, 5, 0.03): "30/56/73",
    (6, 5, 0.05): "9/22/36",
    (12, 10, 0): "100/100/100",
    (12, 10, 0.001): "64/92/99",
    (12, 10, 0.002): "51/78/95",
    (12, 10, 0.003): "34/70/91",
}

HALF = math.log(2)


class Benchmark:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def optical(self) -> None:
        for name, scenario in SCENARIOS.items():
            wrong, floor, found, real, inside, _ = figures("OpticalBenchmark", 50, 200, *scenario, "default")
            old_wrong, _, old_found, old_real, _, _ = figures("OpticalBenchmark", 50, 200, *scenario, "signature")
            row(name, f"{wrong:.1%} misoriented; {found:.1%} found, {real:.1%} real, {inside:.0%} inside their intervals",
                f"floor {floor:.1%}; signatures {old_wrong:.1%}, {old_found:.0%} found, {old_real:.0%} real")

    def optical_time(self) -> None:
        costs = []
        for molecules in [200, 2000]:
            run([URTEXT, "mapping", "simulate", "--molecules", molecules, "-o", "."], self.folder)
            costs.append(median([URTEXT, "mapping", "optical", "molecules.tsv", "-o", "out"], self.folder, 5))
        row("2,000 molecules", costs[1], f"200 molecules: {costs[0]}; {costs[1].seconds / costs[0].seconds:.1f} x its time")

    def simplicity(self) -> None:
        for coverage in [2.5, 5, 10]:
            ratios = {}
            for method in ["simplicity", "greedy"]:
                cells = [figures("CloneBenchmark", 3, 100, probes, coverage, rate, 0, method, 2)
                         for rate in [-math.log(0.75), HALF] for probes in [20, 30, 50, 70]]
                shares = [cell[0] / cell[1] for cell in cells]
                ratios[method] = f"{min(shares):.2f} to {max(shares):.2f}"
            row(f"100 clones, coverage {coverage}", f"2-opt: {ratios['simplicity']} of the true order's cost", f"greedy {ratios['greedy']}")

    def neighbours(self) -> None:
        ours, hamming, greedy = (figures("CloneBenchmark", 50, 200, 40, 5, HALF, 0, method, 3)[2] for method in ["default", "hamming", "greedy"])
        row("200 clones, 40 probes, coverage 5", f"{ours:.1%} of neighbours overlap", f"Hamming {hamming:.1%}, greedy {greedy:.1%}")

    def errors(self) -> None:
        for errors in [0.02, 0.08, 0.15]:
            ranks = {method: f"{figures('CloneBenchmark', 20, 50, 60, 10, HALF, errors, method, 3)[3]:.2f}"
                     for method in ["default", "errors", "hamming", "greedy", "simplicity"]}
            row(f"50 clones, {errors:.0%} errors", f"rank correlation {ranks.pop('default')}", ", ".join(map(" ".join, ranks.items())))

    def clones_time(self) -> None:
        for errors in [0, 0.05]:
            run([URTEXT, "mapping", "simulate", "--experiment", "clones", "--clones", 2000, "--probes", 200,
                 "--false-positive-rate", errors, "--false-negative-rate", errors, "-o", "."], self.folder)
            cost = run([URTEXT, "mapping", "clones", "matrix.tsv", "-o", "out"], self.folder)
            result = summary(self.folder)
            row(f"2,000 clones, 200 probes, {errors:.0%} errors", f"{cost}; {result['method']}, islands: {result['islands']}", "")

    def digests(self) -> None:
        for (left, right, error), published in DIGESTS.items():
            *tops, steps, proven = figures("DigestBenchmark", 200, left, right, error)
            row(f"Digest of {left} x {right} sites, error {error:.1%}",
                "/".join(f"{100 * top:.0f}" for top in tops) + f"; {steps:.0f} steps; {proven:.0%} proven", f"Newberg {published}")


def main() -> None:
    tasks = ["optical", "optical_time", "simplicity", "neighbours", "errors", "clones_time", "digests"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=tasks, default=tasks)
    run_tasks(Benchmark, parser.parse_args().only, "Task", "Result", "Against")


if __name__ == "__main__":
    main()
