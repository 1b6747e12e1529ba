"""Draws the figure of `plot`."""

from __future__ import annotations

import textwrap

import numpy as np
import pandas as pd
from matplotlib import pyplot
from matplotlib.axes import Axes
from matplotlib.figure import Figure

_NAMES = {"temp": "Temperature (°C)", "psal": "Practical salinity", "pres": "Pressure (dbar)"}
_DEPARTURES = {"temp": "Temperature less the reference's (°C)", "psal": "Salinity less the reference's, at equal temperature"}
_PROFILE_COLOUR = "#222222"
_HISTORY_COLOUR = "#0072b2"
_CLIMATOLOGY_COLOUR = "#009e73"
_FLAG_COLOURS = {3: "#e69f00", 4: "#d5281b"}

# The bands are as wide as those of the report and the portal.
_SPREADS = 2

# Below this share of a profile's greatest pressure the water varies so little that a sensor's offset stands out.
_DEEP_SHARE = 0.6

# A departure's axis is linear up to this size and logarithmic beyond, so that it shows both the quiet deep water and the surface.
_LINEAR_DEPARTURE = {"temp": 0.5, "psal": 0.05}


def draw(decision: pd.Series[str], profile: pd.DataFrame, earlier: pd.DataFrame, references: pd.DataFrame) -> Figure:
    figure, (upper, lower) = pyplot.subplots(nrows=2, ncols=3, figsize=(13, 9), layout="constrained")
    for column, parameter in enumerate(_DEPARTURES):
        curves = references[references.parameter == parameter.upper()]
        _draw_values(upper[column], parameter, "pres", profile, earlier, curves)
        _draw_departures(lower[column], parameter, curves)
        lower[column].sharey(upper[column])
        upper[column].invert_yaxis()

    curves = _with_temperatures(references[references.parameter == "PSAL"], profile)
    _draw_values(upper[2], "psal", "temp", profile, earlier, curves)

    top = _DEEP_SHARE * profile.pres.where(profile.pres_qc.ne(4).fillna(True)).max()
    _draw_values(lower[2], "psal", "temp", profile[profile.pres >= top], earlier[earlier.pres >= top], curves[curves.pres >= top])
    upper[2].set_title("T-S diagram", fontsize="medium")
    lower[2].set_title(f"T-S diagram below {top:,.0f} dbar", fontsize="medium")

    title = f"{decision.platform}, cycle {decision.cycle}: {decision.decision}\n{textwrap.fill(decision.reason, width=150)}"
    figure.suptitle(title.strip(), fontsize="medium", parse_math=False)
    return figure


def _draw_values(panel: Axes, across: str, up: str, profile: pd.DataFrame, earlier: pd.DataFrame, curves: pd.DataFrame) -> None:
    for is_history, curve in curves.groupby("is_history"):
        colour = _colour(is_history)
        width = _SPREADS * curve.spread
        panel.fill_betweenx(curve[up], curve.expected - width, curve.expected + width, color=colour, alpha=0.15, linewidth=0)
        panel.plot(curve.expected, curve[up], "--", color=colour, label=curve.reference.iloc[0])

    flags = f"{across}_qc"
    accepted = earlier[~earlier[flags].isin(list(_FLAG_COLOURS))]
    for _, levels in accepted.groupby("cycle"):
        panel.plot(levels[across], levels[up], color="0.8", linewidth=0.8, zorder=1)
    for flag, colour in _FLAG_COLOURS.items():
        flagged = profile[profile[flags].isin([flag])]
        if not flagged.empty:
            panel.plot(flagged[across], flagged[up], "o", color=colour, markersize=4, label=f"flag {flag}")
    panel.plot(profile[across], profile[up], color=_PROFILE_COLOUR, linewidth=1, label="this profile")

    panel.set(xlabel=_NAMES[across], ylabel=_NAMES[up])
    panel.locator_params(axis="x", nbins=5)
    panel.ticklabel_format(useOffset=False)
    panel.legend(fontsize="small")


def _draw_departures(panel: Axes, parameter: str, curves: pd.DataFrame) -> None:
    panel.set(xlabel=_DEPARTURES[parameter], ylabel=_NAMES["pres"])
    if curves.empty:
        panel.text(0.5, 0.5, "no reference", ha="center", transform=panel.transAxes)
        return

    for is_history, curve in curves.groupby("is_history"):
        colour = _colour(is_history)
        width = _SPREADS * curve.spread
        panel.fill_betweenx(curve.pres, -width, width, color=colour, alpha=0.15, linewidth=0)
        panel.plot(curve.measured - curve.expected, curve.pres, ".-", color=colour, label=curve.reference.iloc[0])

    panel.axvline(0, color="0.5", linewidth=0.8)
    linear = _LINEAR_DEPARTURE[parameter]
    panel.set_xscale("symlog", linthresh=linear, linscale=2)
    reach = max(linear, *np.abs(panel.get_xlim()))
    sizes = linear * np.array([0.4, 1, 10, 100])
    panel.set_xticks([*-sizes, 0, *sizes], [f"{size:g}" for size in [*-sizes, 0, *sizes]])
    panel.set_xlim(-reach, reach)
    note = f"bands of {_SPREADS} spreads; logarithmic beyond ±{linear:g}"
    panel.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncol=2, frameon=False, fontsize="small", title=note, title_fontsize="small")


def _with_temperatures(curves: pd.DataFrame, profile: pd.DataFrame) -> pd.DataFrame:
    """A reference gives its salinity at the profile's own temperature."""
    measured = profile.dropna(subset=["pres", "temp"]).sort_values("pres")
    if measured.empty:
        return curves.assign(temp=np.nan)
    return curves.assign(temp=np.interp(curves.pres, measured.pres, measured.temp))


def _colour(is_history: object) -> str:
    return _HISTORY_COLOUR if is_history else _CLIMATOLOGY_COLOUR
