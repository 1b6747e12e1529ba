"""Writes any xarray dataset as NetCDF.

A dataset's own encoding is not used: it may round values, and often no longer fits once the dataset has been cut or joined.
"""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
import numpy.typing as npt
import xarray as xr

Array = npt.NDArray[Any]

FILE_NAME = "dataset.nc"

_ARGO_EPOCH = np.datetime64("1950-01-01")
_SINGLE_PRECISION = 3e-7
_UNREAD_DIMENSIONS = {"N_HISTORY", "N_CALIB"}


def plain_dataset(dataset: xr.Dataset) -> xr.Dataset:
    """The same values, in the types of classic NetCDF."""
    if any(str(dimension).upper().startswith("STRING") for dimension in dataset.dims):
        dataset = xr.decode_cf(dataset, mask_and_scale=False, decode_times=False)

    variables = {}
    for name, variable in dataset.variables.items():
        is_unread = any(str(dimension).upper() in _UNREAD_DIMENSIONS for dimension in variable.dims)
        if variable.size > 0 and not is_unread:
            variables[name] = _plain_variable(variable)
    return xr.Dataset(variables, attrs=_plain_attributes(dataset.attrs))


def save(plain: xr.Dataset, folder: Path) -> str:
    path = folder / FILE_NAME
    plain.to_netcdf(path, format="NETCDF3_64BIT")
    return str(path)


def as_bytes(values: Array) -> Array:
    """Text as UTF-8. xarray gives NaN for a blank."""
    if values.dtype.kind == "S":
        return values
    cells = [_cell_as_bytes(cell) for cell in values.ravel().tolist()]
    return np.array(cells, dtype="S").reshape(values.shape)


def _cell_as_bytes(cell: object) -> bytes:
    if isinstance(cell, bytes):
        return cell
    if isinstance(cell, float):
        return b" " if np.isnan(cell) else f"{cell:.15g}".encode()
    return b" " if cell is None else str(cell).encode()


def _plain_variable(variable: xr.Variable) -> xr.Variable:
    dimensions = sorted(variable.dims, key=_is_level_dimension)
    values = variable.transpose(*dimensions).values
    attributes = _plain_attributes(variable.attrs)
    kind = values.dtype.kind
    if kind == "M":
        attributes["units"] = "days since 1950-01-01 00:00:00 UTC"
        values = (values - _ARGO_EPOCH) / np.timedelta64(1, "D")
    elif kind == "m":
        values = values / np.timedelta64(1, "s")
    elif kind in "iu":
        values = _narrowed(values)
    elif kind == "f" and "scale_factor" in variable.encoding:
        values = _unpacked_exactly(values, variable.encoding)
    elif kind not in "fb" and not hasattr(values.flat[0], "calendar"):
        attributes.pop("_FillValue", None)
        values = as_bytes(values)
    return xr.Variable(dimensions, values, attributes)


def _unpacked_exactly(values: Array, encoding: dict[Any, Any]) -> Array:
    """xarray takes a scale of 0.001f for 0.0010000000475, which moves a value's last digit. One that the user has changed stays."""
    scale = float(str(np.ravel(encoding["scale_factor"])[0]))
    offset = float(str(np.ravel(encoding.get("add_offset", 0))[0]))
    exact = np.round((values.astype(np.float64) - offset) / scale) * scale + offset
    is_unchanged = np.isclose(values, exact, rtol=_SINGLE_PRECISION, atol=_SINGLE_PRECISION * abs(offset))
    return np.where(is_unchanged, exact, values)


def _is_level_dimension(dimension: object) -> bool:
    return str(dimension).upper() == "N_LEVELS"


def _narrowed(integers: Array) -> Array:
    narrow = integers.astype(np.int32)
    return narrow if np.array_equal(narrow, integers) else integers.astype(np.float64)


def _plain_attributes(attributes: dict[Any, Any]) -> dict[Any, Any]:
    return {name: value for name, value in attributes.items() if isinstance(value, (str, float, np.floating, np.int32, np.int16))}
