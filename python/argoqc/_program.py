"""Runs the program, and turns what it prints into a table, warnings and exceptions."""

from __future__ import annotations

import os
import signal
import subprocess
import sys
import warnings
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from argoqc._errors import ArgoQcError, ArgoQcWarning, UsageError
from argoqc._tables import read_table

if TYPE_CHECKING:
    import pandas as pd

PROGRAM = Path(__file__).parent / "program" / ("argoqc.exe" if sys.platform == "win32" else "argoqc")

_WRONG_USAGE = 2
_INTERRUPTED = 130
_SECONDS_TO_STOP = 5


def run(command: str, paths: Sequence[str], options: Mapping[str, object], scratch: Path) -> pd.DataFrame:
    """Run one command. The program keeps its temporary files in ``scratch``, so that none outlives the call."""
    arguments = [str(PROGRAM), command, "--format=csv", "--no-progress", *_as_arguments(options), "--", *paths]
    environment = {**os.environ, "TMPDIR": str(scratch), "TMP": str(scratch)}
    log = scratch / "messages.txt"
    with log.open("wb") as errors:
        try:
            process = subprocess.Popen(arguments, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=errors, env=environment)
        except OSError as error:
            raise ArgoQcError(f"the program did not start: {error}") from error

        with process:
            try:
                table = read_table(process.stdout)
                status = process.wait()
            except BaseException:
                _stop(process)
                raise

    text = log.read_text(encoding="utf-8", errors="replace").replace(f"{scratch}{os.sep}", "")
    _report(status, [line.removeprefix("argoqc: ") for line in text.splitlines()], table)
    return table


def _as_arguments(options: Mapping[str, object]) -> Iterator[str]:
    """Each value is joined to its option, so that none can pass for another option."""
    for keyword, value in options.items():
        option = "--" + keyword.replace("_", "-")
        if isinstance(value, bool):
            yield f"{option}={str(value).lower()}"
        elif isinstance(value, Mapping):
            yield from (f"{option}={role}={text}" for role, text in value.items())
        elif isinstance(value, (list, tuple, range)):
            yield from (f"{option}={item}" for item in value)
        elif value is not None:
            yield f"{option}={value}"


def _stop(process: subprocess.Popen[bytes]) -> None:
    if process.stdout is not None:
        process.stdout.close()
    if sys.platform != "win32":
        process.send_signal(signal.SIGINT)
    try:
        process.wait(_SECONDS_TO_STOP)
    except subprocess.TimeoutExpired:
        pass
    finally:
        process.kill()
        process.wait()


def _report(status: int, messages: list[str], table: pd.DataFrame) -> None:
    if status == _INTERRUPTED:
        raise KeyboardInterrupt
    if status == _WRONG_USAGE:
        raise UsageError("\n".join(messages))
    if status != 0:
        raise ArgoQcError("\n".join(messages) or f"the program ended with status {status}", None if table.empty else table)

    for message in messages:
        if message.startswith(("warning: ", "skipped ")):
            warnings.warn(message.removeprefix("warning: "), ArgoQcWarning, stacklevel=4)
