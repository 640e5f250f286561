"""The peers of the matrices section. Prints nothing if the one asked for is not installed.

usage: matrices.py dense|betti|solve SECONDS SIZE_OR_FILE
"""

import sys
import time
from collections.abc import Callable
from pathlib import Path

LEAST_RUNS = 12


def report(name: str, value: object) -> None:
    print(f"result {name}={value}")


def measure(
    name: str,
    seconds: float,
    task: Callable[[], object],
    prepare: Callable[[], object] = lambda: None,
) -> None:
    """Reports the median of the later half of a task's times, as Stopwatch does."""
    millis: list[float] = []
    first = time.perf_counter()
    while len(millis) < LEAST_RUNS or time.perf_counter() - first < seconds:
        prepare()
        start = time.perf_counter()
        task()
        millis.append((time.perf_counter() - start) * 1e3)
    warm = sorted(millis[len(millis) // 2 :])
    report(name, warm[len(warm) // 2])


def dense(seconds: float, size: str) -> None:
    import numpy

    maps = Path("/proc/self/maps")
    if not maps.exists() or "openblas" not in maps.read_text():
        return
    row, column = numpy.indices((int(size), int(size)))
    for kind in ("float32", "float64"):
        a, b = (
            (((7 * i + 13 * column + i * column) % 23 - 11) / 8).astype(kind)
            for i in (row, row + 1)
        )
        c = numpy.empty_like(a)
        measure(kind, seconds, lambda: numpy.matmul(a, b, out=c))
        report(kind + " answer", (c.astype("float64") * ((row + 2 * column) % 5 + 1)).sum())


def betti(seconds: float, file: str) -> None:
    import gudhi

    mesh = gudhi.SimplexTree()
    for line in Path(file).read_text().splitlines():
        mesh.insert([int(vertex) for vertex in line.split()])
    fresh = [mesh]

    # A tree remembers its sorted filtration, so each run gets a copy.
    def prepare() -> None:
        fresh[0] = mesh.copy()

    def reduce() -> None:
        fresh[0].compute_persistence(homology_coeff_field=2, persistence_dim_max=True)

    measure("betti", seconds, reduce, prepare)
    report("betti answer", fresh[0].betti_numbers())


def solve(_seconds: float, file: str) -> None:
    import numpy

    table = numpy.loadtxt(file, delimiter=",", skiprows=1, usecols=range(1, 6))
    for index, weight in enumerate(numpy.linalg.lstsq(table[:, :4], table[:, 4], rcond=None)[0]):
        report(f"weight {index}", weight)


if __name__ == "__main__":
    try:
        {"dense": dense, "betti": betti, "solve": solve}[sys.argv[1]](float(sys.argv[2]), sys.argv[3])
    except ModuleNotFoundError:
        pass
