"""Prints a profile file's raw flags and its records of changed flags, as the netCDF library reads them."""

import sys

import netCDF4


def text(characters):
    return characters.tobytes().decode().strip("\0 ")


with netCDF4.Dataset(sys.argv[1]) as dataset:
    dataset.set_auto_mask(False)
    for name in ("PSAL_QC", "POSITION_QC", "JULD_QC"):
        print(name, text(dataset[name][:1]))
    for record in range(len(dataset.dimensions["N_HISTORY"])):
        if text(dataset["HISTORY_ACTION"][record, 0]) == "CF":
            print(*(text(dataset[f"HISTORY_{name}"][record, 0]) for name in ("SOFTWARE", "PARAMETER", "REFERENCE")))
