"""Trains models and measures them."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from argoqc._inputs import Location, Source, as_paths, as_paths_or_store, scratch_folder
from argoqc._program import run

if TYPE_CHECKING:
    import pandas as pd


def train(source: Source, *, out: Location | None = None, method: str | None = None, **options: object) -> Path:
    """Learn a model from labelled profiles, and return its file, which ``model=`` takes.

    The labels are the adjusted flags of delayed-mode profiles, or your own. In a table, your own are a column ``label`` that holds
    "good" or "bad", or the columns ``temp_qc`` and ``psal_qc`` with Argo's flags. Flag columns that look like a data centre's or like
    those of `check` count only with ``labels_from="flags"``, and so do the plain flags of a dataset.

    Args:
        source: As for `check`.
        out: The default is the model's id, in the current folder.
        method: "combined", which is the default, "signature" or "paper".
        **options: Those of ``argoqc train``, as in ``order=4`` or ``column={"label": "verdict"}``.
    """
    if source is None:
        raise TypeError("train needs a source; the command 'argoqc train' learns from the store")

    target = None if out is None else Path(out).expanduser()
    with scratch_folder() as scratch:
        summary = run("train", as_paths_or_store(source, scratch), {**options, "out": target, "method": method}, scratch)
    return target or Path(summary.file.iloc[0])


def evaluate(source: Source, **options: object) -> pd.DataFrame:
    """Measure a model against the labels that `train` takes, with a row for each group of profiles.

    Args:
        source: As for `check`.
        **options: Those of ``argoqc evaluate``, as in ``model="mine.argoqc"``, or ``cross_validate=True`` with ``method="signature"``.
    """
    with scratch_folder() as scratch:
        return run("evaluate", as_paths(source, scratch), options, scratch)
