"""Automatic quality control for Argo ocean profiles.

Each function runs the ``argoqc`` program that this package holds, and needs no network.
"""

from argoqc._cleaning import clean
from argoqc._commands import alerts, calibrate, check, export
from argoqc._errors import ArgoQcError, ArgoQcWarning, UsageError
from argoqc._flagging import flag
from argoqc._plotting import plot
from argoqc._signatures import signature, signature_matrix
from argoqc._training import evaluate, train

__all__ = [
    "ArgoQcError", "ArgoQcWarning", "UsageError",
    "alerts", "calibrate", "check", "clean", "evaluate", "export", "flag", "plot", "signature", "signature_matrix", "train",
]
