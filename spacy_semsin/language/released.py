"""The built-in names that a rule file of format 1 can know, and those that it cannot."""

# These lists never change.
_NAMES = {
    "set": """
        abstract-prepositions achieving-verbs approximators asking-verbs becoming-verbs bullets
        circumstances closing-brackets closing-quotes common-abbreviations compass-points
        condition-units condition-words counted-units currency-signs dashes dative-subject-verbs
        dead-plurals defining-verbs denying-verbs doubt-units doubt-words eastern-surnames
        either-sex enclitics era-words event-words excluding-prepositions fact-prepositions
        factive-verbs firm-forms firm-suffixes geographic-terms guessing-verbs he-forms
        intending-verbs it-forms leading-abbreviations light-nouns listing-units listing-words
        men-titles months name-particles named-things necessity-words non-kinds object-control
        object-control-verbs official-adjectives opening-brackets opening-quotes organisation-nouns
        other-named-nouns other-words owned-nouns part-nouns parts-of-bodies personal-prepositions
        place-endings place-nouns possibility-words product-nouns public-bodies reciprocals
        refusing-verbs relatives reporting-verbs requesting-verbs ruled-or-inhabited she-forms
        source-nouns straight-quotes street-marks street-nouns taxonomic-nouns they-forms
        unit-homonyms vague-nouns women-titles work-nouns
    """,
    # With the sub-rules and the preferences.
    "test": """
        acronym acted-on actor address-part address-token after-capital-adjective after-heading
        after-link after-number after-the-end agent agree-as-name agreeing alternative
        amid-small-letters among-alternatives amount animate armed-forces as-owner as-subject
        at-start attach-argument attribute auxiliary bare before-body big-common-word big-number
        bind binding body-adjective body-extent body-link body-word bracket can-be-object
        can-be-subject candidate capitalised-name claim-date claim-person claim-place clause-bounds
        clause-follows clause-head clause-like clause-of clause-subject clause-word closer closes
        closes-name closing-quote co-argument collective comma companion complements concord
        conjunction content coordinated counted counts-few counts-one dash date-number define
        defining defining-verb dependent-of-body describable described-noun detached direct-object
        doubting earlier-part edge endearing examples-of expectation face fact-argument fact-name
        fact-noun fact-pronoun fact-verb field-of-work figure-date finite firm-name firm-oblique
        first-name fits-he fits-it fits-preposition fits-relative fits-she follows-head for-instance
        foreign foreign-end future genderless genitive-attribute governed-by governs-direct hashtag
        heads-chunk heads-no-body higher-subject honoured house-number idiomatic in-apposition
        in-aside in-body-case in-function-phrase in-quotes in-short-title include-all include-group
        include-quoted inserted introduces-name is-a joined-on joins-chunk joins-dependents
        joint-argument kind-noun lend-subject list-goes-on list-number loose man matches
        may-be-personal may-head mention mid-sentence modifier more-address more-amount more-foreign
        more-of-body more-of-person more-of-place name-apart name-by-case name-by-meaning
        name-by-noun name-like name-part name-particle name-word named named-as named-by-dependents
        named-in-body nearness negated next-person nominal not-word noun number oblique-subject
        of-a-country open-transitive opener opening-mark opening-quote opens opens-body
        organisation-noun other-object outside own-subject part-of passive-form patronymic pause
        person-name-start person-noun personal-word phrase-member place-adjective place-name
        place-noun plain-match plural-context plural-for-conjuncts pointing points-back possessive
        predicate-follows prepositional product-noun proper quote quoted quoted-name recency relate
        relate-all relative-word reporting revised rival rival-object role-decides roman-number
        ruled-out russian-name salience same-entity same-name same-preposition same-pronoun
        same-sentence set-off set-off-left set-off-right several shares-case single speaker speech
        starts-big stated-argument stop-mark street-word subject-for subject-role subjects such-as
        surname teen third-person time-of-day timely title unclaimed under-negation unit-name
        unit-of-measure unnamed unresolved verbal wants-sweat woman work-noun wrong-animacy
        year-word
    """,
    "rule": """
        adjective-and-term adjective-as-noun adjective-of-a-name adverb adverb-of-quality
        adverbial-has-no-genitive agrees all-of-us approximate-count approximation
        as-much-as-possible attribute-before-noun attribute-before-numeral attribute-in-phrase
        bare-date capital-in-mid-sentence capital-is-a-name capitals-are-abbreviations
        cardinal-in-digits chunk-head chunk-part clause clear-arguments comparison compound-numeral
        compound-unit concessive-as conditional-particle conjunction conjunction-opens-segment
        coordinated-attributes coordinated-nouns copula counted-forms dash-predicate date-with-month
        day-of-month day-of-week dead-plural declined-first-name declined-surname demonstrative
        demonstrative-of-name dependent-clause described-organisation doubtful-arguments enclitic
        enclosure fact-active fact-and-others fact-apposition fact-definition fact-examples
        fact-mention fact-participle fact-passive fact-shared-subject fact-such-as fact-term
        final-agreement final-readings final-stop fixed-phrase foreign-first-name foreign-name
        foreign-words full-name full-personal-name function-word-by-role governing-numeral
        greater-part group-in-noun-phrase group-in-verb-phrase half-as-subject hashtags heading
        house-number imperative-or-past indeclinable-singular infinitive inserted-in-noun-group
        inserted-in-verb-group it-or-he known-name latin-name let-us letter-is-no-unit
        lexeme-by-role list-item model-code name-adverbial-phrase name-after-particle
        name-after-title name-and-patronymic name-and-surname name-as-subject
        name-by-geographic-term name-by-title name-in-brackets name-in-quotes name-link
        name-of-a-make name-parts name-prepositional-link name-that-looks-like-a-particle
        negation-opens-genitive neither-nor noun-after-noun noun-in-phrase noun-of-another-group
        noun-of-compound-preposition noun-of-final-preposition number-of-thousands number-sign
        numbered-year numeral-before-noun numeral-by-role object-after-addressee object-after-place
        object-of-naming ordinal-in-digits organisation-by-noun outer-words parenthetical-goes-on
        parenthetical-is-set-off part-of-a-land participial-phrase participle-or-verb parts-of-unit
        passive-agent passive-subject personal-before-duration personal-before-verb personal-pronoun
        phrase-ends-in-attribute plain-surname possessive-after-preposition postposition
        predicative-ends-segment preposition preposition-needs-noun preposition-of-abstract-nouns
        preposition-of-persons prepositional-group pronoun-is-no-genitive pronoun-or-determiner
        punctuation quantity quoted-name quoted-organisation range rank-lexemes rank-readings
        reciprocal reflexive-pronoun reflexive-without-subject relative-clause relative-label
        relative-pronoun repeated-guess repeated-name root second-given-name second-half-needs-first
        second-look segment-at-pause segment-centre segment-resumed segment-type sense-by-frame
        sense-by-members sense-by-ordinal sentence-after-abbreviation sentence-after-face
        sentence-after-stop set-name settle-lexemes short-form-after-link singular-name site-name
        stance-governor stance-mood stance-negation stance-scope stance-source street-address
        subject-before-plural such-as surname-after-person surname-and-name surname-by-initial
        surname-by-verb surname-first tens-of term-and-name that-is title-with-plural
        unit-after-number unknown-acronym unknown-foreign-name unknown-name verb-after-preposition
        verb-before-accusative verb-of-verbless-sentence vocative what-as-object year-of-month
        намерен нашей перед порядка потом сорок уже
    """,
}
RELEASED = {space: frozenset(names.split()) for space, names in _NAMES.items()}

# The conditions and features of the language itself that format 1 lacked. This list grows.
LATER_WORDS = frozenset(
    """abbreviates akin chained customary doubt event-noun fills inner-capital of-transitive
    part-of-name requires rule same-chain same-field signals suggests topical unlawful
    usual-filler""".split()
)
