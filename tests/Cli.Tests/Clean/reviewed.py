"""Compares a NetCDF file of `argoqc clean`, read by xarray, with the reviewers' accepted values, read by netCDF4.

Usage: reviewed.py CLEAN.nc ARGO_FILE... Prints the number of levels that were compared.
"""
import gzip
import sys

import netCDF4
import numpy as np
import xarray as xr

PARAMETERS = ["PRES", "TEMP", "PSAL"]
ACCEPTED = [b"1", b"2", b"5", b"8"]


def accepted(source, name, profile):
    if name not in source.variables:
        return np.full(len(source.dimensions["N_LEVELS"]), np.nan, "f4")
    values = source.variables.get(f"{name}_ADJUSTED", source[name])[profile]
    is_accepted = np.isin(source[f"{name}_ADJUSTED_QC"][profile], ACCEPTED) & (values != 99999)
    return np.where(is_accepted, values, np.nan)


def expected_profiles(path):
    with (gzip.open if path.endswith(".gz") else open)(path, "rb") as file:
        source = netCDF4.Dataset(path, memory=file.read())
    source.set_auto_mask(False)
    source.set_auto_chartostring(False)
    seen = set()
    for profile, mode in enumerate(source["DATA_MODE"][:]):
        platform = source["PLATFORM_NUMBER"][profile].tobytes().decode().strip(" \0")
        key = (platform, int(source["CYCLE_NUMBER"][profile]), source["DIRECTION"][:][profile].decode())
        if mode == b"D" and key not in seen:
            values = np.array([accepted(source, name, profile) for name in PARAMETERS])
            levels = np.flatnonzero(np.isfinite(values[0]))
            yield key, levels, values[:, levels]
        seen.add(key)


def given_profiles(clean):
    assert clean.attrs["featureType"] == "profile" and clean.time.dtype.kind == "M"
    ends = np.cumsum(clean.row_size.values)
    values = np.array([clean[name.lower()].values for name in PARAMETERS])
    keys = zip(clean.platform.values, clean.cycle.values, clean.direction.values)
    for key, number, size, end in zip(keys, clean.profile.values, clean.row_size.values, ends):
        if number == 0:
            yield key, (clean.level.values[end - size:end], values[:, end - size:end])


given = dict(given_profiles(xr.load_dataset(sys.argv[1])))
compared = 0
for path in sys.argv[2:]:
    for key, levels, values in expected_profiles(path):
        given_levels, given_values = given.get(key, ([], np.empty((3, 0))))
        np.testing.assert_array_equal(given_levels, levels, err_msg=str(key))
        np.testing.assert_array_equal(given_values, values, err_msg=str(key))
        compared += len(levels)
print(compared)
