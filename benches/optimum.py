"""The optimiser against SciPy's bounded search and Octave's fminbnd, on Gamma stays.

Run from the repository root, on an idle machine. It needs `pip install scipy`, and Debian's `octave`.
Each is timed inside its own process. The peers are given a simplified objective in the logarithm of
the rate, which suits them best. They find a local maximum; ours also shows that it is global.
"""

import math
import shutil
import sys
import time
from collections.abc import Callable
from typing import NamedTuple

from harness import PEERS, Run, programs, run

try:
    from scipy.optimize import brentq, minimize_scalar
except ImportError:
    sys.exit("SciPy is missing: pip install scipy")

REPEATS = 5
REQUIRED_RATIO = 20
THRESHOLD_TOLERANCE = 1e-6
OBJECTIVE_TOLERANCE = 1e-9
LOWEST_RATE = 1e-7


class Setting(NamedTuple):
    session: float
    stay: float
    variance: float
    delta: float


SETTINGS = {
    "Fig. 8": Setting(600, 60, 60_000, 200),
    "stays of 15 s": Setting(600, 15, 15_000, 200),
    "stays of 6 s": Setting(600, 6, 600, 200),
}


def reference(setting: Setting) -> Run:
    """The root of the slope of Eqs. (14) and (32), by a complex step, to about 1e-12."""
    s, f = 1 / setting.session, 1 / setting.stay
    shape, scale = setting.stay**2 / setting.variance, setting.variance / setting.stay
    lf = (1 + scale * s) ** -shape
    y1 = setting.stay * lf / (1 + scale * s)
    y2 = f * ((1 - lf) / s**2 - y1 / s)

    def objective(o: complex) -> complex:
        u = s + o
        lf_u = (1 + scale * u) ** -shape
        theta = (s + o * lf_u) / (2 * u)
        kept = f * o - f * u * lf + f * s * lf_u + s**2 * u * y2
        return complex(theta + kept / (s * u * (f * y1 + 2 * s * y2)))

    def slope(rate: float) -> float:
        return objective(complex(rate, 1e-30)).imag

    rate = brentq(slope, LOWEST_RATE, setting.delta, xtol=1e-15)
    return {"threshold": 1 / rate, "objective": objective(rate).real}


def scipy_solve(setting: Setting) -> Run:
    s = 1 / setting.session
    shape, scale = setting.stay**2 / setting.variance, setting.variance / setting.stay
    lf = (1 + scale * s) ** -shape
    cost: float = 1 / (2 * (1 - lf) / s - setting.stay * lf / (1 + scale * s))

    def loss(ln_rate: float) -> float:
        o = math.exp(ln_rate)
        return (o / 2 + cost) * (1 - math.pow(1 + scale * (s + o), -shape)) / (s + o)

    bounds = math.log(LOWEST_RATE), math.log(setting.delta)
    options = {"xatol": THRESHOLD_TOLERANCE}
    found = minimize_scalar(loss, bounds=bounds, method="bounded", options=options)
    return {"threshold": math.exp(-found.x), "objective": 1.5 - found.fun}


def scipy_run(setting: Setting, calls: int) -> Run:
    started = time.perf_counter()
    for _ in range(calls):
        answer = scipy_solve(setting)
    return answer | {"seconds": (time.perf_counter() - started) / calls}


def fastest(name: str, expected: Run, solve: Callable[[int], Run], calls: int) -> float:
    """Checks the answer, then returns the least time for one call."""
    answer = solve(1)
    threshold_error = abs(answer["threshold"] / expected["threshold"] - 1)
    objective_error = abs(answer["objective"] - expected["objective"])
    if not (
        threshold_error <= THRESHOLD_TOLERANCE
        and objective_error <= OBJECTIVE_TOLERANCE
    ):
        sys.exit(f"{name} gives {answer}, not {expected}")
    return min(solve(calls)["seconds"] for _ in range(REPEATS))


def compare(name: str, setting: Setting, binary: str) -> float:
    """Prints one row, and returns how many times faster than SciPy we are."""
    expected = reference(setting)
    script = "octave", "--no-window-system", "--norc", "--no-history", "--quiet"
    octave_command = *script, PEERS / "octave_optimum.m", *setting
    ours = fastest("femtocheck", expected, lambda n: run(binary, *setting, n), 50_000)
    scipy = fastest("SciPy", expected, lambda n: scipy_run(setting, n), 500)
    octave = fastest("Octave", expected, lambda n: run(*octave_command, n), 50)
    print(
        f"{name:<14} {expected['threshold']:>9.5f} s {ours * 1e6:>9.2f} µs"
        f" {scipy * 1e6:>7.0f} µs {scipy / ours:>5.0f}×"
        f" {octave * 1e6:>7.0f} µs {octave / ours:>5.0f}×"
    )
    return scipy / ours


def main() -> None:
    if shutil.which("octave") is None:
        sys.exit("Octave is missing: apt-get install octave")
    if f"{reference(SETTINGS['Fig. 8'])['threshold']:.5f}" != "4.60375":
        sys.exit("the reference does not give the paper's optimum")
    binary = programs()["optimum"]
    print(
        f"{'':<14} {'threshold':>11} {'femtocheck':>12} {'SciPy':>10} {'ratio':>6}"
        f" {'Octave':>10} {'ratio':>6}"
    )
    least = min(compare(name, setting, binary) for name, setting in SETTINGS.items())
    print(f"At least {least:.0f}× faster than SciPy; {REQUIRED_RATIO}× is required.")
    sys.exit(0 if least >= REQUIRED_RATIO else 1)


if __name__ == "__main__":
    main()
