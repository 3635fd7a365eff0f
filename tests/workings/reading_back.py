"""Works out MathML as a reader would, in floats and with Python's own order of operations."""

import math
import re
from xml.etree import ElementTree

from validator.records.units import UNITS

PLAIN_TEXT = str.maketrans("⁻˙⁰¹²³⁴⁵⁶⁷⁸⁹₂µ·", "-.01234567892u*")
SPELT = {"°C": "K", "°R": "degR", "°": "deg", "mL": "ml", "√": "sqrt", "Torr": "torr"}
OPERATORS = {"−": "-", "×": "*", "mod": "%", "[": "(", "]": ")", "⌊": "floor(", "⌈": "ceil("}
OPERATORS |= {"⌋": ")", "⌉": ")"}
FUNCTIONS = {"min": min, "max": max, "abs": abs, "exp": math.exp, "ln": math.log, "π": math.pi}
FUNCTIONS |= {
    "sqrt": lambda x: math.sqrt(max(x, 0)),
    "floor": lambda x: math.floor(x + 1e-9),
    "ceil": lambda x: math.ceil(x - 1e-9),
    "round": lambda x, step: math.floor(x / step + 0.5 + 1e-9) * step,
}


def tree(markup):
    return ElementTree.fromstring(f"<all>{markup}</all>")


def text_of(markup):
    return "".join(tree(markup).itertext()).replace("\N{NO-BREAK SPACE}", " ")


def value_of(markup, gram=0.001):
    """In base units, with temperatures in °C. `gram` is 1e-6 where it stands for water's volume."""
    return eval(_python(tree(markup), gram), dict(FUNCTIONS))


def _size(unit, gram):
    unit = re.sub("[⁻˙⁰¹²³⁴⁵⁶⁷⁸⁹]+", r"**\g<0>", unit.strip()).translate(PLAIN_TEXT)
    for symbol, name in SPELT.items():
        unit = unit.replace(symbol, name)
    sizes = {name: float(each.size) for name, each in UNITS.items()} | {"g": gram}
    return eval(re.sub(r"\bin\b", "0.0254", unit), sizes | {"sqrt": math.sqrt})


def _python(element, gram):
    inner = [_python(each, gram) for each in element]
    match element.tag:
        case "mfrac":
            return f"(({inner[0]})/({inner[1]}))"
        case "msqrt":
            return f"sqrt({inner[0]})"
        case "msup":
            return f"{inner[0]}**({inner[1]})"
        case "mo" if element.text == "|":
            return "abs(" if element.get("form") == "prefix" else ")"
        case "mtext" if element.text == "\N{NO-BREAK SPACE}°F":
            return "*5/9-160/9@"
        case "mtext" if re.fullmatch(r"\d\d:\d\d", element.text):
            return str(int(element.text[:2]) * 3600 + int(element.text[3:]) * 60)
        case "mtext" if element.get("class") == "unit":
            follows_number = element.text[0] == "\N{NO-BREAK SPACE}" or element.text == "°"
            return f"{'*' * follows_number}{_size(element.text, gram)!r}"
        case "mo" | "mn" | "mi" | "mtext":
            return OPERATORS.get(element.text, element.text)
    inner = re.sub(r"%([\d.]+\*[\d.]+)", r"%(\1)", "".join(inner))
    return re.sub(r"((?:(?<![\d)])-)?[\d.]+\*5/9-160/9)@", r"(\1)", inner)
