from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from argoqc._inputs import Source, as_paths, scratch_folder
from argoqc._program import run
from argoqc._tables import read_table

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

_EARLIER_CYCLES = 10


def plot(source: Source, *, cycle: int | None = None, platform: str | int | None = None, **options: object) -> Figure:
    """Draw one primary profile with its flags, its decision and the references that it was judged against. It needs matplotlib.

    The upper row has temperature, salinity and the T-S diagram, in front of the ten cycles before. The lower row has the departures from
    each reference within two of its spreads, and the deep end of the T-S diagram. Only the combined model has references.

    Args:
        source: As for `check`.
        cycle: The default is the last.
        platform: Needed only if the source holds several floats.
        **options: As for `check`.
    """
    try:
        from argoqc._figure import draw
    except ImportError as error:
        raise ImportError("argoqc.plot needs matplotlib") from error

    with scratch_folder() as scratch:
        folder = scratch / "plot"
        decisions = run("check", as_paths(source, scratch), {**options, "levels": False, "plot_data": folder}, scratch)
        chosen = _choose(decisions, platform, cycle)
        levels = _read_primaries(folder / "levels.csv", chosen)
        references = _read_primaries(folder / "references.csv", chosen)

    earlier = levels[levels.cycle < chosen.cycle]
    earlier = earlier[earlier.cycle.isin(earlier.cycle.unique()[-_EARLIER_CYCLES:])]
    return draw(chosen, levels[levels.cycle == chosen.cycle], earlier, references[references.cycle == chosen.cycle])


def _choose(decisions: pd.DataFrame, platform: str | int | None, cycle: int | None) -> pd.Series[str]:
    primaries = decisions[decisions.profile == 0]
    if platform is not None:
        primaries = primaries[primaries.platform == str(platform)]
    if primaries.platform.nunique() > 1:
        raise ValueError(f"the source holds {primaries.platform.nunique()} floats: name one with platform=")
    if cycle is not None:
        primaries = primaries[primaries.cycle == cycle]
    if primaries.empty:
        raise ValueError(f"the source has no profile with platform={platform} and cycle={cycle}")
    return primaries.iloc[-1]


def _read_primaries(path: Path, chosen: pd.Series[str]) -> pd.DataFrame:
    """The rows of the chosen profile's float and direction."""
    with path.open("rb") as file:
        rows = read_table(file)
    return rows[(rows.platform == chosen.platform) & (rows.profile == 0) & (rows.direction == chosen.direction)]
