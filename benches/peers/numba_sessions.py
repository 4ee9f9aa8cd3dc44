"""Table II's first column as a tight Numba loop, tallying four totals and no errors.

Usage: numba_sessions.py SESSIONS. Prints the seconds taken, compilation apart, and the results.
"""

import sys
import time

import numba
import numpy as np

SESSION, THRESHOLD = 600.0, 60.0
MACRO_MEAN, MACRO_VARIANCE = 60.0, 60.0
FEMTO_MEAN, FEMTO_VARIANCE = 60.0, 60_000.0

MACRO_SHAPE, MACRO_SCALE = MACRO_MEAN**2 / MACRO_VARIANCE, MACRO_VARIANCE / MACRO_MEAN
FEMTO_SHAPE, FEMTO_SCALE = FEMTO_MEAN**2 / FEMTO_VARIANCE, FEMTO_VARIANCE / FEMTO_MEAN
FEMTO_SHARE = FEMTO_MEAN / (FEMTO_MEAN + MACRO_MEAN)


def play(rng: np.random.Generator, sessions: int) -> tuple[int, int, float, float]:
    """Returns the sums of N_b, N_t, T_b and T_t, in the published accounting."""
    n_b = n_t = 0
    t_b = t_t = 0.0
    for _ in range(sessions):
        left = SESSION * rng.standard_exponential()
        if rng.random() < FEMTO_SHARE:
            stay = rng.random() * FEMTO_SCALE * rng.standard_gamma(FEMTO_SHAPE + 1.0)
            if stay >= left:
                continue
            n_b += 1
            n_t += 1
            t_b += stay
            t_t += stay
            left -= stay + MACRO_SCALE * rng.standard_gamma(MACRO_SHAPE)
        else:
            left -= rng.random() * MACRO_SCALE * rng.standard_gamma(MACRO_SHAPE + 1.0)
        while left > 0.0:
            stay = FEMTO_SCALE * rng.standard_gamma(FEMTO_SHAPE)
            inside = min(stay, left)
            attached = inside - THRESHOLD * rng.standard_exponential()
            n_b += 1
            n_t += attached > 0.0
            t_b += inside
            t_t += max(attached, 0.0)
            if stay >= left:
                break
            n_b += 1
            n_t += 1
            left -= stay + MACRO_SCALE * rng.standard_gamma(MACRO_SHAPE)
    return n_b, n_t, t_b, t_t


def main() -> None:
    sessions = int(sys.argv[1])
    compiled = numba.njit(fastmath=True, error_model="numpy")(play)
    rng = np.random.Generator(np.random.SFC64(1))  # NumPy's fastest generator
    compiled(rng, 1)
    started = time.perf_counter()
    n_b, n_t, t_b, t_t = compiled(rng, sessions)
    print("seconds", time.perf_counter() - started)
    print("n_t", n_t / sessions)
    print("t_t", t_t / sessions)
    print("theta", 1.0 - n_t / n_b)
    print("lambda", t_t / t_b)


if __name__ == "__main__":
    main()
