"""Writes the tables in this folder that come from scikit-learn and CVXOPT. The tests need no Python; see README.md."""

import csv
import warnings
from pathlib import Path

import numpy as np
from sklearn.neural_network import MLPRegressor
from sklearn.svm import SVR


def data(rows, columns, first=0):
    """The same numbers as Peer.Data in the tests."""
    row, column = np.arange(first, first + rows), np.arange(columns)
    x = np.outer(row + 1, np.sqrt(2 + 3.0 * column**2 + column)) * np.pi % 1
    return x, np.sin(3 * x[:, 0]) + x[:, 1] * x[:, 2] + 0.1 * np.sin(1000.0 * row)


def write(name, header, rows):
    with open(Path(__file__).with_name(name), "w", newline="") as file:
        text = ([f"{cell:.10g}" if isinstance(cell, float) else cell for cell in row] for row in rows)
        csv.writer(file, lineterminator="\n").writerows([header, *text])


def mlp_steps():
    """The weights after ten epochs in a fixed order, from a fixed start."""

    class FixedStart(MLPRegressor):
        def _initialize(self, *arguments):
            super()._initialize(*arguments)
            count = 0
            for array in self.coefs_ + self.intercepts_:
                array.flat = 0.5 * np.sin(1 + 7.0 * np.arange(count, count + array.size))
                count += array.size

    for activation in ["relu", "tanh", "logistic"]:
        model = FixedStart((6, 5), activation, alpha=0.1, batch_size=20, learning_rate_init=0.01, max_iter=10, shuffle=False)
        model.fit(*data(50, 4))
        for array in model.coefs_ + model.intercepts_:
            yield from ([activation, float(weight)] for weight in array.flat)


def svr_predictions():
    """Predictions for 40 new rows. The target is scaled to about 100 MW where C is large."""
    for kernel, c, epsilon, scale in [("rbf", 950.0, 5.0, 100.0), ("rbf", 1.0, 0.1, 1.0), ("rbf", 50.0, 0.0, 1.0), ("linear", 10.0, 0.05, 1.0)]:
        x, y = data(1500, 6)
        model = SVR(kernel=kernel, C=c, epsilon=epsilon).fit(x, scale * y)
        yield from ([kernel, c, epsilon, scale, float(value)] for value in model.predict(data(40, 6, 1500)[0]))


warnings.simplefilter("ignore")
write("mlp-steps.csv", ["activation", "weight"], mlp_steps())
write("svr.csv", ["kernel", "c", "epsilon", "scale", "prediction"], svr_predictions())
