#!/usr/bin/env python3
"""Times small commands, and large ones on one core and on two."""

import argparse
from pathlib import Path

from measure import URTEXT, cores, median, row, run, run_tasks

MODEL = "--model JTT+G4 --alpha 0.8"
GIVEN = f"alignment.fasta --tree tree.nwk --fixed-lengths {MODEL}"

# How each input is simulated, and the command.
LARGE = {
    "Joint ancestors, 2,000 x 5,000": (f"phylo simulate --taxa 2000 --sites 5000 {MODEL}", f"phylo ancestors {GIVEN}"),
    "Distances of 2,000 proteins of 1,000": (f"phylo simulate --taxa 2000 --sites 1000 {MODEL}", f"phylo distances alignment.fasta {MODEL}"),
    "Distances of 600 genomes of 5,000 genes": ("rearrangement simulate --genomes 600 --genes 5000 --unrelated", "rearrangement distances genomes.txt"),
    "100 bootstrap replicates, 300 x 500": (f"phylo simulate --taxa 300 --sites 500 {MODEL}", f"phylo tree alignment.fasta --bootstrap 100 {MODEL}"),
    "Assembly of 700 kb at 30x": (
        "sbh simulate --experiment reads --length 700000 --circular --depth 30 --read-length 6750 --spread 5750 --error-rate 0.07",
        "sbh assemble reads.fasta",
    ),
}
SMALL = ["phylo ancestors lysozyme.fasta", "rearrangement sort human-mouse-x.txt", "sbh assemble plasmid-reads.fasta", "mapping optical optical-molecules.tsv"]


class Benchmark:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def compare(self, name: str, words: list[object], repeats: int) -> None:
        costs = []
        for count in [1, 2]:
            with cores(count):
                costs.append(median([URTEXT, *words, "--threads", count, "-o", "out"], self.folder, repeats))
        row(name, *costs, f"{costs[0].seconds / costs[1].seconds:.2f} x")

    def small(self) -> None:
        for command in SMALL:
            *words, example = command.split()
            self.compare(f"`{command}`", [*words, URTEXT.parent / "examples" / example], 5)

    def large(self) -> None:
        for name, (simulation, command) in LARGE.items():
            run([URTEXT, *simulation.split(), "-o", "."], self.folder)
            self.compare(name, [*command.split()], 1)


def main() -> None:
    tasks = ["small", "large"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=tasks, default=tasks)
    run_tasks(Benchmark, parser.parse_args().only, "Task", "One core", "Two cores", "Gain")


if __name__ == "__main__":
    main()
