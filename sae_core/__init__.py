"""Small area estimation on data frames: the statistics of the QGIS plugin SAE Mapper, without QGIS."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .errors import AnalysisError

if TYPE_CHECKING:
    from .api.estimating import estimate, libpysal_weights
    from .api.fits import FitResults
    from .api.results import Results

__version__ = "0.2.0"
__all__ = ["AnalysisError", "FitResults", "Results", "__version__", "estimate", "libpysal_weights"]

# Imported when first used, since QGIS loads this package at its start, which must not wait for pandas.
_MODULES = {
    "FitResults": ".api.fits",
    "Results": ".api.results",
    "estimate": ".api.estimating",
    "libpysal_weights": ".api.estimating",
}

if not TYPE_CHECKING:  # a type checker would take any misspelt name for one of these

    def __getattr__(name: str) -> Any:
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(_MODULES[name], __name__), name)


def __dir__() -> list[str]:
    return __all__
