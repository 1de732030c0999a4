"""Random dates and amounts, written in each style and case, are read back."""

import random
from datetime import date, timedelta
from decimal import Decimal
from functools import cache

from spacy_semsin.text.vocabulary import morph

UNITS = "один два три четыре пять шесть семь восемь девять".split()
TEENS = [
    "десять",
    *(f"{stem}надцать" for stem in "один две три четыр пят шест сем восем девят".split()),
]
TENS = "двадцать тридцать сорок пятьдесят шестьдесят семьдесят восемьдесят девяносто".split()
HUNDREDS = "сто двести триста четыреста пятьсот шестьсот семьсот восемьсот девятьсот".split()
ORDINALS = dict(
    zip(
        [*UNITS, *TEENS, *TENS, *HUNDREDS],
        [
            *"первый второй третий четвёртый пятый шестой седьмой восьмой девятый".split(),
            *(teen[:-1] + "ый" for teen in TEENS),
            *"двадцатый тридцатый сороковой пятидесятый шестидесятый семидесятый".split(),
            *"восьмидесятый девяностый сотый двухсотый трёхсотый четырёхсотый пятисотый".split(),
            *"шестисотый семисотый восьмисотый девятисотый".split(),
        ],
        strict=True,
    )
)
MONTHS = "январь февраль март апрель май июнь июль август сентябрь октябрь ноябрь декабрь".split()
AMOUNT_FRAMES = {
    "nomn": "В смете записано {} за всё.",
    "gent": "Нам не хватает {} по смете.",
    "datv": "Остаток равен {} по смете.",
    "accs": "Подрядчик записал {} в смету.",
    "ablt": "Дело обошлось {} по смете.",
    "loct": "Речь идёт о {} по смете.",
}
DATE_FRAMES = {
    "nomn": "Наступило {}, и все ушли.",
    "gent": "Акт подписали {} в конторе.",
    "datv": "Работу кончат к {} без спешки.",
    "accs": "Встречу перенесли на {} без споров.",
    "ablt": "Письмо помечено {} по ошибке.",
    "loct": "Мы вспомнили о {} не сразу.",
}
NAMED_UNITS = {"рубль": "RUB", "доллар": "USD", "килограмм": "kg", "тонна": "t", "метр": "m"}
SHORT_UNITS = {"руб.": "RUB", "₽": "RUB", "кг": "kg", "км": "km", "%": "%", "кВт": "kW", "мл": "mL"}


@cache
def form(lemma, *wanted):
    """The dictionary's form with a case, and with the other grammemes where it has them."""
    kinds = ("NUMR", "ADJF") if lemma in ORDINALS or lemma in ORDINALS.values() else ("NOUN",)
    parses = [p for p in morph().parse(lemma) if p[2] == lemma and p[1].POS in kinds]
    forms = [p for p in morph().get_lexeme(parses[0]) if wanted[0] in p[1]]
    return max(forms, key=lambda p: sum(one in p[1] for one in (*wanted, "inan")))[0]


def lemmas(number):
    """Of a number below a thousand."""
    hundreds, tens, units = number // 100, number // 10 % 10, number % 10
    words = HUNDREDS[hundreds - 1 : hundreds]
    if tens == 1:
        return [*words, TEENS[units]]
    return words + (TENS[tens - 2 : tens - 1] if tens else []) + UNITS[units - 1 : units]


def counted(noun, number, case):
    last = 0 if number % 100 // 10 == 1 else number % 10
    if last == 1:
        return form(noun, case, "sing")
    if case in ("nomn", "accs") or number % 1000 == 0:
        return form(noun, "gent", "sing" if 2 <= last <= 4 else "plur")
    return form(noun, case, "plur")


def in_words(number, case, gender="masc"):
    words = []
    for scale, noun, own in [(10**6, "миллион", "masc"), (1000, "тысяча", "femn"), (1, "", gender)]:
        if part := number // scale % 1000:
            words += [form(lemma, case, own, "sing") for lemma in lemmas(part)]
            words += [counted(noun, part, case)] if noun else []
    return " ".join(words)


