"""Signatures as features for scikit-learn: python features.py FILE FILE FILE...

It learns which profiles have a salinity that the delayed-mode reviewers rejected, and is measured on floats that it has not seen.
"""

import sys

import argoqc
import numpy as np
import pandas as pd
import xarray as xr
from sklearn.ensemble import RandomForestClassifier
from sklearn.metrics import roc_auc_score
from sklearn.model_selection import GroupKFold, cross_val_predict


def reviewed_profiles(path: str) -> pd.DataFrame:
    """The features of one float's delayed-mode profiles, and their label."""
    dataset = xr.load_dataset(path)
    dataset = dataset.isel(N_PROF=(dataset.DATA_MODE == b"D").values)
    levels = np.stack([dataset.PRES, dataset.TEMP, dataset.PSAL], axis=-1)
    features = argoqc.signature_matrix(levels, order=3, path="departure", latitude=dataset.LATITUDE, longitude=dataset.LONGITUDE)

    flags = argoqc.flag(dataset, numbers=True).PSAL_ADJUSTED_QC  # Delayed-mode profiles keep their flags.
    is_rejected = (flags == 4).sum("N_LEVELS") > dataset.PSAL.count("N_LEVELS") / 2
    return features.assign(is_rejected=is_rejected.values, source=path)


# A profile without a position has no departure path, and so a row of NaN.
table = pd.concat([reviewed_profiles(path) for path in sys.argv[1:]]).dropna()
features = table.drop(columns=["is_rejected", "source"])

model = RandomForestClassifier(random_state=0)
risks = cross_val_predict(model, features, table.is_rejected, groups=table.source, cv=GroupKFold(3), method="predict_proba")[:, 1]
print(f"{len(table)} profiles, {table.is_rejected.sum()} rejected, {features.shape[1]} features")
print(f"AUC on unseen floats: {roc_auc_score(table.is_rejected, risks):.2f}")
