from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from argoqc._inputs import Source, as_paths_or_store, scratch_folder
from argoqc._program import run_for_file

if TYPE_CHECKING:
    import pandas as pd
    import xarray as xr


def clean(source: Source | None = None, *, points: bool = False, **options: object) -> xr.Dataset:
    """Give only the usable values, adjusted and corrected, as ``argoqc clean`` writes them. It needs xarray.

    The dataset is CF's ragged array of profiles: levels lie along ``obs``, and ``row_size`` says how many belong to each of the
    ``profiles``. The attribute ``comment`` says what was left out, and why.

    Args:
        source: As for `check`. Without one, the profiles come from the store that ``data_dir=`` names.
        points: Repeat each profile's variables for its levels, so that all lie along ``obs`` and ``to_dataframe()`` gives a table.
        **options: Those of ``argoqc clean``, as in ``calibrate=True`` or ``from_="2020-01-01"``.
    """
    import xarray as xr

    def load(path: Path, printed: pd.DataFrame) -> xr.Dataset:
        dataset = xr.load_dataset(path).assign_attrs(comment=printed.attrs["messages"])
        return _as_points(dataset) if points else dataset

    with scratch_folder() as scratch:
        path = scratch / "clean.nc"
        options = dict(**options, format="netcdf", out=path)
        return run_for_file("clean", as_paths_or_store(source, scratch), options, scratch, path, load)


def _as_points(ragged: xr.Dataset) -> xr.Dataset:
    import numpy as np
    import xarray as xr

    # A file without profiles has only one dimension.
    if "profiles" in ragged.dims:
        profile_of_level = np.repeat(np.arange(ragged.sizes["profiles"]), ragged.row_size.values)
        ragged = ragged.isel(profiles=xr.Variable("obs", profile_of_level))
    return ragged.drop_vars(["row_size", "profile_id"]).assign_attrs(featureType="point")
