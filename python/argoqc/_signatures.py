"""Path signatures, as rows of terms or as a matrix of features."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from argoqc._inputs import Source, as_paths, scratch_folder
from argoqc._program import run, run_for_file

if TYPE_CHECKING:
    import numpy.typing as npt
    import pandas as pd


def signature(
    source: Source, *, order: int = 6, lead_lag: bool = True, cycle: int | Sequence[int] | None = None, **options: object
) -> pd.DataFrame:
    """Compute the path signature of each primary profile, with a row for each term. `signature_matrix` takes far less memory.

    Args:
        order: The length of the longest word. At order 6, a lead-lag path has 55,987 terms.
        lead_lag: False uses the three channels P, S and T as they are.
        cycle: Only this cycle, or these.
    """
    options = {**options, "order": order, "no_lead_lag": not lead_lag, "cycle": cycle}
    with scratch_folder() as scratch:
        return run("signature", as_paths(source, scratch), options, scratch)


def signature_matrix(
    source: Source | npt.ArrayLike,
    *,
    order: int = 3,
    path: Literal["paper", "departure"] = "paper",
    lead_lag: bool = True,
    latitude: npt.ArrayLike | None = None,
    longitude: npt.ArrayLike | None = None,
    **options: object,
) -> pd.DataFrame:
    """Compute signatures as features, with a row for each profile and a column for each word.

    The rows are those of `check`, in the same order, with platform, cycle, direction and profile as their index. Arrays keep their
    order, and are numbered from 0. A profile that makes no path gets a warning and a row of NaN. The words are spelt with P, S and T,
    and with p, s and t for the lagging channels. The empty word is left out, since its term is always 1.

    Args:
        source: As for `check`; or an array with a row for each level and the columns pressure (dbar), temperature (°C) and salinity; or
            several such arrays, in a list or along a first axis. NaN is a missing value.
        order: The length of the longest word: up to 8, or up to 13 without lead-lag.
        path: "paper" is the path of the scaled values. "departure" is that of their departures from the World Ocean Atlas, which needs
            positions.
        lead_lag: False uses the three channels P, S and T as they are.
        latitude: For arrays, one for each profile or one for all.
        longitude: The same.
        **options: Those of ``argoqc signature``, as in ``cycle=[1, 2]``.
    """
    import numpy as np
    import pandas as pd

    from argoqc._arrays import as_table, holds_arrays

    is_arrays = holds_arrays(source)
    if not is_arrays and (latitude is not None or longitude is not None):
        raise TypeError("latitude and longitude go with arrays; files, datasets and DataFrames hold their own")

    def load(file: Path, keys: pd.DataFrame) -> pd.DataFrame:
        index = pd.Index(keys.cycle, name="profile") if is_arrays else pd.MultiIndex.from_frame(keys)
        return pd.DataFrame(np.load(file), index=index, columns=_words(order, lead_lag), copy=False)

    with scratch_folder() as scratch:
        file = scratch / "terms.npy"
        paths = as_paths(as_table(source, latitude, longitude) if is_arrays else source, scratch)
        options = dict(**options, order=order, path=path, no_lead_lag=not lead_lag, matrix=file, format="csv")
        return run_for_file("signature", paths, options, scratch, file, load)


def _words(order: int, lead_lag: bool) -> list[str]:
    letters = "PSTpst" if lead_lag else "PST"
    return ["".join(word) for length in range(1, order + 1) for word in itertools.product(letters, repeat=length)]
