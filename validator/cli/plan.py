"""`stackaudit plan`."""

import json
from collections.abc import Iterator
from dataclasses import asdict
from decimal import Decimal
from itertools import count
from typing import TYPE_CHECKING, Annotated, Any

import typer

from validator.cli import options
from validator.cli.printing import in_columns, restyle
from validator.cli.settings import read_settings
from validator.errors import StackauditError
from validator.messages import Amount, Message, PackText, UnitName, language_in_force, say

if TYPE_CHECKING:
    from validator.workings.plan import Line, Plan


def _length(help: str) -> Any:
    return typer.Option(metavar="LENGTH", help=help)


def plan(
    standard: Annotated[str, typer.Option("--standard", "-s", metavar="ID", help="The standard.")],
    before: Annotated[
        str, _length("Straight duct before the measuring plane, such as 6m or '20 ft'.")
    ],
    after: Annotated[str, _length("Straight duct after the measuring plane.")],
    diameter: Annotated[str | None, _length("Inner diameter of a circular duct.")] = None,
    side_a: Annotated[str | None, _length("Longer inner side of a rectangular duct.")] = None,
    side_b: Annotated[str | None, _length("Its shorter side.")] = None,
    port_length: Annotated[str, _length("From the port's outer edge to the inner wall.")] = "0 mm",
    nozzle: Annotated[str | None, _length("The nozzle's diameter, for a particulate run.")] = None,
    outlet: Annotated[
        bool, typer.Option("--outlet", help="The section ends at the stack's top.")
    ] = False,
    rules: options.RuleFolders = None,
    format: options.Format = options.TextOrJson.text,
    units: options.Units = options.UnitSystem.metric,
    language: options.LanguageOption = None,
    config: options.Config = None,
    no_config: options.NoConfig = False,
) -> None:
    """Say whether a site is allowed, and where its points lie. Exits with 1 if it is not."""
    from validator.packs import Library, own_catalogues
    from validator.records.units import UNITS
    from validator.workings.plan import plan_survey

    settings = read_settings(config, no_config, language, rules=rules)
    if (diameter is None) == (side_a is None) or (side_a is None) != (side_b is None):
        raise StackauditError(Message("cli.plan-size-missing"))
    sizes = {"--diameter": diameter, "--side-a": side_a, "--side-b": side_b, "--nozzle": nozzle}
    _check_lengths(sizes, may_be_zero=False)
    _check_lengths({"--before": before, "--after": after, "--port-length": port_length}, True)
    duct = {
        "shape": "circular" if diameter else "rectangular",
        "diameters": diameter,
        "sides_a": side_a,
        "sides_b": side_b,
        "straight_before": before,
        "straight_after": after,
        "port_length": port_length,
        "outlet": outlet,
    }
    unit, step = ("in", "0.01") if units == options.UnitSystem.us else ("mm", "1")
    pack = Library.load(settings.rules).standard(standard)
    is_text = format == options.TextOrJson.text
    restyle(own=own_catalogues([pack]), is_typeset=is_text)
    fields = {"duct": duct, "nozzle_diameter": nozzle}
    made = plan_survey(pack, fields, UNITS[unit], Decimal(step), units if is_text else None)
    if format == options.TextOrJson.json:
        print(json.dumps(asdict(made), ensure_ascii=False, indent=2))
    else:
        print("\n".join(_lines(made)))
    raise typer.Exit(0 if made.allowed else 1)


def _check_lengths(written: dict[str, str | None], may_be_zero: bool) -> None:
    from validator.records.units import LENGTH
    from validator.records.units.spellings import find_unit

    for flag, text in written.items():
        if text is None:
            continue
        try:
            number, unit_name = _number(text)
        except ValueError as error:
            fault = Message("general.with-stop", cause=error.args[0])
            raise StackauditError(fault.about(flag)) from None
        unit = find_unit(unit_name) if unit_name else None
        if unit is None or unit.dimension != LENGTH:
            raise StackauditError(Message("cli.plan-not-length", flag=flag))
        if number < 0 or (number == 0 and not may_be_zero):
            raise StackauditError(Message("cli.plan-too-short", flag=flag, text=text))


def _number(text: str) -> tuple[Decimal, str]:
    """1.250 is taken as it stands only in a language that has a decimal point."""
    from validator.messages.notation import marks
    from validator.records.parsing.notation import Notation
    from validator.records.parsing.numerals import numeral
    from validator.records.parsing.written import quoted

    notation = Notation()
    number = notation.number(text)
    found, (own_mark, _) = numeral(text), marks(language_in_force())
    if notation.has_doubts and ("," in found.digits or own_mark == ","):
        meanings = (found.with_point, found.with_comma)
        raise ValueError(Message("records.mark-in-doubt", text=quoted(text), meanings=meanings))
    return number


def _lines(made: "Plan") -> Iterator[str]:
    from validator.outputs.words import label, standing_of, with_remedy

    yield say(
        Message(
            "cli.plan-allowed" if made.allowed else "cli.plan-not-allowed", standard=made.standard
        )
    )
    rows = []
    for result in made.site:
        if result.outcome != "not_applicable":
            clause = PackText(result.clause)
            finding = Message(
                "cli.plan-finding", rule=result.rule, clause=clause, finding=with_remedy(result)
            )
            rows.append((label(standing_of(result)), finding))
    yield from (f"  {line}" for line in in_columns(rows, least=[8]))
    if not made.allowed:
        return
    unit = UnitName(made.unit)
    first, last = len(made.lines[0].positions), len(made.lines[-1].positions)
    yield ""
    if made.lines[0].along == "diameter":
        yield say(Message("cli.plan-cross", points=made.points, each=first, lines=len(made.lines)))
        yield from _table(Message("cli.plan-along-diameter", unit=unit), made.lines[0])
    else:
        yield say(Message("cli.plan-grid", points=made.points, along_a=first, along_b=last))
        for side, line in zip("AB", made.lines, strict=True):
            yield from _table(Message("cli.plan-along-side", side=side, unit=unit), line)
    yield ""
    yield say(Message("cli.plan-marks"))


def _table(title: Message, line: "Line") -> Iterator[str]:
    headings = [Message(code) for code in ("cli.plan-point", "cli.plan-position", "cli.plan-mark")]
    rows = zip(count(1), map(Amount, line.positions), map(Amount, line.marks))
    yield ""
    yield say(title)
    yield from (f"  {row}" for row in in_columns([headings, *rows], right=True))
