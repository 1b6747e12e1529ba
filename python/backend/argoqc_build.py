"""The build backend (PEP 517) by which pip installs from a clone. It compiles the program, so it needs the .NET SDK."""

import json
import platform
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

SYSTEMS = {"linux": "linux", "darwin": "osx", "win32": "win"}
PROCESSORS = {"x86_64": "x64", "amd64": "x64", "aarch64": "arm64", "arm64": "arm64"}
SECONDS_TO_ANSWER = 120


class UnsupportedOperation(Exception):
    """Frontends know this name."""


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: str | None = None) -> str:
    if not (ROOT / "services" / "Cli").is_dir():
        sys.exit("argoqc can be built only within a whole clone of its repository, since the program's sources lie beside this folder.")

    rid = runtime_identifier()
    require_sdk()

    # A backend's own path may not leave the folder of pyproject.toml.
    sys.path.insert(0, str(ROOT / "infra" / "packaging"))
    from program import publish
    from wheel_file import write_wheel

    with tempfile.TemporaryDirectory() as folder:
        try:
            # A server that outlived the build would hold files in the clone, which pip then deletes.
            version = publish(rid, Path(folder), options=["--disable-build-servers"])
        except subprocess.SubprocessError:
            sys.exit("argoqc did not compile; the SDK's messages are above. A first build must be able to fetch NuGet packages.")
        return write_wheel(ROOT / "python", Path(folder), Path(wheel_directory), version, rid).name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("argoqc has no source distribution, since it is built from the whole repository.")


def runtime_identifier() -> str:
    """The name that .NET gives this platform."""
    system = SYSTEMS.get(sys.platform)
    processor = PROCESSORS.get(platform.machine().lower())
    has_musl = "musl" in (sysconfig.get_config_var("HOST_GNU_TYPE") or "")
    if system is None or processor is None or has_musl:
        sys.exit(f"argoqc runs on Windows, macOS and Linux with glibc, on x64 and arm64. This is {platform.platform()}.")
    return f"{system}-{processor}"


def require_sdk() -> None:
    version = json.loads((ROOT / "global.json").read_text(encoding="utf-8"))["sdk"]["version"]
    advice = (
        f"To install argoqc from its sources you need the .NET {version.split('.')[0]} SDK, from https://dotnet.microsoft.com/download. "
        "Or install the wheel of a release, which needs no .NET."
    )
    if shutil.which("dotnet") is None:
        sys.exit(f"There is no dotnet on the PATH. {advice}")

    # This fails unless some SDK fits global.json.
    if subprocess.run(["dotnet", "--version"], cwd=ROOT, capture_output=True, timeout=SECONDS_TO_ANSWER).returncode != 0:
        sys.exit(f"dotnet is here, but has no SDK that fits version {version}. {advice}")
