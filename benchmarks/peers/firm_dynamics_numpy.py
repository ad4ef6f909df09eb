"""The baseline for `simulate`: the same economy in NumPy, with one vectorised multinomial draw a period.

Usage: firm_dynamics_numpy.py PERIODS BURN_IN. It is spared the firm's problem: the threshold stays at its steady value.
"""

import sys
import time

try:
    import numpy as np
except ImportError:
    print("numpy is not installed")
    sys.exit(77)

ALPHA, ELASTICITY, STEP, LEVELS, THRESHOLD = 0.8, 2.0, 1.0874, 35, 8
DOWN, UP = 0.6129, 0.387
ENTRANTS, ENTRANT_SCALE, ENTRANT_TAIL = 4.8581e7, 0.9313, 1.57
RUNS = 3


def simulate(periods: int, burn_in: int) -> tuple[float, float]:
    """The standard deviation of log output, and the steady number of firms."""
    sizes = STEP ** (np.arange(1, LEVELS + 1) / (1 - ALPHA))
    entrants = ENTRANTS * ENTRANT_SCALE * sizes**-ENTRANT_TAIL
    survival = DOWN * np.eye(LEVELS, k=-1) + UP * np.eye(LEVELS, k=1)
    survival += np.diag(1 - survival.sum(axis=1))
    first = THRESHOLD - 1
    survival[:first] = 0
    steady = np.linalg.solve(np.eye(LEVELS) - survival.T, survival.T @ entrants)

    random = np.random.default_rng(1)
    chances = np.array([DOWN, 1 - DOWN - UP, UP])
    whole = entrants[first:].astype(np.int64)
    remainder = entrants[first:] - whole
    counts = np.rint(steady).astype(np.int64)
    productivity = np.empty(burn_in + periods)
    for period in range(burn_in + periods):
        productivity[period] = sizes @ counts
        moves = random.multinomial(counts[first:] + whole + (random.random(whole.size) < remainder), chances)
        counts[:first] = 0
        counts[first:] = moves[:, 1]
        counts[first - 1 : -1] += moves[:, 0]
        counts[first + 1 :] += moves[:-1, 2]
        counts[-1] += moves[-1, 2]
    response = 1 - ALPHA / (ELASTICITY * (1 - ALPHA) + 1)
    return float(response * np.log(productivity[burn_in:]).std(ddof=1)), float(steady.sum())


def main() -> None:
    seconds = []
    for _ in range(RUNS):
        start = time.perf_counter()
        deviation, firms = simulate(int(sys.argv[1]), int(sys.argv[2]))
        seconds.append(time.perf_counter() - start)
    print("seconds", sorted(seconds)[RUNS // 2])
    print("sd_output", deviation)
    print("firms", firms)


if __name__ == "__main__":
    main()
