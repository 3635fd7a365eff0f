"""Record format 1: the models, their units, and how each kind of value may be written."""

from typing import Literal

from validator.records.base import FORMAT, Record
from validator.records.orifice_calibration import OrificeCalibration
from validator.records.particulate_run import ParticulateRun
from validator.records.pitot_calibration import PitotCalibration
from validator.records.traverse import Traverse

Kind = Literal["traverse", "pitot_calibration", "orifice_calibration", "particulate_run"]

MODELS: dict[str, type[Record]] = {
    "traverse": Traverse,
    "pitot_calibration": PitotCalibration,
    "orifice_calibration": OrificeCalibration,
    "particulate_run": ParticulateRun,
}

__all__ = ["FORMAT", "MODELS", "Kind", "Record"]
