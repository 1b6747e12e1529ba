"""Compares copies with the files of layouts.py: prints whether the values stayed, and which temperatures have flag 4."""
import pathlib
import sys

import netCDF4
import numpy as np

for path in sorted(pathlib.Path(sys.argv[1]).iterdir()):
    with netCDF4.Dataset(path) as original, netCDF4.Dataset(pathlib.Path(sys.argv[2]) / path.name) as copy:
        numbers = [name for name, variable in original.variables.items() if np.issubdtype(variable.dtype, np.number)]
        same = all(np.ma.allequal(original[name][...], copy[name][...]) for name in numbers)
        temp, zero = (copy["v2"], 273.15) if "v2" in copy.variables else (copy["Temperature"], 0)
        flags = copy[temp.ancillary_variables][...]
        print(same, *sorted(f"{value - zero:06.3f}" for value in temp[...][flags == 4]))
