"""Writes the same three profiles in each of CF's layouts, with the netCDF library, and prints them. Usage: FOLDER SEED"""
import sys

import netCDF4
import numpy as np

random = np.random.default_rng(int(sys.argv[2]))
SIZES = random.integers(4, 9, 3)
AXIS = np.cumsum(random.integers(5, 50, SIZES.max())).astype(float)
OWNER = np.repeat(np.arange(3), SIZES)
LEVEL = np.concatenate([np.arange(size) for size in SIZES])
PRES = AXIS[LEVEL]
TEMP = random.integers(0, 200, len(OWNER)) / 8
PSAL = random.integers(270, 290, len(OWNER)) / 8
DAYS = np.array([10.0, 11.25, 13.5])
NORTH, EAST = np.array([1.5, 2.5, 3.5]), np.array([-20.0, -21.0, -22.0])


def create(name, **dimensions):
    file = netCDF4.Dataset(f"{sys.argv[1]}/{name}.nc", "w", format="NETCDF4" if "4" in name else "NETCDF3_CLASSIC")
    for dimension, length in dimensions.items():
        file.createDimension(dimension, length)
    return file


def add(file, name, dimensions, values, kind="f8", **attributes):
    variable = file.createVariable(name, kind, dimensions, fill_value=-99)
    variable.setncatts(attributes)
    variable[...] = np.ma.masked_invalid(values)


def places(file, dimensions, pick=lambda values: values):
    add(file, "when", dimensions, pick(DAYS), standard_name="time", units="days since 2020-01-01")
    add(file, "y", dimensions, pick(NORTH), units="degrees_north")
    add(file, "x", dimensions, pick(EAST), standard_name="longitude")


def water(file, dimensions, pick=lambda values: values, with_pres=True):
    if with_pres:
        add(file, "v1", dimensions, pick(PRES / 10), standard_name="sea_water_pressure", units="bar")
    add(file, "v2_qc", dimensions, pick(TEMP * 0), standard_name="sea_water_temperature")
    add(file, "v2", dimensions, pick(TEMP + 273.15), standard_name="sea_water_temperature", units="K")
    add(file, "v3", dimensions, pick(PSAL), standard_name="sea_water_practical_salinity", units="1")


def matrix(values):
    padded = np.full((3, len(AXIS)), np.nan)
    padded[OWNER, LEVEL] = values
    return padded


def interleaved(values):
    return values[np.argsort(LEVEL, kind="stable")]


with create("flat", row=len(OWNER)) as file:
    places(file, ("row",), lambda values: interleaved(values[OWNER]))
    water(file, ("row",), interleaved)

for name in ("incomplete", "incomplete4"):
    with create(name, profile=3, z=len(AXIS)) as file:
        places(file, ("profile",))
        water(file, ("profile", "z"), matrix)

with create("transposed", profile=3, z=len(AXIS)) as file:
    places(file, ("profile",))
    water(file, ("z", "profile"), lambda values: matrix(values).T)

with create("orthogonal", profile=3, pressure=len(AXIS)) as file:
    places(file, ("profile",))
    add(file, "pressure", ("pressure",), AXIS, units="dbar")
    water(file, ("profile", "pressure"), matrix, with_pres=False)

with create("trajectories", trajectory=2, profile=2, z=len(AXIS)) as file:
    places(file, ("trajectory", "profile"), lambda values: np.append(values, np.nan).reshape(2, 2))
    water(file, ("trajectory", "profile", "z"), lambda values: np.vstack([matrix(values), AXIS * np.nan]).reshape(2, 2, -1))

with create("contiguous", profile=3, obs=len(OWNER)) as file:
    places(file, ("profile",))
    add(file, "rowSize", ("profile",), SIZES, "i4", sample_dimension="obs")
    water(file, ("obs",))

with create("indexed", profile=3, obs=len(OWNER)) as file:
    places(file, ("profile",))
    add(file, "parent", ("obs",), interleaved(OWNER), "i4", instance_dimension="profile")
    water(file, ("obs",), interleaved)

with create("stations", station=3, profile=3, obs=len(OWNER)) as file:
    add(file, "time", ("profile",), DAYS, units="days since 2020-01-01")
    add(file, "lat", ("station",), NORTH[::-1])
    add(file, "lon", ("station",), EAST[::-1])
    add(file, "station_index", ("profile",), [2, 1, 0], "i4", instance_dimension="station")
    add(file, "row_size", ("profile",), SIZES, "i4", sample_dimension="obs")
    water(file, ("obs",))

with create("own_arrays", casts=3, p_obs=len(OWNER), t_obs=len(OWNER), s_obs=len(OWNER)) as file:
    places(file, ("casts",))
    for name, dimension, values in (("Pressure", "p_obs", PRES), ("Temperature", "t_obs", TEMP), ("Salinity", "s_obs", PSAL)):
        add(file, name, (dimension,), values)
        add(file, f"{name}_row_size", ("casts",), SIZES, "i4", sample_dimension=dimension)

for profile in range(3):
    time = netCDF4.num2date(DAYS[profile], "days since 2020-01-01").isoformat()
    levels = (f"{value:g}" for values in (PRES, TEMP, PSAL) for value in values[OWNER == profile])
    print(time, f"{NORTH[profile]:g}", f"{EAST[profile]:g}", *levels)
