import pytest

from tests.bench import load
from tests.service.running import Server


@pytest.mark.system
def test_what_was_acknowledged_survives_a_kill_whole_and_once(database):
    with Server(database, "--jobs", 1) as server:
        done, _seconds = load.upload_all(server, uploads=60, clients=6, kills=1)
        assert len(done) == 60
        assert load.check_stored(server, done).startswith("67:")  # With 7 tokens.
