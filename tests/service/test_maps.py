"""The policy's maps read uploads, and are stored with it."""

import io
import zipfile

from tests.service.callers import EXAMPLES
from tests.service.forked import Server

OWN = EXAMPLES / "own-files"


def test_a_stored_upload_keeps_the_map_that_read_it(tmp_path, connect):
    with Server(tmp_path / "gate.db", "--jobs", 1, "--map", OWN / "maps") as server:
        answer = connect(server).upload(("a.xlsx", (OWN / "flow-workbook.xlsx").read_bytes()))
    assert answer.json()["receipt"]["verdict"] == "pass"
    with Server(tmp_path / "gate.db", "--jobs", 1) as server:
        client, address = connect(server), answer.headers["Location"]
        policy = zipfile.ZipFile(io.BytesIO(client.get(f"{address}/policy").content))
        report = client.get(f"{address}/report").text
    assert (
        policy.read("maps/2/flow-workbook.yaml") == (OWN / "maps/flow-workbook.yaml").read_bytes()
    )
    assert "Read through the map flow-workbook.yaml" in report
