#!/usr/bin/env python3
"""Times Urtext's phylo commands beside FastML, IQ-TREE and QuickTree, on simulated inputs."""

import argparse
import os
import re
from pathlib import Path

from measure import URTEXT, Cost, cores, median, median_of, reference_data, row, run, run_tasks, summary

MODEL = ["--model", "JTT+G4", "--alpha", "0.8"]


class Benchmark:
    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        self.options = options
        self.folder = folder

    def simulate(self, taxa: int, sites: int, *more: object) -> Path:
        folder = self.folder / f"{taxa}x{sites}"
        if not folder.exists():
            folder.mkdir()
            run([URTEXT, "phylo", "simulate", "--taxa", taxa, "--sites", sites, *MODEL, *more, "-o", "."], folder)
            # FastML aborts on a tree whose inner nodes have names.
            (folder / "bare.nwk").write_text(re.sub(r"\)n\d+", ")", (folder / "tree.nwk").read_text()))
        return folder

    def ours(self, folder: Path, threads: int, *arguments: object, repeats: int = 0) -> Cost:
        with cores(threads):
            return median([URTEXT, "phylo", *arguments, "--threads", threads, "-o", "out"], folder, repeats or self.options.repeats)

    def ancestors(self, folder: Path, threads: int, method: str = "joint", repeats: int = 0) -> Cost:
        fixed = ["--tree", "tree.nwk", "--fixed-lengths", *MODEL]
        cost = self.ours(folder, threads, "ancestors", "alignment.fasta", *fixed, "--method", method, repeats=repeats)
        assert summary(folder)["optimal"], "the answer is not proven"
        return cost

    def fastml(self) -> None:
        folder = self.simulate(70, 150)
        gamma = ["-g", "-c", 4, "-p", 0.8]
        peer = run([self.options.fastml, "-s", "alignment.fasta", "-t", "bare.nwk", "-mj", "-b", "-qf", *gamma], folder)
        compare("Joint G4, 70 x 150", 1, self.ancestors(folder, 1), "FastML", peer)

    def iqtree(self) -> None:
        folder = self.simulate(1000, 1000)
        for threads in self.options.threads:
            command = [self.options.iqtree, "-s", "alignment.fasta", "-st", "AA", "-te", "tree.nwk", "-blfix"]
            command += ["-m", "JTT+G4{0.8}", "-nt", threads, "-keep-ident", "-seed", 1, "-asr", "-redo", "-pre", "peer"]
            # The programs take turns, so that a slow spell of the machine falls on all of them.
            costs: dict[str, list[Cost]] = {"peer": [], "joint": [], "marginal": []}
            for _ in range(self.options.repeats):
                with cores(threads):
                    costs["peer"].append(run(command, folder))
                for method in ["joint", "marginal"]:
                    costs[method].append(self.ancestors(folder, threads, method, repeats=1))
            for method in ["joint", "marginal"]:
                compare(f"{method.capitalize()} G4, 1,000 x 1,000", threads, median_of(costs[method]), "IQ-TREE, marginal", median_of(costs["peer"]))
            theirs = iqtree_likelihood(folder)
            assert abs(summary(folder)["logLikelihood"] - theirs) < 0.1, "the log-likelihoods differ"

    def cytochromes(self) -> None:
        alignment = reference_data() / "phylo" / "cyp595" / "aln.fasta"
        threads = max(self.options.threads)
        with cores(threads):
            command = [self.options.iqtree, "-s", alignment, "-m", "JTT+G4", "-fast", "-asr", "-nt", threads, "-seed", 1, "-pre", "peer"]
            peer = run(command, self.folder)
            cost = run([URTEXT, "phylo", "ancestors", alignment, "--model", "JTT+G4", "--threads", threads, "-o", "out"], self.folder)
        ours, theirs = summary(self.folder)["logLikelihood"], iqtree_likelihood(self.folder)
        compare(f"Tree and ancestors of 595 cytochromes; log-likelihood {ours:,.0f}", threads, cost, f"IQ-TREE -fast -asr; {theirs:,.0f}", peer)

    def quicktree(self) -> None:
        folder = self.simulate(5000, 1, "--distance-noise", 0.05)
        peer = run([self.options.quicktree, "-in", "m", "-out", "t", "distances.phy"], folder, "peer.nwk")
        cost = self.ours(folder, 1, "tree", "distances.phy", "--method", "nj")
        differing = len(splits(folder / "out" / "tree.nwk") - splits(folder / "peer.nwk"))
        compare(f"Neighbour joining, 5,000 taxa; {differing} branches differ", 1, cost, "QuickTree", peer)

    def scaling(self) -> None:
        for method in ["joint", "marginal"]:
            base = self.ancestors(self.simulate(1000, 1000), 1, method)
            for taxa, sites in [(10_000, 1000), (1000, 10_000)]:
                cost = self.ancestors(self.simulate(taxa, sites), 1, method)
                ratios = f"{cost.seconds / base.seconds:.1f} x the time, {cost.megabytes / base.megabytes:.1f} x the memory"
                row(f"{method.capitalize()} G4, {taxa:,} x {sites:,}", 1, cost, "Urtext, 1,000 x 1,000", base, ratios)


def compare(task: str, threads: int, ours: Cost, peer_name: str, peer: Cost) -> None:
    ratios = f"{peer.seconds / ours.seconds:.1f} x as fast, {ours.megabytes / peer.megabytes:.2f} x the memory"
    row(task, threads, ours, peer_name, peer, ratios)


def iqtree_likelihood(folder: Path) -> float:
    return float(re.findall(r"Log-likelihood of the tree: (\S+)", (folder / "peer.iqtree").read_text())[0])


def splits(newick: Path) -> set[int]:
    """Each inner branch as the bit set of the leaves t1, t2, ... on the side without t1."""
    stack, clades = [0], []
    for token in re.findall(r"[()]|t\d+", newick.read_text()):
        if token == "(":
            stack.append(0)
        elif token == ")":
            clades.append(stack.pop())
            stack[-1] |= clades[-1]
        else:
            stack[-1] |= 1 << int(token[1:])
    return {stack[0] ^ clade if clade & 2 else clade for clade in clades}


def main() -> None:
    tasks = ["fastml", "iqtree", "cytochromes", "quicktree", "scaling"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=tasks, default=tasks)
    parser.add_argument("--fastml", default="fastml", help="the path of FastML")
    parser.add_argument("--iqtree", default="iqtree2", help="the path of IQ-TREE 2")
    parser.add_argument("--quicktree", default="quicktree", help="the path of QuickTree")
    parser.add_argument("--threads", nargs="+", type=int, default=sorted({1, os.cpu_count() or 1}))
    parser.add_argument("--repeats", type=int, default=5, help="runs to take the median of; those of half a minute or more run once")
    options = parser.parse_args()
    header = ["Task", "Threads", "Urtext", "Against", "Its cost", "Ratio"]
    run_tasks(lambda folder: Benchmark(options, folder), options.only, *header)


if __name__ == "__main__":
    main()
