"""scikit-learn's side of the learning section. Each task tries several set-ups and takes the fastest."""

import gzip
import os
import sys
import time
import warnings
from collections.abc import Callable
from statistics import median

import numpy as np
from sklearn import set_config
from sklearn.exceptions import ConvergenceWarning
from sklearn.linear_model import Lasso
from sklearn.neural_network import MLPClassifier
from threadpoolctl import threadpool_limits

THREADS = sorted({1, len(os.sched_getaffinity(0))})
LASSO_RUNS = 7


def report(name: str, value: object) -> None:
    print(f"result {name}={value}")


def seconds(threads: int, work: Callable[[], object]) -> float:
    with threadpool_limits(threads):
        start = time.perf_counter()
        work()
        return time.perf_counter() - start


def images(folder: str, part: str) -> tuple[np.ndarray, np.ndarray, int]:
    def read(name: str, header: int) -> np.ndarray:
        with gzip.open(f"{folder}/{part}-{name}-ubyte.gz") as file:
            return np.frombuffer(file.read(), np.uint8, offset=header)

    labels = read("labels-idx1", 8)
    pixels = read("images-idx3", 16).reshape(len(labels), -1)
    digest = int(pixels.sum(axis=1, dtype=np.int64) @ (labels.astype(np.int64) + 1))
    return pixels.astype(np.float32) / 255, labels, digest


def fashion(folder: str, epochs: int, seeds: int) -> None:
    def network(passes: int, seed: int) -> MLPClassifier:
        return MLPClassifier((128,), batch_size=128, max_iter=passes, alpha=0, random_state=seed)

    warnings.simplefilter("ignore", ConvergenceWarning)
    x, y, digest = images(folder, "train")
    test_x, test_y, test_digest = images(folder, "t10k")
    threads = min(THREADS, key=lambda count: seconds(count, lambda: network(1, 0).fit(x, y)))
    times, errors = [], []
    for seed in range(seeds):
        model = network(epochs, seed)
        times.append(seconds(threads, lambda: model.fit(x, y)))
        errors.append(100 * (1 - model.score(test_x, test_y)))
    report("seconds", median(times))
    report("error", median(errors))
    report("digest", f"{digest} {test_digest}")


def lasso(file: str, features: int, alpha: float) -> None:
    numbers = np.fromfile(file, "<f8")
    rows = len(numbers) // (features + 1)
    x, y = numbers[:-rows].reshape(rows, features), numbers[-rows:]
    # A Gram matrix, columns in order and leave to overwrite them spare it all the work they can.
    model = Lasso(alpha=alpha, precompute=True, copy_X=False, tol=1e-8)

    def fit(threads: int) -> float:
        columns, targets = np.asfortranarray(x), y.copy()
        return seconds(threads, lambda: model.fit(columns, targets))

    report("seconds", min(median(fit(count) for _ in range(LASSO_RUNS)) for count in THREADS))
    report("weights", " ".join(str(weight) for weight in [*model.coef_, model.intercept_]))


if __name__ == "__main__":
    set_config(assume_finite=True)
    if sys.argv[1] == "fashion":
        fashion(sys.argv[2], int(sys.argv[3]), int(sys.argv[4]))
    else:
        lasso(sys.argv[2], int(sys.argv[3]), float(sys.argv[4]))
