"""The shared pipeline, and the check on which copy of the package is under test."""

import gc
from pathlib import Path

import pytest
import spacy
from spacy.language import Language

import spacy_semsin
from spacy_semsin.native.core import COMPILED


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addoption(
        "--install",
        choices=["plain", "compiled"],
        help="fail unless the tests import such an install rather than the checkout",
    )
    parser.addoption("--fuzz", type=int, default=1, help="fuzz so many times longer")


@pytest.fixture(scope="session", autouse=True)
def expected_install(pytestconfig: pytest.Config) -> None:
    if expected := pytestconfig.getoption("--install"):
        assert "site-packages" in Path(spacy_semsin.__file__).parts
        assert ("compiled" if COMPILED else "plain") == expected


@pytest.fixture(scope="session")
def nlp() -> Language:
    return spacy.load("spacy_semsin")


def pytest_collection_finish() -> None:
    """Spares the collector what the imports have made."""
    gc.freeze()
