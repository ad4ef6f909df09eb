"""Time pyfixest, warm, on a panel saved as five columns of little-endian doubles."""

import statistics
import sys
import time

try:
    import numpy as np
    import pandas as pd
    import pyfixest as pf
except ImportError as error:
    print(f"{error.name} is not installed")
    sys.exit(77)

RUNS = 3


def main() -> None:
    columns = np.fromfile(sys.argv[1], dtype="<f8").reshape(5, -1)
    data = pd.DataFrame(dict(zip(["firm", "other", "x1", "x2", "y"], columns, strict=True)))
    data = data.astype({"firm": "int64", "other": "int64"})
    seconds = []
    for _ in range(1 + RUNS):
        start = time.perf_counter()
        # The default tolerance, and the settings that spare pyfixest its copies of the data.
        fit = pf.feols("y ~ x1 + x2 | firm + other", data, vcov={"CRV1": "firm"}, copy_data=False, lean=True)
        seconds.append(time.perf_counter() - start)
    print("seconds", statistics.median(seconds[1:]))
    print("estimate", fit.coef()["x1"])
    print("std_error", fit.se()["x1"])


if __name__ == "__main__":
    main()
