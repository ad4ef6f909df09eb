"""DGKP and the decomposition of revenue TFP, with pandas and pyfixest. Usage: decompose.py FILE."""

from __future__ import annotations

import itertools
import sys
import time

try:
    import numpy as np
    import pandas as pd
    import pyfixest
except ImportError as missing:
    print(f"{missing.name} is not installed")
    sys.exit(77)

INPUTS = ["l", "k", "m"]
OPTIONS = {
    "fixef_rm": "none",
    "fixef_tol": 1e-10,
    "copy_data": False,
    "store_data": False,
}


def add_polynomial(frame: pd.DataFrame, variables: list[str], degree: int) -> str:
    """Adds the terms as columns, and returns them as the right side of a formula."""
    centred = {name: (frame[name] - frame[name].mean()).to_numpy() for name in variables}
    names = []
    for power in range(1, degree + 1):
        for factors in itertools.combinations_with_replacement(variables, power):
            names.append("x_" + "_".join(factors))
            frame[names[-1]] = np.prod([centred[name] for name in factors], axis=0)
    return " + ".join(names)


def estimate(data: pd.DataFrame) -> tuple[pd.Series, pd.Series]:
    """The elasticities, and what the purge takes from each single-product row."""
    share = np.exp(data.r) / np.exp(data.r).groupby(data.cell).transform("sum")
    single = data[share >= 0.9].copy()
    single[INPUTS] = single[INPUTS].add(np.log(share[single.index]), axis=0)
    single["p"] = single.r - single.q
    cubic = add_polynomial(single, [*INPUTS, "p"], 3)
    # pyfixest renumbers the rows of the frame that it is given, so it gets a view.
    purge = pyfixest.feols(f"q ~ {cubic} | product + year", single.copy(deep=False), **OPTIONS)
    epsilon = pd.Series(purge.resid(), single.index)

    keys = ["firm", "product", "year"]
    lagged = single[[*keys, *INPUTS]].assign(q=single.q - epsilon)
    for lag in (1, 2):
        earlier = single[[*keys, *INPUTS, "p"]].assign(year=single.year + lag)
        lagged = lagged.merge(
            earlier.rename(columns={name: f"{name}{lag}" for name in [*INPUTS, "p"]}),
            on=keys,
        )
    proxy = add_polynomial(lagged, ["l1", "k1", "m1", "p1"], 2)
    formula = f"q ~ l + k + {proxy} | product + year | m ~ l2 + k2 + m2"
    return pyfixest.feols(formula, lagged, vcov={"CRV1": "firm"}, **OPTIONS).coef()[INPUTS], epsilon


def decompose(data: pd.DataFrame) -> dict[str, float]:
    data = data.assign(cell=data.groupby(["firm", "year"]).ngroup())
    alpha, epsilon = estimate(data)
    purged = epsilon.reindex(data.index, fill_value=0)
    data = data.assign(q=data.q - purged, r=data.r - purged)
    has_root = (data.r.groupby(data.cell).transform("min") > 0) | (data.groupby("cell").r.transform("size") == 1)
    data = data[has_root]

    cell = pd.factorize(data.cell)[0]
    terms = alpha["m"] * data.r * np.exp(data.r - data.materials_cost)
    appeal = (terms - data.q).groupby(cell).max().to_numpy()
    c, q = terms.to_numpy(), data.q.to_numpy()
    while True:
        shares = c / (q + appeal[cell])
        total = np.bincount(cell, shares)
        if np.abs(total - 1).max() < 1e-11:
            break
        appeal = appeal + total * (total - 1) / np.bincount(cell, shares * shares / c)

    markup = (data.q + appeal[cell]) / data.r
    scale = data[INPUTS] @ alpha + alpha.sum() * np.log(shares)
    return {
        "materials": alpha["m"],
        "markup": markup.mean(),
        "tfpr": (data.r - scale).mean(),
        "demand": (data.r - data.q / markup).mean(),
    }


def main() -> None:
    data = pd.read_csv(sys.argv[1], float_precision="round_trip")
    decompose(data)
    start = time.perf_counter()
    results = decompose(data)
    print("seconds", time.perf_counter() - start)
    for name, value in results.items():
        print(name, repr(float(value)))


if __name__ == "__main__":
    main()
