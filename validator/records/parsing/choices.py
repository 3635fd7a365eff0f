"""The words for each choice, in English, Ukrainian, Russian, Spanish, Vietnamese and Chinese."""

import re
import unicodedata
from functools import cache, lru_cache

from validator.records.parsing.names import squashed
from validator.records.parsing.translations import words_for_choice

_MAX_LENGTH = 80
_ACCENTS = re.compile(r"[\u0300-\u036f]")
_ADJECTIVE_ENDINGS = "ий ый ой а ая е ое і ого ої"

# Case, accents, spaces and dots do not count. `~` is any ending of an adjective.
_WORDS = {
    ".": "point dot period full.stop крапка точка punto chấm dấu.chấm 点 句点",
    ",": "comma кома запятая coma phẩy dấu.phẩy 逗号",
    "dmy": "dd.mm.yyyy dd.mm.yy day.month.year дмр дмг дд.мм.рррр дд.мм.гггг dma dd.mm.aaaa "
    "ngày.tháng.năm 日月年",
    "mdy": "mm.dd.yyyy mm.dd.yy month.day.year мдр мдг мм.дд.рррр мм.дд.гггг mda mm.dd.aaaa "
    "tháng.ngày.năm 月日年",
    "circular": "round circle cylindrical кругл~ круг коло циліндричн~ цилиндрическ~ redondo "
    "redonda círculo cilíndrico cilíndrica tròn 圆 圓",
    "rectangular": "rectangle rect square прямокутн~ прямокутник квадратн~ квадрат прямоугольн~ "
    "прямоугольник rectángulo cuadrado cuadrada chữ.nhật vuông 矩 方 长方 長方 正方",
    "vertical": "вертикальн~ вертикально đứng thẳng.đứng 垂直 竖直 立式",
    "horizontal": "горизонтальн~ горизонтально ngang nằm.ngang 水平 卧式",
    "inclined": "sloping sloped slanted похил~ похило нахилен~ наклонн~ наклонно inclinado "
    "inclinada nghiêng xiên 倾斜 傾斜 斜",
    "before": "upstream до перед antes aguas.arriba trước phía.trước 前 之前 上游",
    "after": "downstream після после за después aguas.abajo sau phía.sau 后 後 之后 下游",
    "none": "no немає нема ні відсутн~ відсутній відсутня відсутнє нет отсутствует без ninguno "
    "ninguna no.hay no.tiene sin không không.có 无 無 没有",
    "s": "stausscheibe",
    "l": "prandtl прандтля",
    "straight": "прям~ recto recta thẳng 直",
    "miot": "міот миот",
    "niiogaz": "ніїогаз нііогаз ндіогаз нииогаз",
    "proba": "проба",
    "gintsvetmet": "гінцветмет гінцвєтмет гинцветмет",
    "anemometer": "анемометр anemómetro phong.tốc.kế máy.đo.gió máy.đo.tốc.độ.gió 风速仪 风速计",
    "baseline": "default nominal базов~ номінальн~ номинальн~ base línea.base valor.base "
    "por.defecto cơ.sở mặc.định 基准 基线 默认",
    "calibration": "calibrated калібрування калібровка каліброван~ калибровка калиброванн~ "
    "calibración calibrado calibrada hiệu.chuẩn 校准 标定",
    "a": "а",
    "b": "б в",
    "manometer": "inclined inclined.manometer liquid u.tube манометр рідинн~ жидкостн~ похил~ "
    "наклонн~ manómetro inclinado líquido áp.kế chất.lỏng nghiêng 压力计 液柱 倾斜 斜管 U",
    "digital": "electronic цифров~ електронн~ электронн~ electrónico số kỹ.thuật.số hiện.số "
    "điện.tử 数字 数显 电子",
    "mechanical": "dial magnehelic механічн~ механическ~ стрілочн~ стрелочн~ mecánico cơ cơ.học "
    "cơ.khí 机械 指针",
    "high": "large висок~ велик~ высок~ больш~ alto alta cao lớn 大 高",
    "medium": "mid middle середній середня середнє средний средняя среднее medio media "
    "trung.bình vừa 中",
    "roots": "рутс рутса 罗茨 腰轮",
    "bell": "дзвін дзвонов~ колокол колокольн~ campana chuông 钟罩",
}

