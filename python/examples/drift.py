"""From a float's dataset to a plot of its salinity drift: python drift.py 2902200_prof.nc drift.png"""

import sys

import argoqc
import matplotlib.pyplot as plt
import xarray as xr

dataset = xr.open_dataset(sys.argv[1])
profiles = argoqc.check(dataset).query("profile == 0 and direction == 'A'")

figure, axes = plt.subplots(layout="constrained")
axes.errorbar(profiles.cycle, profiles.psal_correction, profiles.psal_correction_error, fmt=".", ecolor="0.8")
for alert in argoqc.alerts(dataset).query("parameter == 'PSAL'").itertuples():
    axes.axvspan(alert.first_cycle, alert.last_cycle, color="orange", alpha=0.2, label=f"alert: {alert.fault}")
    axes.legend()
axes.set(title=f"Float {profiles.platform.iloc[0]}", xlabel="Cycle", ylabel="Correction to add to the salinity")
axes.set_yscale("symlog", linthresh=0.1)  # A dying sensor can be off by tens.
figure.savefig(sys.argv[2])
