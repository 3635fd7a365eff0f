"""A pack's page in the manual, made from its rule files."""

from collections.abc import Iterable, Iterator
from decimal import Decimal, localcontext

from validator.arithmetic import EXACT
from validator.audit.figures import shown
from validator.authoring.describing import clause_order, severity_of
from validator.messages import ENGLISH, Limits, say, styled
from validator.packs import Check, Pack, Rule

LISTED_LIMITS = 5


def pack_page(pack: Pack) -> str:
    with styled(language=ENGLISH):  # As the whole manual is.
        return "\n".join(_lines(pack)) + "\n"


def _lines(pack: Pack) -> Iterator[str]:
    manifest = pack.manifest
    yield f"<!-- Made from the pack's rule files by `stackaudit rules page {pack.id}`. -->"
    yield f"# `{pack.id}`: {manifest.title}\n\n{manifest.about}\n"
    yield f"Version {manifest.version}. Records: {', '.join(f'`{x}`' for x in pack.programs)}."
    yield "★ marks a headline criterion, and † a rule with an interpretation by this project."
    yield f"`stackaudit rules explain {pack.id}/NAME` shows a rule's formulas and remedy."
    rules = [next(iter(by_kind.values())) for by_kind in pack.rules().values()]
    rows = [_row(rule) for rule in rules]
    rows += [(clause, "none", "", why) for clause, why in manifest.without_rule.items()]
    rows.sort(key=lambda row: clause_order(row[0]))
    yield from _table("Clause by clause", ("clause", "rule", "severity", "what must hold"), rows)
    quantities = {name: x for each in pack.programs.values() for name, x in each.quantities.items()}
    described = [
        (f"`{x.name}`", x.spec.clause, x.unit.name, x.spec.title) for x in quantities.values()
    ]
    yield from _table("Quantities", ("quantity", "clause", "unit", "meaning"), described)
    ours: dict[str, list[str]] = {}
    for rule in rules:
        ours.setdefault(rule.spec.ours or "", []).append(f"`{rule.entry.name}`")
    for name, quantity in quantities.items():
        ours.setdefault(quantity.spec.ours or "", []).append(f"`{name}`")
    own = [f"{', '.join(names)}: {text}" for text, names in ours.items() if text]
    yield from _bullets(
        "This project's own interpretations and tolerances", [*manifest.readings, *own]
    )
    yield from _bullets("Misprints corrected", manifest.misprints)
    yield from _bullets("Not covered", manifest.not_covered)
    unjudged = [f"{why}: `{'`, `'.join(names)}`." for why, names in manifest.descriptive.items()]
    yield from _bullets("Fields that only describe", unjudged)


def _row(rule: Rule) -> tuple[str, ...]:
    spec = rule.spec
    name = f"`{rule.entry.name}`{' ★' * spec.headline}{' †' * bool(spec.ours)}"
    limits = [words for check in rule.checks if (words := _fixed_limit(check))]
    detail = spec.manual or " ".join(limits if len(limits) <= LISTED_LIMITS else ())
    return (
        spec.clause,
        name,
        severity_of(rule),
        f"{spec.title}. {detail}".strip(),
    )


def _fixed_limit(check: Check) -> str:
    bounds = {name: bound.compiled.constant for name, bound in check.bounds.items()}
    if not bounds or not all(isinstance(each, Decimal) for each in bounds.values()):
        return ""
    with localcontext(EXACT):
        limits = {name: shown(check.unit.from_base(each)) for name, each in bounds.items()}
    return f"{check.label.rstrip(',')}: {say(Limits.of(limits, check.unit.name))}."


def _table(title: str, heading: tuple[str, ...], rows: Iterable[tuple[str, ...]]) -> Iterator[str]:
    lines = [f"| {' | '.join(cell.replace('|', '&#124;') for cell in row)} |" for row in rows]
    if lines:
        yield f"\n## {title}\n\n| {' | '.join(heading)} |\n{'|---' * len(heading)}|"
        yield from lines


def _bullets(title: str, items: list[str]) -> Iterator[str]:
    if items:
        yield f"\n## {title}\n"
        yield from (f"- {item}" for item in items)
