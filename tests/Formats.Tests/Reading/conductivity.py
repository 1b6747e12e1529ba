"""gsw's conductivities. Without arguments it prints seeded waters, and with LAYOUT and FILE it writes a cast that has no salinity."""

import sys

import gsw
import netCDF4
import numpy as np


def print_waters():
    """Each row is pressure, temperature, conductivity in mS/cm, and salinity."""
    random = np.random.default_rng(1)
    psal = np.concatenate([random.uniform(2, 42, 150), random.uniform(0.02, 2, 50)])
    temp = random.uniform(-2, 35, psal.size)
    pres = random.uniform(0, 10000, psal.size)
    for row in zip(pres, temp, gsw.C_from_SP(psal, temp, pres), psal, strict=True):
        print(*row)


def write_cast(layout, path):
    pres, temp = [10, 2000, 2100], [20, 3, 2.9]
    cndc = np.ma.masked_invalid(gsw.C_from_SP([35, 34.5, np.nan], temp, pres) / 10)
    with netCDF4.Dataset(path, "w", format="NETCDF3_CLASSIC") as file:
        file.createDimension("N_PROF", 1)
        file.createDimension("N_LEVELS", 3)
        if layout == "matrix":
            shape, names = ("N_PROF", "N_LEVELS"), ["PRES", "TEMP", "CNDC"]
            file.createVariable("CYCLE_NUMBER", "i4", "N_PROF")[:] = 1
        else:
            shape, names = ("N_LEVELS",), ["pressure", "temperature", "conductivity"]
        for name, values, unit in zip(names, [pres, temp, cndc], ["decibar", "degree_Celsius", "S m-1"], strict=True):
            variable = file.createVariable(name, "f4", shape, fill_value=99999)
            variable.units = unit
            variable[:] = values


if sys.argv[1:]:
    write_cast(*sys.argv[1:])
else:
    print_waters()