_FAN = "fan blower вентилятора вентилятором димососа димососом дымососа дымососом ventilador quạt"
_CLEANING = (
    "cleaning gas.cleaning очищення очищенням очистки очисткою очисткой газоочистки "
    "газоочищення гоу tratamiento depuración xử.lý hệ.thống.xử.lý"
)
_GAUGE = "manometer gauge манометр мікроманометр микроманометр"


def _after_a_preposition(nouns: str) -> str:
    links = ("", "the", "of.the", "of", "del", "de.la", "de")
    return " ".join(link + noun for link in links for noun in nouns.split())


# What may stand before a choice and after it, by the field's name. Each field has its own, so that
# "after the fan" says nothing of the cleaning, nor "fan before" that the section is before it.
_SURROUNDINGS = {
    "type": (
        "type pitot pitot.tube тип типу типа трубка манометр tipo tubo tubo.pitot manómetro loại "
        "kiểu chữ ống ống.pitot áp.kế",
        f"type shaped tube pitot pitot.tube тип подібна образная трубка {_GAUGE} 型 形 式 管 "
        "皮托管 压力计 微压计",
    ),
    "shape": (
        "hình dạng ống sección",
        "duct stack section переріз перерізу сечение сечения 形 型 烟道 管道 截面",
    ),
    "orientation": ("ống phương", "duct stack газохід газоход 烟道 管道"),
    "side": ("side сторона бік lado cara mặt phía", "side 面 侧"),
    "cp_source": ("giá.trị", "value значення значение 值"),
    "range": ("lưu.lượng caudal", "flow volume витрата расход 流量"),
    "apparatus": (
        "medidor medidor.de лічильник счетчик đồng.hồ kiểu",
        "meter prover установка 式 流量计 计量器 气体计量器",
    ),
    "relative_to_fan": ("风机 引风机", _after_a_preposition(_FAN)),
    "relative_to_cleaning": ("净化 处理 除尘器 净化设备", _after_a_preposition(_CLEANING)),
}


def choice_meant(text: str, choices: tuple[str, ...], field: str = "") -> str | None:
    """The choice that the whole text names. Nothing is picked out of a longer remark."""
    return _choice_meant(text, choices, field) if 0 < len(text) <= _MAX_LENGTH else None


@lru_cache(maxsize=1024)
def _choice_meant(text: str, choices: tuple[str, ...], field: str) -> str | None:
    words, form = _choices_by_word(choices), _form(text)
    if form in words:
        return words[form]
    leading, trailing = _surroundings(field)
    starts = [start for start in range(len(form)) if leading.fullmatch(form, 0, start)]
    ends = [end for end in range(1, len(form) + 1) if trailing.fullmatch(form, end)]
    # Any gauge may be called a manometer, so in "manómetro digital" the other word decides.
    meant = {words[core] for at in starts for end in ends if (core := form[at:end]) in words}
    meant = meant - {"manometer"} or meant
    meant = meant or {x for x in choices if form in map(_form, words_for_choice(x))}
    return meant.pop() if len(meant) == 1 else None


def _form(text: str) -> str:
    bare = _ACCENTS.sub("", unicodedata.normalize("NFD", squashed(text))).replace("đ", "d")
    return bare or unicodedata.normalize("NFKC", text).strip().replace("。", ".")


@cache
def _choices_by_word(choices: tuple[str, ...]) -> dict[str, str]:
    return {
        _form(word.replace("~", ending)): choice
        for choice in choices
        for word in (choice, *_WORDS.get(choice, "").split())
        for ending in (_ADJECTIVE_ENDINGS.split() if "~" in word else [""])
    }


@cache
def _surroundings(field: str) -> list[re.Pattern[str]]:
    sides = _SURROUNDINGS.get(field, ("", ""))
    return [re.compile(f"(?:{'|'.join(map(_form, side.split()))}){{0,3}}") for side in sides]
