"""Prints what other readers find in a file: for each profile, its time and the count and sum of each parameter."""
import csv
import json
import sys
from collections import defaultdict
from datetime import datetime, timedelta

import netCDF4
import numpy as np


def to_second(time):
    return (time + timedelta(seconds=0.5)).isoformat()[:19]


def times(variable):
    return [to_second(time) for time in netCDF4.num2date(variable[:], variable.units, only_use_cftime_datetimes=False)]


def from_netcdf(path):
    file = {name.upper(): variable for name, variable in netCDF4.Dataset(path).variables.items()}
    levels = []
    for name in ("PRES", "TEMP", "PSAL"):
        file[name].set_auto_maskandscale(False)
        stored = file[name][:]
        levels.append(np.where(stored == file[name]._FillValue, np.nan, stored * float(getattr(file[name], "scale_factor", 1))))
    if "TEMP_DPRES" in file:
        levels = [np.where(file["TEMP_DPRES"][:].filled(1) == 0, values, np.nan) for values in levels]
    stations = zip(times(file["JULD" if "JULD" in file else "TIME"]), *levels)
    return list(stations) if levels[0].ndim == 2 else grouped((time, time, *values) for time, *values in stations)


def from_csv(path):
    rows = [{name.split()[0]: cell for name, cell in row.items()} for row in csv.DictReader(open(path))]
    return grouped(
        ((row.get("TIME") or row["DATE"], row["LATITUDE"]), (row.get("TIME") or row["DATE"])[:19].replace(" ", "T"),
         *(float(row[name] or "nan") for name in ("PRES", "TEMP", "PSAL")))
        for row in rows)


def from_json(path):
    return [
        (to_second(datetime.fromisoformat(profile["timestamp"].rstrip("Z"))),
         *(profile["data"][profile["data_info"][0].index(name)] for name in ("pressure", "temperature", "salinity")))
        for profile in json.load(open(path))]


def grouped(rows):
    profiles = defaultdict(list)
    for key, *row in rows:
        profiles[key].append(row)
    return [(rows[0][0], *list(zip(*rows))[1:]) for rows in profiles.values()]


read = {"nc": from_netcdf, "csv": from_csv, "json": from_json}[sys.argv[1].rsplit(".")[-1]]
for time, *parameters in read(sys.argv[1]):
    arrays = [np.array(values, dtype=float) for values in parameters]
    print(time, *(np.isfinite(array).sum() for array in arrays), *(np.nansum(array) for array in arrays), sep=",")
