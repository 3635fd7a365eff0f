"""Finds the settings: stackaudit.toml, or [tool.stackaudit] in pyproject.toml."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

from validator.cli.printing import speak, warn
from validator.errors import StackauditError
from validator.messages import LANGUAGES, Message

if TYPE_CHECKING:
    from validator.cli.settings_model import Settings


def read_settings(
    named: Path | None, no_config: bool, language: str | None, **flags: object
) -> "Settings":
    """Those of the settings file, with each flag that was typed in the place of its key."""
    return settings_and_file(named, no_config, language)[0].with_flags(**flags)


def settings_and_file(
    named: Path | None, no_config: bool, language: str | None
) -> "tuple[Settings, Path | None]":
    """From the named file or else the nearest one, looking up to the repository's root.

    From here on the command speaks the `language` that was typed, or else that of the settings.
    """
    speak(language)
    from validator.cli.settings_model import Settings  # Not for --help: pydantic is slow to load.

    for file in () if no_config else [named] if named else _nearest_files():
        if (table := _table(file)) is not None:
            if language is None and table.get("language") in LANGUAGES:
                speak(table["language"])  # Already for a fault in another key.
            return Settings.of_file(file, table), file
        if named:
            warn(Message("cli.no-settings", file=file))
    return Settings.model_construct(), named


def _nearest_files() -> Iterator[Path]:
    for folder in (Path.cwd(), *Path.cwd().parents):
        yield from filter(Path.is_file, (folder / "stackaudit.toml", folder / "pyproject.toml"))
        if (folder / ".git").exists():
            return


def _table(file: Path) -> dict[str, Any] | None:
    content = file.read_bytes()
    is_pyproject = file.name == "pyproject.toml"
    if is_pyproject and b"stackaudit" not in content:
        return None
    import tomllib

    try:
        document = tomllib.loads(content.decode("utf-8-sig"))
    except UnicodeError:
        raise StackauditError(Message("cli.settings-not-utf8", file=file)) from None
    except tomllib.TOMLDecodeError as error:
        raise StackauditError(Message("cli.not-toml", file=file, detail=str(error))) from None
    tool = document.get("tool")
    table = tool.get("stackaudit") if isinstance(tool, dict) else None
    if table is None:
        return None if is_pyproject else document
    if not isinstance(table, dict):
        raise StackauditError(Message("cli.settings-not-table", file=file))
    return table
