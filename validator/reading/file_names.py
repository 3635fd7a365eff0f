"""Which files a folder or an archive offers, going by their names."""

import re

from validator.patterns import pattern

LINES = (".jsonl", ".ndjson")
TEXT_SHEETS = (".csv", ".tsv")
READABLE = (".json", *LINES, *TEXT_SHEETS, ".xlsx", ".xlsm", ".xls", ".ods")
# Offered in order to be refused: a survey saved as one of these must not drop out of the verdict.
_OTHER_SPREADSHEETS = (".xlsb", ".fods", ".numbers", ".et")
_OFFERED = (*READABLE, *_OTHER_SPREADSHEETS, ".zip")

# The last is the draft of one of our own outputs, which may lie in the folder being audited.
_LITTER = pattern(
    r"__macosx|\.ds_store|thumbs\.db|desktop\.ini|(\._|~\$|\.~lock\.).*|\..*\.part",
    re.IGNORECASE | re.DOTALL,
)


def is_litter(name: str) -> bool:
    """What a system or an office program leaves beside a person's files. Nobody offered it."""
    return bool(_LITTER.fullmatch(name))


def is_hidden(name: str) -> bool:
    return name.startswith(".") and name not in (".", "..")


def is_offered(name: str) -> bool:
    return name.lower().endswith(_OFFERED) and not is_hidden(name)
