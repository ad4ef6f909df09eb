"""Times StatsPAI's ACF point estimate, with its root search. Usage: statspai_acf.py FILE"""

import sys
import time
import warnings

try:
    import pandas as pd
    import statspai
except ImportError:
    print("Python package statspai is not installed")
    sys.exit(77)


def main() -> None:
    warnings.simplefilter("ignore")
    panel = pd.read_csv(sys.argv[1])
    options = {"output": "y", "free": "l", "state": "k", "proxy": "m", "panel_id": "firm", "time": "year"}
    statspai.ackerberg_caves_frazer(panel.head(2000), **options)
    start = time.perf_counter()
    fit = statspai.ackerberg_caves_frazer(panel, **options)
    print("seconds", time.perf_counter() - start)
    print("labour", fit.coef["l"])
    print("capital", fit.coef["k"])


main()
