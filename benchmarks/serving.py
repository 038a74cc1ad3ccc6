#!/usr/bin/env python3
"""Measures the gateway and the phylo service as separate processes on loopback, each with a 512 MB heap. Needs Linux."""

import argparse
import gzip
import os
import re
import statistics
import subprocess
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path

from measure import row, run_tasks
from servers import ROOT, Reply, Server, command_line, gateway

LYSOZYME = ROOT / "examples" / "lysozyme.fasta"
CLIENTS = 64
LOAD_SECONDS = 60
SAMPLE_SECONDS = 10


def resident_megabytes(server: Server) -> int:
    return int(Path(f"/proc/{server.process.pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGESIZE") >> 20


def live_megabytes(server: Server) -> int:
    """What a full collection leaves on the heap."""
    report = subprocess.run(["jcmd", str(server.process.pid), "GC.class_histogram"], check=True, capture_output=True, text=True)
    return int(re.findall(r"Total\s+\d+\s+(\d+)", report.stdout)[0]) >> 20


class Benchmark:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        command_line("--version")

    def scaling(self) -> None:
        """Each replica has one thread and one core of its own, its compiler and collector included."""
        alignment = command_line("phylo", "simulate", "--taxa", 300, "--sites", 500)
        replies = []
        for count in (1, 2):
            with ExitStack() as servers:
                cores = sorted(os.sched_getaffinity(0))[:count]
                replicas = [servers.enter_context(Server("phylo-service", self.folder, {"URTEXT_THREADS": "1"}, core)) for core in cores]
                front = servers.enter_context(gateway(self.folder, [replica.ready() for replica in replicas])).ready()
                front.request("POST", "/v1/phylo/tree?bootstrap=100", alignment)
                replies.append(front.request("POST", "/v1/phylo/tree?bootstrap=1000", alignment))
        one, two = replies
        same = "the same bytes" if one.status == 200 and one.body == two.body else "DIFFERENT BYTES"
        figures = f"{one.seconds:.1f} s on one, {two.seconds:.1f} s on two: {one.seconds / two.seconds:.2f} x, {same}"
        row("1,000 bootstrap replicates of 300 x 500, one-thread replicas", figures)

    def load(self) -> None:
        small, larger = LYSOZYME.read_bytes(), command_line("phylo", "simulate", "--taxa", 100, "--sites", 100)
        requests = [("distances", small), ("ancestors?model=JTT%2BG4", small), ("tree?bootstrap=180", larger), ("simulate", b"")]
        with Server("phylo-service", self.folder) as service, gateway(self.folder, [service.ready()]) as front:
            front.ready()

            def client(number: int, end: float) -> Counter[str]:
                statuses: Counter[str] = Counter()
                while time.monotonic() < end:
                    path, body = requests[(number + statuses.total()) % len(requests)]
                    reply = front.request("POST", f"/v1/phylo/{path}", body)
                    statuses[f"{reply.status}" + (" without Retry-After" if reply.status == 429 and not reply.retry_after else "")] += 1
                return statuses

            def health(server: Server, end: float) -> list[Reply]:
                replies = []
                while time.monotonic() < end:
                    replies.append(server.request("GET", "/health"))
                    time.sleep(0.1)
                return replies

            with ThreadPoolExecutor(CLIENTS + 2) as threads:
                end = time.monotonic() + LOAD_SECONDS / 3  # To warm up, so that memory starts from its working size.
                list(threads.map(client, range(CLIENTS), [end] * CLIENTS))
                before = [live_megabytes(server) for server in (front, service)]
                end = time.monotonic() + LOAD_SECONDS
                clients = threads.map(client, range(CLIENTS), [end] * CLIENTS)
                checks = threads.map(health, (front, service), (end, end))
                resident = []
                for _ in range(LOAD_SECONDS // SAMPLE_SECONDS):
                    time.sleep(SAMPLE_SECONDS)
                    resident.append([resident_megabytes(server) for server in (front, service)])
                statuses = sum(clients, Counter())
            row(f"{CLIENTS} clients for {LOAD_SECONDS} s", ", ".join(f"{count:,} x {status}" for status, count in sorted(statuses.items())))
            for index, (name, server, replies) in enumerate(zip(("gateway", "service"), (front, service), checks)):
                seconds = [reply.seconds for reply in replies]
                answered = sum(reply.status == 200 for reply in replies)
                times = f"median {1000 * statistics.median(seconds):.0f} ms, slowest {1000 * max(seconds):.0f} ms"
                row(f"Meanwhile, the {name}'s health", f"{answered} of {len(replies)} answered; {times}")
                samples = ", ".join(str(sample[index]) for sample in resident)
                live = f"{before[index]} MB before, {live_megabytes(server)} MB after"
                row(f"Meanwhile, the {name}'s memory", f"Resident every {SAMPLE_SECONDS} s: {samples} MB. Live heap: {live}")

    def overhead(self) -> None:
        classes = os.pathsep.join(str(ROOT / path) for path in ["cli/target/urtext.jar", "benchmarks/target/classes"])
        with Server("phylo-service", self.folder) as service, gateway(self.folder, [service.ready()]) as front:
            arguments = [str(service.grpc_port), str(front.ready().port), str(LYSOZYME)]
            command = ["java", "-cp", classes, "org.urtext.benchmarks.OverheadBenchmark", *arguments]
            for line in subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout.splitlines():
                row(*line.split("\t"))

    def refusals(self) -> None:
        """Each goes to a gateway that has served one request, and is followed by a good one."""
        megabyte = 1 << 20
        inputs = {
            "Gzip of 10 GB of zero bytes": gzip.compress(bytes(100 * megabyte)) * 100,
            "Gzip of a 10 GB line": gzip.compress(b">a\n") + gzip.compress(b"A" * 100 * megabyte) * 100,
            "Gzip of 10 GB of FASTA lines": gzip.compress(b">a\n") + gzip.compress((b"ACGT" * 15 + b"\n") * (100 * megabyte // 61)) * 100,
            "Gzip of 10 GB of blank lines": gzip.compress(b"\n" * 100 * megabyte) * 100,
            "Matrix of 8,000 taxa, 64 MB": b"8000\n" + b"".join(b"t%d" % taxon + b" 1" * taxon + b"\n" for taxon in range(8000)),
            "50,000 sequences for a matrix": b"".join(b">t%d\nACGTACGT\n" % taxon for taxon in range(50_000)),
        }
        with Server("phylo-service", self.folder) as service:
            for name, body in inputs.items():
                with gateway(self.folder, [service.ready()]) as front:
                    front.ready().request("POST", "/v1/phylo/tree", LYSOZYME.read_bytes())
                    refusal = front.request("POST", "/v1/phylo/tree", body)
                    following = front.request("POST", "/v1/phylo/tree", LYSOZYME.read_bytes())
                row(name, f"{refusal.status} {refusal.json().get('reason')} in {refusal.seconds:.2f} s; next request {following.status}")


def main() -> None:
    tasks = ["scaling", "load", "overhead", "refusals"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=tasks, default=tasks)
    run_tasks(Benchmark, parser.parse_args().only, "Task", "Measured")


if __name__ == "__main__":
    main()
