"""Lays a dataset out as an Argo profile file, the one form whose flags the program sets, and carries those flags back."""

from __future__ import annotations

from pathlib import Path

import numpy as np
import pandas as pd
import xarray as xr

from argoqc._datasets import Array, as_bytes, plain_dataset

_PARAMETERS = ("PRES", "TEMP", "PSAL")
_IDENTITY = ("PLATFORM_NUMBER", "CYCLE_NUMBER", "DIRECTION", "JULD", "TIME", "VERTICAL_SAMPLING_SCHEME")
_MATRIX = ("N_PROF", "N_LEVELS")


class ArgoLayout:
    def __init__(self, dataset: xr.Dataset) -> None:
        self._dataset = dataset
        self._names = {str(name).upper(): name for name in dataset.variables}
        if "PRES" not in self._names:
            raise ValueError("the dataset has no variable PRES")

        plain = plain_dataset(dataset)
        variables = {str(name).upper(): variable for name, variable in plain.variables.items()}
        self._dimensions = variables["PRES"].dims
        self._shape = variables["PRES"].shape
        self._sent = {name: self._with_text_flags(name, variable) for name, variable in variables.items()}
        for parameter in _PARAMETERS:
            if parameter in variables:
                self._sent.setdefault(f"{parameter}_QC", xr.Variable(self._dimensions, np.full(self._shape, b"0")))
        if "TIME_QC" in self._sent and "JULD_QC" not in self._sent:
            self._sent["JULD_QC"] = self._sent.pop("TIME_QC")
            self._names["JULD_QC"] = self._names["TIME_QC"]

        if len(self._dimensions) == 1:
            self._profile_of_point, self._level_of_point = self._place_points()
        laid_out = {name: self._lay_out(name, variable) for name, variable in self._sent.items() if name not in _MATRIX}
        laid_out.setdefault("DATE_UPDATE", xr.Variable((), np.bytes_(b" " * 14)))
        self.profiles = xr.Dataset(laid_out, attrs=plain.attrs)

    def with_flags_of(self, path: Path) -> xr.Dataset:
        """A copy of the dataset, with the flags, date and history of the flagged copy of `profiles`."""
        result = self._dataset.copy(deep=True)
        with xr.open_dataset(path, decode_times=False) as flagged:
            for name, sent in self._sent.items():
                if name.endswith("_QC") or name == "DATE_UPDATE":
                    values = self._take_back(as_bytes(flagged[name].values), sent)
                    self._set(result, name, xr.Variable(sent.dims, values), xr.Variable(sent.dims, values != sent.values))
            return _with_history(result, flagged)

    @staticmethod
    def _with_text_flags(name: str, variable: xr.Variable) -> xr.Variable:
        if name.endswith("_QC"):
            return xr.Variable(variable.dims, as_bytes(variable.values))
        return variable

    def _place_points(self) -> tuple[Array, Array]:
        identity = {name: self._sent[name].values for name in _IDENTITY if name in self._sent and self._sent[name].dims == self._dimensions}
        points = pd.DataFrame({name: pd.factorize(values)[0] for name, values in identity.items()} or {"only": np.zeros(self._shape)})
        by_profile = points.groupby(list(points.columns), sort=False)
        return by_profile.ngroup().to_numpy(), by_profile.cumcount().to_numpy()

    def _lay_out(self, name: str, variable: xr.Variable) -> xr.Variable:
        if len(self._dimensions) > 1:
            renamed = dict(zip(self._dimensions, _MATRIX))
            return xr.Variable([renamed.get(dimension, dimension) for dimension in variable.dims], variable.values, variable.attrs)
        if variable.dims != self._dimensions:
            return variable
        if not name.startswith(_PARAMETERS) or name.endswith("_DATA_MODE"):
            return xr.Variable("N_PROF", variable.values[self._level_of_point == 0], variable.attrs)

        shape = (self._profile_of_point.max() + 1, self._level_of_point.max() + 1)
        matrix = np.full(shape, b" ") if variable.dtype.kind == "S" else np.full(shape, np.nan)
        matrix[self._profile_of_point, self._level_of_point] = variable.values
        return xr.Variable(_MATRIX, matrix, variable.attrs)

    def _take_back(self, values: Array, sent: xr.Variable) -> Array:
        if len(self._dimensions) > 1 or sent.dims != self._dimensions:
            return values
        if values.ndim == 1:
            return np.asarray(values[self._profile_of_point])
        return np.asarray(values[self._profile_of_point, self._level_of_point])

    def _set(self, result: xr.Dataset, name: str, flags: xr.Variable, is_changed: xr.Variable) -> None:
        if name not in self._names:
            is_lower_case = self._names["PRES"] == "pres"
            result[name.lower() if is_lower_case else name] = flags.copy(data=flags.values.astype(np.int8))
            return

        target = result.variables[self._names[name]]
        if set(target.dims) == set(flags.dims):
            changed = is_changed.transpose(*target.dims).values
            values = np.array(target.values)
            values[changed] = _in_type_of(values, flags.transpose(*target.dims).values[changed])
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
