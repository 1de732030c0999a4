"""Writes the compiled dictionaries, rules and weights into a built package. `setup.py` calls it.

compile_data.py FOLDER     the folder that holds spacy_semsin/
"""

import sys


def main(folder: str) -> None:
    sys.path.insert(0, folder)
    from spacy_semsin.language.assembler import Assembler
    from spacy_semsin.language.loader import load_grammar, read_sources
    from spacy_semsin.language.programs import shipped_program
    from spacy_semsin.language.weights import shipped_weights
    from spacy_semsin.lexicon.classes import read_classes
    from spacy_semsin.lexicon.dictionary import Dictionary
    from spacy_semsin.lexicon.loading import compiled_dictionaries
    from spacy_semsin.sources import compiled
    from spacy_semsin.sources.resources import rule_files
    from spacy_semsin.sources.user_folder import NO_FOLDER

    compiled.build_folder = compiled.SHIPPED
    dictionary = Dictionary(compiled_dictionaries(), read_classes(NO_FOLDER), NO_FOLDER)
    grammar = load_grammar(read_sources(rule_files()), dictionary)
    shipped_program(rule_files(), Assembler(grammar.stages, grammar.laws).finish)
    shipped_weights()


if __name__ == "__main__":
    main(sys.argv[1])
