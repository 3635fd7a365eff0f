"""Importing this loads what most commands need, once for all the forks of `forked.py`."""

import gc
from contextlib import suppress
from importlib import import_module

from tests.support import EXAMPLES
from validator import check
from validator.cli.commands import application

gc.disable()
application()
for name in ("psycopg", "alembic.command", "validator.service.server", "tests.service.forked"):
    with suppress(ImportError):
        import_module(name)
check(*EXAMPLES.glob("*.json"), submission=True).render("html")
gc.freeze()
gc.enable()
