"""The prover against SymPy on the paper's lines that have only arithmetic and sums.

Run from the repository root, on an idle machine. It needs `pip install sympy`.
Each is timed inside its own process, from empty caches, in both accountings. Our time includes
reading the formulas and summing their series; SymPy has both done before its clock starts.
"""

import re
import subprocess
import sys
import time
from collections.abc import Callable

try:
    from sympy.core.cache import clear_cache
except ImportError:
    sys.exit("SymPy is missing: pip install sympy")

from harness import paper_lines, programs
from peers.sympy_proofs import Identity, by_expressions, by_field, prepare

# Probabilities, means and integrals, and the means given a start, which the peer lacks.
BEYOND_ARITHMETIC = re.compile(r"\b(Pr|E|int)\(|_[12]\b")
REPEATS = 5
PEER_REPEATS = 2
REQUIRED_RATIO = 10

Claim = tuple[str, str]
Peer = Callable[[list[Identity], list[Identity], int], list[bool]]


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


def main() -> None:
    claims = [
        (line.quantity, line.formula)
        for line in paper_lines()
        if not BEYOND_ARITHMETIC.search(line.formula)
    ]
    seconds, verdicts = min(ours(programs()["proofs"], claims) for _ in range(REPEATS))
    print(f"{len(claims)} lines, each in both accountings")
    print(f"  {'femtocheck':<26} {seconds * 1e3:>8.1f} ms")
    ratios = []
    for name, peer in ("expressions", by_expressions), ("sparse field", by_field):
        theirs = min(sympy(peer, claims, verdicts) for _ in range(PEER_REPEATS))
        ratios.append(theirs / seconds)
        print(f"  SymPy, {name:<19} {theirs * 1e3:>8.1f} ms {ratios[-1]:>6.0f}×")
    print(
        f"At least {min(ratios):.0f}× faster than SymPy; {REQUIRED_RATIO}× is required."
    )
    sys.exit(0 if min(ratios) >= REQUIRED_RATIO else 1)


if __name__ == "__main__":
    main()
