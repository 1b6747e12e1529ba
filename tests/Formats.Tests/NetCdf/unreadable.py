"""Writes two sound NetCDF-4 files, and others that each cannot be read for one cause. Usage: FOLDER"""
import struct
import sys
from pathlib import Path

import h5py
import netCDF4
import numpy as np

folder = Path(sys.argv[1])
VALUES = np.arange(200, dtype="<f4")


def hdf5(name, **storage_of_pres):
    file = h5py.File(folder / name, "w")
    file.create_dataset("PRES", data=VALUES, **storage_of_pres)
    file["TEMP"] = VALUES
    return file


def overwrite(name, place, replacement, source=None):
    content = bytearray((folder / (source or name)).read_bytes())
    content[place:place + len(replacement)] = replacement
    (folder / name).write_bytes(content)


with netCDF4.Dataset(folder / "sound.nc", "w") as file:
    file.createDimension("z", len(VALUES))
    file.createVariable("PRES", "f4", ("z",), zlib=True)[:] = VALUES
    file.createVariable("TEMP", "f4", ("z",))[:] = VALUES
    file.createVariable("station", str, ())[0] = "A1"

with netCDF4.Dataset(folder / "strings.nc", "w") as file:
    file.setncattr_string("history", "x" * 1_000_000)
    file.createDimension("row", 50)
    file.createDimension("column", 2)
    file.createVariable("note", str, ("row", "column"))[:] = np.array([f"{i:02}" for i in range(100)], object).reshape(50, 2)

hdf5("big_endian.nc", dtype=">f4").close()

with h5py.File(folder / "zstd.nc", "w") as file:
    ZSTANDARD = 32015
    file.create_dataset("PRES", (200,), "<f4", chunks=(200,), compression=ZSTANDARD, allow_unknown_filter=True)
    file["PRES"].id.write_direct_chunk((0,), b"packed")
    file["TEMP"] = VALUES

with hdf5("bad_chunk.nc", compression="gzip") as file:
    chunk = file["PRES"].id.get_chunk_info(0).byte_offset
overwrite("bad_chunk.nc", chunk + 2, b"\xff" * 20)

with hdf5("long_dimension.nc") as file:
    file.create_dataset("other", (1 << 40,), "<f4", chunks=(100,))

with hdf5("unwritten.nc") as file:
    file.create_dataset("DATA_TYPE", (400 << 20,), "S1", chunks=(100_000,))

heap = (folder / "sound.nc").read_bytes().index(b"GCOL")
overwrite("heap_object.nc", heap + 24, struct.pack("<Q", 1 << 30), source="sound.nc")

# Every string refers to the first one, which is long.
with hdf5("repeated_string.nc") as file:
    texts = file.create_dataset("note", (5000,), h5py.string_dtype())
    texts[0] = "x" * 100_000
    start = texts.id.get_offset()
overwrite("repeated_string.nc", start, (folder / "repeated_string.nc").read_bytes()[start:start + 16] * 5000)

with hdf5("repeated_attribute.nc") as file:
    file.attrs["note"] = ["x" * 123_456] + [""] * 2999
content = (folder / "repeated_attribute.nc").read_bytes()
start = content.index(struct.pack("<IQ", 123_456, content.rindex(b"GCOL", 0, content.index(b"xxxx"))))
overwrite("repeated_attribute.nc", start, content[start:start + 16] * 3000)
