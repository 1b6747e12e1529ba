"""Writes the wheel, for a release and for the build backend in python/backend."""

import base64
import hashlib
import stat
import sys
import zipfile
from pathlib import Path
from typing import Any

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

# SQLite needs glibc 2.34, the newest of all that the program holds.
PLATFORM_TAGS = {
    "linux-x64": "manylinux_2_34_x86_64",
    "linux-arm64": "manylinux_2_34_aarch64",
    "osx-x64": "macosx_14_0_x86_64",
    "osx-arm64": "macosx_14_0_arm64",
    "win-x64": "win_amd64",
    "win-arm64": "win_arm64",
}


def write_wheel(source: Path, program: Path, outdir: Path, version: str, rid: str) -> Path:
    project = tomllib.loads((source / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    tag = f"py3-none-{PLATFORM_TAGS[rid]}"
    info = f"argoqc-{version}.dist-info"
    scripts = "".join(f"{name} = {function}\n" for name, function in project["scripts"].items())
    members = {
        **{f"argoqc/{file.name}": file.read_bytes() for file in sorted((source / "argoqc").iterdir()) if file.is_file()},
        **{f"argoqc/program/{file.relative_to(program).as_posix()}": file.read_bytes() for file in program.rglob("*") if file.is_file()},
        **{f"{info}/licenses/{name}": (program / name).read_bytes() for name in ("LICENSE", "THIRD-PARTY-NOTICES.txt")},
        f"{info}/METADATA": metadata(project, version, readme=(source / project["readme"]).read_text(encoding="utf-8")).encode(),
        f"{info}/WHEEL": f"Wheel-Version: 1.0\nGenerator: argoqc\nRoot-Is-Purelib: false\nTag: {tag}\n".encode(),
        f"{info}/entry_points.txt": f"[console_scripts]\n{scripts}".encode(),
    }
    rows = [record_row(name, content) for name, content in members.items()]
    members[f"{info}/RECORD"] = "".join([*rows, f"{info}/RECORD,,\n"]).encode()

    path = outdir / f"argoqc-{version}-{tag}.whl"
    with zipfile.ZipFile(path, "w") as wheel:
        for name, content in members.items():
            entry = zipfile.ZipInfo(name)
            mode = 0o755 if name == "argoqc/program/argoqc" else 0o644
            entry.create_system = 3  # Unix, so that the mode counts wherever the wheel was made.
            entry.external_attr = (stat.S_IFREG | mode) << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return path


def metadata(project: dict[str, Any], version: str, readme: str) -> str:
    lines = [
        "Metadata-Version: 2.1",
        f"Name: {project['name']}",
        f"Version: {version}",
        f"Summary: {project['description']}",
        f"License: {project['license']}",
        f"Requires-Python: {project['requires-python']}",
        "Description-Content-Type: text/markdown",
        *(f"Requires-Dist: {requirement}" for requirement in project["dependencies"]),
    ]
    for extra, requirements in project["optional-dependencies"].items():
        lines.append(f"Provides-Extra: {extra}")
        lines.extend(f'Requires-Dist: {requirement}; extra == "{extra}"' for requirement in requirements)
    return "\n".join(lines) + "\n\n" + readme


def record_row(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"
