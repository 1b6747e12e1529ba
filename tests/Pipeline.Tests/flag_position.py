"""Copies an Argo file as its centre would revise it after rejecting its position."""

import shutil
import sys

import netCDF4
import numpy as np

with netCDF4.Dataset(shutil.copy(sys.argv[1], sys.argv[2]), "a") as file:
    file["POSITION_QC"][0] = b"4"
    file["DATE_UPDATE"][:] = np.frombuffer(b"20900101000000", "S1")
