import time
from collections.abc import Callable, Sequence

import numpy as np

Work = Callable[[], object]


def seconds(work: Work, repeats: int = 3) -> float:
    """The median of several runs."""
    return in_turn([work], repeats)[work]


def in_turn(works: Sequence[Work], repeats: int) -> dict[Work, float]:
    """The median of each. They take turns, so that a machine's slow spell falls on them all."""
    times = {work: [] for work in works}
    for work in [*works] * repeats:
        start = time.perf_counter()
        work()
        times[work].append(time.perf_counter() - start)
    return {work: float(np.median(own)) for work, own in times.items()}
