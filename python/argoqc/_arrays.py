"""Turns plain arrays of levels into a table that the program reads."""

from __future__ import annotations

from typing import Any

import numpy as np
import numpy.typing as npt
import pandas as pd

from argoqc._inputs import is_input

_COLUMNS = ["pres", "temp", "psal"]


def holds_arrays(source: Any) -> bool:
    """An array or a list may also hold paths, datasets or tables."""
    if not isinstance(source, (np.ndarray, list, tuple)):
        return False
    return len(source) > 0 and not is_input(source[0])


def as_table(arrays: Any, latitude: npt.ArrayLike | None, longitude: npt.ArrayLike | None) -> pd.DataFrame:
    """The profiles become the cycles of one float, so that the program keeps their order and never sorts their levels."""
    is_one_profile = np.ndim(arrays[0]) <= 1
    profiles = [_levels(profile) for profile in ([arrays] if is_one_profile else arrays)]
    cycles = np.repeat(np.arange(len(profiles)), [len(levels) for levels in profiles])
    table = pd.DataFrame(np.concatenate(profiles), columns=_COLUMNS).assign(platform="array", cycle=cycles)

    for name, degrees in {"latitude": latitude, "longitude": longitude}.items():
        if degrees is None:
            continue
        if np.size(degrees) not in (1, len(profiles)):
            raise ValueError(f"{name} has {np.size(degrees)} values for {len(profiles)} profiles")
        table[name] = np.broadcast_to(np.ravel(degrees), len(profiles))[cycles]
    return table


def _levels(profile: Any) -> npt.NDArray[np.float64]:
    levels: npt.NDArray[np.float64] = np.ma.filled(np.ma.asarray(profile, dtype=np.float64), np.nan)
    if levels.ndim != 2 or levels.shape[1] != len(_COLUMNS):
        raise ValueError(f"a profile needs a row for each level and the columns {', '.join(_COLUMNS)}, not the shape {levels.shape}")

    # A profile without a row in the table would get none in the result, and a lone row would get a warning.
    return levels if len(levels) > 0 else np.full((2, len(_COLUMNS)), np.nan)
