"""Reads the program's CSV."""

from __future__ import annotations

from typing import IO, TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas as pd

_TEXT = [
    "platform", "direction", "decision", "model", "reason", "pres_grade", "temp_grade", "psal_grade", "tests_failed", "fault",
    "fault_parameter", "parameter", "word", "verdict", "group", "variant", "file", "reference", "final_decision", "review", "reviewer",
    "review_note",
]
_TIMES = ["time", "changed_at", "reviewed_at"]
_TYPES: dict[Any, Any] = {
    **dict.fromkeys(_TEXT, str),
    **dict.fromkeys(["cycle", "profile", "level"], "int64"),
    **dict.fromkeys(["pres", "temp", "psal", "temp_score", "psal_score"], "float32"),
    **dict.fromkeys(["latitude", "longitude", "score", "psal_correction", "psal_correction_error", "size", "value"], "float64"),
    **dict.fromkeys(["fault_top_pres", "fault_bottom_pres", "fault_size", "measured_offset"], "float64"),
    "segment": "Int64",
    # pandas parses these far faster as floats than as integers that may be missing.
    **dict.fromkeys(["pres_qc", "temp_qc", "psal_qc", "position_qc", "time_qc"], "float32"),
}

# The program puts an apostrophe before text that a spreadsheet would run.
_APOSTROPHE = r"^'(?=\s*[=+@-])"


def read_table(stream: IO[bytes] | None) -> pd.DataFrame:
    """A table without columns if the program printed nothing."""
    # Imported only now, while the program is already at work; the argoqc command never needs it.
    import pandas as pd

    try:
        table = pd.read_csv(stream or "", dtype=_TYPES, keep_default_na=False, na_values=["", " "], float_precision="round_trip")
    except pd.errors.EmptyDataError:
        return pd.DataFrame()
    except pd.errors.ParserError as error:
        # pandas' parser swallows a Ctrl+C that comes while it reads, and reports only that the read failed.
        if "read(nbytes) on source failed" in str(error):
            raise KeyboardInterrupt from None
        raise

    for name in table.columns:
        if name in _TEXT:
            table[name] = _plain_text(table[name])
        elif name.endswith("_qc"):
            table[name] = table[name].astype("Int8")
        elif name in _TIMES:
            table[name] = pd.to_datetime(table[name], utc=True, errors="coerce")
    return table


def _plain_text(column: pd.Series[str]) -> pd.Series[str]:
    column = column.fillna("")
    if any(text.startswith("'") for text in column.unique()):
        return column.str.replace(_APOSTROPHE, "", regex=True)
    return column
