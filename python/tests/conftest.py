"""These tests run against the installed wheel, and read the real files in ../shared."""

import shutil
import subprocess
import sys
from pathlib import Path

import netCDF4
import pytest

ARGO = Path(__file__).resolve().parents[3] / "shared" / "argo"


@pytest.fixture(scope="session")
def argo():
    return ARGO


@pytest.fixture(scope="session")
def command():
    """Runs the command that the wheel installs."""
    def run(*arguments):
        return subprocess.run([Path(sys.executable).parent / "argoqc", *arguments], capture_output=True, text=True, timeout=300, check=True)
    return run


@pytest.fixture(scope="session")
def spiked(tmp_path_factory):
    """A real float, put back in real-time mode, with a planted spike at level 20 of its profile 5."""
    path = tmp_path_factory.mktemp("spiked") / "2902093_prof.nc"
    shutil.copyfile(ARGO / "odd" / path.name, path)
    with netCDF4.Dataset(path, "a") as file:
        file["DATA_MODE"][:] = b"R"
        file["PSAL"][5, 20] += 2
    return path
