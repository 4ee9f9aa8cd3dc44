"""The simulator against a Numba loop and an ns-2.35 script, on Table II's first column.

Run from the repository root, on an idle machine. It needs `pip install numba`, and Debian's `ns2`.
Ours tallies all 33 quantities in both accountings with their errors; the peers tally four totals.
"""

import importlib.util
import math
import shutil
import sys
from collections.abc import Callable
from functools import partial

from harness import PEERS, Run, programs, run

REPEATS = 5
OUR_SESSIONS = 20_000_000
NUMBA_SESSIONS = 5_000_000
NS_SESSIONS = 20_000

# The paper's analytical cells, and half a unit of their last digit.
PRINTED = {
    "n_t": (5.74007, 5e-6),
    "t_t": (192.43505, 5e-6),
    "theta": (0.4259933, 5e-8),
    "lambda": (0.8125140, 5e-8),
}
STANDARD_ERRORS_ALLOWED = 4.5


class Simulators:
    """Ours and the peers. No run is returned unless its answer is right."""

    def __init__(self) -> None:
        if importlib.util.find_spec("numba") is None:
            sys.exit("Numba is missing: pip install numba")
        self.binary = programs()["sessions"]
        self.pilot = run(self.binary, 1_000_000)

    def ours(self, sessions: int, threads: int = 1, thresholds: int = 1) -> Run:
        result = run(self.binary, sessions, threads, thresholds)
        return self.checked("femtocheck", result, int(result["sessions"]))

    def numba(self) -> Run:
        result = run(sys.executable, PEERS / "numba_sessions.py", NUMBA_SESSIONS)
        return self.checked("Numba", result, NUMBA_SESSIONS)

    def ns(self) -> Run:
        result = run("ns", PEERS / "ns2_sessions.tcl", NS_SESSIONS)
        return self.checked("ns-2", result, NS_SESSIONS)

    def checked(self, name: str, result: Run, sessions: int) -> Run:
        """The peers state no errors, so those of our pilot run are scaled to their size."""
        scale = math.sqrt(self.pilot["sessions"] / sessions)
        for cell, (value, rounding) in PRINTED.items():
            error = scale * self.pilot[f"{cell}_error"]
            allowed = STANDARD_ERRORS_ALLOWED * error + rounding
            if not abs(result[cell] - value) <= allowed:
                sys.exit(f"{name}: {cell} is {result[cell]}, not {value} ± {allowed}")
        return result | {"rate": sessions / result["seconds"]}


def fastest(*simulators: Callable[[], Run], repeats: int = REPEATS) -> list[Run]:
    """The best run of each. They take turns, so that a busy spell slows them alike."""
    rounds = [[simulator() for simulator in simulators] for _ in range(repeats)]
    return [max(runs, key=lambda each: each["rate"]) for runs in zip(*rounds)]


def compare(simulators: Simulators) -> None:
    one, two, numba = fastest(
        lambda: simulators.ours(OUR_SESSIONS),
        lambda: simulators.ours(OUR_SESSIONS, threads=2),
        simulators.numba,
    )
    (ns,) = fastest(simulators.ns, repeats=2)
    print(f"{'Simulator':<24}{'Sessions a second':>18}")
    print(f"{'femtocheck, one core':<24}{one['rate']:>18,.0f}")
    for name, peer in [("Numba, one core", numba), ("ns-2.35, one core", ns)]:
        ratio = one["rate"] / peer["rate"]
        print(f"{name:<24}{peer['rate']:>18,.0f}   ours is {ratio:,.1f}x as fast")
    gain = two["rate"] / one["rate"]
    print(f"{'femtocheck, two cores':<24}{two['rate']:>18,.0f}   {gain:.2f}x one core")


def scale(simulators: Simulators) -> None:
    print(f"\n{'Sessions':>12}{'Seconds':>10}{'ns a session':>14}{'Peak MiB':>10}")
    for sessions in [10**6, 10**7, 10**8]:
        (result,) = fastest(partial(simulators.ours, sessions), repeats=3)
        memory = result.get("peak_kibibytes")
        print(
            f"{sessions:>12,}{result['seconds']:>10.2f}{1e9 / result['rate']:>14.1f}"
            + (f"{memory / 1024:>10.1f}" if memory else f"{'unknown':>10}")
        )


def table_two(simulators: Simulators) -> None:
    result = simulators.ours(0, threads=2, thresholds=4)
    print(
        f"\nTable II, four thresholds in one pass of {result['sessions']:,.0f} sessions"
        f" on two cores: {result['seconds']:.1f} s,"
        f" largest standard error {result['largest_relative_error']:.4%}"
    )


def main() -> None:
    if shutil.which("ns") is None:
        sys.exit("ns-2 is missing: apt-get install ns2")
    simulators = Simulators()
    compare(simulators)
    scale(simulators)
    table_two(simulators)


if __name__ == "__main__":
    main()
