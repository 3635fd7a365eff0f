"""The settings. Each has a key in the settings file and a flag of the same name."""

from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import (
    BeforeValidator,
    ConfigDict,
    Field,
    PlainValidator,
    ValidationError,
    ValidationInfo,
)

from validator.cli.destinations import Output
from validator.errors import StackauditError
from validator.files.checked import Spec, complaint
from validator.messages import Language, Message, did_you_mean


def _listed(value: object) -> object:
    texts = [value] if isinstance(value, str) else value
    if not isinstance(texts, list) or not all(isinstance(each, str) for each in texts):
        raise ValueError(Message("cli.not-texts"))
    return tuple(texts)


def _text(value: object) -> str:
    if not isinstance(value, str):
        raise ValueError(Message("cli.not-a-path"))
    return value


def _path(value: object, info: ValidationInfo) -> Path:
    """Paths are relative to the file that names them."""
    return Path(str(info.context), _text(value))


def _output(value: object, info: ValidationInfo) -> Output:
    written = _text(value)
    output = Output("html", written) if info.field_name == "html" else Output.parse(written)
    return output._replace(folder=Path(str(info.context)))


_OneOrMore = BeforeValidator(_listed)
_Path = Annotated[Path, PlainValidator(_path)]
_Output = Annotated[Output, PlainValidator(_output)]


class Settings(Spec):
    model_config = ConfigDict(strict=True, alias_generator=lambda name: name.replace("_", "-"))

    standard: Annotated[tuple[str, ...], _OneOrMore] = ()
    rules: Annotated[tuple[_Path, ...], _OneOrMore] = ()
    map: Annotated[tuple[_Path, ...], _OneOrMore] = ()
    waivers: _Path | None = None
    submission: bool = False
    strict: bool = False
    encoding: str | None = None
    format: str | None = None
    brief: bool = False
    html: _Output | None = None
    output: Annotated[tuple[_Output, ...], _OneOrMore] = ()
    fail_on: Annotated[tuple[Literal["error", "warning", "exceedance"], ...], _OneOrMore] = ()
    allow_incomplete: bool = False
    jobs: Annotated[int, Field(ge=1)] | None = None
    scheduler: str | None = None
    language: Language | None = None

    @classmethod
    def of_file(cls, file: Path, table: dict[str, Any]) -> Self:
        known = [name.replace("_", "-") for name in cls.model_fields]
        for key in table:
            if key.replace("_", "-") not in known:
                unknown = Message("cli.setting-unknown", key=key).then(did_you_mean(key, known))
                raise StackauditError(unknown.about(file))
        by_key = {key.replace("_", "-"): value for key, value in table.items()}
        try:
            return cls.model_validate(by_key, context=file.parent)
        except ValidationError as failure:
            fault = failure.errors()[0]
            message = Message("general.with-stop", cause=complaint(fault, str(fault["loc"][0])))
            raise StackauditError(message.about(file)) from None

    def with_flags(self, **flags: object) -> Self:
        """A flag that was typed overrides its setting. Typer has checked it already."""
        typed = {name: value for name, value in flags.items() if value not in (None, [])}
        lists = {name: tuple(value) for name, value in typed.items() if isinstance(value, list)}
        return self.model_copy(update=typed | lists)
