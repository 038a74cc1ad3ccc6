"""Starts Urtext's jars as processes on loopback, and talks to them. Shared by the benchmarks of the servers."""

import http.client
import json
import os
import socket
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from measure import URTEXT

ROOT = URTEXT.parent


def command_line(*words: object) -> bytes:
    """What the urtext command prints. The first call also builds the jars."""
    return subprocess.run([URTEXT, *map(str, words)], check=True, stdout=subprocess.PIPE).stdout


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@dataclass(frozen=True)
class Reply:
    status: int
    body: bytes
    seconds: float
    retry_after: str | None

    def json(self) -> Any:
        return json.loads(self.body)


class Server:
    """One deployable. It keeps its ports and its log when it is killed and started again."""

    def __init__(self, module: str, folder: Path, settings: dict[str, str] | None = None, core: int | None = None) -> None:
        self.port, self.grpc_port = free_port(), free_port()
        self.log = folder / f"{module}-{self.port}.log"
        self.core = core
        self.command = ["java", "-XX:+UseParallelGC", "-Xmx512m", "-jar", str(ROOT / module / "target" / f"{module}.jar")]
        self.environment = {name: value for name, value in os.environ.items() if not name.startswith("URTEXT_")} | {
            "MICRONAUT_SERVER_PORT": str(self.port),
            "GRPC_SERVER_PORT": str(self.grpc_port),
            "URTEXT_DATA": str(folder / f"data-{self.port}"),
        } | (settings or {})
        self.start()

    def start(self) -> None:
        pinning = [] if self.core is None else ["taskset", "--cpu-list", str(self.core)]
        with open(self.log, "ab") as log:
            self.process = subprocess.Popen(pinning + self.command, env=self.environment, stdout=log, stderr=log)

    def kill(self) -> None:
        self.process.kill()
        self.process.wait()

    def __enter__(self) -> "Server":
        return self

    def __exit__(self, *failure: object) -> None:
        self.kill()

    def ready(self) -> "Server":
        for _ in range(1200):
            if self.request("GET", "/health").status == 200:
                return self
            if self.process.poll() is not None:
                break
            time.sleep(0.1)
        sys.exit(f"A server did not start:\n{self.log.read_text()}")

    def request(self, method: str, path: str, body: bytes | None = None, headers: dict[str, str] | None = None) -> Reply:
        """The status is 0 if there was no answer."""
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=600)
        start = time.perf_counter()
        try:
            connection.request(method, path, body, headers or {})
            reply = connection.getresponse()
            return Reply(reply.status, reply.read(), time.perf_counter() - start, reply.getheader("Retry-After"))
        except (OSError, http.client.HTTPException):
            return Reply(0, b"", time.perf_counter() - start, None)
        finally:
            connection.close()

    def metric(self, start: str) -> float:
        lines = self.request("GET", "/prometheus").body.decode().splitlines()
        return sum(float(line.split()[-1]) for line in lines if line.startswith(start))


def gateway(folder: Path, replicas: list[Server], settings: dict[str, str] | None = None) -> Server:
    """A gateway in front of these replicas of the phylo service."""
    target = "ipv4:///" + ",".join(f"127.0.0.1:{replica.grpc_port}" for replica in replicas)
    return Server("gateway", folder, {"GRPC_CHANNELS_PHYLO_TARGET": target} | (settings or {}))
