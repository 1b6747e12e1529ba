"""Prints gsw's salinity of water whose conductivity is larger by a factor. Usage: FACTOR PSAL,TEMP..."""
import sys

import gsw

for water in sys.argv[2:]:
    psal, temp = map(float, water.split(","))
    print(gsw.SP_from_C(float(sys.argv[1]) * gsw.C_from_SP(psal, temp, 0), temp, 0))
