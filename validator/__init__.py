"""Audits stack-emission surveys against their standards.

from validator import check

audit = check("survey.json")
audit.write("report.html")
"""

from importlib import import_module
from typing import TYPE_CHECKING

from validator.version import __version__

if TYPE_CHECKING:
    from validator.api import Audit, check
    from validator.errors import StackauditError
    from validator.results.model import EmissionTest, RecordResult, Result

__all__ = [
    "Audit",
    "EmissionTest",
    "RecordResult",
    "Result",
    "StackauditError",
    "__version__",
    "check",
]

# Loaded on first use, so that the command line starts without what it does not need.
_HOMES = {
    "Audit": "api",
    "check": "api",
    "EmissionTest": "results.model",
    "RecordResult": "results.model",
    "Result": "results.model",
    "StackauditError": "errors",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'validator' has no attribute {name!r}")
    return getattr(import_module(f"validator.{_HOMES[name]}"), name)
