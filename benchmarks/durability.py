#!/usr/bin/env python3
"""Submits jobs while the gateways and the service are killed with -9, and compares each result with an undisturbed run's.

It uses H2 and one gateway, or two gateways if a PostgreSQL is named. It fails unless every job succeeds with the same bytes.
"""

import argparse
import io
import random
import sys
import tempfile
import time
import uuid
import zipfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path

from measure import row
from servers import Reply, Server, command_line, gateway

PATIENCE_SECONDS = 900
ANALYSES = [
    "phylo/tree?bootstrap=180&seed={}",
    "phylo/ancestors?model=LG%2BG4&tree-method=bionj&method=marginal&samples=1&seed={}",
    "phylo/tree?method=ml&model=WAG&budget=2&seed={}",
    "phylo/simulate?taxa=200&sites=500&seed={}",
]


class Trial:
    def __init__(self, gateways: list[Server], service: Server, options: argparse.Namespace) -> None:
        self.gateways, self.service, self.options = gateways, service, options
        self.alignment = command_line("phylo", "simulate", "--taxa", 100, "--sites", 60)
        self.deadline = time.monotonic() + PATIENCE_SECONDS
        self.kills: Counter[str] = Counter()

    def request_of(self, index: int) -> tuple[str, bytes]:
        analysis = ANALYSES[index % len(ANALYSES)].format(index)
        return analysis, b"" if "simulate" in analysis else self.alignment

    def ask(self, method: str, path: str, body: bytes | None = None, headers: dict[str, str] | None = None) -> Reply:
        """Asks any gateway until one answers, as a client behind a load balancer would."""
        while time.monotonic() < self.deadline:
            reply = random.choice(self.gateways).request(method, path, body, headers)
            if 200 <= reply.status < 300:
                return reply
            if reply.status not in (0, 429, 503):
                sys.exit(f"{method} {path}: {reply.status} {reply.body.decode()}")
            time.sleep(0.1)
        sys.exit(f"{method} {path}: no answer in time")

    def undisturbed(self, index: int) -> dict[str, bytes]:
        analysis, body = self.request_of(index)
        return {name: text.encode() for name, text in self.ask("POST", f"/v1/{analysis}", body).json()["files"].items()}

    def submit(self, indices: range) -> list[str]:
        ids = []
        for index in indices:
            analysis, body = self.request_of(index)
            ids.append(self.ask("POST", f"/v1/jobs/{analysis}", body, {"Idempotency-Key": str(uuid.uuid4())}).json()["id"])
            time.sleep(0.25)
        return ids

    def kill(self, turn: int) -> None:
        name, victim = ("service", self.service) if turn % 2 else ("gateway", self.gateways[turn // 2 % len(self.gateways)])
        time.sleep(random.uniform(0.5, 2.5))
        running = self.ask("GET", "/v1/jobs?state=RUNNING").json()["jobs"]
        victim.kill()
        self.kills[name if running else f"{name} with no job running"] += 1
        victim.start()
        victim.ready()

    def finished(self, job_id: str) -> dict[str, object]:
        while not (job := self.ask("GET", f"/v1/jobs/{job_id}").json())["finishedAt"]:
            time.sleep(0.5)
        return job

    def files(self, job_id: str) -> dict[str, bytes]:
        """Without the page that the archive adds, which a direct reply lacks."""
        with zipfile.ZipFile(io.BytesIO(self.ask("GET", f"/v1/jobs/{job_id}/files.zip").body)) as archive:
            return {name: archive.read(name) for name in archive.namelist() if name != "report.html"}

    def solver_calls(self) -> int:
        return self.service.log.read_text().count(": OK after")

    def run(self) -> bool:
        count = self.options.jobs
        earlier = len(self.ask("GET", "/v1/jobs?pageSize=1000").json()["jobs"])
        with ThreadPoolExecutor(2) as threads:
            expected = list(threads.map(self.undisturbed, range(count)))
            needed_calls = self.solver_calls()
            start = time.monotonic()
            ids, turns = [], 2 * self.options.kills
            for turn in range(turns):  # Each kill falls among the submissions of one batch.
                killing = threads.submit(self.kill, turn)
                ids += self.submit(range(count * turn // turns, count * (turn + 1) // turns))
                killing.result()
        jobs = [self.finished(job_id) for job_id in ids]
        seconds = time.monotonic() - start
        same = sum(job["state"] == "SUCCEEDED" and self.files(job_id) == files for job_id, job, files in zip(ids, jobs, expected))
        stored = len(self.ask("GET", "/v1/jobs?pageSize=1000").json()["jobs"]) - earlier
        store = f"PostgreSQL, {len(self.gateways)} gateways" if self.options.postgres else "H2, one gateway"
        calls = f"{self.solver_calls() - needed_calls}, against {needed_calls} undisturbed"
        row(store, sum(self.kills.values()), f"{same} of {count}", stored, calls, f"{seconds:.0f} s")
        return same == stored == count


def trial(options: argparse.Namespace) -> bool:
    with tempfile.TemporaryDirectory() as name, ExitStack() as servers:
        folder = Path(name)
        service = servers.enter_context(Server("phylo-service", folder))
        stores = [{"URTEXT_DATABASE": options.postgres}] * 2 if options.postgres else [{}]
        gateways = [servers.enter_context(gateway(folder, [service], store)) for store in stores]
        for server in [service, *gateways]:
            server.ready()
        return Trial(gateways, service, options).run()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--postgres", metavar="URL", help="a database for a second trial, as URTEXT_DATABASE takes it")
    parser.add_argument("--jobs", type=int, default=100)
    parser.add_argument("--kills", type=int, default=5, help="of a gateway, and as many of the service")
    options = parser.parse_args()
    command_line("--version")
    header = ["Store", "Kills", "Succeeded, with an undisturbed run's bytes", "Jobs stored", "Solver calls that ended", "Time"]
    row(*header)
    row(*["---"] * len(header))
    databases = [None, options.postgres] if options.postgres else [None]
    passed = [trial(argparse.Namespace(**vars(options) | {"postgres": database})) for database in databases]
    sys.exit(0 if all(passed) else 1)


if __name__ == "__main__":
    main()
