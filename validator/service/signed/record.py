"""Draws the signed record. It is never stored: the trail and the stored result are its source."""

import base64
import json
from functools import cache, partial
from pathlib import Path

from jinja2 import ChoiceLoader, Environment, FileSystemLoader, PrefixLoader
from markupsafe import Markup

from validator.audit.on_file import name_on_file
from validator.files.resources import shipped
from validator.messages import Language, Message, say, styled
from validator.outputs.report.emission_tests import view_of
from validator.outputs.report.templates import assets, environment_for
from validator.service.auditing import AuditInputs, Packed
from validator.service.gate import REPORT_SECONDS, Gate
from validator.service.hashing import sha256
from validator.service.refusals import UnavailableError
from validator.service.signed.audits import as_stored, redrawn
from validator.service.signed.first_page import FirstPage
from validator.service.store.history import History, Receipt
from validator.service.store.trail import Link

_HERE = Path(__file__).parent


async def signed_record(gate: Gate, history: History, language: Language) -> bytes:
    async def make() -> Packed:
        case, result = await gate.case(history), await gate.result(history)
        return await gate.workers.run(draw, case, result, history, language)

    key = draw, history.receipt.id, history.version, language
    try:
        return (await gate.recent.get(key, make, REPORT_SECONDS)).unpack()
    except (TimeoutError, UnavailableError):
        # What is filed must not depend on how busy the server was.
        raise UnavailableError(Message("service.stored-words.busy")) from None


def seal_of(history: History) -> Link:
    """The decision, or else the last step. A report or a correction may add a later entry."""
    decisions = (each for each in history.steps if each.action in ("accepted", "returned"))
    return next(decisions, history.steps[-1]).link


def draw(case: AuditInputs, result: Packed, history: History, language: Language) -> Packed:
    """The work of a worker process."""
    receipt, entries, stored = history.receipt, result.entries(), json.loads(result.unpack())
    parts = _environment().get_template("parts.html.j2").module
    with styled(language=language):
        audit = redrawn(case, entries, partial(vars(parts)["checklist"], history.ticks))
    with styled(language=language, is_typeset=True):
        audit = audit or as_stored(entries)
        page = _environment().get_template("record.html.j2")
        text = page.render(
            receipt=receipt,
            decision=history.decision,
            waivers=history.waivers,
            withdrawals=[each for each in history.steps if each.action == "waiver_withdrawn"],
            ticks=history.ticks,
            seal=seal_of(history),
            audit=audit,
            first=FirstPage.of(history, audit),
            entries=entries,
            stored=stored,
            assets=_assets(receipt),
        )
    return Packed.of(text.encode(errors="replace"))


@cache
def _environment() -> Environment:
    reports = FileSystemLoader(shipped("reports"))
    # The report's templates import each other without a prefix.
    loaders = [FileSystemLoader(_HERE), PrefixLoader({"reports": reports}), reports]
    environment = environment_for(ChoiceLoader(loaders))
    environment.globals |= {"view_of": view_of, "name_on_file": name_on_file}
    return environment


def _assets(receipt: Receipt) -> dict[str, str]:
    """The report's, and a style that names the submission and its status on every printed page."""
    footer = f"{receipt.id} · {say(Message(f'service.status.{receipt.status}'))}"
    escaped = "".join(f"\\{ord(letter):x}" for letter in footer)
    style = (_HERE / "record.css").read_text("utf-8")
    style += f'@page {{ @bottom-left {{ content: "{escaped}"; font: 8pt sans-serif; }} }}\n'
    digest = base64.b64encode(bytes.fromhex(sha256(style.encode()))).decode()
    policy = str(assets()["policy"]).replace("style-src", f"style-src 'sha256-{digest}'")
    return assets() | {"own_style": Markup(style), "policy": Markup(policy)}
