"""Runs the program, and turns what it prints into a table, warnings and exceptions."""

from __future__ import annotations

import inspect
import os
import signal
import subprocess
import sys
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from argoqc._errors import ArgoQcError, ArgoQcWarning, UsageError
from argoqc._tables import read_table

if TYPE_CHECKING:
    import pandas as pd

PROGRAM = Path(__file__).parent / "program" / ("argoqc.exe" if sys.platform == "win32" else "argoqc")

_WRONG_USAGE = 2
_INTERRUPTED = 130
_SECONDS_TO_STOP = 5

Result = TypeVar("Result")


def run(command: str, paths: Sequence[str], options: Mapping[str, object], scratch: Path) -> pd.DataFrame:
    """Run a command that prints its result."""
    status, messages, table = _execute(command, paths, dict(**options, format="csv"), scratch)
    _report(status, messages, partial=None if table.empty else table)
    return table


def run_for_file(
    command: str,
    paths: Sequence[str],
    options: Mapping[str, object],
    scratch: Path,
    file: Path,
    load: Callable[[Path, pd.DataFrame], Result],
) -> Result:
    """Run a command that writes its result to ``file``. ``load`` gets that file, and what the command has printed."""
    status, messages, table = _execute(command, paths, options, scratch)
    if not file.exists():
        _report(status, messages, partial=None)
    result = load(file, table)
    _report(status, messages, partial=result)
    return result


def _execute(command: str, paths: Sequence[str], options: Mapping[str, object], scratch: Path) -> tuple[int, list[str], pd.DataFrame]:
    """The program keeps its temporary files in ``scratch``, so that none outlives the call."""
    arguments = [str(PROGRAM), command, "--no-progress", *_as_arguments(options)]
    if paths:
        arguments.append(f"--paths-from={_save_list(paths, scratch)}")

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
    messages = [line.removeprefix("argoqc: ") for line in text.splitlines()]
    table.attrs["messages"] = "\n".join(messages)
    return status, messages, table


def _save_list(paths: Sequence[str], scratch: Path) -> Path:
    """A command line holds only a few hundred paths on Windows."""
    names = [os.fsencode(path) for path in paths]
    if any(not name or b"\0" in name for name in names):
        raise ValueError("a path is empty, or holds a null character")

    file = scratch / "paths.txt"
    file.write_bytes(b"".join(name + b"\0" for name in names))
    return file


def _as_arguments(options: Mapping[str, object]) -> Iterator[str]:
    """Each value is joined to its option, so that none can pass for another option. ``from_`` stands for ``--from``."""
    for keyword, value in options.items():
        option = "--" + keyword.removesuffix("_").replace("_", "-")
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


def _report(status: int, messages: list[str], partial: object) -> None:
    if status == _INTERRUPTED:
        raise KeyboardInterrupt
    if status == _WRONG_USAGE:
        raise UsageError("\n".join(messages))
    if status != 0:
        raise ArgoQcError("\n".join(messages) or f"the program ended with status {status}", partial)

    for message in messages:
        if message.startswith(("warning: ", "skipped ")):
            warnings.warn(message.removeprefix("warning: "), ArgoQcWarning, stacklevel=_level_of_caller())


def _level_of_caller() -> int:
    """A warning names the user's line, however deep in this package it is given."""
    files = (Path(frame.filename) for frame in inspect.stack(context=0))
    return next((level for level, file in enumerate(files) if file.parent != Path(__file__).parent), 1)
