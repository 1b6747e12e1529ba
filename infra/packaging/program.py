"""Compiles the program for one platform, with all that it needs and the licences of what it holds."""

import json
import os
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path

from notices import third_party_notices

ROOT = Path(__file__).resolve().parents[2]

# A first build on two cores takes some minutes, most of them if the packages must be fetched.
BUILD_SECONDS = 3600

UNNEEDED = [
    # Only a debugger or a crash dump uses these.
    "*.pdb", "*.xml", "createdump*", "*mscordaccore*", "*mscordbi*", "*coreclrtraceptprovider*", "*DiaSymReader*",
    # The optional garbage collectors, and ASP.NET's user accounts.
    "*clrgc*", "Microsoft.AspNetCore.Identity*", "Microsoft.Extensions.Identity*",
]


def publish(rid: str, folder: Path, options: Sequence[str] = ()) -> str:
    """Returns the program's version, which Directory.Build.props sets. `options` go to `dotnet publish`."""
    command = [
        "dotnet", "publish", "services/Cli", "--configuration", os.environ.get("CONFIGURATION", "Release"), "--runtime", rid,
        "--self-contained", "--output", str(folder), "--verbosity", "quiet", "-p:RunAnalyzers=false",
        "-p:PublishDocumentationFiles=false", "-p:PublishReferencesDocumentationFiles=false", *options,
    ]
    subprocess.run(command, cwd=ROOT, check=True, timeout=BUILD_SECONDS)

    for pattern in UNNEEDED:
        for file in folder.glob(pattern):
            file.unlink()

    libraries: list[str] = list(json.loads((folder / "argoqc.deps.json").read_text(encoding="utf-8"))["libraries"])
    shutil.copy(ROOT / "LICENSE", folder)
    (folder / "THIRD-PARTY-NOTICES.txt").write_text(third_party_notices(ROOT, libraries), encoding="utf-8")
    return next(name.split("/")[1] for name in libraries if name.lower().startswith("argoqc/"))
