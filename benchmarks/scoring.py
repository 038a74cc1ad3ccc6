"""Scores contigs against a reference, from their alignments by minimap2."""

import gzip
import re
import subprocess
from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path

MISJOIN_BASES = 100


@dataclass(frozen=True)
class Score:
    contigs: int
    covered: float
    errors: float
    deep_errors: float
    misjoins: int

    def __str__(self) -> str:
        deep = f" ({self.deep_errors:.1f} at depth 3+)" if self.deep_errors >= 0 else ""
        return f"{counted(self.contigs, 'contig')}, {self.covered:.1%} covered, {self.errors:.1f} errors per 10 kb{deep}, {counted(self.misjoins, 'misjoin')}"


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}" + ("" if number == 1 else "s")


def text_of(path: Path) -> str:
    return gzip.decompress(path.read_bytes()).decode() if path.suffix == ".gz" else path.read_text()


def sequences(path: Path) -> dict[str, str]:
    return {entry.split()[0]: "".join(entry.splitlines()[1:]) for entry in text_of(path).split(">")[1:]}


def true_depths(truth: Path, length: int) -> list[int]:
    changes = [0] * (length + 1)
    for line in text_of(truth).splitlines()[1:]:
        start, end = map(int, line.split()[1:3])
        changes[start] += 1
        changes[min(end, length)] -= 1
    return list(accumulate(changes))


def score(contigs: Path, reference: Path, folder: Path, truth: Path | None = None, circular: bool = False) -> Score:
    """Errors are substituted, inserted and deleted bases. A gap of 100 or more, or a second alignment of a contig, is a misjoin."""
    references = sequences(reference)
    (folder / "scored.fa").write_text("".join(f">{name}\n{letters * (2 if circular else 1)}\n" for name, letters in references.items()))
    command = ["minimap2", "-x", "map-ont", "-k13", "-w5", "-c", "--eqx", "--secondary=no", folder / "scored.fa", contigs]
    rows = [line.split("\t") for line in subprocess.run(command, check=True, capture_output=True, text=True).stdout.splitlines()]
    total = sum(map(len, references.values()))
    depths = true_depths(truth, total) if truth else None
    covered: set[tuple[str, int]] = set()
    aligned, errors = [0, 0], [0, 0]
    misjoins = len(rows) - len({row[0] for row in rows})
    for row in rows:
        position = int(row[7])
        for size, step in re.findall(r"(\d+)(.)", next(tag for tag in row if tag.startswith("cg:Z:"))[5:]):
            if step in "ID" and int(size) >= MISJOIN_BASES:
                misjoins += 1
                position += int(size) * (step == "D")
                continue
            for _ in range(int(size)):
                for kind in range(2 if depths and depths[position] >= 3 else 1):
                    aligned[kind] += step != "I"
                    errors[kind] += step != "="
                covered.add((row[5], position % len(references[row[5]])))
                position += step != "I"
    deep = 1e4 * errors[1] / max(1, aligned[1]) if depths else -1
    return Score(len(sequences(contigs)), len(covered) / total, 1e4 * errors[0] / max(1, aligned[0]), deep, misjoins)
