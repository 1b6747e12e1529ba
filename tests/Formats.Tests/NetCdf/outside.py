"""Writes HDF5 files whose PRES lies in another file, in each way that HDF5 offers. Usage: FOLDER"""
import sys

import h5py
import numpy as np

folder = sys.argv[1]
values = np.arange(4, dtype="<f4")
values.tofile(f"{folder}/secret.bin")
with h5py.File(f"{folder}/secret.h5", "w") as file:
    file["PRES"] = values
with h5py.File(f"{folder}/external.nc", "w") as file:
    file.create_dataset("PRES", (4,), "<f4", external=[(f"{folder}/secret.bin", 0, 16)])
with h5py.File(f"{folder}/link.nc", "w") as file:
    file["PRES"] = h5py.ExternalLink(f"{folder}/secret.h5", "PRES")
with h5py.File(f"{folder}/virtual.nc", "w") as file:
    layout = h5py.VirtualLayout((4,), "<f4")
    layout[:] = h5py.VirtualSource(f"{folder}/secret.h5", "PRES", (4,))
    file.create_virtual_dataset("PRES", layout)
with h5py.File(f"{folder}/bomb.nc", "w") as file:
    file.create_dataset("PRES", (100_000, 100_000), "<f4", chunks=(100, 100), compression="gzip")
