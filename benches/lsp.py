"""Times the answers of `gable lsp` while a town loads.

python3 benches/lsp.py GABLE MAP
"""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

HOUSES = 300
ROUNDS = 40
QUESTIONS = ["completion", "hover", "definition", "documentSymbol", "documentColor"]


class Server:
    def __init__(self, gable: str) -> None:
        process = subprocess.Popen([gable, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        assert process.stdin and process.stdout
        self.input = process.stdin
        self.output = process.stdout

    def send(self, message: dict[str, Any]) -> None:
        body = json.dumps(message).encode()
        self.input.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.input.flush()

    def receive(self) -> Any:
        length = int(self.output.readline().split(b":")[1])
        return json.loads(self.output.read(length + 2))

    def ask(self, method: str, parameters: dict[str, Any]) -> None:
        self.send({"id": 1, "method": method, "params": parameters})
        while "result" not in (reply := self.receive()):
            assert "error" not in reply, reply


def scene(town: Path, extra: str) -> str:
    house = 'house "h{0}" x={0}0 y=9000 width=8 length=6 exterior="#a86" {{\n    roof\n    windows\n    joinery\n}}\n'
    houses = "".join(house.format(number) for number in range(HOUSES))
    return f"town {{ source {json.dumps(str(town))}; rooms; joinery; streets; land }}\n{houses}{extra}"


def main(gable: str, town: Path, folder: Path) -> None:
    server = Server(gable)
    server.ask("initialize", {})
    document = {"uri": (folder / "town.kdl").as_uri()}
    server.send({"method": "textDocument/didOpen", "params": {"textDocument": document | {"text": scene(town, "")}}})
    times: dict[str, list[float]] = {name: [] for name in [*QUESTIONS, "a slip is marked"]}

    def change(extra: str) -> None:
        changes = [{"text": scene(town, extra)}]
        server.send({"method": "textDocument/didChange", "params": {"textDocument": document, "contentChanges": changes}})

    for number in range(ROUNDS):
        change("")
        # The load has had a different time to get going in each round.
        time.sleep(number * 0.04)
        for question in QUESTIONS:
            started = time.perf_counter()
            server.ask(f"textDocument/{question}", {"textDocument": document, "position": {"line": 1, "character": 12}})
            times[question].append(time.perf_counter() - started)
        started = time.perf_counter()
        change(f"zzz{number}")
        while f"`zzz{number}`" not in json.dumps(server.receive()):
            pass
        times["a slip is marked"].append(time.perf_counter() - started)
    server.input.close()
    for name, seconds in times.items():
        print(f"{name}: median {statistics.median(seconds) * 1e3:.1f} ms, worst {max(seconds) * 1e3:.1f} ms")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1], Path(sys.argv[2]).resolve(), Path(scratch))
