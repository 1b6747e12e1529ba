import argoqc
import numpy as np
import pytest
import xarray as xr

FLAGS = ["PRES_QC", "TEMP_QC", "PSAL_QC"]


@pytest.fixture(scope="module")
def written(spiked, command, tmp_path_factory):
    folder = tmp_path_factory.mktemp("written")
    command("check", spiked, "--write", folder)
    return xr.open_dataset(folder / spiked.name)


def as_argopy_profiles(dataset):
    """argopy keeps flags and float numbers as integers, text as str, and calls the date TIME."""
    names = ["PLATFORM_NUMBER", "CYCLE_NUMBER", "DIRECTION", "DATA_MODE", "JULD", "LATITUDE", "LONGITUDE", "PRES", "TEMP", "PSAL"]
    profiles = dataset[names]
    for name in ["PLATFORM_NUMBER", "CYCLE_NUMBER", *FLAGS]:
        profiles[name] = dataset[name].fillna(0).astype(int)
    for name in ["DIRECTION", "DATA_MODE"]:
        profiles[name] = dataset[name].astype(str)
    return profiles.rename(JULD="TIME").set_coords(["TIME", "LATITUDE", "LONGITUDE"])


def as_argopy_points(dataset):
    points = as_argopy_profiles(dataset).stack(N_POINTS=["N_PROF", "N_LEVELS"]).reset_index("N_POINTS", drop=True)
    return points.isel(N_POINTS=points.PRES.notnull().values)


def test_a_dataset_gets_the_flags_and_history_of_its_flagged_file(spiked, written, tmp_path):
    dataset = xr.open_dataset(spiked).load()
    before = dataset.copy(deep=True)

    argoqc.flag(dataset).to_netcdf(tmp_path / "saved.nc")

    flagged = xr.open_dataset(tmp_path / "saved.nc")
    assert flagged.PSAL_QC.values[5, 20] == b"4"
    for name in [*FLAGS, "PSAL", "PROFILE_PSAL_QC", "POSITION_QC", "HISTORY_ACTION", "HISTORY_START_PRES"]:
        xr.testing.assert_equal(flagged[name], written[name])
    assert "flags set by argoqc, model combined-" in flagged.history.splitlines()[-1]
    xr.testing.assert_identical(dataset, before)


@pytest.mark.parametrize("layout", [as_argopy_profiles, as_argopy_points])
def test_argopys_layouts_get_the_same_flags_as_integers(spiked, written, layout):
    flagged = argoqc.flag(layout(xr.open_dataset(spiked)))

    xr.testing.assert_equal(flagged, layout(written))
    assert flagged.PSAL_QC.dtype == int


def test_flags_that_are_lacking_are_added(spiked):
    flagged = argoqc.flag(as_argopy_profiles(xr.open_dataset(spiked)).drop_vars(FLAGS))

    assert np.array_equal(flagged.PSAL_QC.values[5, 19:22], [1, 4, 1])


def test_flags_are_numbers_on_request(spiked, written, tmp_path):
    argoqc.flag(xr.open_dataset(spiked), numbers=True).to_netcdf(tmp_path / "saved.nc")

    flagged = xr.open_dataset(tmp_path / "saved.nc")
    for name in [*FLAGS, "PSAL_ADJUSTED_QC", "POSITION_QC"]:
        assert flagged[name].dtype == np.int8
        np.testing.assert_array_equal(flagged[name], written[name].fillna(0).astype(int))
    xr.testing.assert_equal(flagged.PROFILE_PSAL_QC, written.PROFILE_PSAL_QC)


@pytest.mark.filterwarnings("ignore::argoqc.ArgoQcWarning")
@pytest.mark.parametrize(
    "name", ["field/en4_profiles.nc", "field/glider_surface_salinity.nc", "field/seaglider_dive.nc", "odd/GL_PR_PF_5906438.nc"]
)
def test_other_layouts_get_the_flags_of_their_flagged_files(argo, command, tmp_path, name):
    command("check", argo / name, "--write", tmp_path)
    written = xr.load_dataset(next(tmp_path.iterdir()))
    dataset = xr.load_dataset(argo / name)

    flagged = argoqc.flag(dataset)

    assert not flagged.equals(dataset)
    xr.testing.assert_equal(flagged, written)


def test_erddaps_points_get_a_planted_spike_flagged_in_their_own_text(argo):
    dataset = xr.load_dataset(argo / "exports/erddap_1901393.nc").isel(row=slice(300))
    dataset["data_mode"][:] = "R"
    dataset["temp"][30] += 10

    flagged = argoqc.flag(dataset)

    assert flagged.temp_qc.values[29:32].tolist() == ["1", "4", "1"]


def test_a_ragged_array_of_profiles_gets_a_planted_spike_flagged(argo):
    dataset = argoqc.clean(argo / "odd/2902093_prof.nc", to="2013-04-01").drop_vars("data_mode")
    spike = int(dataset.row_size[0]) + 40
    dataset["temp"][spike] += 10

    assert argoqc.flag(dataset).temp_qc.values[spike - 1:spike + 2].tolist() == [1, 4, 1]
