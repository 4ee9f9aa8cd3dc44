"""All of `femtocheck reproduce` against one core of Numba simulating Table II alone.

Run from the repository root, on an idle machine. It needs `pip install numba`. Numba's time for
4 x 46 million sessions, a standard error of 0.03% in each column, is scaled up from its best rate
over shorter runs.
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

from harness import programs
from simulation import NUMBA_SESSIONS, Simulators, fastest

TABLE_TWO_SESSIONS = 4 * 46_000_000


def reproduce(binary: str, *flags: str) -> float:
    """The wall time of one run. It exits with 0 only if the three routes agree."""
    with tempfile.TemporaryDirectory() as folder:
        command = [binary, "reproduce", "--out", folder, *flags]
        started = time.perf_counter()
        result = subprocess.run(command, check=False, capture_output=True, text=True)
        seconds = time.perf_counter() - started
        written = all(
            Path(folder, name).exists() for name in ["index.html", "results.json"]
        )
    if result.returncode != 0 or not written:
        sys.exit(f"femtocheck reproduce failed:\n{result.stdout}{result.stderr}")
    return seconds


def main() -> None:
    simulators = Simulators()
    binary = programs()["femtocheck"]
    (numba,) = fastest(simulators.numba)
    peer = TABLE_TWO_SESSIONS / numba["rate"]
    ours, quick = reproduce(binary), reproduce(binary, "--quick")
    print(f"{'femtocheck reproduce, all cores':<36}{ours:>7.1f} s")
    print(f"{'femtocheck reproduce --quick':<36}{quick:>7.1f} s")
    print(
        f"{'Numba, one core, Table II alone':<36}{peer:>7.1f} s"
        f"   ({TABLE_TWO_SESSIONS:,} sessions, scaled from {NUMBA_SESSIONS:,})"
    )
    print(f"Ours is {peer / ours:.1f}x as fast")


if __name__ == "__main__":
    main()
