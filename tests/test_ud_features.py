"""The features of Universal Dependencies that a word's grammemes do not give."""

import pytest

CASES = [
    ("Она ушла.", "Она", "PronType=Prs"),
    ("Он винил себя.", "себя", "PronType=Prs Reflex=Yes"),
    ("Он взял свою шляпу.", "свою", "Poss=Yes PronType=Prs Reflex=Yes"),
    ("Мы были в её саду.", "её", "Poss=Yes PronType=Prs"),
    ("Этот мост старый.", "Этот", "PronType=Dem"),
    ("Никто не пришёл.", "Никто", "PronType=Neg"),
    ("Он где-то бродит.", "где-то", "PronType=Ind"),
    ("Слышен чей-то голос.", "чей-то", "Poss=Yes PronType=Ind"),
    ("Кто разбил окно?", "Кто", "PronType=Int"),
    ("Где дом, который ты строил?", "который", "PronType=Rel"),
    ("Какой чудный вечер!", "Какой", "PronType=Exc"),
    ("Братья любили друг друга.", "друг", "PronType=Rcp ExtPos=PRON"),
    ("Пришли три гостя.", "три", "NumType=Card"),
    ("Пришли трое гостей.", "трое", "NumType=Sets"),
    ("Добавьте 2,5 литра воды.", "2,5", "NumType=Frac"),
    ("Идёт третий день.", "третий", "NumType=Ord"),
    ("Несмотря на мороз, мы гуляли.", "Несмотря", "ExtPos=ADP"),
    ("Мы остались, так как шёл дождь.", "так", "ExtPos=SCONJ"),
]


@pytest.mark.parametrize(("text", "word", "features"), CASES)
def test_features(nlp, text, word, features):
    token = next(token for token in nlp(text) if token.text == word)
    assert set(features.split()) <= set(token.morph)


def test_a_feature_of_one_sentence_does_not_reach_another(nlp):
    assert nlp("Так как шёл дождь, мы остались.")[0].morph.get("ExtPos")
    assert not nlp("Так бывает.")[0].morph.get("ExtPos")
