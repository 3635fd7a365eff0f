"""Made-up archives, as an agency holds them: many laboratories, plants and instruments.

Each record has its own duct, tube, instruments, gas, date and times. Its reported results are
worked out here, in floats.

TCVN traverses: 70 % of the ducts are round and 30 % rectangular, with 8 to 24 points, as the site
asks (14 on average). 60 % are in m and mmH2O, 25 % in mm and Pa, and 15 % in US units. 60 % of the
tubes have the assumed Cp, and the rest a calibrated one. 30 % of the gauges are digital. Yaw
angles, and some fields of the heading and the results, are left out of some records. 2 % report a
wrong velocity, 1 % have a leak, and 1 % lack one temperature. The rest pass.

DSTU traverses: half round and half rectangular, with 8 to 16 points of three readings each, and
with all that the budget of errors and uncertainty needs. 2 % report a wrong velocity.
"""

import datetime
import json
import math
import random
from pathlib import Path
from statistics import fmean

EXAMPLES = Path(__file__).parents[2] / "examples"

# For each unit: its size in m, Pa or m/s, and the decimals that are written.
_SIZES = {
    "m": (1, 3),
    "mm": (0.001, 0),
    "in": (0.0254, 2),
    "Pa": (1, 0),
    "mmH2O": (9.80665, 1),
    "inH2O": (249.089, 2),
    "kPa": (1000, 2),
    "mmHg": (133.322, 1),
    "inHg": (3386.39, 2),
}
_GROUPS = ("length", "differential_pressure", "static_pressure", "absolute_pressure", "temperature")
_METRIC = ("m", "mmH2O", "mmH2O", "mmHg", "degC")
_SI = ("mm", "Pa", "Pa", "kPa", "degC")
_US = ("in", "inH2O", "inH2O", "inHg", "degF")
_METHOD_1_GRIDS = {9: (3, 3), 12: (4, 3), 16: (4, 4), 20: (5, 4), 24: (6, 4)}
_PLANTS = {
    "Cement Works": "Kiln",
    "Power Station": "Boiler",
    "Steel Mill": "Furnace",
    "Paper Mill": "Recovery boiler",
    "Brick Works": "Dryer",
}


