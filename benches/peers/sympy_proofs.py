"""The paper's identities in SymPy, with reference values that owe nothing to femtocheck's."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import sympy as sp

Expr = Any
ATOMS = sp.symbols("eta_s eta_m eta_f eta_o lm lf lu y1", positive=True)
S, M, F, OFFLOAD, LM, LF, LU, Y1 = ATOMS
INDICES = {name: sp.Symbol(name, integer=True) for name in "ik"}

# Each name is defined by those above it. `specified` is 0 or 1.
DEFINITIONS = {
    "p_case1": "eta_f/(eta_f + eta_m)",
    "p_case2": "eta_m/(eta_f + eta_m)",
    "alpha": "1 - lu/lf",
    "beta": "1 - eta_s*(1 - lu)/((eta_s + eta_o)*(1 - lf))",
    "tau": "1/eta_s - y1/(1 - lf)",
    "sigma": "tau",
    "xi": "y1/lf",
    "phi": "xi/alpha - 1/eta_o",
    "rho": "tau/beta - 1/eta_o",
    "y2": "tau*Lpsi(eta_s)",
    "stay": "specified*((1 - Lpsi(eta_s))/eta_s - y2)",
    "r": "lm*lf",
    "x1": "p_case1*P1(2)/(1 - r)^2",
    "x2": "p_case1*P1(1)/(1 - r)^2",
    "x3": "p_case2*P2(2)/(1 - r)^2",
    "n_b": "2*p_case1*eta_m/eta_s",
}
# What the first stay, a whole stay, the last stay and an only stay add to each total.
REWARDS = {
    "n_t": ("1", "(alpha + 1 + specified*(alpha - 1))", "beta", "0"),
    "t_b": ("tau", "xi", "tau", "stay"),
    "t_t": ("tau", "alpha*phi", "beta*rho", "stay"),
}
for total, (first, whole, last, only) in REWARDS.items():
    DEFINITIONS |= {
        f"{total}_11": f"P1(2)*{whole}/(1 - r)^2",
        f"{total}_12": f"P1(1)*({last} + {whole}*r/(1 - r))/(1 - r)",
        f"{total}_21": f"P2(1)*({first} + {whole}*r/(1 - r))/(1 - r)",
        f"{total}_22": f"{only} + P2(2)*({first} + {last} + {whole}*r/(1 - r))/(1 - r)",
        total: f"p_case1*({total}_11 + {total}_12) + p_case2*({total}_21 + {total}_22)",
    }
DEFINITIONS |= {"theta": "1 - n_t/n_b", "lambda": "t_t/t_b"}
NAMES = {name: sp.Symbol(name) for name in [*DEFINITIONS, "specified"]}


class Identity(NamedTuple):
    quantity: Expr
    formula: Expr


def crossings(rate: Expr, own: Expr, other: Expr) -> Callable[[Expr], Expr]:
    """Pr[N_b = n] for n ≥ 1."""

    def probability(n: Expr) -> Expr:
        leaves = rate * (1 - own) / S
        odd = leaves * (1 - other) * (LM * LF) ** ((n - 1) / 2)
        even = leaves * other * (1 - own) * (LM * LF) ** (n / 2 - 1)
        return sp.Piecewise((even, sp.Eq(n % 2, 0)), (odd, True))

    return probability


def summed(index: Expr, start: Expr, end: Expr, body: Expr) -> Expr:
    """Closes a binomial mean, or a polynomial times a geometric series."""
    if end != sp.oo:
        alpha = NAMES["alpha"]
        mass = sp.binomial(end, index) * alpha**index * (1 - alpha) ** (end - index)
        weight = sp.powsimp(body / mass)
        assert start == 0 and weight.diff(index, 2) == 0
        return weight.subs(index, end * alpha)
    halves = [2 * index + start, 2 * index + start + 1]
    parts = halves if body.has(sp.Piecewise) else [index + start]
    term = sum(body.subs(index, part) for part in parts)
    split = sp.expand_power_exp(sp.expand_power_base(term))
    weight = split.subs({LM**index: 1, LF**index: 1})
    z = sp.Dummy()
    moment, result = 1 / (1 - z), 0
    assert weight.diff(index, 3) == 0
    for degree in range(3):
        coefficient = weight.diff(index, degree).subs(index, 0) / sp.factorial(degree)
        result += coefficient * moment.subs(z, LM * LF)
        moment = sp.factor(z * moment.diff(z))
    return result


def read(formula: str) -> Expr:
    femto = {S: LF, S + OFFLOAD: LU}
    functions = {
        "Lf": femto.__getitem__,
        "Lm": {S: LM}.__getitem__,
        "Lpsi": lambda at: F * (1 - femto[at]) / at,
        "P1": crossings(M, LM, LF),
        "P2": crossings(F, LF, LM),
        "binom": sp.binomial,
        "sum": summed,
        "inf": sp.oo,
    }
    atoms = {atom.name: atom for atom in ATOMS}
    return sp.sympify(formula, locals=atoms | INDICES | NAMES | functions)


def prepare(claims: list[tuple[str, str]]) -> tuple[list[Identity], list[Identity]]:
    """The definitions and the claims, read and with every series summed."""
    definitions, identities = (
        [Identity(NAMES[name], read(formula)) for name, formula in pairs]
        for pairs in (list(DEFINITIONS.items()), claims)
    )
    return definitions, identities


def by_expressions(
    definitions: list[Identity], claims: list[Identity], specified: int
) -> list[bool]:
    """The usual way: one fraction, whose numerator is expanded."""
    values = {NAMES["specified"]: sp.Integer(specified)}
    for name, formula in definitions:
        values[name] = sp.factor(formula.xreplace(values))
    gaps = ((formula - name).xreplace(values) for name, formula in claims)
    return [sp.expand(sp.numer(sp.together(gap))) == 0 for gap in gaps]


def by_field(
    definitions: list[Identity], claims: list[Identity], specified: int
) -> list[bool]:
    """The expert's way: SymPy's sparse field of rational functions."""
    field, *generators = sp.field(ATOMS, sp.ZZ)
    values = dict(zip(ATOMS, generators)) | {NAMES["specified"]: field(specified)}

    def value(node: Expr) -> Expr:
        if node not in values:
            if node.is_Pow:
                values[node] = value(node.base) ** int(node.exp)
            elif node.is_Add:
                values[node] = sum(map(value, node.args))
            elif node.is_Mul:
                values[node] = math.prod(map(value, node.args))
            else:
                values[node] = field(node.p) / node.q
        return values[node]

    for name, formula in definitions:
        values[name] = value(formula)
    return [value(formula) - values[name] == 0 for name, formula in claims]
