"""The time that `check` takes from start to exit, on every line of the paper.

Run from the repository root, on an idle machine. The time covers start-up, the proofs in both
accountings, integration, simulation and the search for a repair.
"""

import json
import statistics
import subprocess
import sys
import time

from harness import paper_lines, programs

REPEATS = 3
LIMIT_SECONDS = 0.5
SLOWEST_SHOWN = 3

DOUBLE_SUM = "sum(i, 1, inf, sum(k, 0, i, (i + k)*binom(i, k)*alpha^k*(1 - alpha)^(i - k)*P1(2*i)))"
# The name of a case, its formula for n_t_11, and the edits in its smallest repair.
REPAIRS = [
    ("one slip in a double sum", DOUBLE_SUM.replace("i + k", "i - k"), 1),
    ("two slips", DOUBLE_SUM.replace("+", "-").replace("P1", "P2"), 2),
    ("no repair", f"1.1*(1.3 + 1.7*{DOUBLE_SUM})^2", 0),
]


def check(quantity: str, formula: str) -> tuple[float, int]:
    """The time that it took, and the edits in the smallest repair."""
    command = [programs()["femtocheck"], "check", quantity, formula, "--json"]
    started = time.perf_counter()
    output = subprocess.run(command, check=False, stdout=subprocess.PIPE, text=True)
    seconds = time.perf_counter() - started
    found = json.loads(output.stdout)
    if found["published"] == "inconclusive" or found["conflict"]:
        sys.exit(f"{formula} is not decided")
    repairs = found["repair_details"]
    return seconds, len(repairs[0]["edits"]) if repairs else 0


def best(quantity: str, formula: str) -> tuple[float, int]:
    return min(check(quantity, formula) for _ in range(REPEATS))


def show(name: str, seconds: float) -> None:
    print(f"  {name:<26} {seconds * 1e3:>8.1f} ms")


def main() -> None:
    times = {line.place: best(line.quantity, line.formula)[0] for line in paper_lines()}
    print(f"femtocheck check, on each of the paper's {len(times)} lines")
    show("median", statistics.median(times.values()))
    for place in sorted(times, key=lambda it: -times[it])[:SLOWEST_SHOWN]:
        show(place, times[place])
    print("and on planted slips")
    for name, formula, edits in REPAIRS:
        seconds, found = best("n_t_11", formula)
        if found != edits:
            sys.exit(f"the smallest repair of {formula} does not have {edits} edits")
        show(name, seconds)
    slowest = max(times.values())
    print(f"The slowest line takes {slowest:.2f} s; the limit is {LIMIT_SECONDS} s.")
    sys.exit(0 if slowest < LIMIT_SECONDS else 1)


if __name__ == "__main__":
    main()
