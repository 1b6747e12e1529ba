import os
import signal
import subprocess
import sys
import time

import argoqc
import pandas as pd
import pytest


def test_an_unreadable_file_raises_with_the_rest_decided(argo, tmp_path):
    broken = tmp_path / "broken.nc"
    broken.write_bytes((argo / "odd/R13857_001.nc").read_bytes()[:500])

    with pytest.raises(argoqc.ArgoQcError, match="broken.nc: ") as raised:
        argoqc.check([broken, argo / "odd/R13857_001.nc"])

    assert raised.value.partial.platform.tolist() == ["13857"]


def test_a_wrong_keyword_raises_the_programs_message(argo):
    with pytest.raises(argoqc.UsageError, match="Did you mean '--model'"):
        argoqc.check(argo / "odd/R13857_001.nc", modle="paper")


def test_what_the_program_assumes_is_a_warning():
    with pytest.warns(argoqc.ArgoQcWarning, match="^dataframe.csv: "):
        argoqc.check(pd.DataFrame({"depth (m)": [5, 10, 20], "temp": [20, 19, 18]}))


@pytest.mark.parametrize("modules", ["argoqc", "argoqc, pandas"])
def test_ctrl_c_leaves_no_process_and_no_file(tmp_path, modules):
    """With pandas imported beforehand, as in a notebook, the interrupt comes while its parser waits for the program."""
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    pipe = tmp_path / "never-ends.csv"
    os.mkfifo(pipe)
    script = f"import {modules}, signal, sys; signal.signal(signal.SIGINT, signal.default_int_handler); argoqc.check(sys.argv[1])"
    python = subprocess.Popen([sys.executable, "-c", script, pipe], env={**os.environ, "TMPDIR": str(scratch)}, stderr=subprocess.PIPE)
    writer = open_once_read(pipe)

    python.send_signal(signal.SIGINT)

    assert b"KeyboardInterrupt" in python.communicate(timeout=120)[1]
    assert list(scratch.iterdir()) == []
    with pytest.raises(BrokenPipeError):
        os.write(writer, b"pres,temp")


def open_once_read(pipe):
    for _ in range(1200):
        try:
            return os.open(pipe, os.O_WRONLY | os.O_NONBLOCK)
        except OSError:
            time.sleep(0.1)
    raise TimeoutError("the program never opened its input")
