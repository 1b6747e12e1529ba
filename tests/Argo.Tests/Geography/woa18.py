"""Prints latitude, longitude, depth, temperature and salinity at seeded points of the source's grid, from 1,000 to 2,000 m."""

import gzip
import sys

import netCDF4
import numpy as np

with gzip.open(sys.argv[1]) as packed:
    file = netCDF4.Dataset("woa18", memory=packed.read())

depth = file["depth"][:]
temp, psal = (np.ma.filled(file[name][:].astype(float), np.nan) for name in ("temperature", "salinity"))
is_kept = np.isfinite(temp) & ((depth > 1000) & (depth < 2000))[:, None, None]
for level, row, column in np.random.default_rng(1).permutation(np.argwhere(is_kept))[:1000]:
    longitude = (file["lon"][column] + 180) % 360 - 180
    print(file["lat"][row], longitude, depth[level], temp[level, row, column], psal[level, row, column])
