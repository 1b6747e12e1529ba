from __future__ import annotations

import textwrap
from typing import TYPE_CHECKING

from argoqc._inputs import Source, as_paths, scratch_folder
from argoqc._program import run

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_EARLIER_CYCLES = 10
_PANELS = {"temp": "Temperature (°C)", "psal": "Practical salinity"}
_FLAG_COLOURS = {3: "#e69f00", 4: "#d5281b"}


def plot(source: Source, *, cycle: int | None = None, platform: str | int | None = None, **options: object) -> Figure:
    """Draw one primary profile with its flags and its decision, in front of the ten cycles before it. It needs matplotlib.

    Args:
        source: As for `check`.
        cycle: The default is the last.
        platform: Needed only if the source holds several floats.
        **options: As for `check`.
    """
    try:
        from matplotlib import pyplot
    except ImportError as error:
        raise ImportError("argoqc.plot needs matplotlib") from error

    with scratch_folder() as scratch:
        paths = as_paths(source, scratch)
        chosen = _choose(run("check", paths, {**options, "levels": False}, scratch), platform, cycle)
        levels = run("check", paths, {**options, "levels": True}, scratch)

    of_float = levels[(levels.platform == chosen.platform) & (levels.profile == 0) & (levels.direction == chosen.direction)]
    earlier = of_float[of_float.cycle < chosen.cycle]
    earlier = earlier[earlier.cycle.isin(earlier.cycle.unique()[-_EARLIER_CYCLES:])]
    figure, panels = pyplot.subplots(ncols=2, sharey=True, figsize=(9, 6), layout="constrained")
    for panel, (parameter, label) in zip(panels, _PANELS.items()):
        _draw(panel, parameter, of_float[of_float.cycle == chosen.cycle], earlier)
        panel.set_xlabel(label)
        panel.locator_params(axis="x", nbins=5)
    panels[0].set_ylabel("Pressure (dbar)")
    panels[0].invert_yaxis()
    title = f"{chosen.platform}, cycle {chosen.cycle}: {chosen.decision}\n{textwrap.fill(chosen.reason, width=110)}"
    figure.suptitle(title.strip(), fontsize="medium", parse_math=False)
    return figure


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


def _draw(panel: Axes, parameter: str, profile: pd.DataFrame, earlier: pd.DataFrame) -> None:
    flags = f"{parameter}_qc"
    accepted = earlier[~earlier[flags].isin(list(_FLAG_COLOURS))]
    for _, levels in accepted.groupby("cycle"):
        panel.plot(levels[parameter], levels.pres, color="0.8", linewidth=0.8)
    panel.plot(profile[parameter], profile.pres, color="#0b5394")
    for flag, colour in _FLAG_COLOURS.items():
        flagged = profile[profile[flags].isin([flag])]
        if not flagged.empty:
            panel.plot(flagged[parameter], flagged.pres, "o", color=colour, markersize=4, label=f"flag {flag}")
            panel.legend()
