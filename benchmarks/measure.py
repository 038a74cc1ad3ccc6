"""Times whole commands and prints a Markdown table. Shared by the benchmarks."""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

URTEXT = Path(__file__).resolve().parent.parent / "urtext"


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


@contextmanager
def cores(count: int) -> Iterator[None]:
    """Holds commands to so many cores, where the system can. Otherwise a JVM's compiler would get one for free."""
    if not hasattr(os, "sched_setaffinity"):
        yield
        return
    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, sorted(allowed)[:count])
    try:
        yield
    finally:
        os.sched_setaffinity(0, allowed)


def run(command: list[object], folder: Path, output: str = "log.txt", exit_code: int = 0) -> Cost:
    """Wall time and peak resident memory of one run. Standard output goes to a file in the folder."""
    with open(folder / output, "wb") as out, open(folder / "errors.txt", "wb") as errors:
        start = time.perf_counter()
        process = subprocess.Popen([str(word) for word in command], cwd=folder, stdout=out, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
    if os.waitstatus_to_exitcode(status) != exit_code:
        sys.exit(f"{command} failed:\n{(folder / 'errors.txt').read_text()}")
    return Cost(seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))


def median(command: list[object], folder: Path, repeats: int, output: str = "log.txt") -> Cost:
    return median_of([run(command, folder, output) for _ in range(repeats)])


def median_of(costs: list[Cost]) -> Cost:
    return Cost(statistics.median(c.seconds for c in costs), statistics.median(c.megabytes for c in costs))


def solver_alone(main_class: str, *arguments: object) -> list[str]:
    """The words that a class of the benchmarks module prints."""
    subprocess.run([URTEXT, "--version"], check=True, stdout=subprocess.DEVNULL)
    classes = os.pathsep.join(str(URTEXT.parent / path) for path in ["cli/target/urtext.jar", "benchmarks/target/classes"])
    command = ["java", "-cp", classes, f"org.urtext.benchmarks.{main_class}", *map(str, arguments)]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout.split()


def figures(main_class: str, *arguments: object) -> list[float]:
    return [float(word) for word in solver_alone(main_class, *arguments)]


def reference_data() -> Path:
    if not os.environ.get("URTEXT_REFERENCE_DATA"):
        sys.exit("Set URTEXT_REFERENCE_DATA to the folder of published data.")
    return Path(os.environ["URTEXT_REFERENCE_DATA"]).resolve()


def summary(folder: Path) -> dict[str, Any]:
    """Of the last command that wrote to the folder "out" in this one."""
    return json.loads((folder / "out" / "summary.json").read_text())


def run_tasks(make_benchmark: Callable[[Path], object], tasks: list[str], *header: str) -> None:
    """Prints the header, and calls the benchmark's method for each task, in a folder that is removed afterwards."""
    row(*header)
    row(*["---"] * len(header))
    with tempfile.TemporaryDirectory() as folder:
        benchmark = make_benchmark(Path(folder))
        for task in tasks:
            getattr(benchmark, task)()


def row(*cells: object) -> None:
    print("| " + " | ".join(str(cell) for cell in cells) + " |", flush=True)
