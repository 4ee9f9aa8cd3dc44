"""How good `advise` is on simulated populations whose best timer is known.

Usage: advice.py [LOGS_PER_POPULATION [FEMTOCHECK]]. Every log has its own fixed seed.
"""

import json
import subprocess
import sys
import tempfile
from itertools import product
from pathlib import Path

import numpy as np
from harness import programs
from populations import SESSIONS, STAYS, TIMES, Design, log, truth

MEASURED_SESSIONS = 2000

BASE = Design("1,500 stays in 12 runs")
CASES = [
    (BASE, "measured"),
    (Design("100 stays", stays=100), "measured"),
    (Design("a sample every 1 s", sample=1), "measured"),
    (Design("a sample every 5 s", sample=5), "measured"),
    (Design("1,000 short runs", runs=1000), "measured"),
    (Design("12 runs that differ", spread=0.7), "measured"),
    (Design("one run, with streaks", runs=1, streak=20), "measured"),
    (BASE, "fitted"),
]
HEADER = [
    "Logs",
    "Cut off",
    "Mean loss",
    "Worst loss",
    "Error of Θ",
    "Error of Λ",
    "Θ covered",
    "Λ covered",
    "Timer covered",
]


def seconds(timer: float | None) -> float:
    return float(TIMES[-1]) if timer is None else timer


def trial(
    program: str, design: Design, method: str, stays: str, sessions: str, seed: int
) -> list[float]:
    """The share cut off, the loss, the two errors, and whether each interval covers."""
    rng = np.random.default_rng(seed)
    text = log(stays, design, rng)
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "sessions.csv")
        lengths = SESSIONS[sessions].draw(MEASURED_SESSIONS, rng)
        file.write_text("duration\n" + "".join(f"{t:.6f}\n" for t in lengths))
        command = [program, "advise", "-", "--small", "S", "--session", str(file)]
        command += ["--method", method, "--json"]
        run = subprocess.run(
            command, input=text, capture_output=True, text=True, check=True
        )
    advice = json.loads(run.stdout)
    predicted, small = advice["predicted"], advice["stays"]["small"]
    thetas, lambdas = truth(stays, sessions, design.spread)
    timer = seconds(advice["threshold"])
    theta, lambda_ = np.interp(timer, TIMES, thetas), np.interp(timer, TIMES, lambdas)
    objective = thetas + lambdas
    low, high = map(seconds, advice["interval"])
    inside = np.interp([low, high], TIMES, objective).tolist()
    inside += objective[(low <= TIMES) & (TIMES <= high)].tolist()
    return [
        small["cut_off"] / small["count"],
        objective.max() - theta - lambda_,
        abs(predicted["theta"] - theta),
        abs(predicted["lambda"] - lambda_),
        predicted["theta_interval"][0] <= theta <= predicted["theta_interval"][1],
        predicted["lambda_interval"][0] <= lambda_ <= predicted["lambda_interval"][1],
        # Far out the objective is flat, and every timer there is as much the best.
        max(inside) > objective.max() - 1e-6,
    ]


def main() -> None:
    repeats = int(sys.argv[1]) if len(sys.argv) > 1 else 5
    program = sys.argv[2] if len(sys.argv) > 2 else programs()["femtocheck"]
    print(f"| {' | '.join(HEADER)} |\n{'|---' * len(HEADER)}|")
    for design, method in CASES:
        draws = enumerate(product(range(repeats), STAYS, SESSIONS))
        results = np.array(
            [
                trial(program, design, method, stays, sessions, seed)
                for seed, (_, stays, sessions) in draws
            ]
        )
        cut_off, loss, theta, lambda_, *covered = results.mean(axis=0)
        name = design.name + ("" if method == "measured" else f", `--method {method}`")
        cells = [name, f"{cut_off:.0%}", f"{loss:.4f}", f"{results[:, 1].max():.3f}"]
        cells += [f"{theta:.3f}", f"{lambda_:.3f}", *(f"{c:.0%}" for c in covered)]
        print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
