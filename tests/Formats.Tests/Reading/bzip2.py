"""Writes a cast in each form of bzip2, with the bzip2 library. Usage: FOLDER"""
import bz2
import sys
import tarfile
from pathlib import Path

CAST = ("p,t\n" + "".join(f"{level},{20 - level / 8}\n" for level in range(1, 51))).encode()


def member(name, claimed_size):
    header = tarfile.TarInfo(name)
    header.size = claimed_size
    return header.tobuf() + CAST.ljust(512, b"\0")


FILES = {
    "cast.csv.bz2": bz2.compress(CAST),
    "streams.bz2": bz2.compress(CAST[:99]) + bz2.compress(CAST[99:]),
    "casts.tar.bz2": bz2.compress(member("a.csv", len(CAST)) + bytes(1024)),
    "claim.tar.bz2": bz2.compress(member("a.csv", 500 << 20)),
    "bomb.bz2": bz2.compress(bytes(130 << 20)) * 1000,
    "many.bz2": bz2.compress(b"1") * 10_000,
}
for name, content in FILES.items():
    Path(sys.argv[1], name).write_bytes(content)
