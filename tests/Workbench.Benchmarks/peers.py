"""The Python side of the benchmarks.

usage: peers.py FUNCTION [ARGUMENT ...]

It prints the peer's name, its seconds and a figure that shows what it computed, as JSON; or null if it is not installed.
Imports are never timed.
"""

import json
import statistics
import sys
import time
import warnings
from pathlib import Path

import numpy as np


def timed(work, runs):
    seconds = []
    for _ in range(runs):
        start = time.perf_counter()
        result = work()
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds), result


def measurement(name, seconds, check):
    return {"name": name, "seconds": seconds, "check": float(check)}


def with_memory(result):
    """Linux only. Unlike getrusage, this peak is not inherited from the process that started us."""
    status = Path("/proc/self/status")
    lines = status.read_text().splitlines() if status.exists() else []
    peaks = [int(line.split()[1]) * 1024 / 1e6 for line in lines if line.startswith("VmHWM")]
    return {**result, "megabytes": peaks[0] if peaks else None}


def examples(x_path, y_path):
    y = np.fromfile(y_path, "f4")
    return np.fromfile(x_path, "f4").reshape(len(y), -1), y


def rmse(predicted, y):
    return np.sqrt(np.mean((predicted - y) ** 2))


def blas():
    """The library and the kernel that NumPy's matrix products run on."""
    from threadpoolctl import threadpool_info

    pools = [pool for pool in threadpool_info() if pool["user_api"] == "blas"]
    return ", ".join(f"{pool['internal_api']} {pool.get('architecture', '')}" for pool in pools) or "a plain BLAS"


def mlp(x_path, y_path, precision, layers, activation, epochs):
    from sklearn.neural_network import MLPRegressor

    x, y = (array.astype(precision) for array in examples(x_path, y_path))
    model = MLPRegressor(
        hidden_layer_sizes=[int(size) for size in layers.split(",")],
        activation=activation.lower().replace("sigmoid", "logistic"),
        max_iter=int(epochs),
        n_iter_no_change=int(epochs),
        random_state=0,
    )
    seconds, _ = timed(lambda: model.fit(x, y), 3)
    return measurement(f"scikit-learn in {precision} on {blas()}", seconds / model.n_iter_, rmse(model.predict(x), y))


def svr(x_path, y_path, cache):
    from sklearn.svm import SVR

    x, y = (array.astype(float) for array in examples(x_path, y_path))
    model = SVR(C=950, epsilon=5, cache_size=int(cache))
    seconds, _ = timed(lambda: model.fit(x, y), 1)
    return measurement(f"scikit-learn on {blas()}", seconds, rmse(model.predict(x), y))


def xgboost(x_path, y_path, training_rows):
    import xgboost as xgb

    x, y = examples(x_path, y_path)
    end = int(training_rows)
    settings = {
        "tree_method": "hist",
        "grow_policy": "lossguide",
        "max_leaves": 31,
        "max_depth": 0,
        "min_child_weight": 40,
        "eta": 0.04,
        "colsample_bytree": 0.3,
        "lambda": 0,
        "base_score": float(y[:end].mean()),
        "nthread": 1,
    }
    seconds, model = timed(lambda: xgb.train(settings, xgb.DMatrix(x[:end], y[:end]), 400), 1)
    return measurement("XGBoost", seconds, rmse(model.predict(xgb.DMatrix(x[end:])), y[end:]))


def lstm(x_path, y_path, epochs):
    import torch

    torch.set_num_threads(1)
    torch.manual_seed(0)
    x, y = (torch.from_numpy(array) for array in examples(x_path, y_path))
    windows = x.unfold(0, 12, 1).transpose(1, 2).contiguous()
    targets = y[11:]
    layers = torch.nn.LSTM(x.shape[1], 24, num_layers=5, dropout=0.1, batch_first=True)
    output = torch.nn.Linear(24, 1)
    optimizer = torch.optim.Adam([*layers.parameters(), *output.parameters()], lr=0.002)

    def predict(batch):
        return output(layers(batch)[0][:, -1]).squeeze(1)

    def epoch():
        for rows in torch.randperm(len(targets)).split(12):
            optimizer.zero_grad()
            torch.nn.functional.mse_loss(predict(windows[rows]), targets[rows]).backward()
            optimizer.step()

    seconds, _ = timed(epoch, int(epochs))
    layers.eval()
    with torch.no_grad():
        return measurement(f"PyTorch on {blas()}", seconds, rmse(predict(windows).numpy(), targets.numpy()))


