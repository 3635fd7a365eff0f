"""The published JSON Schemas, made from the models that read and write each kind of file."""

from typing import Any

from pydantic import Field, TypeAdapter

from validator.audit.waivers import WaiverEntry, WaiverFile
from validator.outputs.json_result import AuditResult
from validator.packs import specs
from validator.records import MODELS

JsonSchema = dict[str, Any]
_DIALECT = "https://json-schema.org/draft/2020-12/schema"


class WrittenRule(specs.RuleSpec):
    """A rule that is `like` a template takes from it whatever it leaves out."""

    title: str = ""
    clause: specs.Expression = ""  # type: ignore[assignment]
    like: str | None = None
    values: dict[str, Any] = Field({}, alias="with")


class WrittenRuleFile(specs.RuleFile):
    """Any file of a pack but its pack.yaml."""

    tables: dict[str, specs.TableSpec] = Field({})
    quantities: dict[str, specs.QuantitySpec] = Field({})
    notes: dict[str, specs.NoteSpec] = Field({})
    rules: dict[specs.Id, WrittenRule] = Field({})  # type: ignore[assignment]
    samples: dict[str, specs.SampleSpec] = Field({})
    examples: dict[str, specs.WorkedExample] = Field({})


def all_schemas() -> dict[str, JsonSchema]:
    """By file name."""
    shapes: dict[str, Any] = {kind.replace("_", "-"): model for kind, model in MODELS.items()}
    shapes |= {"pack": specs.Manifest, "rules": WrittenRuleFile, "result": AuditResult}
    shapes["waivers"] = list[WaiverEntry] | WaiverFile
    return {
        f"{name}.schema.json": {"$schema": _DIALECT, **TypeAdapter(shape).json_schema()}
        for name, shape in shapes.items()
    }
