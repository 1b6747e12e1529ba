"""Checks draft delayed-mode files against Argo's rules and against their originals, with netCDF4 and gsw.

Usage: audit_drafts.py ORIGINAL DRAFT [ORIGINAL DRAFT ...]
Prints how many profiles were left as they were, corrected and rejected.
"""
import collections
import datetime
import os
import re
import sys

import gsw
import netCDF4
import numpy as np

FILL = 99999
DRAFTED = re.compile(r".*_ADJUSTED.*|PROFILE_.*_QC|SCIENTIFIC_CALIB_.*|PARAMETER|DATA_MODE|DATA_STATE_INDICATOR|JULD_QC|POSITION_QC")


def read(path):
    with netCDF4.Dataset(path) as dataset:
        dataset.set_auto_maskandscale(False)
        dataset.set_auto_chartostring(False)
        return {name: variable[:] for name, variable in dataset.variables.items()}, dataset.__dict__


def text(characters):
    return characters.tobytes().decode("latin1").strip(" \0")


def grade(flags):
    judged = flags[~np.isin(flags, [b" ", b"9"])]
    if judged.size == 0:
        return ""
    share = np.isin(judged, [b"1", b"2", b"5", b"8"]).mean()
    return next(letter for letter, least in zip("ABCDEF", [1, 0.75, 0.5, 0.25, 1e-9, 0]) if share >= least)


def check_levels(old, new, profile, name):
    raw, adjusted, error = (new[name + ending][profile] for ending in ("", "_ADJUSTED", "_ADJUSTED_ERROR"))
    old_flags, raw_flags, flags = old[name + "_QC"][profile], new[name + "_QC"][profile], new[name + "_ADJUSTED_QC"][profile]
    judged = ~np.isin(old_flags, [b"0", b" "])
    assert (raw_flags[judged] == old_flags[judged]).all(), "a raw flag changed"
    assert b"0" not in raw_flags and b"0" not in flags, "flag 0"
    assert ((raw_flags == b" ") == (flags == b" ")).all(), "blank flags differ"
    assert (np.isin(flags, [b" ", b"9"]) == (raw == FILL)).all(), "flags 9 and blank are for missing values"
    assert (np.isin(flags, [b" ", b"4", b"9"]) == (adjusted == FILL)).all(), "fill is for flags 4 and 9"
    assert ((adjusted == FILL) == (error == FILL)).all(), "values and errors differ in fill"
    assert np.isfinite(adjusted).all() and (error > 0).all()
    assert (flags[(new["PRES_ADJUSTED_QC"][profile] == b"4") & (raw != FILL)] == b"4").all(), "a bad pressure spoils its level"
    assert text(new[f"PROFILE_{name}_QC"][profile]) == grade(flags), "grade"
    if name in ("PRES", "TEMP"):
        of_centre = old[name + "_ADJUSTED"][profile]
        expected = of_centre if (of_centre != FILL).any() else raw
        assert (adjusted == expected)[adjusted != FILL].all(), "the centre's adjustment is lost"


def check_salinity(new, profile, coefficient):
    temp, psal, adjusted = (new[name][profile].astype(float) for name in ("TEMP", "PSAL", "PSAL_ADJUSTED"))
    kept = adjusted != FILL
    factor = re.match(r"r = ([0-9.]+)", coefficient)
    conductivity = gsw.C_from_SP(psal[kept], temp[kept], 0) * (float(factor[1]) if factor else 1)
    assert np.allclose(adjusted[kept], gsw.SP_from_C(conductivity, temp[kept], 0), atol=1e-4, rtol=0), "not the stated factor"
    assert (new["PSAL_ADJUSTED_ERROR"][profile] >= np.float32(0.01)).all(), "least error"
    if not kept.any():
        return "rejected"
    return "corrected" if factor else "left"


def check_profile(old, new, profile):
    updated = text(new["DATE_UPDATE"])
    assert text(new["DATA_MODE"][profile]) == "D" and text(new["DATA_STATE_INDICATOR"][profile]) == "2C"
    names = [text(name) for name in new["STATION_PARAMETERS"][profile]]
    for calibration, listed in enumerate(new["PARAMETER"][profile]):
        assert sorted(map(text, listed)) == sorted(names), "a parameter has no calibration"
        for place in (place for place, name in enumerate(listed) if text(name)):
            assert text(new["SCIENTIFIC_CALIB_COMMENT"][profile, calibration, place])
            date = text(new["SCIENTIFIC_CALIB_DATE"][profile, calibration, place])
            assert datetime.datetime.strptime(date, "%Y%m%d%H%M%S") and date <= updated
    for name in names:
        if name + "_ADJUSTED" in new:
            check_levels(old, new, profile, name)
    added = range(len(old["HISTORY_STEP"]), len(new["HISTORY_STEP"]))
    records = [tuple(text(new["HISTORY_" + field][record, profile]) for field in ("STEP", "ACTION", "DATE")) for record in added]
    assert ("ARSQ", "IP", updated) in records, "history"
    return check_salinity(new, profile, text(new["SCIENTIFIC_CALIB_COEFFICIENT"][profile, -1, names.index("PSAL")]))


def check_file(original, draft):
    (old, _), (new, attributes) = read(original), read(draft)
    cycles = list(zip(old["CYCLE_NUMBER"], old["DIRECTION"]))
    drafted = [place for place, cycle in enumerate(cycles) if cycles.index(cycle) == place and old["DATA_MODE"][place] != b"D"]
    others = [place for place in range(len(cycles)) if place not in drafted]
    if len(set(cycles)) == 1:
        descending = "D" if cycles[0][1] == b"D" else ""
        assert os.path.basename(draft) == f"D{text(old['PLATFORM_NUMBER'][0])}_{cycles[0][0]:03}{descending}.nc"
    assert any(name.startswith("comment_dmqc_operator") and value.count("|") == 2 for name, value in attributes.items())
    assert text(new["DATE_UPDATE"]) > text(old["DATE_UPDATE"]) and old.keys() == new.keys()
    for name in old.keys() - {"DATE_UPDATE"}:
        if name.startswith("HISTORY_"):
            assert np.array_equal(old[name], new[name][: len(old[name])]), name
        elif DRAFTED.fullmatch(name) or name.endswith("_QC"):
            assert np.array_equal(old[name][others], new[name][others]), name
        else:
            assert np.array_equal(old[name], new[name]), name
    return [check_profile(old, new, profile) for profile in drafted]


verdicts = collections.Counter()
for original, draft in zip(sys.argv[1::2], sys.argv[2::2]):
    try:
        verdicts.update(check_file(original, draft))
    except AssertionError as error:
        raise AssertionError(draft) from error
print(verdicts["left"], verdicts["corrected"], verdicts["rejected"])
