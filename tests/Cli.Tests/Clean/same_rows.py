"""Checks that xarray finds in a NetCDF file of `argoqc clean` the rows of its CSV. Prints their number.

Usage: same_rows.py CLEAN.nc CLEAN.csv
"""
import sys

import numpy as np
import pandas as pd
import xarray as xr

clean = xr.load_dataset(sys.argv[1])
table = pd.read_csv(sys.argv[2], dtype={"platform": str}).dropna(subset=["level"])
for name in table.columns:
    variable = clean[name]
    given = variable.values if variable.dims == ("obs",) else np.repeat(variable.values, clean.row_size.values)
    column = pd.to_datetime(table[name], utc=True).dt.tz_localize(None) if given.dtype.kind == "M" else table[name]
    np.testing.assert_array_equal(given, column.to_numpy(given.dtype), err_msg=name)
print(len(table))
