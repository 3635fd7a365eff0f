"""What people write where they have no value: a dash, `n/a`, `немає`, `无`."""

import re
import unicodedata
from functools import lru_cache

from validator.patterns import pattern

_MAX_LENGTH = 40
_MAX_DENIAL_LENGTH = 200
# A lone point or comma is left out: each is a choice of `decimal_mark`.
_STROKES = pattern(r"[-‐‑‒–—―−─_/\\?¿ ]+|\.{2,}")
_AROUND_A_SLASH = pattern(r" ?[/\\] ?")
_BRACKETS = "()[]<>【】"


def _listed(*lines: str) -> frozenset[str]:
    return frozenset(phrase for line in lines for phrase in line.split(", "))


_PHRASES = _listed(
    "n/a, n.a, none, nil, null, unknown, missing, absent, blank, empty, no data, no value",
    "not applicable, not available, not measured, not recorded, not known, not given, not done",
    "not determined, not provided, not specified, not required, not used, not tested, not stated",
    "not calibrated, not checked, no certificate, no number, tbd, tba, tbc, pending",
    "немає, нема, н/д, н.д, н/з, н/в, б/н, немає даних, дані відсутні, невідомо, без номера",
    "відсутній, відсутня, відсутнє, відсутні, відсутньо, не застосовується, не застосовно",
    "не вимірювалось, не вимірювалося, не вимірювали, не виміряно, не визначено, не визначалось",
    "не визначалося, не вказано, не зазначено, не проводилось, не проводилося, не потрібно",
    "нет данных, данные отсутствуют, неизвестно, отсутствует, отсутствуют, не имеется, н/п, н/а",
    "не применимо, неприменимо, не применяется, не измерялось, не измерено, не измеряли",
    "не определено, не определялось, не указано, не указан, не требуется",
    "không có, khong co, ko có, k/có, chưa có, chua co, không rõ, không áp dụng, khong ap dung",
    "không đo, chưa đo, không xác định, chưa xác định, không có dữ liệu, không có số liệu",
    "không có thông tin, không thực hiện, k/a",
    "无, 無, 没有, 沒有, 暂无, 暫無, 不适用, 不適用, 未测, 未測, 未测量, 未检测, 未测定, 未知",
    "不详, 无数据, 未提供, 未填, 未填写, 未校准, 无编号, 待定, 空, 空白, 缺, 缺失",
    "s/d, s.d, s/i, n/c, n/d, n.d, sin dato, sin datos, sin información, sin informacion",
    "sin número, sin numero, sin certificado, sin medir, no aplica, no aplicable, no corresponde",
    "no disponible, no medido, no medida, no determinado, no informado, no consta, no hay",
    "no tiene, no posee, ninguno, ninguna, nada, desconocido, desconocida, pendiente",
)
# Each also names something: the gas NO, the Spanish north-west, a line from south to north.
_ALSO_LABELS = _listed("no, ні, нет, không, khong, 否, s/n, s.n")
# Only as spelt here, since Na and Nan are people.
_ABBREVIATIONS = _listed("NA, na, ND, nd, NaN, nan, NAN, НД, нд")

_LONE_MARK = pattern(r"[\W_xх0一ー]+|[n略]|[nsбнk] ?[/\\.] ?[^\W\d]\.?|false|unk\.?|nill")
_REMARK_AFTER = pattern(r" ?[(,;].*")
_DENIAL = (
    # Before a number these are a series, as in SIN 204. Không khí is air.
    r"(?<![\w-])(?:not|non|never|without|не|ні|без|sin|kh[oô]ng(?! kh[ií])|ko|k(?= c[oó]))"
    r"(?: [^\W\d]{2}|\W*\Z)"
    r"|\b(?:none|no (?:cert|calib|approv)\w*|(?:un|non-?)(?:calibrated|certified|approved)"
    r"|unavailable|expired|overdue|lost|missing|awaiting|awaited|pending|in progress"
    r"|to follow|to be (?:issued|sent|confirmed|provided|calibrated)"
    r"|нема|немає|нет|нету|відсут\w*|отсут\w*|прострочен\w*|просрочен\w*|втрачен\w*|утерян\w*"
    r"|очікується|ожидается|falta|vencid[oa]|caducad[oa]|pendiente|en tr[aá]mite|ningun[oa]"
    r"|ch[uư]a|hết hạn|đang chờ)\b"
    r"|[无無](?![锡錫线線损損])|未(?![来來])|[没沒]有|[暂暫]缺|缺失|待[补補检檢校办辦定]|[过過]期"
    r"|不(?:涉及|适用|適用|合格|需)"
)
# `No 17` and `No. AB` give a number, but `no record` and `NO RECORD` do not.
_NO_BEFORE_A_WORD = pattern(r"\b[Nn]o [a-zá-ú]{2,}(?![\w-])|\ANO [A-ZÁ-Ú .]{4,}\Z")
_NO_OBJECTION = pattern("objection|objeci[oó]n|запереч|возраж|phản đối|异议", re.IGNORECASE)

# No denial looks like CAL-2026/17: no space, at most three letters in a row, and a number last.
_SERIAL = pattern("(?:[A-Za-z]{0,3}+[0-9/.-])*[A-Za-z]{0,3}+[1-9]0*")


def is_placeholder(text: str) -> bool:
    """It says that there is no value, and could mean nothing else."""
    return len(text) <= _MAX_LENGTH and _is_placeholder(text)


def may_be_placeholder(text: str) -> bool:
    """Also `no` and `NA`, which stand for nothing unless the field takes an answer or a label."""
    return len(text) <= _MAX_LENGTH and _may_be_placeholder(text)


def vouches_for_nothing(text: str) -> bool:
    """In place of a certificate: a lone mark, or words that say that there is none."""
    start = text[:_MAX_DENIAL_LENGTH]
    return not _SERIAL.fullmatch(start) and _vouches_for_nothing(start)


@lru_cache(maxsize=4096)
def _vouches_for_nothing(text: str) -> bool:
    plain = " ".join(unicodedata.normalize("NFKC", text).split())
    lower = plain.casefold()
    if _NO_OBJECTION.search(plain):
        return False
    return bool(
        _LONE_MARK.fullmatch(lower)
        or is_placeholder(_REMARK_AFTER.sub("", plain))
        or re.search(_DENIAL, lower)
        or _NO_BEFORE_A_WORD.search(plain)
    )


@lru_cache(maxsize=4096)
def _is_placeholder(text: str) -> bool:
    plain = _plain(text)
    return bool(_STROKES.fullmatch(plain)) or _phrase(plain) in _PHRASES


@lru_cache(maxsize=4096)
def _may_be_placeholder(text: str) -> bool:
    plain = _plain(text)
    return _is_placeholder(text) or plain in _ABBREVIATIONS or _phrase(plain) in _ALSO_LABELS


def _plain(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).split()).strip(_BRACKETS)


def _phrase(plain: str) -> str:
    return _AROUND_A_SLASH.sub("/", plain.casefold()).replace(". ", ".").strip(".。- ")
