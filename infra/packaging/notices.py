"""Gathers the licences of the packages in a published program."""

import json
import re
from pathlib import Path
from xml.etree import ElementTree

LICENCE_FILE = re.compile(r"licen[sc]e|notice", re.IGNORECASE)

PREFACE = """\
Argo QC holds the software and data below. A package that brings no text of its own names its licence by an SPDX identifier, and the
text of that licence is at the address beside it.

plotly.js: Copyright Plotly, Inc.; MIT, https://github.com/plotly/plotly.js/blob/master/LICENSE
The models derive from data of the international Argo Program: https://doi.org/10.17882/42182, CC BY 4.0
The grids derive from NOAA's ETOPO5 and Levitus (1982), and the coasts from Natural Earth; all are in the public domain.
"""


def third_party_notices(root: Path, libraries: list[str]) -> str:
    """`libraries` are named as in deps.json: NAME/VERSION."""
    assets = json.loads((root / "artifacts/obj/Cli/project.assets.json").read_text(encoding="utf-8"))
    sections = [PREFACE]
    first_with_text: dict[str, str] = {}
    for library in sorted(libraries):
        package = library.removeprefix("runtimepack.")
        if package.lower().startswith("argoqc"):
            continue

        folder = next(path for cache in assets["packageFolders"] if (path := Path(cache, package.lower())).is_dir())
        sections.append(f"{'=' * 100}\n{package}\n{terms(folder)}")
        for file in sorted(folder.iterdir()):
            if file.is_file() and LICENCE_FILE.search(file.name):
                text = file.read_text(encoding="utf-8-sig", errors="replace")
                owner = first_with_text.setdefault(text, package)
                sections.append(text if owner == package else f"{file.name}: as for {owner}\n")
    return "\n".join(sections)


def terms(folder: Path) -> str:
    manifest = ElementTree.parse(next(folder.glob("*.nuspec")))
    values = {field: manifest.findtext(f"{{*}}metadata/{{*}}{field}") for field in ("authors", "copyright", "license", "licenseUrl")}
    return "".join(f"{field}: {value}\n" for field, value in values.items() if value)
