"""Clients of the API, and the made-up records that they send."""

import io
import json
import re
import uuid
import zipfile

import httpx

from tests.service.running import ROOT
from validator.messages import Message, say, styled
from validator.service.store import tokens
from validator.service.store.database import opened

EXAMPLES = ROOT / "examples"
PASSING = "tcvn-traverse.json"
FAILING = "hjt-orifice-calibration.json"
FAILED_RULE = "hjt-368/regression-deviation"
INCOMPLETE = "epa-iso-traverse-incomplete.json"
PDF = "report.pdf", b"%PDF-1.7\n1 0 obj <<>> endobj\n%%EOF\n"
BROWSER = {"Accept": "text/html,*/*"}
_NO_TLS = httpx.create_ssl_context(verify=False)  # Loading certificates is slow, and none is used.


def example(name, **changes):
    """As a (name, content) pair. Only text is changed, so that written digits stay."""
    text = (EXAMPLES / name).read_text("utf-8")
    for field, value in changes.items():
        written = f'"{field}": {json.dumps(value)}'
        text, found = re.subn(rf'"{field}": "[^"]*"', lambda _, w=written: w, text, count=1)
        assert found
    return name, text.encode()


def id_of(address):
    return address.rpartition("/")[2]


def without(*fields, **changes):
    """The passing traverse with these fields left blank."""
    record = json.loads(example(PASSING)[1]) | changes
    return PASSING, json.dumps({x: y for x, y in record.items() if x not in fields}).encode()


def said(language, code, /, **arguments):
    with styled(language=language):
        return say(Message(code, **arguments))


def zipped(*files):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as members:
        for name, content in files:
            members.writestr(name, content)
    return "all.zip", archive.getvalue()


class Client(httpx.Client):
    def __init__(self, server, role=None, name=None):
        """With a role, it gets a new token, and by default a name that nobody else has."""
        super().__init__(base_url=server.url, timeout=120, trust_env=False, verify=_NO_TLS)
        if role:
            self.name = name or f"{role} {uuid.uuid4().hex[:8]}"
            with opened(server.database) as database, database.writing() as db:
                self.token, self.secret = tokens.create(db, self.name, tokens.Role(role))
            self.headers["Authorization"] = f"Bearer {self.secret}"

    def upload(self, *files, to="/v1/submissions", **options):
        return self.post(to, files=[("files", each) for each in files], **options)

    def submitted(self, *files, replaces=None):
        """The new submission's address."""
        params = {"replaces": id_of(replaces)} if replaces else {}
        return self.upload(*files, params=params).headers["Location"]

    def waive(self, address, rule=FAILED_RULE, reason="Being repeated."):
        finding = next(x for x in self.get(address).json()["findings"] if x["rule"] == rule)
        wish = {"record": finding["record"], "rule": rule, "reason": reason}
        return self.post(f"{address}/waivers", json=wish)

    def tick_all(self, address):
        rules = [each["rule"] for each in self.get(address).json()["checklist"]]
        return self.put(f"{address}/checklist", json={"ticked": rules})

    def decide(self, address, status, reason="As reviewed.", **more):
        return self.post(f"{address}/decision", json={"status": status, "reason": reason, **more})

    def accept(self, address):
        self.tick_all(address)
        self.decide(address, "accepted").raise_for_status()
        return address

    def csrf(self, path="/"):
        return re.search(r'name="csrf" value="(\w+)"', self.get(path).text)[1]

    def sign_in(self, secret, **more):
        return self.post("/login", data={"csrf": self.csrf("/login"), "token": secret, **more})


def problem(response, status):
    """The `detail` of a response that must be RFC 9457 problem details of that status."""
    assert response.status_code == status, response.text
    assert response.headers["Content-Type"] == "application/problem+json"
    body = response.json()
    assert (body["type"], body["status"], bool(body["title"])) == ("about:blank", status, True)
    return body["detail"]
