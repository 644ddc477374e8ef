"""Writes the small synthetic files in this folder with the netCDF4 package, so that the readers meet another program's bytes.

Every temperature is 280 K + step + 0.1 x latitude index + 0.01 x longitude index.
"""

from pathlib import Path

import netCDF4
import numpy as np

STEPS, LATITUDES, LONGITUDES = 6, [48.0, 47.0], [359.0, 0.0, 1.0]


def write(name, format, unlimited=True, comment=None, **storage):
    with netCDF4.Dataset(Path(__file__).with_name(name), "w", format=format) as file:
        if comment:
            file.comment = comment
        for dimension, values, units in [
            ("time", 1060680 + np.arange(STEPS), "hours since 1900-01-01 00:00:00.0"),
            ("latitude", LATITUDES, "degrees_north"),
            ("longitude", LONGITUDES, "degrees_east"),
        ]:
            file.createDimension(dimension, None if unlimited and dimension == "time" else len(values))
            variable = file.createVariable(dimension, "i4" if dimension == "time" else "f4", [dimension])
            variable.units, variable[:] = units, values
        step, row, column = np.indices((STEPS, 2, 3))
        packed = file.createVariable("t2m", "i2", ["time", "latitude", "longitude"], fill_value=-32767, **storage)
        packed.units, packed.scale_factor, packed.add_offset = "K", 0.01, 280.0
        packed[:] = np.ma.masked_where((step == 5) & (row == 0) & (column == 0), 280 + step + 0.1 * row + 0.01 * column)
        radiation = file.createVariable("ssrd", "f4", ["time", "longitude", "latitude"], **storage)
        radiation.units, radiation[:] = "J m**-2", (3600.0 * (10 * step + row)).transpose(0, 2, 1)


def write_noted(name, format):
    """A load of 1, 2 and 3 MW, whose zone and stamps are told in words alone."""
    with netCDF4.Dataset(Path(__file__).with_name(name), "w", format=format) as file:
        file.comment = "Times are local (UTC+2)"
        file.createDimension("time", 3)
        time = file.createVariable("time", "i4", ["time"])
        time.units, time.long_name, time[:] = "hours since 2022-06-14 08:00", "end of averaging period", [0, 1, 2]
        load = file.createVariable("load", "f4", ["time"])
        load.units, load[:] = "MW", [1, 2, 3]


write_noted("noted-classic.nc", "NETCDF3_CLASSIC")
write_noted("noted-hdf5.nc", "NETCDF4")
write("noted-grid.nc", "NETCDF3_CLASSIC", comment="Times are local (UTC+8)")
write("classic.nc", "NETCDF3_CLASSIC")
write("offset64.nc", "NETCDF3_64BIT_OFFSET", unlimited=False)
write("data64.nc", "NETCDF3_64BIT_DATA")
write("hdf5.nc", "NETCDF4", zlib=True, shuffle=True)
