"""Prints what the netCDF library reads from NOAA's files at seeded places, a line for each.

    python3 grids.py atlas FILE    latitude, longitude, level, temperature, salinity and their spreads, at centres of cells
    python3 grids.py floor FILE    latitude, longitude, depth at the point, and the greatest depth within a quarter of a degree
"""

import sys

import netCDF4
import numpy as np

PLACES = 2000
random = np.random.default_rng(1)


def atlas(file: netCDF4.Dataset) -> None:
    temp, psal = file["TEMP"][:], file["SALT"][:]
    north, east = np.array([(i, j) for i in range(-3, 4) for j in range(-3, 4) if abs(i) + abs(j) <= 3]).T
    is_kept = ~temp.mask[:, :177]
    is_kept[:, 95:103, 96:104] = False  # round the Sulu Sea, which the product leaves out
    for level, row, column in random.permutation(np.argwhere(is_kept))[:PLACES]:
        near = (level, row + north, (column + east) % 360)
        in_open_water = not temp.mask[near].any()
        spreads = [values[near].astype(float).std() if in_open_water else "NaN" for values in (temp, psal)]
        longitude = (file["XAXLEVITR"][column] + 180) % 360 - 180
        print(file["YAXLEVITR"][row], longitude, level, temp[level, row, column], psal[level, row, column], *spreads)


def floor(file: netCDF4.Dataset) -> None:
    depth = np.maximum(0, -file["ROSE"][:])
    for row, column in random.integers((3, 3), (2158, 4317), (PLACES, 2)):
        deepest = depth[row - 3 : row + 4, column - 3 : column + 4].max()
        print(row / 12 - 90, (column / 12 + 180) % 360 - 180, depth[row, column], deepest)


{"atlas": atlas, "floor": floor}[sys.argv[1]](netCDF4.Dataset(sys.argv[2]))
