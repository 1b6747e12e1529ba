"""The commands that give a table."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from argoqc._inputs import Source, as_paths, scratch_folder
from argoqc._program import run

if TYPE_CHECKING:
    import pandas as pd


def check(source: Source, *, levels: bool = False, **options: object) -> pd.DataFrame:
    """Decide on each profile.

    Args:
        source: A file, folder, archive or pattern, or several; an xarray dataset in Argo's layout, or argopy's points or profiles; or a
            DataFrame with a row for each level. Give a float's cycles together, since each is judged against the earlier ones.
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


def alerts(source: Source, **options: object) -> pd.DataFrame:
    """List the sensors that have failed, with the cycle at which each fault began. It takes and raises what `check` does."""
    with scratch_folder() as scratch:
        paths = as_paths(source, scratch)
        if not paths:
            raise ValueError("no paths were given")
        return run("alerts", paths, options, scratch)


def signature(
    source: Source, *, order: int = 6, lead_lag: bool = True, cycle: int | Sequence[int] | None = None, **options: object
) -> pd.DataFrame:
    """Compute the path signature of each primary profile in one file, dataset or DataFrame, with a row for each term.

    Args:
        order: The length of the longest word. At order 6, a lead-lag path has 55,987 terms.
        lead_lag: False uses the three channels P, S and T as they are.
        cycle: Only this cycle, or these.
    """
    options = {**options, "order": order, "no_lead_lag": not lead_lag, "cycle": cycle}
    with scratch_folder() as scratch:
        return run("signature", as_paths(source, scratch), options, scratch)
