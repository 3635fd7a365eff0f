"""How people write units."""

import unicodedata
from dataclasses import replace
from functools import cache, lru_cache, partial

from validator.cache import cached
from validator.patterns import pattern
from validator.records.units import LATER_UNITS, UNITS, Dimension, Unit, units_of

_IGNORED_IN_UNITS = pattern(r"[\s._^()\[\]【】〔〕。]+")
_LOOKALIKES = str.maketrans("º˚”“″′’‘", "°°\"\"\"'''")

# English, Ukrainian, Russian, Spanish, Vietnamese and Chinese. Case, spaces and dots do not count.
_SPELLINGS = {
    "mm": "millimeter millimeters millimetre millimetres мм міліметрах миллиметрах milímetros 毫米",
    "cm": "centimeter centimeters centimetre centimetres см сантиметрах centímetros 厘米",
    "m": "meter meters metre metres м метрах metro metros mét 米",
    "in": "inch inches \" '' дюйм дюймах pulg pulgada pulgadas 英寸",
    "ft": "foot feet ' фут футах pie pies 英尺",
    "m2": "sq.m 平方米",
    "in2": "sq.in",
    "ft2": "sq.ft",
    "m3": "cu.m Nm3 Sm3 scm dscm acm dcm нм3 куб.м м.куб 立方米 标立方米",
    "ft3": "cu.ft cf acf dcf scf dscf",
    "L": "liter liters litre litres dm3 л дм3 litro litros lít 升",
    "ml": "cc cm3 мл см3 毫升",
    "kg": "кг 千克 公斤",
    "g": "gram grams г gramo gramos gam 克",
    "mg": "мг 毫克",
    "lb": "lbs",
    "gr": "grain grains",
    "s": "sec secs second seconds с сек seg segundos giây 秒",
    "min": "mins minute minutes хв мин minutos phút 分 分钟",
    "h": "hr hrs hour hours год ч час hs hora horas giờ 时 小时",
    "Pa": "pascal pascals pascales N/m2 Па паскаль паскалі паскали паскалях 帕 帕斯卡",
    "hPa": "гПа 百帕",
    "kPa": "kilopascal kilopascals kilopascales кПа кілопаскалях килопаскалях 千帕",
    "MPa": "МПа 兆帕",
    "mbar": "mb millibar мбар 毫巴",
    "mmH2O": "kgf/m2 кгс/м2",
    "inH2O": "iwc iwg",
    "degC": "°C oC C Celsius °С оС град.С degrees.C grados.C độ.C 摄氏度",
    "degF": "°F oF F Fahrenheit degrees.F grados.F độ.F Фаренгейта Фаренгейтом 华氏度",
    "degR": "°R R Rankine",
    "K": "°K degK kelvin kelvins độ.K К кельвінах кельвинах 开尔文",
    "m/s": "mps",
    "ft/s": "fps",
    "ft/min": "fpm",
    "m3/h": "cmh",
    "m3/min": "cmm acmm scmm dscmm",
    "L/min": "lpm",
    "ft3/min": "cfm acfm scfm dscfm wscfm",
    "ft3/h": "cfh acfh scfh dscfh wscfh",
    "%": "pct percent %vol vol% %v/v %об об%",
    "deg": "° degree degrees град grados độ 度",
    "g/mol": "kg/kmol lb/lb-mol lb/lb-mole lb/lbmol g/g-mole г/моль кг/кмоль",
}
_LATER_SPELLINGS = {
    "in": "plg plgs pulgs",
    "m3": "m3N mN3 m3.std std.m3 m3.norm dNm3 dsm3 wscm Rm3 Am3 m3A м3н м3(н.у.) норм.м3 ст.м3 "
    "m3.chuẩn m3.tc 标m3 标干m3 标干立方米 标准立方米",
    "ft3": "wscf",
    "L": "NL",
    "ug": "µg mcg мкг 微克",
    "t": "tonne tonnes tonelada toneladas т tấn 吨",
    "day": "d día días dia доба добу сут сутки ngày 天 日",
    "daPa": "даПа",
    "bar": "bars бар 巴",
    "atm": "атм",
    "torr": "торр 托",
    "ppm": "ppmv ppmvd ppmdv µmol/mol млн-1 млн⁻¹",
    "g/mol": "g/gmol g/g-mol g/gmole g/mole kg/kgmol kg/kg-mol kg/kg-mole 克/摩尔",
}
# The volumes and flows whose spelling says at which conditions they are. `wet` is also standard.
_BASES = {
    "actual": "Am3 m3A acm acf dcm dcf acmm acfm acfh",
    "wet": "wscm wscf wscfm wscfh",
    "standard": "Nm3 Sm3 scm dscm нм3 标立方米 scf dscf scmm dscmm scfm dscfm scfh dscfh "
    "m3N mN3 m3.std std.m3 m3.norm dNm3 dsm3 Rm3 м3н м3(н.у.) норм.м3 ст.м3 m3.chuẩn m3.tc "
    "标m3 标干m3 标干立方米 标准立方米 NL",
}
# Megagrams; and tonnes an hour in Ukrainian, but a year in Russian.
_DOUBTFUL = pattern(r"\W*(?:Mg|Мг) ?/ ?[^\W\d]+\W*|\W*(?i:т ?/ ?год)\W*")
# What follows a length to make it another unit.
_ENDINGS = {
    "H2O": "H2O H20 Н2О w.c. w.g. Aq water of.water вод.ст. в.ст. c.a. c.d.a. de.agua de.H2O "
    "nước cột.nước 水柱",
    "Hg": "Hg of.mercury de.Hg de.mercurio рт.ст. thủy.ngân 汞柱",
    "2": "2",
    "3": "3",
}


