"""Times pandas.read_csv with its default engine, warm. Usage: pandas_read_csv.py FILE"""

import statistics
import sys
import time

try:
    import pandas as pd
except ImportError:
    print("pandas is not installed")
    sys.exit(77)


def seconds(path: str) -> float:
    start = time.perf_counter()
    pd.read_csv(path)
    return time.perf_counter() - start


print("mean", pd.read_csv(sys.argv[1])["y"].mean())
print("seconds", statistics.median(seconds(sys.argv[1]) for _ in range(3)))
