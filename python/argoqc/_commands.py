"""The commands that give a table."""

from __future__ import annotations

from typing import TYPE_CHECKING

from argoqc._inputs import Location, Source, as_paths, as_paths_or_store, scratch_folder
from argoqc._program import run

if TYPE_CHECKING:
    import pandas as pd


def check(source: Source, *, levels: bool = False, **options: object) -> pd.DataFrame:
    """Decide on each profile.

    Args:
        source: A file, folder, archive or pattern; an xarray dataset, such as Argo's, argopy's or one that follows CF; a DataFrame with
            a row for each level; or a list of any of these. Give a float's cycles together, since each is judged against earlier ones.
        levels: Give a row for each level, with its flags, in place of one for each profile.
        **options: Those of ``argoqc check``, as in ``model="rtqc"``, ``false_alarm_rate=0.02`` or ``column={"temp": "T1"}``.

    Returns:
        The columns of ``argoqc check``, in order of platform and cycle.

    Raises:
        ArgoQcError: Some input could not be read. Its ``partial`` holds the rows of the rest.
        UsageError: An option is wrong.
    """
    with scratch_folder() as scratch:
        return run("check", as_paths(source, scratch), {**options, "levels": levels}, scratch)


def alerts(source: Source | None = None, **options: object) -> pd.DataFrame:
    """List the sensors that have failed, with the cycle at which each fault began. It takes and raises what `check` does.

    Without a source, the alerts come from the store that ``data_dir=`` names.
    """
    with scratch_folder() as scratch:
        return run("alerts", as_paths_or_store(source, scratch), options, scratch)


def calibrate(source: Source | None = None, **options: object) -> pd.DataFrame:
    """Calibrate each float's salinity over its whole life, with a row for each primary profile.

    The result's ``attrs["messages"]`` sums up each float in words, or says why its calibration cannot be told.

    Args:
        source: As for `check`. Without one, the floats come from the store that ``data_dir=`` names.
        **options: Those of ``argoqc calibrate``, as in ``breaks=[90, 140]`` or ``report="fit.html"``.
    """
    with scratch_folder() as scratch:
        return run("calibrate", as_paths_or_store(source, scratch), options, scratch)


def export(*, data_dir: Location | None = None, after: int | None = None, levels: bool = False, **options: object) -> pd.DataFrame:
    """Give the decisions that the pipeline has stored, with the columns of `check`.

    Args:
        data_dir: The store's folder.
        after: Only what has changed after this number, which is the highest ``change`` that you have. 0 gives everything.
        levels: Give a row for each level in place of one for each profile.
        **options: Those of ``argoqc export``, as in ``final=True`` or ``float=2902696``.
    """
    with scratch_folder() as scratch:
        return run("export", [], {**options, "data_dir": data_dir, "after": after, "levels": levels}, scratch)
