"""Carries the flags of a flagged file back to the dataset from which that file was written."""

from __future__ import annotations

from collections.abc import Hashable
from pathlib import Path

import numpy as np
import pandas as pd
import xarray as xr

from argoqc._datasets import Array, as_bytes, plain_dataset

_DIGITS = np.array([str(digit).encode() for digit in range(10)])
_BLANKS = np.array([b"", b" "])


def flaggable_dataset(dataset: xr.Dataset) -> xr.Dataset:
    """In Argo's own layout the program sets flags as text, and under Argo's names. argopy has numbers, and calls JULD_QC TIME_QC."""
    plain = plain_dataset(dataset)
    names = _names(plain)
    if "PRES" not in names or [str(dimension).upper() for dimension in plain[names["PRES"]].dims[:-1]] != ["N_PROF"]:
        return plain

    texts = {name: xr.Variable(plain[name].dims, as_bytes(plain[name].values)) for name in plain.variables if _is_flags(name)}

    # The program would add none to a file that is all in delayed mode.
    for parameter in ("PRES", "TEMP", "PSAL"):
        if parameter in names and f"{parameter}_QC" not in names:
            values = plain[names[parameter]]
            texts[f"{parameter}_QC"] = xr.Variable(values.dims, np.full(values.shape, b"0"))

    plain = plain.assign(texts)
    if "TIME_QC" in names and "JULD_QC" not in names:
        plain = plain.rename({names["TIME_QC"]: "JULD_QC"})
    return plain


def with_flags_of(dataset: xr.Dataset, sent: Path, copy: Path) -> xr.Dataset:
    """A copy of the dataset, with the flags, date and history records that the program has changed or added."""
    result = dataset.copy(deep=True)
    names = _names(dataset)
    if "TIME_QC" in names:
        names.setdefault("JULD_QC", names["TIME_QC"])

    with xr.open_dataset(sent, decode_times=False) as before, xr.open_dataset(copy, decode_times=False) as after:
        for name, variable in after.variables.items():
            own_name = names.get(str(name).upper())
            if own_name is not None and name in before.variables and (_is_flags(name) or own_name == "DATE_UPDATE"):
                _set_changed(result.variables[own_name], before.variables[name], variable)
            elif own_name is None and _is_wanted(name, names):
                is_lower_case = names.get("PRES") == "pres"
                result[str(name).lower() if is_lower_case else name] = _as_numbers(variable)
        return _with_history(result, after)


def with_numeric_flags(dataset: xr.Dataset) -> xr.Dataset:
    """Flags that are text become numbers. Argo's grades are letters, and stay."""
    result = dataset.copy()
    for name, variable in dataset.variables.items():
        is_text = variable.dtype.kind in "SUO"
        if is_text and _is_flags(name) and not _is_grade(name) and np.isin(as_bytes(variable.values), [*_DIGITS, *_BLANKS]).all():
            result[name] = _as_numbers(variable)
    return result


def _names(dataset: xr.Dataset) -> dict[str, Hashable]:
    """Like the program, this module ignores the case of a name."""
    return {str(name).upper(): name for name in dataset.variables}


def _is_flags(name: Hashable) -> bool:
    return str(name).upper().endswith("_QC")


def _is_grade(name: Hashable) -> bool:
    return str(name).upper().startswith("PROFILE_")


def _is_wanted(added: Hashable, names: dict[str, Hashable]) -> bool:
    """A dataset that has Argo's flags for its levels, and none for its position or time, stays without those."""
    is_of_station = str(added).upper() in ("POSITION_QC", "TIME_QC", "JULD_QC")
    return _is_flags(added) and not _is_grade(added) and not (is_of_station and "PRES_QC" in names)


def _as_numbers(flags: xr.Variable) -> xr.Variable:
    """A blank becomes 0, which Argo's table gives to a value that was not tested."""
    values = flags.values
    if values.dtype.kind not in "iu":
        text = as_bytes(values)
        values = np.where(np.isin(text, _DIGITS), text, b"0")
    attributes = {name: value for name, value in flags.attrs.items() if name != "_FillValue"}
    return xr.Variable(flags.dims, values.astype(np.int8), attributes)


def _set_changed(target: xr.Variable, before: xr.Variable, after: xr.Variable) -> None:
    # An undecoded dataset may hold its text with one more dimension, for the characters.
    dimensions = [dimension for dimension in target.dims if dimension in after.dims]
    new = after.transpose(*dimensions).values
    old = before.transpose(*dimensions).values
    if new.size != target.size:
        return

    new = new.reshape(target.shape)
    old = old.reshape(target.shape)
    is_changed = pd.notna(new) & (new != old)
    values = np.array(target.values)
    values[is_changed] = _in_type_of(values, as_bytes(new[is_changed]))
    target.values = values


def _in_type_of(model: Array, text: Array) -> Array:
    holds_strings = model.dtype == object and any(isinstance(cell, str) for cell in model.flat)
    return text.astype(str) if holds_strings else text.astype(model.dtype)


def _with_history(dataset: xr.Dataset, flagged: xr.Dataset) -> xr.Dataset:
    """The file that was flagged had no history, so all of its records are new."""
    if "N_HISTORY" not in dataset.dims or "N_HISTORY" not in flagged.dims:
        return dataset

    longer = {}
    for name, old in dataset.variables.items():
        if "N_HISTORY" in old.dims:
            shape = [flagged.sizes["N_HISTORY"] if dimension == "N_HISTORY" else size for dimension, size in old.sizes.items()]
            is_known = name in flagged and set(flagged[name].dims) == set(old.dims)
            added = flagged[name].transpose(*old.dims).values if is_known else np.full(shape, np.nan)
            if old.dtype.kind in "SU":
                added = as_bytes(added).astype(old.dtype.kind)
            values = np.concatenate([old.values, added], axis=old.dims.index("N_HISTORY"))
            longer[name] = xr.Variable(old.dims, values, old.attrs, old.encoding)
    return dataset.drop_dims("N_HISTORY").assign(longer)
