"""The ``argoqc`` command."""

import os
import signal
import subprocess
import sys

from argoqc._program import PROGRAM


def main() -> int:
    """Hand this process's arguments, streams and signals to the program."""
    command = [str(PROGRAM), *sys.argv[1:]]
    if sys.platform != "win32":
        os.execv(PROGRAM, command)

    # The console sends Ctrl+C to both processes, and the program must be left to finish its clean-up.
    signal.signal(signal.SIGINT, lambda number, frame: None)
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main())
