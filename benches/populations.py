"""Simulated populations of phones, their logs, and the truth that advice is judged by.

The truth is integrated from the laws themselves, and shares no code with femtocheck.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray
from scipy import stats

Array = NDArray[np.float64]

MACRO_MEAN = 90.0
TIMES: Array = np.concatenate([[0.0], np.geomspace(1e-4, 1e8, 12_000)])


@dataclass(frozen=True)
class Mixture:
    """A law made of SciPy's laws, each with its share."""

    parts: tuple[tuple[float, stats.rv_continuous], ...]

    def survival(self, times: Array) -> Array:
        shares = [share * law.sf(times) for share, law in self.parts]
        return np.asarray(np.sum(shares, axis=0), dtype=np.float64)

    def mean(self) -> float:
        return float(sum(share * law.mean() for share, law in self.parts))

    def draw(self, count: int, rng: np.random.Generator) -> Array:
        which = rng.choice(len(self.parts), count, p=[share for share, _ in self.parts])
        draws = np.array([law.rvs(count, random_state=rng) for _, law in self.parts])
        return draws[which, np.arange(count)].astype(np.float64)


def hump(median: float, sigma: float) -> stats.rv_continuous:
    return stats.lognorm(sigma, scale=median)


STAYS = {
    "two humps": Mixture(((0.7, hump(4, 0.5)), (0.3, hump(400, 0.7)))),
    "three humps": Mixture(
        ((0.4, hump(1.5, 0.4)), (0.35, hump(25, 0.3)), (0.25, hump(500, 0.6)))
    ),
    "Pareto": Mixture(((1.0, stats.pareto(1.5, scale=10)),)),
    "Lomax": Mixture(((1.0, stats.lomax(1.8, scale=40)),)),
    "Gamma": Mixture(((1.0, stats.gamma(0.3, scale=200)),)),
    "lognormal": Mixture(((1.0, hump(22, 1.4)),)),
}
SESSIONS = {
    "exponential": Mixture(((1.0, stats.expon(scale=600)),)),
    "lognormal": Mixture(((1.0, hump(30, 1.4)),)),
    "bursty": Mixture(((0.95, stats.expon(scale=3)), (0.05, stats.expon(scale=900)))),
}


def running_integral(values: Array, over: Array) -> Array:
    steps = np.diff(over) * (values[1:] + values[:-1]) / 2
    return np.concatenate([[0.0], np.cumsum(steps)])


@cache
def truth(stays: str, sessions: str, spread: float) -> tuple[Array, Array]:
    """Θ and Λ at each of TIMES. Each phone's stays are scaled by e^(spread·normal)."""
    law, session = STAYS[stays], SESSIONS[sessions]
    scores, weights = np.polynomial.hermite_e.hermegauss(41 if spread else 1)
    scales = np.exp(spread * scores)
    # A phone with shorter stays makes more of them.
    weights = weights / (scales * law.mean() + MACRO_MEAN)
    weights /= weights.sum()
    staying = weights @ np.array([law.survival(TIMES / scale) for scale in scales])
    ended = running_integral(session.survival(TIMES), TIMES)
    ended /= ended[-1]
    theta = 1 - (1 - ended) * staying - running_integral(staying, ended) / 2
    waited = running_integral((1 - ended) * staying, TIMES)
    return theta, 1 - waited / (law.mean() * (weights @ scales))


@dataclass(frozen=True)
class Design:
    """How a population is logged."""

    name: str
    stays: int = 1500
    """About how many stays in small cells the log holds."""
    runs: int = 12
    sample: float = 0.0
    """The seconds between samples, or 0 for one row per visit, timed to 1 ms."""
    spread: float = 0.0
    """The standard deviation of the logarithm of a phone's own scale of stays."""
    streak: int = 1
    """How many consecutive stays in small cells are sorted, which makes them alike."""


def supply(law: Mixture, rng: np.random.Generator) -> Callable[[int], Array]:
    """Draws in bulk, as SciPy is slow to draw a few."""
    stock = np.empty(0)

    def take(count: int) -> Array:
        nonlocal stock
        if len(stock) < count:
            stock = law.draw(max(count, 10_000), rng)
        taken, stock = stock[:count], stock[count:]
        return taken

    return take


@cache
def time_left(stays: str) -> Array:
    """The chance that a stay, met at a random instant, ends within each of TIMES."""
    ended = running_integral(STAYS[stays].survival(TIMES), TIMES)
    return ended / float(ended[-1])


def log(stays: str, design: Design, rng: np.random.Generator) -> str:
    """Runs of equal length, each beginning at a random instant of a phone's life."""
    law = STAYS[stays]
    take = supply(law, rng)
    first_stays = np.interp(rng.random(design.runs), time_left(stays), TIMES)
    length = design.stays * (law.mean() + MACRO_MEAN) / design.runs
    rows = ["run,time,layer" if design.sample else "run,duration,layer"]
    for run, first in enumerate(first_stays):
        scale = float(np.exp(design.spread * rng.normal()))
        count = design.streak * (int(3 * length / MACRO_MEAN) // design.streak + 30)
        small = np.sort(take(count).reshape(-1, design.streak)).ravel()
        inside = rng.random() < 1 - MACRO_MEAN / (scale * law.mean() + MACRO_MEAN)
        if inside:
            small[0] = first
        macro = rng.exponential(MACRO_MEAN, count)
        pair = [scale * small, macro] if inside else [macro, scale * small]
        changes = np.cumsum(np.column_stack(pair).ravel())
        changes = changes[changes < length]
        names = "SM" if inside else "MS"
        if design.sample:
            times = np.arange(0, length, design.sample)
            seen = zip(times, np.searchsorted(changes, times), strict=True)
            rows += [f"{run},{time:.0f},{names[index % 2]}" for time, index in seen]
        else:
            lengths = np.diff(np.concatenate([[0.0], changes, [length]]))
            rows += [f"{run},{t:.3f},{names[i % 2]}" for i, t in enumerate(lengths)]
    return "\n".join(rows) + "\n"
