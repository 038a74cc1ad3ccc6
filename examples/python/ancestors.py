#!/usr/bin/env python3
"""Reconstructs ancestors through the gateway's gRPC service, with classes generated from the .proto files.

Usage: ancestors.py ALIGNMENT FOLDER [HOST:PORT]
"""

import sys
from collections.abc import Iterator
from pathlib import Path

import grpc
from urtext.gateway.v1 import gateway_service_pb2 as messages
from urtext.gateway.v1 import gateway_service_pb2_grpc as services

PIECE_BYTES = 1 << 20


def request_parts(alignment: Path) -> Iterator[messages.StreamRunAnalysisRequest]:
    """The analysis first, then the file in pieces. The server merges them."""
    yield messages.StreamRunAnalysisRequest(part=messages.RunAnalysisRequest(group="phylo", name="ancestors"))
    with alignment.open("rb") as file:
        while piece := file.read(PIECE_BYTES):
            part = messages.RunAnalysisRequest(inputs=[messages.InputFile(name=alignment.name, content=piece)])
            yield messages.StreamRunAnalysisRequest(part=part)


def main(alignment: Path, folder: Path, target: str = "127.0.0.1:50051") -> None:
    result = messages.RunAnalysisResponse()
    with grpc.insecure_channel(target) as channel:
        for event in services.GatewayServiceStub(channel).StreamRunAnalysis(request_parts(alignment)):
            if event.HasField("progress"):
                print(f"\r{event.progress.stage:40}", end="", file=sys.stderr)
            else:
                result.MergeFrom(event.part)
    print(file=sys.stderr)
    folder.mkdir(parents=True, exist_ok=True)
    for name in {piece.name for piece in result.files}:
        (folder / name).write_bytes(b"".join(piece.content for piece in result.files if piece.name == name))
    print(result.summary_json, end="")


if __name__ == "__main__":
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    try:
        main(Path(sys.argv[1]), Path(sys.argv[2]), *sys.argv[3:])
    except grpc.RpcError as error:
        sys.exit(f"{error.code().name}: {error.details()}")
