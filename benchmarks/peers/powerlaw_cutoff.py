"""The peer for `tail`: the cut-off search of the powerlaw package (Alstott, Bullmore and Plenz).

Usage: powerlaw_cutoff.py FILE, a CSV file with a header and one column of sizes.
"""

import sys
import time

try:
    import numpy as np
    import powerlaw  # type: ignore[import-untyped, import-not-found, unused-ignore]
except ImportError:
    print("powerlaw is not installed")
    sys.exit(77)


def main() -> None:
    sizes = np.loadtxt(sys.argv[1], skiprows=1)
    start = time.perf_counter()
    law = powerlaw.Fit(sizes, verbose=0).power_law
    print("seconds", time.perf_counter() - start)
    print("cutoff", float(law.xmin))
    print("tail_index", float(law.alpha) - 1)


if __name__ == "__main__":
    main()