def pvlib(irradiance_path, places_path):
    import pandas as pd
    from pvlib import atmosphere, irradiance, solarposition

    places = np.fromfile(places_path, "f4").astype(float).reshape(-1, 2)
    horizontal = np.fromfile(irradiance_path, "f4").astype(float).reshape(len(places), -1)
    times = pd.date_range("2021-01-01 00:30", periods=horizontal.shape[1], freq="60min", tz="UTC")
    extra = irradiance.get_extra_radiation(times)

    def tilted(place, values):
        ghi = pd.Series(values, times)
        sun = solarposition.get_solarposition(times, *place)
        light = irradiance.erbs(ghi, sun.zenith, times)
        air_mass = atmosphere.get_relative_airmass(sun.zenith)
        total = irradiance.get_total_irradiance(
            30, 180, sun.zenith, sun.azimuth, light.dni, ghi, light.dhi, extra, air_mass, albedo=0.2, model="perez"
        )
        return total.poa_global.fillna(0).mean()

    # Its first call loads much, which is no part of the work.
    tilted(places[0], horizontal[0])
    seconds, means = timed(lambda: [tilted(*site) for site in zip(places, horizontal)], 3)
    return measurement("pvlib with Erbs", seconds, np.mean(means))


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


def dispatch(agents_path, load_path):
    capacities, priorities = np.fromfile(agents_path, "f4").astype(float).reshape(-1, 2).T
    load = np.fromfile(load_path, "f4")

    def year():
        sold = allocate(load, capacities, priorities)[-1]
        spare = np.maximum(0, capacities[:-1].sum() - (load - sold))
        bought = spare * sold.sum() / 0.75 / spare.sum()
        return allocate(load - sold + bought, capacities[:-1], priorities[:-1])

    seconds, output = timed(year, 11)
    return measurement("NumPy by bisection", seconds, output[3].sum() / 1e6)


def pandas(path):
    import pandas as pd

    seconds, mean = timed(lambda: pd.read_csv(path, parse_dates=["time"], index_col="time")["load [MW]"].mean(), 1)
    return with_memory(measurement("pandas", seconds, mean))


def polars(path):
    import polars as pl

    def read():
        return pl.read_csv(path, columns=["time", "load [MW]"], try_parse_dates=True)["load [MW]"].mean()

    seconds, mean = timed(read, 1)
    return with_memory(measurement("polars", seconds, mean))


def write_netcdf(path):
    """Ten years of temperature on 14 × 24 points, shuffled and deflated as the Climate Data Store sends it."""
    import netCDF4

    hours = np.arange(87_672)
    noise = np.random.default_rng(0).normal(size=(len(hours), 14, 24))
    kelvin = 283 - 10 * np.cos(2 * np.pi * hours / 8766)[:, None, None] + noise
    with netCDF4.Dataset(path, "w") as file:
        coordinates = {
            "valid_time": ("hours since 2012-01-01", hours),
            "latitude": ("degrees_north", 48.75 - 0.25 * np.arange(14)),
            "longitude": ("degrees_east", 16 + 0.25 * np.arange(24)),
        }
        for name, (unit, values) in coordinates.items():
            file.createDimension(name, len(values))
            variable = file.createVariable(name, values.dtype, (name,))
            variable.units = unit
            variable[:] = values
        t2m = file.createVariable("t2m", "f4", tuple(coordinates), zlib=True, complevel=1, chunksizes=(8760, 7, 12))
        t2m.units = "K"
        t2m[:] = np.round(kelvin * 512) / 512
    return measurement("netCDF4", 0, 0)


def xarray(path):
    import netCDF4  # noqa: F401, since xarray would import it while it is timed
    import xarray as xr

    seconds, means = timed(lambda: xr.open_dataset(path).t2m.mean(["latitude", "longitude"]).values, 1)
    return with_memory(measurement("xarray", seconds, means.mean(dtype=float) - 273.15))


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    function, *arguments = sys.argv[1:]
    try:
        print(json.dumps(globals()[function](*arguments)))
    except ModuleNotFoundError as error:
        print(f"  {error.name} is not installed, so that peer is left out.", file=sys.stderr)
        print("null")
