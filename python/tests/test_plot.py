import subprocess

import argoqc
import numpy as np
import pytest
import xarray as xr

OFFSET = 0.02


def line(panel, label):
    return next(line for line in panel.lines if line.get_label().startswith(label))


def test_the_plot_marks_the_flagged_level_and_decides_once(spiked, monkeypatch):
    profile = xr.open_dataset(spiked).isel(N_PROF=5)
    commands = []
    start = subprocess.Popen
    monkeypatch.setattr(subprocess, "Popen", lambda arguments, **options: commands.append(arguments[1]) or start(arguments, **options))

    figure = argoqc.plot(spiked, cycle=int(profile.CYCLE_NUMBER))

    assert profile.PSAL.values[20] in np.asarray(line(figure.axes[1], "flag 4").get_xdata())
    assert commands.count("check") == 1


def test_a_small_offset_can_be_seen_against_the_earlier_cycles(argo):
    dataset = xr.load_dataset(argo / "odd/2902093_prof.nc").isel(N_PROF=slice(20))
    dataset["PSAL"][-1] += OFFSET

    figure = argoqc.plot(dataset)

    _, _, diagram, _, departures, _ = figure.axes
    departure, pres = np.asarray(line(departures, "cycles").get_data())
    assert np.median(departure[pres > 1500]) == pytest.approx(OFFSET, abs=0.005)
    figure.canvas.draw()
    (zero, _), (offset, _) = departures.transData.transform([(0, 0), (OFFSET, 0)])
    assert offset - zero > 0.05 * departures.bbox.width
    np.testing.assert_array_equal(line(diagram, "this profile").get_ydata(), dataset.TEMP[-1].dropna("N_LEVELS"))


def test_a_model_without_references_still_gets_its_plot(argo):
    figure = argoqc.plot(argo / "odd/R13857_001.nc", model="rtqc")

    assert [text.get_text() for text in figure.axes[3].texts] == ["no reference"]
