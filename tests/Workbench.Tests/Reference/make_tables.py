"""Writes the tables in this folder that come from scikit-learn and CVXOPT. The tests need no Python; see README.md."""

import csv
import warnings
from pathlib import Path

import cvxopt
import numpy as np
from sklearn.ensemble import GradientBoostingRegressor
from sklearn.linear_model import BayesianRidge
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


def boosted_trees():
    """Predictions for the training rows, which are so few that every value gets a bin of its own."""
    x, y = data(250, 11)
    model = GradientBoostingRegressor(
        criterion="squared_error", n_estimators=20, learning_rate=0.3, max_leaf_nodes=7, max_depth=None, min_samples_leaf=9
    )
    yield from ([float(value)] for value in model.fit(x, y).predict(x))


def bayesian_ridge():
    """The weights, their posterior variances, and the noise's variance."""
    model = BayesianRidge(fit_intercept=False, tol=1e-12).fit(*data(60, 5))
    yield from ([float(value)] for value in [*model.coef_, *np.diag(model.sigma_), 1 / model.alpha_])


def quadratic_programs():
    """Mixes that sum to 1, lie between 0 and a cap, and reach a mean."""
    cvxopt.solvers.options.update(show_progress=False, abstol=1e-13, reltol=1e-13, feastol=1e-13)
    for size, cap, reach in [(3, 1.0, 0.0), (6, 0.3, 1.05), (12, 0.2, 1.3), (24, 0.1, 1.25)]:
        x = data(40, size)[0].astype(np.float32).astype(float)
        mean = np.linspace(0.5, 1.5, size)
        limits = np.vstack([-np.eye(size), np.eye(size), -mean]), np.r_[np.zeros(size), np.full(size, cap), -reach]
        problem = x.T @ x, -x[0], *limits, np.ones((1, size)), np.ones(1)
        yield from ([size, cap, reach, float(value)] for value in cvxopt.solvers.qp(*map(cvxopt.matrix, problem))["x"])


warnings.simplefilter("ignore")
write("mlp-steps.csv", ["activation", "weight"], mlp_steps())
write("svr.csv", ["kernel", "c", "epsilon", "scale", "prediction"], svr_predictions())
write("boosted-trees.csv", ["prediction"], boosted_trees())
write("bayesian-ridge.csv", ["value"], bayesian_ridge())
write("quadratic-programs.csv", ["size", "cap", "reach", "x"], quadratic_programs())
