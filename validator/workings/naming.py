"""What stands for each name in one record's formulas. No two names ever look the same."""

from collections import Counter
from functools import cached_property
from itertools import count

from validator.messages import FieldLabel, Message, PackText, say
from validator.messages.notation import width_of
from validator.packs.symbols import Symbol
from validator.records.part import all_fields
from validator.workings import mathml
from validator.workings.formulas import Workings
from validator.workings.parts import FormulaPart

_READING = "j"
_MOST_SOURCES = 4


class Names:
    def __init__(self, workings: Workings) -> None:
        self._workings = workings
        self.declared, self._table_titles = workings.program.display.symbols
        self._given: dict[str, Symbol | str] = {}

    def box(self, part: FormulaPart) -> mathml.Box:
        given = self._of(part)
        if isinstance(given, str):
            words = mathml.token("mtext", given, ' class="label"')
            return mathml.indexed(words, _READING) if part.op == "readings" else words
        if part.op == "readings":
            given = given._replace(below=f"{given.below},{_READING}".lstrip(","), has_bar=False)
        return mathml.symbol_box(given)

    def has_symbol(self, part: FormulaPart) -> bool:
        return not isinstance(self._of(part), str)

    def label(self, part: FormulaPart) -> object:
        """A term has none, so it is told by the fields that it comes from."""
        if own := self._own_label(part):
            return own
        paths = self._workings.program.compiler.compile(part.source).fields
        labels = tuple(dict.fromkeys(self._labels[".".join(path)] for path in paths))
        if not 0 < len(labels) <= _MOST_SOURCES:
            return Message("workings.on-the-way")
        return Message("workings.worked-out-from", labels=labels)

    def _own_label(self, part: FormulaPart) -> object | None:
        if part.op in ("field", "readings"):
            return self._labels[part.value.removeprefix("record.")]
        if part.op == "column":
            return PackText(self._table_titles[part.value.partition(".")[0]])
        quantity = self._workings.program.quantities.get(part.value)
        return PackText(quantity.spec.title) if quantity else None

    def _of(self, part: FormulaPart) -> Symbol | str:
        if part.value not in self._given:
            self._given[part.value] = self._new(part)
        return self._given[part.value]

    def _new(self, part: FormulaPart) -> Symbol | str:
        taken = set(self._given.values())
        symbol = self.declared.get(part.value)
        if symbol and symbol not in taken:
            return symbol
        taken.update(self.declared.values())
        if symbol:
            others = (symbol._replace(base=symbol.base + "′" * primes) for primes in count(1))
        else:
            words = say(self._own_label(part) or "")
            if words and words not in taken and width_of(words) <= mathml.WIDEST:
                return words
            others = (Symbol("x", str(number)) for number in count(1))
        return next(each for each in others if each not in taken)

    @cached_property
    def _labels(self) -> dict[str, object]:
        """A label that several fields share follows that of its group."""
        shapes = dict(all_fields(type(self._workings.facts.record)))
        uses = Counter(shape.description for shape in shapes.values())
        added = {each.name: each.title for each in self._workings.program.extra}
        labels: dict[str, object] = {}
        for name, shape in shapes.items():
            group = name.rpartition(".")[0]
            labels[name] = FieldLabel(shape.description)
            if shape.description in added.values():
                labels[name] = PackText(shape.description)
            elif group and (uses[shape.description] > 1 or group == "reported"):
                labels[name] = Message("general.about", subject=labels[group], cause=labels[name])
        return labels
