import io

import argoqc
import numpy as np
import pandas as pd
import pytest
import xarray as xr
from pandas.testing import assert_frame_equal


@pytest.fixture(scope="module")
def dataset(argo):
    return xr.load_dataset(argo / "odd/2902093_prof.nc").isel(N_PROF=slice(1, 61))


@pytest.fixture(scope="module")
def labelled(dataset):
    """A bare table of real profiles, of which every third has a planted offset and the label bad."""
    table = dataset[["LATITUDE", "LONGITUDE", "PRES", "TEMP", "PSAL"]].to_dataframe().dropna().reset_index()
    is_bad = table.N_PROF % 3 == 0
    return table.assign(PSAL=table.PSAL + 0.5 * is_bad, label=np.where(is_bad, "bad", "good"))


def test_clean_gives_the_commands_rows_without_the_spike(spiked, command):
    printed = pd.read_csv(io.StringIO(command("clean", spiked, "--format", "csv").stdout))

    table = argoqc.clean(xr.open_dataset(spiked), points=True).to_dataframe()

    for name in ["cycle", "level", "pres", "temp", "psal"]:
        np.testing.assert_array_equal(table[name], printed[name].astype(table[name].dtype))
    cycle = xr.open_dataset(spiked).CYCLE_NUMBER.values[5]
    assert table[table.cycle == cycle].set_index("level").psal.loc[19:21].isna().tolist() == [False, True, False]


def test_clean_raises_with_the_rest_cleaned(argo, tmp_path):
    with pytest.raises(argoqc.ArgoQcError, match="absent.nc: no such file") as raised:
        argoqc.clean([tmp_path / "absent.nc", argo / "odd/R13857_001.nc"])

    assert raised.value.partial.platform.values.tolist() == ["13857"]


def test_calibrate_recovers_a_planted_jump(dataset):
    jumped = dataset.copy(deep=True)
    jumped["PSAL"][30:] += 0.04

    fit = argoqc.calibrate(jumped)

    assert fit.psal_correction[40:].mean() - fit.psal_correction[:20].mean() == pytest.approx(-0.04, abs=0.01)
    assert fit.verdict.iloc[-1] == "correct"
    assert "correct cycles" in fit.attrs["messages"]


def test_a_model_learns_ones_own_labels_and_check_takes_it(labelled, tmp_path):
    early = labelled[labelled.N_PROF < 40]
    late = labelled[labelled.N_PROF >= 40]

    with pytest.warns(argoqc.ArgoQcWarning, match="taken as floats"):
        model = argoqc.train(early, out=tmp_path / "mine.argoqc", method="signature", order=2)
    skill = argoqc.evaluate(late, model=model, sampled_by="float").set_index("group").loc["all profiles"]
    decisions = argoqc.check(late, model=model)

    is_bad = (late.groupby("N_PROF").label.first() == "bad").values
    assert (skill["count"], skill.bad, skill.auc) == (len(is_bad), is_bad.sum(), 1)
    assert decisions.score[is_bad].max() < decisions.score[~is_bad].min()


def test_a_table_without_labels_is_told_which_columns_would_do(labelled, tmp_path):
    with pytest.raises(argoqc.ArgoQcError, match="'label'.*'temp_qc' and 'psal_qc'"):
        argoqc.train(labelled.drop(columns="label"), out=tmp_path / "mine.argoqc")


def test_export_gives_what_check_does_and_then_no_change(argo, command, tmp_path):
    path = argo / "odd/R2903996_003.nc"
    command("replay", path, "--data-dir", tmp_path)

    stored = argoqc.export(data_dir=tmp_path, after=0)

    assert_frame_equal(stored.drop(columns=["changed_at", "change"]), argoqc.check(path))
    assert str(stored.changed_at.dt.tz) == "UTC"
    assert argoqc.export(data_dir=tmp_path, after=stored.change.max()).empty


@pytest.mark.parametrize("function", [argoqc.alerts, argoqc.calibrate, argoqc.clean, argoqc.train])
def test_an_empty_list_does_not_turn_to_the_store(function):
    with pytest.raises(ValueError, match="no paths"):
        function([])


def test_a_list_may_mix_datasets_tables_and_paths(argo, dataset):
    path = argo / "odd/R13857_001.nc"
    table = pd.read_csv(argo / "field/weddell_quiet_water.csv")
    sources = [dataset.isel(N_PROF=slice(0, 5)), table, path, dataset.isel(N_PROF=slice(5, 10))]

    decisions = argoqc.check(sources)

    apart = pd.concat([argoqc.check(source) for source in (path, dataset.isel(N_PROF=slice(0, 10)), table)], ignore_index=True)
    assert_frame_equal(decisions, apart)
    with pytest.warns(argoqc.ArgoQcWarning, match="no signature for 1 "):  # Float 13857 has no salinity.
        assert len(argoqc.signature_matrix(sources, order=1)) == len(apart)


def test_an_unreadable_item_is_named_by_its_place(dataset):
    with pytest.raises(argoqc.ArgoQcError, match=r"1[/\\]dataframe.csv"):
        argoqc.check([dataset, pd.DataFrame({"colour": ["red"]})])
