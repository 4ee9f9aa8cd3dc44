"""Times `femtocheck advise` against pandas on long logs of samples.

femtocheck does all of its work: reading, fits, bootstrap and replay. pandas only reads the two
columns that matter and finds the visits, with its import left out of the time. CPU times are
summed over threads.

    python benches/logs.py [ROWS]
"""

import json
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd
from harness import programs

ROWS = 10_000_000
REPEATS = 5
TIMER = 10
START = 1_709_539_200
CHUNK = 500_000

# Handovers and offloaded seconds, without and with the timer.
Totals = tuple[int, int, float, float]


def write_log(path: Path, rows: int, *, iso: bool) -> None:
    """One sample a second, with lognormal stays and two columns that play no part."""
    rng = np.random.default_rng(1)
    stays = np.ceil(rng.lognormal(3.0, 1.2, rows // 10 + 100)).astype(np.int64)
    changes = np.cumsum(stays)
    with path.open("w") as file:
        file.write("time,layer,rsrp,snr\n")
        for first in range(0, rows, CHUNK):
            index = np.arange(first, min(first + CHUNK, rows))
            clock = START + index
            small = np.searchsorted(changes, index, side="right") % 2 == 1
            columns = zip(
                (
                    np.datetime_as_string(clock.astype("datetime64[s]"))
                    if iso
                    else clock
                ).tolist(),
                np.where(small, "5G", "LTE").tolist(),
                rng.integers(-120, -70, index.size).tolist(),
                rng.integers(0, 30, index.size).tolist(),
                strict=True,
            )
            file.writelines(f"{t},{layer},{a},{b}\n" for t, layer, a, b in columns)


def ours(path: Path) -> Totals:
    flags = ["--small", "5G", "--session", "600", "--try", str(TIMER), "--json"]
    output = subprocess.run(
        [programs()["femtocheck"], "advise", path, *flags],
        check=True,
        capture_output=True,
    )
    replay = json.loads(output.stdout)["replay"]
    return replay["n_b"], replay["n_t"], replay["t_b"], replay["t_t"]


def peer(path: Path) -> Totals:
    frame = pd.read_csv(path, usecols=["time", "layer"], dtype={"layer": "category"})
    small = (frame["layer"] == "5G").to_numpy()
    starts = np.r_[0, np.flatnonzero(small[1:] != small[:-1]) + 1]
    # Only the times at the changes are parsed, which is the quickest way.
    edges = frame["time"].iloc[np.r_[starts, len(frame) - 1]]
    if not pd.api.types.is_numeric_dtype(edges):
        edges = (
            pd.to_datetime(edges, format="ISO8601")
            .astype("datetime64[s]")
            .astype("int64")
        )
    visits = np.flatnonzero(small[starts])
    lengths = np.diff(edges.to_numpy())[visits]
    entered, left = visits > 0, visits < len(starts) - 1
    handovers = entered.astype(np.int64) + left
    attached = ~entered | (lengths > TIMER)
    kept = (lengths - TIMER * entered)[attached]
    n_b, n_t = int(handovers.sum()), int(handovers[attached].sum())
    return n_b, n_t, float(lengths.sum()), float(kept.sum())


def cpu_seconds() -> float:
    usages = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return sum(usage.ru_utime + usage.ru_stime for usage in usages)


def timed(work: Callable[[Path], Totals], path: Path) -> tuple[float, float]:
    """The wall time and the CPU time."""
    wall, cpu = time.perf_counter(), cpu_seconds()
    work(path)
    return time.perf_counter() - wall, cpu_seconds() - cpu


def compare(path: Path, rows: int, *, iso: bool) -> float:
    """Prints one line of the table, and returns our time."""
    write_log(path, rows, iso=iso)
    if (mine := ours(path)) != (theirs := peer(path)):
        sys.exit(f"the answers differ: femtocheck {mine}, pandas {theirs}")
    # They take turns, so that a busy spell slows them alike.
    rounds = [(*timed(ours, path), *timed(peer, path)) for _ in range(REPEATS)]
    our_time, our_cpu, peer_time, peer_cpu = (min(each) for each in zip(*rounds))
    print(
        f"{'ISO' if iso else 'seconds':8} {rows:>11,} {our_time:>9.2f} s {peer_time:>7.2f} s"
        f" {peer_time / our_time:>7.2f}x   ({peer_cpu / our_cpu:.2f}x in CPU time)"
    )
    return float(our_time)


def main() -> None:
    rows = int(sys.argv[1]) if len(sys.argv) > 1 else ROWS
    print(f"{'times':8} {'rows':>11} {'femtocheck':>11} {'pandas':>9} {'ratio':>8}")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "log.csv"
        for iso in (False, True):
            tenth, whole = (compare(path, size, iso=iso) for size in (rows // 10, rows))
            print(f"ten times the rows took {whole / tenth:.1f} times as long")


if __name__ == "__main__":
    main()
