"""`python -m spacy_semsin` is the `semsin` command."""

from .cli.entry import main

if __name__ == "__main__":
    main()
