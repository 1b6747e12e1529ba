"""Turns what a user holds into files that the program reads."""

from __future__ import annotations

import os
import sys
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, Union

if TYPE_CHECKING:
    import pandas as pd
    import xarray as xr

Location = Union[str, "os.PathLike[str]"]
Input = Union[Location, "xr.Dataset", "pd.DataFrame"]
Source = Union[Input, Iterable[Input]]


@contextmanager
def scratch_folder() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="argoqc-") as folder:
        yield Path(folder)


def as_paths(source: Any, scratch: Path) -> list[str]:
    if is_input(source):
        return [_as_path(source, scratch)]
    if is_instance(source, "xarray", "DataArray") or not isinstance(source, Iterable):
        raise TypeError(f"expected paths, an xarray Dataset or a DataFrame, not {type(source).__name__}")

    # A message then names the item by its place in the list.
    return [_as_path(item, scratch / str(place)) for place, item in enumerate(source)]


def as_paths_or_store(source: Any, scratch: Path) -> list[str]:
    """For the commands that turn to the store if they get no path, which an empty list must not make them do."""
    if source is None:
        return []
    paths = as_paths(source, scratch)
    if not paths:
        raise ValueError("no paths were given")
    return paths


def is_input(value: object) -> bool:
    return isinstance(value, (str, os.PathLike)) or is_instance(value, "xarray", "Dataset") or is_instance(value, "pandas", "DataFrame")


def is_instance(value: object, module: str, name: str) -> bool:
    """Imports nothing: whoever holds such a value has imported its module."""
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], name))


def _as_path(item: Any, folder: Path) -> str:
    """A dataset or a table is saved in the folder."""
    if is_instance(item, "xarray", "Dataset"):
        from argoqc._datasets import plain_dataset, save

        folder.mkdir(exist_ok=True)
        return save(plain_dataset(item), folder)
    if is_instance(item, "pandas", "DataFrame"):
        folder.mkdir(exist_ok=True)
        return _save_table(item, folder)

    text: str = os.path.expanduser(item)

    # To the program, a dash alone is its standard input.
    return os.path.abspath(text) if text == "-" else text


def _save_table(table: pd.DataFrame, scratch: Path) -> str:
    index_names = [name for name in table.index.names if name is not None and name not in table.columns]
    table = table.reset_index(level=index_names) if index_names else table.copy()
    for position, (_, column) in enumerate(table.items()):
        if column.dtype == object or column.dtype.kind == "S":
            table.isetitem(position, column.map(_decoded))

    path = scratch / "dataframe.csv"
    table.to_csv(path, index=False)
    return str(path)


def _decoded(value: Any) -> Any:
    return value.decode(errors="replace").strip() if isinstance(value, bytes) else value
