"""The Python side of the benchmarks. Prints the seconds, and a figure that shows what was computed.

usage: peers.py FOLDER WORK [SETTING ...], where FOLDER holds the float32 files x and y
"""

import statistics
import sys
import time
import warnings
from pathlib import Path

import numpy as np
from sklearn.neural_network import MLPRegressor
from sklearn.svm import SVR


def timed(work, runs):
    seconds = []
    for _ in range(runs):
        start = time.perf_counter()
        result = work()
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds), result


def fit(model, x, y, runs):
    x = x.reshape(len(y), -1)
    seconds, _ = timed(lambda: model.fit(x, y), runs)
    return seconds, np.sqrt(np.mean((model.predict(x) - y) ** 2))


def mlp(x, y, precision, layers, activation, epochs):
    activation = activation.lower().replace("sigmoid", "logistic")
    model = MLPRegressor([int(size) for size in layers.split(",")], activation=activation, max_iter=int(epochs), n_iter_no_change=int(epochs), random_state=0)
    seconds, rmse = fit(model, x.astype(precision), y.astype(precision), 3)
    return seconds / model.n_iter_, rmse


def svr(x, y, cache):
    return fit(SVR(C=950, epsilon=5, cache_size=int(cache)), x.astype(float), y.astype(float), 1)


def allocate(load, capacities, priorities):
    """Bisects all hours' price levels at once, to the tolerance of our solver."""
    low, high = np.full(len(load), priorities.min() - 40), np.full(len(load), priorities.max() + 40)
    for _ in range(40):
        level = (low + high) / 2
        distance = priorities[:, None] - level
        tail = 0.5 * np.exp(-np.abs(distance))
        shares = capacities[:, None] * np.where(distance < 0, tail, 1 - tail)
        over = shares.sum(axis=0) > load
        low, high = np.where(over, level, low), np.where(over, high, level)
    return shares


def dispatch(agents, load):
    capacities, priorities = agents.astype(float).reshape(-1, 2).T

    def year():
        sold = allocate(load, capacities, priorities)[-1]
        spare = np.maximum(0, capacities[:-1].sum() - (load - sold))
        bought = spare * sold.sum() / 0.75 / spare.sum()
        return allocate(load - sold + bought, capacities[:-1], priorities[:-1])

    seconds, output = timed(year, 11)
    return seconds, output[3].sum() / 1e6


warnings.simplefilter("ignore")
folder, name, *settings = sys.argv[1:]
print(*{"mlp": mlp, "svr": svr, "dispatch": dispatch}[name](*(np.fromfile(Path(folder, part), "f4") for part in "xy"), *settings))
