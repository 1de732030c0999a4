"""The shared pipeline, and the check on which copy of the package is under test."""

from pathlib import Path

import pytest
import spacy
from spacy.language import Language

from spacy_semsin.engine import runner


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addoption(
        "--install",
        choices=["plain", "compiled"],
        help="fail unless the tests import such an install rather than the checkout",
    )


@pytest.fixture(scope="session", autouse=True)
def expected_install(pytestconfig: pytest.Config) -> None:
    if expected := pytestconfig.getoption("--install"):
        module = Path(runner.__file__)
        assert "site-packages" in module.parts
        assert ("plain" if module.suffix == ".py" else "compiled") == expected


@pytest.fixture(scope="session")
def nlp() -> Language:
    return spacy.load("spacy_semsin")
