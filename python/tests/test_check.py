import io
import os
import shutil

import argoqc
import numpy as np
import pandas as pd
import pytest
import xarray as xr
from pandas.testing import assert_frame_equal

pytestmark = pytest.mark.filterwarnings("ignore::argoqc.ArgoQcWarning")

FILES = [
    "odd/2902093_prof.nc", "odd/D6901929_075.nc", "odd/R13857_001.nc", "odd/R2901301_144_incois-PSAL-Inf.nc", "odd/R2903996_003.nc",
    "odd/R6903724_001_v3.1_TEMP_Bad_validMin.nc", "odd/SD3902131_001.nc", "odd/nodc_D7900310_135.nc", "odd/GL_PR_PF_5906438.nc",
    "exports/erddap_1901393.nc",
]


def test_the_table_is_what_the_command_prints(argo, command):
    path = argo / "odd/2902093_prof.nc"
    printed = pd.read_json(io.StringIO(command("check", path, "--format", "json").stdout), dtype=False, precise_float=True)

    table = argoqc.check(path)

    assert list(table.columns) == list(printed.columns)
    assert table.platform.tolist() == printed.platform.tolist()
    np.testing.assert_array_equal(table.score, printed.score)
    assert table.reason.tolist() == printed.reason.tolist()
    assert table.time.tolist() == pd.to_datetime(printed.time, utc=True).tolist()


@pytest.mark.parametrize("name", FILES)
def test_a_decoded_dataset_gets_the_decisions_of_its_file(argo, name):
    with xr.open_dataset(argo / name) as dataset:
        assert_frame_equal(argoqc.check(dataset), argoqc.check(argo / name), check_exact=True)


def test_a_dataset_that_is_undecoded_or_transposed_gets_the_same_levels(argo):
    path = argo / "odd/R2903996_003.nc"
    expected = argoqc.check(path, levels=True)

    for dataset in (xr.open_dataset(path, decode_cf=False), xr.load_dataset(path).transpose()):
        assert_frame_equal(argoqc.check(dataset, levels=True), expected, check_exact=True)


def test_a_dataframe_gets_the_decisions_of_its_dataset(argo):
    dataset = xr.open_dataset(argo / "odd/2902093_prof.nc").isel(N_PROF=slice(1, 12))
    names = ["PLATFORM_NUMBER", "CYCLE_NUMBER", "DIRECTION", "JULD", "LATITUDE", "LONGITUDE", "PRES", "TEMP", "PSAL"]
    frame = dataset[names].to_dataframe()

    assert_frame_equal(argoqc.check(frame.dropna(subset="PRES")), argoqc.check(dataset), check_exact=True)


def test_keywords_are_options_and_text_stays_text(tmp_path):
    name = "=cmd; $(x)"
    frame = pd.DataFrame({"wmo": name, "cycle": 1, "P": np.arange(5.0, 55.0, 10), "warmth": [20, 19, 18, 17, 99]})
    path = tmp_path / "--model=paper; touch x.csv"
    frame.to_csv(path, index=False)

    levels = argoqc.check([path], levels=True, model="rtqc", column={"temp": "warmth"})

    assert set(levels.platform) == {name}
    assert levels.temp_qc.iloc[-1] == 4


def test_signature_of_order_one_is_the_change_along_the_path(argo):
    path = argo / "odd/2902093_prof.nc"
    pres = xr.open_dataset(path).set_index(N_PROF="CYCLE_NUMBER").PRES.sel(N_PROF=3).dropna("N_LEVELS").values

    terms = argoqc.signature(path, order=1, lead_lag=False, cycle=3).set_index("word")

    assert set(terms.cycle) == {3}
    assert terms.value["P"] == pytest.approx((pres[-1] - pres[0]) / 2000)


def test_alerts_find_a_planted_jump(argo):
    dataset = xr.open_dataset(argo / "odd/2902093_prof.nc").isel(N_PROF=slice(40)).load()
    dataset["PSAL"][25:] += 0.5

    alert = argoqc.alerts(dataset).iloc[-1]

    assert (alert.parameter, alert.first_cycle, alert.open) == ("PSAL", dataset.CYCLE_NUMBER.values[25], True)


def test_more_paths_than_a_command_line_holds(argo, tmp_path):
    folder = tmp_path.joinpath(*["long" * 60] * 14)
    folder.mkdir(parents=True)
    first = shutil.copy(argo / "odd/R13857_001.nc", folder)
    last = shutil.copy(argo / "odd/R2903996_003.nc", folder / "line\nbreak.nc")
    paths = [first] * (os.sysconf("SC_ARG_MAX") // len(first) + 1)

    assert argoqc.check([*paths, last], model="rtqc").platform.unique().tolist() == ["13857", "2903996"]
