import pytest

from tests.bench.corpus import write_archive


@pytest.fixture(scope="session")
def archive(tmp_path_factory):
    return write_archive(tmp_path_factory.mktemp("archive") / "surveys.jsonl", 1200)
