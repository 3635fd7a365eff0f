"""The headline rules alone, here and in zen-engine, on records that are already parsed."""

import json
import random
from decimal import localcontext

import zen

from tests.bench.corpus import EXAMPLES
from validator.arithmetic import EXACT
from validator.audit.generated import generated
from validator.language import Facts
from validator.packs import Library
from validator.reading import MemoryDocument, read_record

_CP = "map(side_{0}, reference_cp * (#.dp_reference / #.dp) ^ 0.5)"
_SPREAD = "max(map(duct.sides_{0}, abs(# - avg(duct.sides_{0})))) / avg(duct.sides_{0}) * 100"
_NORMAL = "273.15 / 101325 / (temperature + 273.15)"

# For each example: the steps of a zen expression node. A rule's step has the rule's name.
IN_ZEN = {
    "tcvn-traverse": {
        "roots": "sum(map(points, #.dp ^ 0.5))",
        "gauge-sensitivity": "sum(map(points, (#.dp + 0.127) ^ 0.5)) / $.roots <= 1.05",
        "dp-repeat": "all(checks.back_purge, abs(#.after - #.before) / #.before * 100 <= 5)",
    },
    "tcvn-pitot-calibration": {
        "a": _CP.format("a"),
        "b": _CP.format("b"),
        "deviation-a": "avg(map($.a, abs(# - avg($.a)))) <= 0.01",
        "deviation-b": "avg(map($.b, abs(# - avg($.b)))) <= 0.01",
        "side-difference": "abs(avg($.a) - avg($.b)) <= 0.01",
    },
    "dstu-traverse": {
        "speeds": "map(points, avg(#.dp) ^ 0.5)",
        "blockage": "100 * probe.frontal_area / (avg(duct.sides_a) * avg(duct.sides_b)) <= 5",
        "velocity-ratio": "max($.speeds) / min($.speeds) <= 3",
        "dimension-spread": " and ".join(f"{_SPREAD.format(x)} <= 1" for x in "ab"),
    },
    "hjt-orifice-calibration": {
        "p": f"map(points, {{q: (#.volume_end - #.volume_start) / #.time"
        f" * (barometric_pressure - #.meter_dp) * {_NORMAL},"
        f" y: (#.orifice_dp * barometric_pressure * {_NORMAL}) ^ 0.5}})",
        "q": "avg(map($.p, #.q))",
        "y": "avg(map($.p, #.y))",
        "b": "sum(map($.p, (#.q - $.q) * (#.y - $.y))) / sum(map($.p, (#.q - $.q) * (#.q - $.q)))",
        "regression-deviation": "all($.p, abs(#.y / ($.y + $.b * (#.q - $.q)) - 1) * 100 <= 2)",
    },
}


def _decision(steps):
    expressions = [{"id": name, "key": name, "value": text} for name, text in steps.items()]
    nodes = [
        {"id": "in", "name": "in", "type": "inputNode"},
        {
            "id": "rules",
            "name": "rules",
            "type": "expressionNode",
            "content": {"expressions": expressions},
        },
        {"id": "out", "name": "out", "type": "outputNode"},
    ]
    edges = [
        {"id": a, "sourceId": a, "targetId": b} for a, b in (("in", "rules"), ("rules", "out"))
    ]
    return zen.ZenEngine().create_decision(json.dumps({"nodes": nodes, "edges": edges}))


def _varied(name, chance):
    def shaken(held, key=""):
        if isinstance(held, dict):
            return {inner: shaken(value, inner) for inner, value in held.items()}
        if isinstance(held, list):
            return [shaken(each, key) for each in held]
        is_reading = key in ("dp", "orifice_dp", "after", "sides_a", "frontal_area")
        return round(held * chance.uniform(0.97, 1.03), 2) if is_reading else held

    record = json.loads((EXAMPLES / f"{name}.json").read_text("utf-8"))
    if name == "tcvn-traverse":
        record["probe"]["type"] = "l"
        record["checks"]["back_purge"] = [{"before": 12, "after": 12.4}]
    return shaken(record)


def contenders(count):
    """Two functions that each judge the same records, and give the same list of passes."""
    library, chance, ours, theirs = Library.load(), random.Random(1), [], []
    for name, steps in IN_ZEN.items():
        decision = _decision(steps)
        records = [_varied(name, chance) for _ in range(count // len(IN_ZEN))]
        program = library.pack(records[0]["standard"]).programs[records[0]["kind"]]
        rules = [rule for rule in program.rules if rule.spec.headline]
        evaluate, names = generated(rules, {}).evaluate, [rule.entry.name for rule in rules]
        ours += [(read_record(MemoryDocument.of(each)).record, evaluate) for each in records]
        theirs += [(content, decision, names) for content in records]

    def here():
        with localcontext(EXACT):
            judged = (evaluate(Facts(record))[0] for record, evaluate in ours)
            return [each.outcome == "pass" for own in judged for each in own]

    def in_zen():
        results = (
            (decision.evaluate(content)["result"], names) for content, decision, names in theirs
        )
        return [result[name] for result, names in results for name in names]

    return here, in_zen
