"""Chooses a record's pictures. Their figures and limits all come from its packs."""

from collections.abc import Sequence

from validator.outputs.report import calibration_pictures, survey_pictures
from validator.outputs.report.drawing import Picture
from validator.workings.formulas import Workings

_SURVEY = (survey_pictures.section, survey_pictures.profile, survey_pictures.velocity_heads)
_DRAWERS = {
    "traverse": _SURVEY,
    "particulate_run": _SURVEY,
    "pitot_calibration": (calibration_pictures.coefficients,),
    "orifice_calibration": (calibration_pictures.orifice_line, calibration_pictures.residuals),
}


def pictures_of(packs: Sequence[Workings]) -> list[Picture]:
    """Each picture once, under the first pack that has what it needs."""
    drawers = _DRAWERS[getattr(packs[0].facts.record, "kind")]  # noqa: B009 (any Part to mypy)
    drawn = (next(filter(None, map(draw, packs)), None) for draw in drawers)
    return [picture for picture in drawn if picture]
