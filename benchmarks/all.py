#!/usr/bin/env python3
"""Runs the benchmarks, and writes each one's table into docs/benchmarks.md, below the comment that names it."""

import argparse
import re
import subprocess
import sys
from pathlib import Path

from measure import URTEXT, reference_data

PAGE = URTEXT.parent / "docs" / "benchmarks.md"
TABLE = re.compile(r"(?P<mark><!-- benchmarks/(?P<name>\w+)\.py -->\n\n)(?:\|.*\n)*")


def table(name: str, arguments: list[str]) -> str:
    """Rows are also shown as they come, since a table takes minutes."""
    rows = []
    with subprocess.Popen([sys.executable, Path(__file__).with_name(f"{name}.py"), *arguments], stdout=subprocess.PIPE, text=True) as script:
        for line in script.stdout or []:
            print(line, end="", flush=True)
            rows.append(line)
    if script.returncode != 0:
        sys.exit(f"{name}.py failed, and its table is left as it was.")
    return "".join(rows)


def main() -> None:
    names = [found["name"] for found in TABLE.finditer(PAGE.read_text())]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=names, default=names)
    parser.add_argument("--distmat", help="the path of GRAPPA's distmat")
    parser.add_argument("--revsort", help="the path of revsort")
    parser.add_argument("--postgres", metavar="URL", help="a database for the trial of durability")
    options = parser.parse_args()
    reference_data()
    subprocess.run([URTEXT, "--version"], check=True)
    # Links are not followed, since GRAPPA tells from its own name what to do.
    peers = [f"--{peer}={Path(path).absolute()}" for peer in ["distmat", "revsort"] if (path := getattr(options, peer))]
    arguments = {"rearrangement": peers, "durability": [f"--postgres={options.postgres}"] if options.postgres else []}
    for name in options.only:
        rows = table(name, arguments.get(name, []))
        PAGE.write_text(TABLE.sub(lambda found: found["mark"] + rows if found["name"] == name else found[0], PAGE.read_text()))


if __name__ == "__main__":
    main()
