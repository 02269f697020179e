"""Times komm's exhaustive soft decoder, for the `trellis` benchmark.

Input: a line of generators as bit strings, then a line of log-likelihood ratios.
Output: komm's version, the best time in seconds, and the bits of the codewords, one to a line.
"""

import sys
import time

try:
    import komm
    import numpy as np
except ImportError:
    sys.exit("komm is not installed for this interpreter (pip install komm)")

from importlib.metadata import version

generators = [[int(bit) for bit in row] for row in sys.stdin.readline().split()]
ratios = np.array(sys.stdin.readline().split(), dtype=float).reshape(-1, len(generators[0]))
decoder = komm.ExhaustiveCodewordDecoder(komm.BlockCode(generators), input_type="soft")

times = []
# Small calls stay in the cache, so komm gets the size of call that suits it best.
for size in (50, 250, 1000) * 10:
    start = time.perf_counter()
    parts = [decoder.decode_to_codeword(ratios[at : at + size]) for at in range(0, len(ratios), size)]
    times.append(time.perf_counter() - start)
codewords = np.concatenate(parts)

print(version("komm"))
print(min(times))
print("".join(str(bit) for bit in codewords.ravel()))
