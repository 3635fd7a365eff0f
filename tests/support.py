"""What many tests need: the examples, an audit of one record, and the command line."""

import json
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

from validator.audit.auditor import Auditor
from validator.authoring.samples import changed
from validator.outputs.text import _label_width
from validator.packs import Library
from validator.reading import MemoryDocument
from validator.results import stencils
from validator.results.rule_results import result_without_fault
from validator.results.wording import Worded

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples"
EXAMPLE_NAMES = sorted(path.stem for path in EXAMPLES.glob("*.json"))
EXAMPLE_FILES = sorted(x for x in EXAMPLES.rglob("*.json") if x.parent.name != "own-files")
COMMAND = [sys.executable, "-m", "validator"]


library = Library.load


def example(name, changes=None):
    """`changes` are dotted paths, as in a rule's tests."""
    text = (EXAMPLES / f"{name}.json").read_text("utf-8")
    return changed(json.loads(text, parse_float=Decimal, parse_int=Decimal), changes or {})


def examine(record, *standards, using=None):
    return Worded.of(Auditor(using or library(), standards).examine(MemoryDocument.of(record)))


def audit(record, *standards, using=None):
    return examine(record, *standards, using=using).result


def outcomes(result):
    return {each.rule: each.outcome for each in result.results}


def result_of(result, rule):
    return next(each for each in result.results if each.rule == rule)


def save(path, record):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(record, default=float, indent=1, ensure_ascii=False), "utf-8")
    return path


def in_new_process(*arguments, **options):
    """The command, for a test that needs more than `forked.stackaudit` can give."""
    words = [*COMMAND, *map(str, arguments)]
    return subprocess.run(words, capture_output=True, encoding="utf-8", timeout=300, **options)


def write_pack(folder, manifest, **files):
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in {"pack": manifest, **files}.items():
        (folder / f"{name}.yaml").write_text(text, "utf-8")
    return folder


def forget_words():
    """Around a test that changes how a style speaks, since words are kept by their style."""
    for each in (result_without_fault, stencils._kept, _label_width):
        each.cache_clear()
