"""Prints seeded waters as rows of pressure, temperature, gsw's conductivity in mS/cm, and salinity."""

import gsw
import numpy as np

random = np.random.default_rng(1)
psal = np.concatenate([random.uniform(2, 42, 150), random.uniform(0.02, 2, 50)])
temp = random.uniform(-2, 35, psal.size)
pres = np.sort(random.uniform(0, 10000, psal.size))
for row in zip(pres, temp, gsw.C_from_SP(psal, temp, pres), psal, strict=True):
    print(*row)
