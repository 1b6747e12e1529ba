#!/bin/bash
# Makes the program for one platform, as an archive that needs no .NET and as a Python wheel, with their checksums.
# Needs the .NET SDK and Python 3.11 or later, on any platform.
#
#   infra/package.sh RID OUTDIR    RID is linux-x64, linux-arm64, osx-x64, osx-arm64, win-x64 or win-arm64
#
# CONFIGURATION=Debug takes up what `dotnet build` has made, and XZ_PRESET=0 packs it faster and larger.
set -euo pipefail

[[ $# == 2 && $1 =~ ^(linux|osx|win)-(x64|arm64)$ ]] || { sed -n '2,7s/^# \?//p' "$0" >&2; exit 2; }
python3 -B "$(dirname "$0")/packaging/package.py" "$1" "$2"
