"""Checks flagged copies against their originals with the netCDF library, and prints each copy's flag changes. Usage: (ORIGINAL COPY)..."""
import sys

import netCDF4
import numpy as np

PARAMETERS = ("PRES", "TEMP", "PSAL")
OPEN = ("DATE_UPDATE", *(name for x in PARAMETERS for name in (f"{x}_QC", f"{x}_ADJUSTED_QC", f"PROFILE_{x}_QC")))


def load(path):
    file = netCDF4.Dataset(path)
    file.set_auto_maskandscale(False)
    file.set_auto_chartostring(False)
    return {name.upper(): variable[:] for name, variable in file.variables.items()}


def text(values):
    return "".join(value.decode("latin1") if isinstance(value, bytes) else value for value in np.ravel(values)).strip()


def same(old, new):
    if np.asarray(old).dtype.kind in "OU":  # Strings come back as characters padded with blanks.
        return text(old).replace(" ", "") == text(new).replace(" ", "")
    return old.size == new.size == 0 or np.array_equal(old, new, equal_nan=old.dtype.kind == "f")


def flags(values):
    return [text(value) or " " for value in values]


def grade(levels):
    judged = [flag for flag in levels if flag not in "09 "]
    share = sum(flag in "1258" for flag in judged) / len(judged) if judged else None
    return "" if share is None else next(letter for letter, least in zip("ABCDEF", (1, 0.75, 0.5, 0.25, 1e-9, 0)) if share >= least)


def audit(before, after):
    old = len(before.get("HISTORY_ACTION", []))
    for name, values in before.items():
        if name.startswith("HISTORY_"):
            assert same(values, after[name][:old]) or (values.dtype.kind == "S" and text(values).split() == text(after[name][:old]).split()), name
        elif name in ("JULD_QC", "POSITION_QC"):
            assert all(a == b or (b in "34" and (a < b or a in "58")) for a, b in zip(flags(values), flags(after[name]))), name
        elif name not in OPEN:
            assert same(values, after[name]), name
    changed = 0
    for profile in range(len(before["PRES"])):
        new = [{name[8:]: values[record, profile] for name, values in after.items() if name.startswith("HISTORY_")}
               for record in range(old, len(after.get("HISTORY_ACTION", [])))]
        new = [record for record in new if text(record["ACTION"])]
        if new:
            assert "DATA_MODE" not in before or text(before["DATA_MODE"][profile]) != "D"
            assert [text(record["ACTION"]) for record in new] == ["QCP$", "QCF$"] + ["CF"] * (len(new) - 2)
            assert all(text(record["STEP"]) == "ARGQ" and text(record["DATE"]) == text(after["DATE_UPDATE"]) for record in new)
            assert int(text(new[1]["QCTEST"]), 16) & ~int(text(new[0]["QCTEST"]), 16) == 0
            assert text(after["DATE_UPDATE"]) > text(before["DATE_UPDATE"])
        for name in (name for name in PARAMETERS if name in before):
            was, now = flags(before[f"{name}_QC"][profile]), flags(after[f"{name}_QC"][profile])
            for level, (pres, a, b) in enumerate(zip(before["PRES"][profile], was, now)):
                if a != b:
                    changed += b in "34"
                    assert b > a or (a in "58" and b in "34"), (name, a, b)
                    assert any(text(record["PARAMETER"]) == name and (a == " " or record["PREVIOUS_VALUE"] == int(a)) for record in new)
                    assert level > 0 or not pres < 9e4 or any(record["START_PRES"] == pres for record in new)
            expected = text(before[f"PROFILE_{name}_QC"][profile])
            if was != now and not grade(flags(before[f"{name}_ADJUSTED_QC"][profile])):
                expected = grade(now)
            adjusted_was, adjusted_now = (flags(file[f"{name}_ADJUSTED_QC"][profile]) for file in (before, after))
            if adjusted_was != adjusted_now:
                assert text(before["DATA_MODE"][profile]) == "A"
                assert any(text(record["PARAMETER"]) == f"{name}_ADJUSTED" for record in new)
                assert all(a == b or (b in "34" and a not in " 9" and (a < b or a in "58") and raw >= b)
                           for a, b, raw in zip(adjusted_was, adjusted_now, now)), name
                expected = grade(adjusted_now)
            if name == "TEMP" and "DATA_MODE" in before and text(before["DATA_MODE"][profile]) == "A":
                assert all(a == b or b not in "34" or adjusted in " 9" or adjusted >= b for a, b, adjusted in zip(was, now, adjusted_now))
            assert text(after[f"PROFILE_{name}_QC"][profile]) == expected, name
    return changed


for original, copy in zip(sys.argv[1::2], sys.argv[2::2]):
    try:
        print(audit(load(original), load(copy)))
    except AssertionError as error:
        raise AssertionError(copy) from error
