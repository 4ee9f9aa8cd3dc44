"""The prover against SymPy on every line of the paper, and the time that `check` takes.

Run from the repository root, on an idle machine. It needs `pip install sympy`.
Each is timed inside its own process, from empty caches, in both accountings. Our time includes
reading the formulas and summing their series; SymPy has both done before its clock starts.
"""

import json
import subprocess
import sys
import time
import tomllib
from collections.abc import Callable
from pathlib import Path

try:
    from sympy.core.cache import clear_cache
except ImportError:
    sys.exit("SymPy is missing: pip install sympy")

from harness import programs
from peers.sympy_proofs import Identity, by_expressions, by_field, prepare

PAPER = Path("crates/audit/claims/paper.toml")
REPEATS = 5
PEER_REPEATS = 2
REQUIRED_RATIO = 10

Claim = tuple[str, str]
Peer = Callable[[list[Identity], list[Identity], int], list[bool]]

DOUBLE_SUM = "sum(i, 1, inf, sum(k, 0, i, (i + k)*binom(i, k)*alpha^k*(1 - alpha)^(i - k)*P1(2*i)))"
# The name of a case, its quantity and formula, and the edits in its smallest repair.
CHECKS = [
    ("a right double sum", "n_t_11", DOUBLE_SUM, 0),
    ("one slip in it", "n_t_11", DOUBLE_SUM.replace("i + k", "i - k"), 1),
    ("two slips", "n_t_11", DOUBLE_SUM.replace("+", "-").replace("P1", "P2"), 2),
    ("no repair", "n_t_11", f"1.1*(1.3 + 1.7*{DOUBLE_SUM})^2", 0),
]


def paper_lines() -> list[Claim]:
    claims = tomllib.loads(PAPER.read_text(encoding="utf-8"))["claim"]
    return [
        (claim["quantity"], line)
        for claim in claims
        for line in [*claim.get("steps", []), claim["formula"]]
        if isinstance(line, str)
    ]


def ours(binary: str, claims: list[Claim]) -> tuple[float, list[str]]:
    text = "".join(f"{quantity} {formula}\n" for quantity, formula in claims)
    output = subprocess.check_output([binary], input=text, text=True)
    *verdicts, seconds = output.splitlines()
    return float(seconds), verdicts


def sympy(peer: Peer, claims: list[Claim], expected: list[str]) -> float:
    """Checks the verdicts, and returns the time that they took."""
    definitions, identities = prepare(claims)
    clear_cache()
    started = time.perf_counter()
    holding = [peer(definitions, identities, specified) for specified in (0, 1)]
    seconds = time.perf_counter() - started
    for claim, wanted, *both in zip(claims, expected, *holding, strict=True):
        found = " ".join("holds" if holds else "refuted" for holds in both)
        if found != wanted:
            sys.exit(f"SymPy gives {found} and femtocheck {wanted} for {claim}")
    return seconds


def check(binary: str, quantity: str, formula: str, edits: int) -> float:
    """The whole command: start-up, proofs, integration, simulation and repair."""
    started = time.perf_counter()
    command = [binary, "check", quantity, formula, "--json"]
    output = subprocess.run(command, check=False, stdout=subprocess.PIPE, text=True)
    seconds = time.perf_counter() - started
    repairs = json.loads(output.stdout)["repair_details"]
    if (len(repairs[0]["edits"]) if repairs else 0) != edits:
        sys.exit(f"the smallest repair of {formula} does not have {edits} edits")
    return seconds


def main() -> None:
    claims = paper_lines()
    seconds, verdicts = min(ours(programs()["proofs"], claims) for _ in range(REPEATS))
    print(f"{len(claims)} lines, each in both accountings")
    print(f"  {'femtocheck':<26} {seconds * 1e3:>8.1f} ms")
    ratios = []
    for name, peer in ("expressions", by_expressions), ("sparse field", by_field):
        theirs = min(sympy(peer, claims, verdicts) for _ in range(PEER_REPEATS))
        ratios.append(theirs / seconds)
        print(f"  SymPy, {name:<19} {theirs * 1e3:>8.1f} ms {ratios[-1]:>6.0f}×")
    print("femtocheck check, from start to exit")
    for name, quantity, formula, edits in CHECKS:
        runs = (
            check(programs()["femtocheck"], quantity, formula, edits)
            for _ in range(REPEATS)
        )
        print(f"  {name:<26} {min(runs) * 1e3:>8.1f} ms")
    print(
        f"At least {min(ratios):.0f}× faster than SymPy; {REQUIRED_RATIO}× is required."
    )
    sys.exit(0 if min(ratios) >= REQUIRED_RATIO else 1)


if __name__ == "__main__":
    main()
