"""Automatic quality control for Argo ocean profiles.

Each function runs the ``argoqc`` program that this package holds, and needs no network.
"""

from argoqc._commands import alerts, check, signature
from argoqc._errors import ArgoQcError, ArgoQcWarning, UsageError
from argoqc._flagging import flag
from argoqc._plotting import plot

__all__ = ["ArgoQcError", "ArgoQcWarning", "UsageError", "alerts", "check", "flag", "plot", "signature"]
