"""What the benchmarks share: our programs, their figures, and the paper's lines."""

import json
import subprocess
import tomllib
from functools import cache
from pathlib import Path
from typing import NamedTuple

PEERS = Path(__file__).parent / "peers"

Run = dict[str, float]


class Line(NamedTuple):
    place: str
    quantity: str
    formula: str


def paper_lines() -> list[Line]:
    text = Path("crates/audit/claims/paper.toml").read_text(encoding="utf-8")
    return [
        Line(f"({claim['id']}), line {number}", claim["quantity"], formula)
        for claim in tomllib.loads(text)["claim"]
        for number, formula in enumerate([*claim.get("steps", []), claim["formula"]], 1)
    ]


@cache
def programs() -> dict[str, str]:
    """Builds the command and the Rust benchmarks with the release profile."""
    command = ["cargo", "build", "--release", "--locked", "--workspace"]
    command += ["--bin", "femtocheck", "--bench", "*"]
    command.append("--message-format=json-render-diagnostics")
    output = subprocess.check_output(command, text=True)
    built = [json.loads(line) for line in output.splitlines()]
    return {
        it["target"]["name"]: it["executable"] for it in built if it.get("executable")
    }


def run(*command: object) -> Run:
    """Runs a program that prints a name and a number on each line."""
    output = subprocess.check_output([str(word) for word in command], text=True)
    pairs = (line.split() for line in output.splitlines())
    return {name: float(number) for name, number in pairs}
