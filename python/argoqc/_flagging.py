from __future__ import annotations

from datetime import datetime, timezone
from typing import TYPE_CHECKING

from argoqc._errors import ArgoQcError
from argoqc._inputs import is_instance, scratch_folder
from argoqc._program import run

if TYPE_CHECKING:
    import xarray as xr


def flag(dataset: xr.Dataset, **options: object) -> xr.Dataset:
    """Return a copy of a dataset with the flags that ``argoqc check --write`` would set in its file.

    Flags only rise, and delayed-mode profiles keep theirs. A flag variable keeps its type, and one that is lacking is added. The
    ``history`` attribute gets a line, and Argo's HISTORY variables, if the dataset has them, get their records.

    Args:
        dataset: In Argo's layout, or argopy's points or profiles.
        **options: As for `check`.
    """
    if not is_instance(dataset, "xarray", "Dataset"):
        raise TypeError(f"expected an xarray Dataset, not {type(dataset).__name__}; for files, use check(paths, write=folder)")

    from argoqc._argo_layout import ArgoLayout
    from argoqc._datasets import FILE_NAME, save

    layout = ArgoLayout(dataset)
    with scratch_folder() as scratch:
        copies = scratch / "flagged"
        decisions = run("check", [save(layout.profiles, scratch)], {**options, "levels": False, "write": copies}, scratch)
        if not (copies / FILE_NAME).exists():
            raise ArgoQcError("the dataset is not in a layout whose flags can be set; check(dataset, levels=True) gives them")
        flagged = layout.with_flags_of(copies / FILE_NAME)

    note = f"{datetime.now(timezone.utc):%Y-%m-%dT%H:%M:%SZ} flags set by argoqc, model {decisions.model.iloc[0]}"
    earlier = dataset.attrs.get("history")
    return flagged.assign_attrs(history=f"{earlier}\n{note}" if earlier else note)
