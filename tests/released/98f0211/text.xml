<?xml version="1.0" encoding="UTF-8"?>
<corpus format="1">
  <paragraph doc="0" line="1">
    <sentence id="1">
      <text>В ходе смены Ольга Смирнова заменила свой шмубит.</text>
      <word id="1" lemma="в" pos="ADP" tag="PREP" morph="" class="" link="Предлог" dep="case" source="2" rule="preposition">В</word>
      <word id="2" lemma="ход" pos="NOUN" tag="NOUN,inan,masc sing,loct" morph="Animacy=Inan|Case=Loc|Gender=Masc|Number=Sing" class="действие/движение" link="вПред" dep="obl" source="6" rule="prepositional-group">ходе</word>
      <word id="3" lemma="смена" pos="NOUN" tag="NOUN,inan,femn sing,gent" morph="Animacy=Inan|Case=Gen|Gender=Fem|Number=Sing" class="действие/изменение" link="Род" dep="nmod" source="2" rule="noun-of-compound-preposition">смены</word>
      <word id="4" lemma="Ольга" pos="PROPN" tag="NOUN,anim,femn,Name sing,nomn" morph="Animacy=Anim|Case=Nom|Gender=Fem|Number=Sing" class="существо/человек/имя-лица" link="Субъект" dep="nsubj" source="6" rule="clear-arguments">Ольга</word>
      <word id="5" lemma="Смирнова" pos="PROPN" tag="NOUN,anim,femn,Sgtm,Surn sing,nomn" morph="Animacy=Anim|Case=Nom|Gender=Fem|Number=Sing" class="существо/человек/имя-лица" link="Часть" dep="flat:name" source="4" rule="full-name">Смирнова</word>
      <word id="6" lemma="заменить" pos="VERB" tag="VERB,perf,tran femn,sing,past,indc" morph="Aspect=Perf|Gender=Fem|Mood=Ind|Number=Sing|Tense=Past|VerbForm=Fin|Voice=Act" class="действие/изменение" link="Центр" dep="root" source="0" rule="root">заменила</word>
      <word id="7" lemma="свой" pos="DET" tag="ADJF,Apro,Anph inan,masc,sing,accs" morph="Animacy=Inan|Case=Acc|Gender=Masc|Number=Sing" class="" link="Какой" dep="det" source="8" rule="attribute-before-noun">свой</word>
      <word id="8" lemma="шмубит" pos="NOUN" tag="NOUN,inan,masc sing,accs" morph="Animacy=Inan|Case=Acc|Gender=Masc|Number=Sing" class="предмет/техника/прибор/датчик" link="Вин" dep="obj" source="6" rule="doubtful-arguments">шмубит</word>
      <word id="9" lemma="." pos="PUNCT" tag="PNCT" morph="" class="" link="Знак" dep="punct" source="6" rule="final-stop">.</word>
    </sentence>
    <sentence id="2">
      <text>Она не нашла сетчатый фильтр в баке.</text>
      <word id="1" lemma="она" pos="PRON" tag="NPRO,femn,3per,Anph sing,nomn" morph="Case=Nom|Gender=Fem|Number=Sing|Person=3" class="" link="Субъект" dep="nsubj" source="3" rule="clear-arguments">Она</word>
      <word id="2" lemma="не" pos="PART" tag="PRCL" morph="Polarity=Neg" class="" link="Частица" dep="advmod" source="3" rule="adverb-of-quality">не</word>
      <word id="3" lemma="найти" pos="VERB" tag="VERB,perf,tran femn,sing,past,indc" morph="Aspect=Perf|Gender=Fem|Mood=Ind|Number=Sing|Tense=Past|VerbForm=Fin|Voice=Act" class="действие/обладание/поиск" link="Центр" dep="root" source="0" rule="root">нашла</word>
      <word id="4" lemma="сетчатый" pos="ADJ" tag="ADJF,Qual inan,masc,sing,accs" morph="Animacy=Inan|Case=Acc|Degree=Pos|Gender=Masc|Number=Sing" class="свойство/внешнее" link="Какой" dep="amod" source="5" rule="attribute-in-phrase">сетчатый</word>
      <word id="5" lemma="фильтр" pos="NOUN" tag="NOUN,inan,masc sing,accs" morph="Animacy=Inan|Case=Acc|Gender=Masc|Number=Sing" class="предмет/техника/прибор" link="Вин" dep="obj" source="3" rule="doubtful-arguments">фильтр</word>
      <word id="6" lemma="в" pos="ADP" tag="PREP" morph="" class="" link="Вводное" dep="parataxis" source="7" rule="clause">в</word>
      <word id="7" lemma="бак" pos="NOUN" tag="NOUN,inan,masc sing,loct" morph="Animacy=Inan|Case=Loc|Gender=Masc|Number=Sing" class="предмет/утварь/вместилище" link="Им" dep="nmod" source="5" rule="part-of-tank">баке</word>
      <word id="8" lemma="." pos="PUNCT" tag="PNCT" morph="" class="" link="Знак" dep="punct" source="3" rule="final-stop">.</word>
    </sentence>
  </paragraph>
</corpus>