def record_units(dimension: Dimension) -> list[Unit]:
    """The units that a record may use. `gr` alone is a grain in Ohio and a gram in Córdoba."""
    return [unit for unit in units_of(dimension) if unit.name != "gr"]


@lru_cache(maxsize=1024)
def find_unit(text: str) -> Unit | None:
    unit = _unit(text, with_later=True)
    return None if unit and unit.name in LATER_UNITS and _DOUBTFUL.fullmatch(text) else unit


@lru_cache(maxsize=1024)
def unit_as_spelt(text: str) -> Unit | None:
    unit = find_unit(text)
    return unit and replace(unit, spelt=" ".join(text[:100].split()))


@lru_cache(maxsize=1024)
def basis_of(text: str) -> str:
    """`actual`, `wet` or `standard`; or nothing, if the unit does not say."""
    parts = _key(text[:100]).split("/")
    return next(
        (x for x, ways in _BASES.items() if any(_key(y) in parts for y in ways.split())), ""
    )


@lru_cache(maxsize=1024)
def is_first_spelling(text: str) -> bool:
    """Whether the first release knew it. To that one, any other was a word like the rest."""
    unit = _unit(text, with_later=False)
    return unit is not None and unit.name not in LATER_UNITS


def _unit(text: str, with_later: bool) -> Unit | None:
    key = _key(text[:100])
    if key in ("", "gr") or (key in ("mpa", "мпа") and not text.lstrip(" ([")[0].isupper()):
        return None
    names = _names(with_later)
    above, slash, below = key.partition("/")
    ratio = f"{names.get(above)}/{names.get(below)}" if slash else "?"
    return UNITS.get(names.get(key, ratio))


def _key(text: str) -> str:
    plain = unicodedata.normalize("NFKC", text.translate(_LOOKALIKES))
    return _IGNORED_IN_UNITS.sub("", plain.casefold())


@cache
def _names(with_later: bool) -> dict[str, str]:
    return cached(("unit spellings", with_later), partial(_all_spellings, with_later))


def _all_spellings(with_later: bool) -> dict[str, str]:
    spellings = {name: [name, *_SPELLINGS.get(name, "").split()] for name in UNITS}
    for name, later in _LATER_SPELLINGS.items() if with_later else ():
        spellings.setdefault(name, [name]).extend(later.split())
    for length in ("mm", "cm", "m", "in", "ft"):
        for ending, ways in _ENDINGS.items():
            spellings.get(length + ending, []).extend(
                start + way for start in spellings[length] for way in ways.split()
            )
    return {_key(way): name for name, ways in spellings.items() for way in ways}
