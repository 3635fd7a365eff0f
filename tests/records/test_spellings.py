import datetime

import pytest

from tests.reading.helpers import only_error, read_fields, written
from validator.records.spellings import find_unit
from validator.records.units import UNITS

SPELLINGS = {
    "mmH2O": ["mm H₂O", "MMH2O", "mm w.c.", "мм вод. ст.", "mm c.a.", "毫米水柱", "mm cột nước"],
    "inH2O": ["in. w.c.", '"H2O', "inches of water"],
    "mmHg": ["mm Hg", "мм рт. ст."],
    "inHg": ["in. Hg", '" Hg'],
    "degC": ["°C", "℃", "ºC", "oC", "°С", "độ C"],
    "m3/h": ["Nm³/h", "м³/год", "m^3/hr", "m3/giờ", "立方米/小时"],
    "ft3/min": ["dscfm", "ACFM"],
    "m/s": ["м/с", "m/seg"],
    "mg/m3": ["mg/Nm³", "мг/м3"],
    "gr/ft3": ["gr/dscf"],
    "kPa": ["KPA", "кПа", "千帕"],
    "MPa": ["Mpa", "МПа"],
    "m2": ["м²", "sq. m"],
}


@pytest.mark.parametrize(
    ("text", "name"), [(text, name) for name, texts in SPELLINGS.items() for text in texts]
)
def test_usual_spellings(text, name):
    assert find_unit(text).name == name


def test_no_spelling_hides_a_units_own_name():
    assert all(find_unit(name) is UNITS[name] for name in UNITS.keys() - {"", "gr"})


@pytest.mark.parametrize("text", ["mPa", "мПа", "gr", "gr/m3", "m c.a.", "mm/", ".", "m/s/s"])
def test_a_unit_is_never_guessed(text):
    assert find_unit(text) is None


def test_gr_is_refused_as_either_grams_or_grains():
    read = read_fields(kind="particulate_run", catch={"filter": "0.02 gr"})
    assert "grams or grains" in only_error(read).message


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"barometric_pressure": "750 m"}, "barometric_pressure: '750 m' is a length"),
        ({"barometric_pressure": 750}, "units.absolute_pressure"),
        ({"barometric_pressure": "1 atmos"}, "a pressure is in Pa, hPa"),
        ({"probe": {"cp": "84 %"}}, "takes no unit"),
        ({"units": {"length": "Pa"}, "duct": {"diameters": 1}}, "units.length: 'Pa' is for"),
    ],
)
def test_a_wrong_or_missing_unit_is_one_clear_error(fields, words):
    assert words in only_error(read_fields(**fields)).message


def test_the_records_units_may_be_spelt_freely():
    read = read_fields(units={"Static Pressure": "мм вод. ст."}, static_pressure=-14.1)
    assert written(read.record.static_pressure) == ["-14.1 mmH2O"]


@pytest.mark.parametrize(
    "text",
    [
        *("17.03.2026", "17.3.26", "17.03.2026 р.", "17/03/2026", "3/17/2026", "3/17/26"),
        *("17-03-2026", "2026/3/17", "2026年3月17日", "2026-03-17T23:10:00-07:00", "20260317"),
        *("3/17/2026 9:10 AM", "17 March 2026", "March 17th, 2026", "17-Mar-26"),
        *("17 de marzo de 2026", "17 березня 2026 р.", "ngày 17 tháng 3 năm 2026"),
    ],
)
def test_usual_dates(text):
    assert read_fields(date=text).record.date == datetime.date(2026, 3, 17)


@pytest.mark.parametrize(
    ("other", "order", "expected"),
    [
        ("17/03/2026", None, "2026-04-03"),
        ("03/17/2026", None, "2026-03-04"),
        (None, "dmy", "2026-04-03"),
        ("17/03/2026", "MDY", "2026-03-04"),
        (None, None, None),
        ("17.03.2026", None, None),
        ("05/05/2026", None, None),
    ],
)
def test_day_and_month_are_settled_or_refused(other, order, expected):
    read = read_fields(date="03/04/2026", date_order=order, probe={"calibrated_on": other})
    if expected:
        assert str(read.record.date) == expected
    else:
        assert "2026-03-04 or 2026-04-03" in only_error(read).message


def test_dates_that_disagree_settle_nothing():
    probe = {"calibrated_on": "17/03/2026", "valid_until": "03/17/2027"}
    assert only_error(read_fields(date="03/04/2026", probe=probe)).path == "/date"


@pytest.mark.parametrize("text", ["30.02.2026", "03.17.2026", "26/03/17", "March 2026", 46098])
def test_what_is_no_certain_date_is_refused(text):
    assert "YYYY-MM-DD" in only_error(read_fields(date=text)).message


@pytest.mark.parametrize(
    ("text", "clock"),
    [
        ("9:10", "09:10"),
        ("9h10", "09:10"),
        ("9时10分", "09:10"),
        ("2:05 p.m.", "14:05"),
        ("12:05 AM", "00:05"),
        ("24:00", "00:00"),
        ("2026-03-17T09:10:00+07:00", "09:10"),
    ],
)
def test_usual_times(text, clock):
    assert read_fields(start_time=text).record.start_time == datetime.time.fromisoformat(clock)


@pytest.mark.parametrize(("text", "truth"), [("Yes", True), ("так", True), ("KHÔNG", False)])
def test_answers_in_words(text, truth):
    assert read_fields(probe={"inspected_after": text}).record.probe.inspected_after is truth


def test_a_spreadsheet_error_does_not_pass_for_a_certificate():
    assert "#REF!" in only_error(read_fields(probe={"certificate": "#REF!"})).message
    assert read_fields(probe={"certificate": "#17"}).record.probe.certificate == "#17"
