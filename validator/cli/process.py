"""What shortens a run, but is only for a process that is the command line's own."""

import atexit
import gc
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from types import ModuleType

_OBJECTS_BETWEEN_SWEEPS = 250_000
_PLUGIN_LOADER = "pydantic.plugin._loader"


def sweep_seldom() -> None:
    """Loading makes many objects and little garbage, which Python would sweep again and again."""
    gc.set_threshold(_OBJECTS_BETWEEN_SWEEPS)
    atexit.register(gc.freeze)


def spare_plugin_search() -> None:
    """Pydantic imports `importlib.metadata` for its plugins, even if it is told to load none."""
    if os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__") == "__all__":
        sys.modules.setdefault(_PLUGIN_LOADER, _NoPlugins(_PLUGIN_LOADER))


class _NoPlugins(ModuleType):
    @staticmethod
    def get_plugins() -> tuple[()]:
        return ()

    def __getattr__(self, name: str) -> object:
        """If a later pydantic wants more of its loader, it gets the real one."""
        if name.startswith("__"):
            raise AttributeError(name)
        if sys.modules.get(_PLUGIN_LOADER) is self:
            del sys.modules[_PLUGIN_LOADER]
        return getattr(import_module(_PLUGIN_LOADER), name)


@contextmanager
def without_teardown() -> Iterator[None]:
    """After `sys.exit`, Python would free every module and object, one by one.

    It still waits for threads, and runs the exit handlers that are registered from here on.
    """
    status: object = None

    @atexit.register
    def leave() -> None:
        is_watched = sys.gettrace() or sys.getprofile()  # Such a tool has yet to write its data.
        if isinstance(status, int) and not is_watched:
            # If output cannot be written, Python goes on and says so.
            with suppress(OSError, ValueError):
                for stream in filter(None, (sys.stdout, sys.stderr)):
                    stream.flush()
                os._exit(status)

    try:
        yield
    except SystemExit as end:
        status = end.code
        raise
