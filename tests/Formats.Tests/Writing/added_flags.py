"""Compares flagged copies with their originals: prints whether the values stayed, and which temperatures have flag 4."""
import pathlib
import sys

import netCDF4
import numpy as np

for path in sorted(pathlib.Path(sys.argv[1]).iterdir()):
    with netCDF4.Dataset(path) as original, netCDF4.Dataset(pathlib.Path(sys.argv[2]) / path.name) as copy:
        numbers = [name for name, variable in original.variables.items() if np.issubdtype(variable.dtype, np.number)]
        same = all(np.ma.allequal(original[name][...], copy[name][...]) for name in numbers)
        flagged = [variable for variable in copy.variables.values() if "temp" in getattr(variable, "ancillary_variables", "").lower()
                   or getattr(variable, "standard_name", "") == "sea_water_temperature"][0]
        flags = copy[flagged.ancillary_variables][...]
        print(same, *sorted(round(float(value), 2) for value in flagged[...][flags == 4]))
