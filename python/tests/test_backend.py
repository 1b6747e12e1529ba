import subprocess
import sys
from pathlib import Path

import pytest


@pytest.mark.parametrize("has_runtime", [False, True])
def test_pip_says_what_is_needed_where_there_is_no_sdk(tmp_path, has_runtime):
    if has_runtime:
        (tmp_path / "dotnet").write_text("#!/bin/sh\nexit 145\n")
        (tmp_path / "dotnet").chmod(0o755)
    command = [sys.executable, "-m", "pip", "wheel", "--no-index", "--no-deps", "--no-build-isolation", Path(__file__).parents[1]]
    environment = {"PATH": str(tmp_path), "PYTHONDONTWRITEBYTECODE": "1"}

    pip = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, timeout=300)

    assert pip.returncode != 0
    assert ("has no SDK" if has_runtime else "no dotnet on the PATH") in pip.stderr
    assert "you need the .NET 10 SDK" in pip.stderr
