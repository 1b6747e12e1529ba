import tracemalloc

import argoqc
import numpy as np
import pandas as pd
import pytest
import xarray as xr

PROFILE = "gdac/dac/csiro/5900865/profiles/D5900865_001.nc"


@pytest.fixture(scope="module")
def profile(argo):
    return xr.load_dataset(argo / PROFILE).isel(N_PROF=0)


@pytest.fixture(scope="module")
def levels(profile):
    return np.column_stack([profile.PRES, profile.TEMP, profile.PSAL])


def reference(argo, kind):
    """Computed by pySigLib, to order 6."""
    table = pd.read_csv(argo.parent / "reference" / f"D5900865_001.{kind}.csv.gz", keep_default_na=False, index_col="word")
    return table.value.drop("")


@pytest.mark.parametrize("kind", ["lead-lag", "plain"])
def test_a_file_and_its_array_give_the_reference_terms(argo, levels, kind):
    expected = reference(argo, kind)

    for source, index in [(argo / PROFILE, ("5900865", 1, "A", 0)), (levels, 0)]:
        matrix = argoqc.signature_matrix(source, order=6, lead_lag=kind == "lead-lag")

        assert matrix.index.tolist() == [index]
        assert matrix.columns.tolist() == expected.index.tolist()
        np.testing.assert_allclose(matrix.iloc[0], expected, rtol=1e-10, atol=1e-13)


def test_arrays_keep_their_order_and_an_empty_one_keeps_its_row(levels):
    lengths = [30, 12, 0, *range(20, 11, -1)]

    with pytest.warns(argoqc.ArgoQcWarning, match="no signature for 1 of the profiles"):
        matrix = argoqc.signature_matrix([levels[:length] for length in lengths], order=1)

    spans = [np.ptp(levels[:length, 0]) / 2000 if length else np.nan for length in lengths]
    assert matrix.index.tolist() == list(range(len(lengths)))
    np.testing.assert_allclose(matrix.P, spans, rtol=1e-6)


def test_a_bare_table_has_a_row_for_each_of_its_profiles_in_their_order(levels):
    lengths = range(30, 18, -1)
    table = pd.concat(pd.DataFrame(levels[:length], columns=["pres", "temp", "psal"]).assign(profile=length) for length in lengths)

    matrix = argoqc.signature_matrix(table, order=2)

    np.testing.assert_array_equal(matrix, argoqc.signature_matrix([levels[:length] for length in lengths], order=2))


def test_only_the_departure_path_sees_an_offset(profile, levels):
    pair = np.stack([levels, levels + [0, 0, 0.25]])

    paper = argoqc.signature_matrix(pair, order=2)
    departure = argoqc.signature_matrix(pair, order=2, path="departure", latitude=profile.LATITUDE, longitude=profile.LONGITUDE)

    np.testing.assert_allclose(paper.iloc[0], paper.iloc[1], atol=1e-5)
    assert departure.S[1] > departure.S[0] + 1
    assert departure["T"][1] == departure["T"][0]
    assert departure.P[0] == pytest.approx(levels[-1, 0] / 2000)


def test_the_matrix_costs_little_more_than_its_bytes(levels):
    tracemalloc.start()
    matrix = argoqc.signature_matrix([levels] * 60, order=6)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()

    assert matrix.shape == (60, 55_986)
    assert peak < 1.3 * matrix.values.nbytes


def test_an_array_of_another_shape_is_refused(levels):
    with pytest.raises(ValueError, match="columns pres, temp, psal"):
        argoqc.signature_matrix(levels.T)
