"""The classes of QGIS that have no stand-in of their own."""

import functools
from unittest.mock import MagicMock


class _Inert(type):
    @functools.cache  # noqa: B019  (classes live for ever anyway)
    def __getattr__(cls, name):
        if name.startswith("_"):
            raise AttributeError(name)
        return MagicMock(name=f"{cls.__name__}.{name}")


@functools.cache
def inert(name):
    """A class that can be imported and whose enums can be named. Its objects can do nothing, so using one fails."""
    if not name.startswith("Qg"):
        raise AttributeError(name)
    return _Inert(name, (), {"__init__": lambda self, *arguments: None})


class Unseen:
    """What decides only how a map looks: a symbol or a renderer. Every call is accepted and forgotten."""

    def __init__(self, *arguments, **keys):
        pass

    def __getattr__(self, name):
        if name.startswith("_"):
            raise AttributeError(name)
        return Unseen

    createSimple = defaultSymbol = Rule = staticmethod(lambda *arguments: Unseen())


def ignored(self, *arguments):
    """A setting that changes only how QGIS's own widget or layer looks."""
