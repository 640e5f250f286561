"""Searches Fashion-MNIST with NumPy and hnswlib. Prints nothing if either is missing.

usage: search.py FOLDER IMAGES QUERIES
"""
import gzip
import statistics
import sys
import time

try:
    import hnswlib
    import numpy as np
except ImportError:
    sys.exit(0)


def read(name, count):
    with gzip.open(f"{sys.argv[1]}/{name}-images-idx3-ubyte.gz") as file:
        return np.frombuffer(file.read(), np.uint8, offset=16).reshape(-1, 784)[:count].astype(np.float32)


def median_seconds(work, count):
    rounds = []
    for _ in range(7):
        start = time.perf_counter()
        work()
        rounds.append((time.perf_counter() - start) / count)
    return statistics.median(rounds)


images, queries = read("train", int(sys.argv[2])), read("t10k", int(sys.argv[3]))
half_squares = (images * images).sum(axis=1) / 2


def exact(query):
    distances = half_squares - images @ query
    best = np.argpartition(distances, 10)[:10]
    return best[np.argsort(distances[best])]


right = np.argpartition(half_squares - queries @ images.T, 10, axis=1)[:, :10]
print("result answer=" + " ".join(str(exact(query)[0]) for query in queries[:50]))
print(f"result exact={median_seconds(lambda: [exact(query) for query in queries[:50]], 50)}")

index = hnswlib.Index(space="l2", dim=784)
index.init_index(max_elements=len(images), M=16, ef_construction=100)
index.set_num_threads(1)
started = time.perf_counter()
index.add_items(images)
print(f"result build={time.perf_counter() - started}")
for effort in range(10, 1000):
    index.set_ef(effort)
    found = index.knn_query(queries, k=10)[0]
    recall = sum(len(set(some.tolist()) & set(best.tolist())) for some, best in zip(found, right)) / found.size
    if recall >= 0.95:
        break
print(f"result effort={effort}\nresult recall={recall}")
print(f"result approximate={median_seconds(lambda: index.knn_query(queries, k=10), len(queries))}")
