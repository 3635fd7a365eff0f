"""Which format `check` shows, and which files it writes."""

from collections.abc import Iterable
from difflib import get_close_matches
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from validator.errors import StackauditError
from validator.files.whole_file import refuse_folder_name
from validator.messages import Message
from validator.outputs import FORMATS, SUFFIXES, refuse_idle_brief

if TYPE_CHECKING:
    from validator.cli.settings_model import Settings

_NEAR_ENOUGH = 0.75
"""As near as `jsno` is to `json`."""


class Output(NamedTuple):
    form: str | None
    name: str
    """As it was written, since a Path drops a closing slash."""
    folder: Path = Path()

    @classmethod
    def parse(cls, written: str) -> "Output":
        """`sarif=out/audit.sarif`, where the format may be left out."""
        form, equals, name = written.partition("=")
        return cls(form, name) if equals and form in FORMATS else cls(None, written)

    def path(self) -> Path:
        refuse_folder_name(self.name)
        return self.folder / self.name


class Destinations(NamedTuple):
    shown: str
    """The format of standard output."""
    files: list[tuple[str, Path]]
    warnings: list[Message]


def destinations(
    settings: "Settings", from_file: "Settings", *, format_typed: bool, output_typed: bool
) -> Destinations:
    """Only a `--format` that was typed together with an `--output` outranks that file's suffix."""
    typed_together = format_typed and output_typed
    offered = (settings if output_typed else from_file).format
    shown = "text" if settings.format is None else settings.format
    files = [("html", settings.html.path())] if settings.html else []
    warnings = []
    for output in settings.output:
        _refuse_misspelt_format(output)
        form, path = output.form, output.path()
        by_suffix = SUFFIXES.get(path.suffix.lower())
        contradicts = by_suffix not in (None, offered)
        if form is None and offered not in (None, "text") and (typed_together or not contradicts):
            form = offered
            if typed_together or not format_typed:
                shown = "text"
            if contradicts:
                warnings.append(
                    Message("cli.format-against-suffix", path=path, form=form, meant=by_suffix)
                )
        form = form or by_suffix
        if form is None:
            raise StackauditError(Message("cli.format-missing", path=path))
        files.append((form, path))
    if settings.brief:
        refuse_idle_brief([shown, *(form for form, _ in files)])
    return Destinations(shown, files, warnings)


def _refuse_misspelt_format(output: Output) -> None:
    """A file's name may hold a `=` too, so only what is close to a format is taken for one."""
    word, equals, rest = output.name.partition("=")
    if output.form or not equals or not word.isalpha():
        return
    near = get_close_matches(word.lower(), FORMATS, n=1, cutoff=_NEAR_ENOUGH)
    if meant := SUFFIXES.get(f".{word.lower()}") or next(iter(near), None):
        raise StackauditError(Message("cli.format-misspelt", word=word, meant=meant, path=rest))


def refuse_clashes(inputs: Iterable[str], outputs: list[Path]) -> None:
    taken = {Path(name).resolve() for name in inputs} if outputs else set()
    for path in outputs:
        if path.resolve() in taken:
            raise StackauditError(Message("cli.output-clash", path=path))
        taken.add(path.resolve())
