"""Times POT's network simplex on a problem file. Prints the median seconds of one solve, and the optimum."""
import os
import sys
import time

# Nothing here is BLAS work, and idle BLAS threads would only compete for the cores.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
import ot

data = np.fromfile(sys.argv[1], dtype=np.int64)
sellers, buyers = data[:2]
supply, demand = data[2:2 + sellers], data[2 + sellers:2 + sellers + buyers]
values = np.maximum(data[2 + sellers + buyers:].reshape(sellers, buyers), 0)

# A closed lane, or the extra node that balances the market, is a way to ship nothing for nothing.
gap = supply.sum() - demand.sum()
if gap > 0:
    demand, values = np.append(demand, gap), np.pad(values, ((0, 0), (0, 1)))
elif gap < 0:
    supply, values = np.append(supply, -gap), np.pad(values, ((0, 1), (0, 0)))
costs = np.ascontiguousarray((values.max() - values) / np.gcd.reduce(values, axis=None), dtype=np.float64)

times = []
for _ in range(int(sys.argv[2])):
    start = time.perf_counter()
    plan = ot.emd(supply.astype(np.float64), demand.astype(np.float64), costs, numItermax=2_000_000_000)
    times.append(time.perf_counter() - start)

used = np.nonzero(plan > 0.5)
print(sorted(times)[len(times) // 2], sum(round(units) * int(value) for units, value in zip(plan[used], values[used])))
