from __future__ import annotations

from datetime import datetime, timezone
from typing import TYPE_CHECKING

from argoqc._inputs import is_instance, scratch_folder
from argoqc._program import run

if TYPE_CHECKING:
    import xarray as xr


def flag(dataset: xr.Dataset, *, numbers: bool = False, **options: object) -> xr.Dataset:
    """Return a copy of a dataset with the flags that ``argoqc check --write`` would set in its file.

    Flags only rise, and delayed-mode profiles keep theirs. A flag variable keeps its type, and one that is lacking is added as
    numbers. Flags on another scale than Argo's stay as they are, and Argo's are added beside them as ``NAME_argo_qc``. The ``history``
    attribute gets a line, and Argo's HISTORY variables, if the dataset has them, get their records.

    Args:
        dataset: Any that `check` takes.
        numbers: Turn flags that are text into numbers, and blanks into 0. Argo's files hold text, for which ``PSAL_QC == 1`` is never true.
        **options: As for `check`.
    """
    if not is_instance(dataset, "xarray", "Dataset"):
        raise TypeError(f"expected an xarray Dataset, not {type(dataset).__name__}; for files, use check(paths, write=folder)")

    from argoqc._datasets import FILE_NAME, save
    from argoqc._flag_variables import flaggable_dataset, with_flags_of, with_numeric_flags

    with scratch_folder() as scratch:
        copies = scratch / "flagged"
        decisions = run("check", [save(flaggable_dataset(dataset), scratch)], {**options, "levels": False, "write": copies}, scratch)
        flagged = with_flags_of(dataset, sent=scratch / FILE_NAME, copy=copies / FILE_NAME)

    if numbers:
        flagged = with_numeric_flags(flagged)

    note = f"{datetime.now(timezone.utc):%Y-%m-%dT%H:%M:%SZ} flags set by argoqc, model {decisions.model.iloc[0]}"
    earlier = dataset.attrs.get("history")
    return flagged.assign_attrs(history=f"{earlier}\n{note}" if earlier else note)
