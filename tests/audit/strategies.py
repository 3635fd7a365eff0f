"""Records for property tests."""

from decimal import Decimal

from hypothesis import strategies as st

from tests.support import example

SURVEYS = ["tcvn-traverse", "dstu-traverse", "ar-particulate-run", "epa-particulate-run"]
PASSING = [*SURVEYS, "tcvn-pitot-calibration"]


@st.composite
def surveys(draw):
    """An example with other readings, so that some of its rules pass and some fail."""
    record = example(draw(st.sampled_from(SURVEYS)))
    if record["standard"] == "tcvn-12029":
        record["standard"] = ["tcvn-12029", "iso-10780"]
    scale = draw(st.sampled_from([Decimal("0.02"), Decimal("0.1"), 1, 1, 4]))
    for point in record["points"]:
        factor = scale * draw(st.sampled_from([1, 1, 1, Decimal("0.5"), Decimal("1.3"), 8, 0]))
        dp = point["dp"]
        point["dp"] = [each * factor for each in dp] if isinstance(dp, list) else dp * factor
        if "position" in point:
            point["position"] += draw(st.sampled_from([0, 0, 0, 0, 0, Decimal("0.02")]))
    return record


def removable_paths(held, path=()):
    entries = (
        held.items()
        if isinstance(held, dict)
        else enumerate(held)
        if isinstance(held, list)
        else ()
    )
    for step, each in entries:
        if (*path, step)[0] not in ("format", "kind", "id", "standard", "units"):
            yield (*path, step)
            yield from removable_paths(each, (*path, step))


def replaced(held, path, value):
    if not path:
        return value
    copy = held.copy()
    copy[path[0]] = replaced(held[path[0]], path[1:], value)
    return copy


def removed(record, path):
    return replaced(record, path, None)
