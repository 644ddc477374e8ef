"""Writes synthetic weather in the shape of the Climate Data Store's NetCDF-4 files, output that follows it, and an area file.

usage: era5_shaped.py FOLDER FIRST_YEAR LAST_YEAR
The grid has 12 x 15 points, of which 177 lie inside the outline.
"""

import json
import sys
from pathlib import Path

import netCDF4
import numpy as np
from scipy.signal import lfilter

LATITUDES, LONGITUDES = 48.5 - 0.25 * np.arange(12), 17 + 0.25 * np.arange(15)


def write(path, times, fields):
    with netCDF4.Dataset(path, "w") as file:
        for name, kind, values, units in [
            ("valid_time", "i8", times.astype("datetime64[s]").astype(int), "seconds since 1970-01-01"),
            ("latitude", "f8", LATITUDES, "degrees_north"),
            ("longitude", "f8", LONGITUDES, "degrees_east"),
        ]:
            file.createDimension(name, len(values))
            variable = file.createVariable(name, kind, [name])
            variable.units, variable[:] = units, values
        for name, (units, values) in fields.items():
            variable = file.createVariable(name, "f4", list(file.dimensions), zlib=True, complevel=1, chunksizes=(2196, 6, 8), fill_value=np.nan)
            variable.units, variable[:] = units, np.round(values * 8) / 8


def write_year(folder, year):
    times = np.arange(f"{year}", f"{year + 1}", dtype="datetime64[h]")
    random, hour = np.random.default_rng(year), np.arange(len(times))[:, None, None]

    def drift():
        common, north, east = lfilter([0.2], [1, -0.98], random.normal(size=(3, len(times), 1, 1)), axis=1).astype("f4")
        return common + 0.15 * north * (LATITUDES[:, None] - 47) + 0.15 * east * (LONGITUDES - 19)

    season, latitude = -np.cos(2 * np.pi * (hour + 240) / 8766), np.radians(LATITUDES[:, None])
    sun = np.sin(latitude) * np.sin(0.409 * season) - np.cos(latitude) * np.cos(0.409 * season) * np.cos(np.radians(15 * (hour - 0.5) + LONGITUDES))
    light = 1000 * np.clip(sun, 0, None) * np.clip(0.6 + 0.2 * drift(), 0.1, 0.9)
    u, v, warmth = 1 + 4 * drift(), 4 * drift(), 284 + 11 * season + 3 * drift()
    wind = {"u100": u, "v100": v, "u10": 0.6 * u, "v10": 0.6 * v}
    write(folder / f"{year}-instant.nc", times, {"t2m": ("K", warmth)} | {name: ("m s**-1", values) for name, values in wind.items()})
    write(folder / f"{year}-accum.nc", times, {"ssrd": ("J m**-2", 3600 * np.round(light))})
    load = 5000 - 600 * np.cos(2 * np.pi * hour / 24) + 30 * np.abs(warmth - 290)
    output = [300 * np.clip((np.hypot(u, v) / 11) ** 3, 0, 1), np.roll(light, -1, axis=0), load]
    return [f"{time}:00Z,{wind:.1f},{pv:.1f},{load:.0f}" for time, wind, pv, load in zip(times, *(one.mean(axis=(1, 2)) for one in output))]


folder, first, last = Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3])
(folder / "era5").mkdir(parents=True)
years = [write_year(folder / "era5", year) for year in range(first, last + 1)]
(folder / "output.csv").write_text("\n".join(["time,wind [MW],pv [MW],load [MW]", *sum(years[-3:], [])]))
ring = [[16.9, 45.6], [20.6, 45.6], [20.6, 48.6], [17.6, 48.6], [17.6, 48.4], [16.9, 48.4], [16.9, 45.6]]
(folder / "outline.geojson").write_text(json.dumps({"type": "Polygon", "coordinates": [ring]}))
series = {name: {"parts": [{"file": "output.csv", "column": name}]} for name in ["wind", "pv", "load"]}
series["wind"]["capacity"], series["pv"]["capacity"] = {"megawatts": 325}, {"megawatts": 1100}
(folder / "area.json").write_text(json.dumps({
    "version": 1, "name": "generated", "timeZone": "Europe/Budapest", "country": "HU", "synthetic": True,
    "weather": {"grid": {"file": "era5/*.nc"}, "insideOutline": True}, "outline": {"file": "outline.geojson"}, "series": series,
}))