def ordinal(number, case, gender):
    *first, last = lemmas(number % 1000)
    thousands = ["", "тысяча", "две тысячи"][number // 1000].split()
    return " ".join([*thousands, *first, form(ORDINALS[last], case, gender, "sing")])


def written_amounts(chance):
    """Each style as a text, its case and the value."""
    number = chance.randrange(1, 10 ** chance.choice([2, 3, 5, 8]))
    case, (noun, code) = chance.choice(list(AMOUNT_FRAMES)), chance.choice([*NAMED_UNITS.items()])
    unit, value = counted(noun, number, case), {"amount": number, "unit": code}
    words = in_words(number, case, "femn" if noun == "тонна" else "masc")
    grouped = f"{number:,}".replace(",", chance.choice(" \xa0"))
    yield f"{words} {unit}", case, value
    yield f"{grouped} {unit}", case, value
    yield f"{chance.choice([grouped, number])} ({words}) {unit}", case, value

    kopecks = chance.randrange(1, 100)
    text = f"{grouped} {counted('рубль', number, case)} {kopecks:02} коп."
    yield text, case, {"amount": float(f"{number}.{kopecks:02}"), "unit": "RUB"}

    (short, code), gap = chance.choice([*SHORT_UNITS.items()]), chance.choice(["", " "])
    fraction = Decimal(chance.randrange(1, 9999)) / 100
    figures = str(fraction).replace(".", chance.choice(".,"))
    yield f"{figures}{gap}{short}", case, {"amount": float(fraction), "unit": code}
    scale, size = chance.choice([("тыс.", 1000), ("млн", 10**6), ("млрд.", 10**9)])
    yield f"{figures}{gap}{scale} {short}", case, {"amount": float(fraction * size), "unit": code}

    low, high = sorted(chance.sample(range(1, 999), 2))
    text = chance.choice([f"от {low} до {high}", f"{low}–{high}", f"{low}-{high}"])
    yield f"{text} {short}", "nomn", {"min": low, "max": high, "unit": code}


def written_dates(chance):
    day = date(1901, 1, 1) + timedelta(chance.randrange(47000))
    day = day.replace(year=2004) if day.year == 2000 else day
    case, iso, name = chance.choice(list(DATE_FRAMES)), day.isoformat(), MONTHS[day.month - 1]
    month, mark = form(name, "gent", "sing"), chance.choice(["", "г.", " г.", " года"])
    for layout in ("%d.%m.%Y", "%d/%m/%Y", "%d-%m-%Y", "%Y-%m-%d", "%Y.%m.%d"):
        yield day.strftime(layout) + mark, case, iso
    for shown in (day.day, f"«{day.day:02}»", f'"{day.day}"'):
        yield f"{shown} {month} {day.year}{mark}", case, iso
    spoken, year = ordinal(day.day, case, "neut"), ordinal(day.year, "gent", "masc")
    yield f"{spoken} {month} {year} года", case, iso
    yield f"{spoken} {month}", case, f"-{iso[4:]}"
    yield f"{form(name, case, 'sing')} {day.year}{mark}", case, iso[:7]
    yield f"{ordinal(day.year, case, 'masc')} {form('год', case, 'sing')}", case, iso[:4]


def misread(nlp, expected):
    found = [[entity._.value for entity in doc.ents] for doc in nlp.pipe(expected)]
    pairs = zip(expected.items(), found, strict=True)
    return "\n".join(f"{text} {values}" for (text, value), values in pairs if values != [value])


def test_amounts(nlp):
    chance = random.Random(0)
    rows = [row for _ in range(60) for row in written_amounts(chance)]
    expected = {AMOUNT_FRAMES[case].format(text): value for text, case, value in rows}
    assert not (wrong := misread(nlp, expected)), wrong


def test_dates(nlp):
    chance = random.Random(0)
    rows = [row for _ in range(40) for row in written_dates(chance)]
    expected = {DATE_FRAMES[case].format(text): {"date": iso} for text, case, iso in rows}
    assert not (wrong := misread(nlp, expected)), wrong