class _Survey:
    """The chance and the units of one record, and the parts that both standards ask for."""

    def __init__(self, chance, units):
        self.chance, self.units = chance, dict(zip(_GROUPS, units, strict=True))
        self.day = datetime.date(2019, 1, 1) + datetime.timedelta(chance.randrange(2500))
        self.start = chance.randrange(7 * 60, 16 * 60)
        self.minutes = chance.randrange(35, 100)

    def between(self, low, high, decimals=0):
        return round(self.chance.uniform(low, high), decimals or None)

    def happens(self, percent):
        return self.chance.random() * 100 < percent

    def written(self, group, value):
        """From m, Pa or °C."""
        if group == "temperature":
            return round(value * 1.8 + 32 if self.units[group] == "degF" else value)
        size, decimals = _SIZES[self.units[group]]
        return round(value / size, decimals or None)

    def mean(self, group, numbers):
        """Back to m, Pa or °C."""
        if group == "temperature":
            return (fmean(numbers) - 32) / 1.8 if self.units[group] == "degF" else fmean(numbers)
        return fmean(numbers) * _SIZES[self.units[group]][0]

    def clock(self, minutes):
        return "{:02}:{:02}".format(*divmod(self.start + minutes, 60))

    def recently(self):
        return (self.day - datetime.timedelta(self.chance.randint(1, 29))).isoformat()

    def serial(self, letter):
        return f"{letter}-{self.chance.randrange(10, 100_000)}"

    def instrument(self, name, **figures):
        serial = self.serial(name[0])
        identity = {"name": name, "serial": serial, "certificate": f"{self.day.year}/{serial}"}
        return identity | {"calibrated_on": self.recently()} | figures

    def heading(self, standard, name):
        laboratory, plant = self.chance.randint(1, 80), self.chance.randint(1, 3000)
        works, source = self.chance.choice(list(_PLANTS.items()))
        return {
            "format": 1,
            "kind": "traverse",
            "id": name,
            "standard": standard,
            "units": self.units | {"time": "s"},
            "date": self.day.isoformat(),
            "start_time": self.clock(0),
            "end_time": self.clock(self.minutes),
            "laboratory": {
                "name": f"Laboratory {laboratory}",
                "address": f"{laboratory} Sample Street",
                "department": "Emissions",
            },
            "operators": [
                f"Operator {laboratory}{letter}" for letter in self.chance.sample("ABCDE", 2)
            ],
            "facility": {
                "name": f"{works} {plant}",
                "address": f"{plant} Quarry Lane",
                "source": f"{source} {self.chance.randint(1, 6)}",
            },
            "purpose": self.chance.choice(("Annual permit test", "Quarterly test", "Inspection")),
            "process_conditions": f"Steady, at {self.between(70, 100)} % of capacity",
        }

    def measurements(self, metres, count):
        return [
            self.written("length", metres + self.chance.uniform(-0.001, 0.001))
            for _ in range(count)
        ]

    def on_diameters(self, diameter, count):
        """The centres of equal areas, moved out from the wall where they lie too near it."""
        each, clearance = count // 2, 0.025 if diameter > 0.6 else 0.013
        offsets = [math.sqrt((2 * ring + 1) / each) / 2 for ring in range(each // 2)]
        shares = sorted(0.5 + sign * offset for offset in offsets for sign in (-1, 1))
        depths = [min(max(x * diameter, clearance), diameter - clearance) for x in shares]
        return [
            {"line": line, "position": self.written("length", x)} for line in (1, 2) for x in depths
        ]

    def on_grid(self, a, b, along_a, along_b):
        return [
            {
                "position_a": self.written("length", (i + 0.5) * a / along_a),
                "position_b": self.written("length", (j + 0.5) * b / along_b),
            }
            for j in range(along_b)
            for i in range(along_a)
        ]

    def area(self, duct):
        if duct["shape"] == "circular":
            return math.pi * self.mean("length", duct["diameters"]) ** 2 / 4
        return self.mean("length", duct["sides_a"]) * self.mean("length", duct["sides_b"])

    def gas(self):
        oxygen = self.between(4, 15, 1)
        return {
            "o2_pct": oxygen,
            "co2_pct": round((20.9 - oxygen) * self.chance.uniform(0.6, 0.9), 1),
            "moisture_pct": self.between(3, 14, 1),
        }

    def held(self, pascals, seconds):
        pressure = self.written("differential_pressure", pascals)
        return {"start": pressure, "end": pressure, "duration": seconds}

    def misreported(self, velocity):
        return velocity * 1.04 if self.happens(2) else velocity


def _wet_molar_mass(gas):
    dry, water = 28 + 0.04 * gas["o2_pct"] + 0.16 * gas["co2_pct"], gas["moisture_pct"] / 100
    return dry * (1 - water) + 18 * water


def traverses(count, seed=1):
    """TCVN traverses, as lines of JSON."""
    chance = random.Random(seed)
    for number in range(count):
        (units,) = chance.choices((_METRIC, _SI, _US), (60, 25, 15))
        yield json.dumps(_tcvn_traverse(_Survey(chance, units), f"traverse-{number}"))


def _tcvn_traverse(survey, name):
    duct, points = _tcvn_site(survey)
    head, heat, has_yaw = survey.between(40, 400), survey.between(70, 320), survey.happens(80)
    for point in points:
        point["dp"] = survey.written("differential_pressure", head * survey.between(0.8, 1.2, 3))
        point["temperature"] = survey.written("temperature", heat + survey.between(-3, 3, 1))
        if has_yaw:
            point["yaw_deg"] = survey.between(-8, 8)
    record = survey.heading("tcvn-12029", name) | {
        "duct": duct,
        "probe": _type_s_tube(survey),
        "instruments": _tcvn_instruments(survey),
        "barometric_pressure": survey.written("absolute_pressure", survey.between(96e3, 102e3)),
        "static_pressure": survey.written("static_pressure", survey.between(-600, 200)),
        "gas": survey.gas(),
        "points": points,
        "checks": _tcvn_checks(survey, heat),
    }
    record["reported"] = _tcvn_results(survey, record)
    if record["instruments"]["gauge"]["type"] == "digital":
        record["checks"]["gauge"] = [
            {
                "reading": survey.written(
                    "differential_pressure", head * share * survey.between(0.995, 1.005, 3)
                ),
                "reference": survey.written("differential_pressure", head * share),
            }
            for share in (0.75, 1, 1.25)
        ]
    if survey.happens(30):
        record["ambient_temperature"] = survey.written("temperature", survey.between(12, 38))
    if survey.happens(30):
        record["notes"] = f"Ports cleaned at {survey.clock(-20)}, before the traverse."
    if survey.happens(40):
        del record["purpose"], record["laboratory"]["department"]
    if survey.happens(1):
        record["checks"]["leak_after"]["impact"]["end"] //= 2
    if survey.happens(1):
        survey.chance.choice(points)["temperature"] = None
    return record


def _tcvn_site(survey):
    """A small duct far from any disturbance has under 12 points; one near it has 16 or more."""
    (count,) = survey.chance.choices((8, 12, 16, 20, 24), (12, 48, 25, 8, 7))
    size = survey.between(0.35, 0.58, 3) if count == 8 else survey.between(0.7, 3.5, 3)
    before, after = (8.2, 2.1) if count < 16 else (3.2, 0.8)
    if survey.happens(70):
        duct = {"shape": "circular", "diameters": survey.measurements(size, 2), "ports": 2}
        points = survey.on_diameters(size, count)
    else:
        ratio, (along_a, along_b) = survey.between(1, 1.5, 2), _METHOD_1_GRIDS[max(count, 9)]
        a, b = size * (1 + ratio) / 2, size * (1 + 1 / ratio) / 2
        duct = {
            "shape": "rectangular",
            "sides_a": survey.measurements(a, 2),
            "sides_b": survey.measurements(b, 2),
            "grid": {"along_a": along_a, "along_b": along_b},
            "ports": along_a,
        }
        points = survey.on_grid(a, b, along_a, along_b)
    duct["straight_before"] = survey.written("length", size * before * survey.between(1, 1.6, 2))
    duct["straight_after"] = survey.written("length", size * after * survey.between(1, 2, 2))
    return duct, points


def _type_s_tube(survey):
    diameter = survey.chance.choice((6.35, 7.9, 8, 9.5))
    face = diameter * survey.between(1.12, 1.42, 2)
    assumed = {"cp": 0.84, "cp_source": "baseline"}
    calibrated = {
        "cp": survey.between(0.79, 0.86, 3),
        "cp_source": "calibration",
        "side": survey.chance.choice("ab"),
    }
    return {
        "id": survey.serial("S"),
        "type": "s",
        **(assumed if survey.happens(60) else calibrated),
        "calibrated_on": survey.recently(),
        "inspected_after": True,
        "geometry": {
            "tube_diameter": f"{diameter} mm",
            "pa": f"{face:.2f} mm",
            "pb": f"{face + survey.between(-0.3, 0.3, 2):.2f} mm",
            "alpha1_deg": survey.between(0, 6, 1),
            "alpha2_deg": survey.between(0, 6, 1),
            "beta1_deg": survey.between(0, 3, 1),
            "beta2_deg": survey.between(0, 3, 1),
            "z": f"{survey.between(0, 2.5, 2)} mm",
            "w": f"{survey.between(0, 0.7, 2)} mm",
        },
    }


def _tcvn_instruments(survey):
    if survey.happens(30):
        division = survey.chance.choice(("0.1 Pa", "1 Pa", "0.1 mmH2O"))
        gauge = survey.instrument("Digital manometer", type="digital", division=division)
    else:
        division = survey.chance.choice(("0.01 inH2O", "0.2 mmH2O", "0.25 mmH2O", "2 Pa"))
        gauge = survey.instrument("Inclined manometer", type="manometer", division=division)
    error = survey.written("absolute_pressure", survey.between(40, 280))
    return {
        "gauge": gauge,
        "barometer": survey.instrument("Aneroid barometer", error=error),
        "thermometer": survey.instrument("Type K thermocouple", error=survey.between(0.5, 3, 1)),
    }


def _tcvn_checks(survey, heat):
    def leak_check():
        sides = ("impact", "static")
        return {x: survey.held(survey.between(780, 1500), survey.between(15, 60)) for x in sides}

    reference = survey.written("temperature", heat + survey.between(-15, 15))
    return {
        "leak_before": leak_check(),
        "leak_after": leak_check(),
        "zero_times": [survey.clock(x) for x in range(0, survey.minutes, survey.between(25, 50))],
        "thermometer": {"reading": reference + survey.between(-3, 3), "reference": reference},
    }


def _tcvn_results(survey, record):
    points, gas = record["points"], record["gas"]
    kelvin = 273 + survey.mean("temperature", [point["temperature"] for point in points])
    pascals = survey.mean("absolute_pressure", [record["barometric_pressure"]])
    pascals += survey.mean("static_pressure", [record["static_pressure"]])
    molar_mass, mm_hg = _wet_molar_mass(gas), pascals / 133.322
    root = fmean(
        math.sqrt(survey.mean("differential_pressure", [x["dp"]]) / 9.80665) for x in points
    )
    velocity = 34.97 * record["probe"]["cp"] * root * math.sqrt(kelvin / mm_hg / molar_mass)
    flow = velocity * survey.area(record["duct"]) * 3600
    dry_flow = flow * (1 - gas["moisture_pct"] / 100) * 293 / kelvin * mm_hg / 760
    is_us = survey.units["length"] == "in"
    metre, speed, rate = (0.3048, "ft/s", "ft3/h") if is_us else (1, "m/s", "m3/h")
    return {
        **({"wet_molar_mass": round(molar_mass, 2)} if survey.happens(70) else {}),
        "velocity": f"{survey.misreported(velocity) / metre:.2f} {speed}",
        "flow_actual": f"{flow / metre**3:.0f} {rate}",
        "flow_dry_standard": f"{dry_flow / metre**3:.0f} {rate}",
    }


def dstu_traverses(count, seed=1):
    """DSTU traverses, as lines of JSON."""
    chance = random.Random(seed)
    for number in range(count):
        yield json.dumps(_dstu_traverse(_Survey(chance, _SI), f"traverse-{number}"))


def _dstu_traverse(survey, name):
    duct, points = _dstu_site(survey)
    head, heat, draught = (
        survey.between(60, 350),
        survey.between(70, 240),
        survey.between(-400, -90),
    )
    for point in points:
        local = head * survey.between(0.8, 1.2, 3)
        point["dp"] = [round(local + survey.between(-3, 3)) for _ in range(3)]
        point["static_pressure"] = [draught + survey.between(-4, 4) for _ in range(3)]
        point["temperature"] = [heat + survey.between(-2, 2) for _ in range(3)]
    depth = max(duct.get("diameters") or duct["sides_b"])
    barometer, serial = survey.between(97, 102, 1), survey.serial("N")
    record = survey.heading("dstu-8725", name) | {
        "duct": duct,
        "probe": {
            "id": serial,
            "type": "niiogaz",
            "kt": survey.between(0.52, 0.58, 3),
            "error_pct": survey.between(3, 5, 1),
            "length": (depth + duct["port_length"] + 350) // 100 * 100,
            "frontal_area": f"{survey.between(600, 1200)} mm2",
            "certificate": f"K-{serial}",
            "calibrated_on": survey.recently(),
        },
        "instruments": {
            "gauge": survey.instrument(
                "Digital manometer",
                type="digital",
                division=survey.chance.choice((0.1, 1)),
                range_max=survey.chance.choice((500, 1000, 2000)),
                error=survey.between(0.5, 1, 1),
                error_pct=survey.between(0.3, 0.8, 1),
            ),
            "barometer": survey.instrument("Aneroid barometer", error=survey.between(0.05, 0.2, 2)),
            "thermometer": survey.instrument("Type K thermocouple", error=survey.between(1, 2, 1)),
            "depth_gauge": survey.instrument("Depth gauge", error=survey.between(0.5, 1, 1)),
            "gas_analyser": survey.instrument("Gas analyser", error=survey.between(0.1, 0.3, 2)),
            "moisture_meter": survey.instrument("Moisture meter", error_pct=survey.between(5, 10)),
        },
        "barometric_pressure": [barometer, round(barometer + survey.between(-0.1, 0.1, 1), 1)],
        "ambient_temperature": survey.between(5, 30),
        "gas": survey.gas() | {"reference_o2_pct": survey.chance.choice((3, 6, 11, 15))},
        "points": points,
        "checks": {"leak_before": {"impact": survey.held(survey.between(430, 490), 60)}},
    }
    return record | {"reported": _dstu_results(survey, record)}


def _dstu_site(survey):
    """Long straight sections, with the points of tables В.1 and В.3."""
    low, high, on_lines, grid = survey.chance.choice(
        ((1.05, 1.35, 8, (4, 2)), (1.45, 1.95, 12, (4, 3)), (2.05, 2.65, 16, (4, 4)))
    )
    size = survey.between(low, high, 3)
    if survey.happens(50):
        duct = {"shape": "circular", "diameters": survey.measurements(size, 4), "ports": 2}
        points = survey.on_diameters(size, on_lines)
    else:
        ratio = survey.between(1.05, 1.5, 2)
        a, b = size * (1 + ratio) / 2, size * (1 + 1 / ratio) / 2
        duct = {
            "shape": "rectangular",
            "sides_a": survey.measurements(a, 2 * grid[1]),
            "sides_b": survey.measurements(b, 2 * grid[0]),
            "grid": {"along_a": grid[0], "along_b": grid[1]},
            "ports": grid[0],
        }
        points = survey.on_grid(a, b, *grid)
    return duct | {
        "straight_before": survey.written("length", size * survey.between(5.2, 9, 2)),
        "straight_after": survey.written("length", size * survey.between(2.2, 5, 2)),
        "port_diameter": 60,
        "port_length": survey.between(80, 150),
        "orientation": "vertical",
        "relative_to_fan": "before",
        "relative_to_cleaning": survey.chance.choice(("before", "after")),
    }, points


def _dstu_results(survey, record):
    points, kt = record["points"], record["probe"]["kt"]
    kelvin = 273.15 + fmean(fmean(point["temperature"]) for point in points)
    pascals = survey.mean("absolute_pressure", record["barometric_pressure"])
    pascals += fmean(fmean(point["static_pressure"]) for point in points)
    to_normal = 273.15 / kelvin * pascals / 101_325
    density = _wet_molar_mass(record["gas"]) / 22.4 * to_normal
    velocity = fmean(math.sqrt(2 * kt * fmean(point["dp"]) / density) for point in points)
    flow = velocity * survey.area(record["duct"])
    return {
        "density": round(density, 3),
        "velocity": f"{survey.misreported(velocity):.2f} m/s",
        "flow_actual": f"{flow:.2f} m3/s",
        "flow_normal": f"{flow * to_normal:.2f} m3/s",
    }


def write_lines(path, lines):
    with path.open("w", encoding="utf-8") as file:
        file.writelines(f"{line}\n" for line in lines)
    return path


def write_archive(path, count):
    return write_lines(path, traverses(count))


def write_submission(path, surveys, calibrations, seed=1):
    """Sound traverses of one stack with one tube, a day apart, after that tube's calibrations."""
    chance = random.Random(seed)
    first_day = datetime.date(2026, 9, 7)
    with path.open("w", encoding="utf-8") as file:
        for number in range(calibrations + surveys):
            name = "calibration" if number < calibrations else "traverse"
            record = json.loads((EXAMPLES / "submission" / f"{name}.json").read_text("utf-8"))
            day = (first_day + datetime.timedelta(number)).isoformat()
            record |= {"id": f"{name}-{number}", "date": day, "reported": None}
            for instrument in record["instruments"].values():
                instrument["calibrated_on"] = day
            for pair in (*record.get("side_a", ()), *record.get("side_b", ())):
                pair |= {key: round(dp * (1 + number / 5000), 4) for key, dp in pair.items()}
            for point in record.get("points", ()):
                point["dp"] = round(point["dp"] * chance.uniform(0.9, 1.1), 1)
            file.write(f"{json.dumps(record)}\n")
    return path
