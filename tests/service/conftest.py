import os
from contextlib import ExitStack
from importlib.util import find_spec

import pytest

from tests.service import postgres
from tests.service.running import Server

BACKENDS = ["sqlite", pytest.param("postgresql", marks=pytest.mark.system)]
SHARED = ("--jobs", 1, "--max-upload", 2, "--rate-limit", 100_000)
_NEEDED = ("alembic", "fastapi", "fastapi_offline", "uvicorn", "httpx")


class _Skipped(pytest.Module):
    def collect(self):
        pytest.skip("the extras 'server' and 'test-server' are not installed")


def pytest_pycollect_makemodule(module_path, parent):
    if all(map(find_spec, _NEEDED)):
        return None
    return _Skipped.from_parent(parent, path=module_path)


@pytest.fixture(scope="session")
def postgres_server():
    pytest.importorskip("psycopg", reason="the extra 'postgres' is not installed")
    if url := os.environ.get("STACKAUDIT_TEST_POSTGRES"):
        yield url
    elif programs := postgres.find_programs():
        # Tests kill the service, but never the machine, so the disk is not waited for.
        with postgres.own_server(programs, is_durable=False) as url:
            yield url
    else:
        pytest.skip("there is no PostgreSQL; install it, or set STACKAUDIT_TEST_POSTGRES")


@pytest.fixture(params=BACKENDS)
def database(request, tmp_path):
    """An empty one, of each kind in turn."""
    if request.param == "sqlite":
        yield str(tmp_path / "gate.db")
    else:
        with postgres.own_database(request.getfixturevalue("postgres_server")) as url:
            yield url


@pytest.fixture(scope="session")
def on_sqlite(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("service") / "gate.db", *SHARED) as server:
        yield server


@pytest.fixture(scope="session")
def on_postgresql(postgres_server):
    with postgres.own_database(postgres_server) as url, Server(url, *SHARED) as server:
        yield server


@pytest.fixture(params=BACKENDS)
def server(request):
    """Shared by many tests, which keep apart by their tokens."""
    return request.getfixturevalue(f"on_{request.param}")


@pytest.fixture
def connect():
    """Makes clients, and closes them afterwards."""
    from tests.service.callers import Client

    with ExitStack() as clients:
        yield lambda *arguments: clients.enter_context(Client(*arguments))


@pytest.fixture
def lab(server, connect):
    return connect(server, "submitter")


@pytest.fixture
def reviewer(server, connect):
    return connect(server, "reviewer")


@pytest.fixture
def visit(browser, server):
    """Signs in, in a browser of its own. Nothing may break the policy or leave the server."""
    contexts, complaints = [], []

    def on_console(message):
        if "Content Security Policy" in message.text:
            complaints.append(message.text)

    def on_request(route):
        if route.request.url.startswith(server.url):
            route.continue_()
        else:
            complaints.append(route.request.url)
            route.abort()

    def visit(client, path="/", **options):
        contexts.append(browser.new_context(base_url=server.url, **options))
        page = contexts[-1].new_page()
        page.on("console", on_console)
        page.on("pageerror", complaints.append)
        page.route("**/*", on_request)
        page.goto(path)
        page.locator("[name=token]").fill(client.secret)
        with page.expect_navigation():
            page.locator("main button").click()
        return page

    yield visit
    for context in contexts:
        context.close()
    assert complaints == []
