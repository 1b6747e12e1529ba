"""Compiles the program and packs it: package.py RID OUTDIR. infra/package.sh calls it."""

import hashlib
import lzma
import os
import sys
import tarfile
import tempfile
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from program import ROOT, publish
from wheel_file import write_wheel


def main(rid: str, outdir: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        published = Path(folder)
        version = publish(rid, published)
        pack(published, outdir, version, rid)


def pack(published: Path, outdir: Path, version: str, rid: str) -> None:
    outdir.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor() as pool:
        archive = pool.submit(write_archive, published, outdir, f"argoqc-{version}-{rid}")
        wheel = pool.submit(write_wheel, ROOT / "python", published, outdir, version, rid)
    for file in (archive.result(), wheel.result()):
        write_checksum(file)
        print(f"{file} ({file.stat().st_size / 1e6:.0f} MB)")


def write_archive(published: Path, outdir: Path, name: str) -> Path:
    files = sorted(file for file in published.rglob("*") if file.is_file())
    if "-win-" in name:
        path = outdir / f"{name}.zip"
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as zipped:
            for file in files:
                zipped.write(file, f"{name}/{file.relative_to(published).as_posix()}")
        return path

    path = outdir / f"{name}.tar.xz"
    preset = int(os.environ.get("XZ_PRESET", "5"))
    with lzma.open(path, "wb", preset=preset) as packed, tarfile.open(fileobj=packed, mode="w") as tar:
        for file in files:
            tar.add(file, f"{name}/{file.relative_to(published).as_posix()}", filter=without_owner)
    return path


def without_owner(member: tarfile.TarInfo) -> tarfile.TarInfo:
    member.uid = 0
    member.gid = 0
    member.uname = ""
    member.gname = ""
    member.mode = 0o755 if member.name.endswith("/argoqc") else 0o644
    return member


def write_checksum(file: Path) -> None:
    """In the form that `sha256sum --check` reads."""
    digest = hashlib.sha256(file.read_bytes()).hexdigest()
    Path(f"{file}.sha256").write_bytes(f"{digest}  {file.name}\n".encode())


if __name__ == "__main__":
    main(rid=sys.argv[1], outdir=Path(sys.argv[2]))
