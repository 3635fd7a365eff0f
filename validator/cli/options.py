"""Options that several commands take."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from validator.messages import LANGUAGES


class TextOrJson(StrEnum):
    text = "text"
    json = "json"


class UnitSystem(StrEnum):
    metric = "metric"
    us = "us"


StandardsOption = Annotated[
    list[str] | None,
    typer.Option(
        "--standard", "-s", metavar="ID", help="Use this standard, not the record's. Repeatable."
    ),
]
RuleFolders = Annotated[
    list[Path] | None,
    typer.Option(
        "--rules", metavar="DIR", help="A pack of your own, or a folder of packs. Repeatable."
    ),
]
WaiversOption = Annotated[
    Path | None, typer.Option("--waivers", metavar="FILE", help="A YAML file of waivers.")
]
MapsOption = Annotated[
    list[Path] | None,
    typer.Option(
        "--map",
        metavar="FILE",
        help="A map of a laboratory's own files, or a folder of maps. Repeatable.",
    ),
]
EncodingOption = Annotated[
    str | None, typer.Option(metavar="NAME", help="The code page of files that are not Unicode.")
]
LanguageOption = Annotated[
    str | None,
    typer.Option("--language", metavar="|".join(LANGUAGES), help="The language to write in."),
]
Config = Annotated[Path | None, typer.Option(metavar="FILE", help="Read settings from here.")]
NoConfig = Annotated[bool, typer.Option("--no-config", help="Read no settings file.")]
Format = Annotated[TextOrJson, typer.Option("--format", "-f", help="How to write it.")]
Units = Annotated[UnitSystem, typer.Option(help="The units to show.")]
