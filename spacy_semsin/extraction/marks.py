"""The marks of noun groups and of terms, as the bits of one number for each word."""

from enum import IntEnum


class Mark(IntEnum):
    """The values are stored on Docs, so they never change."""

    CHUNK_HEAD = 1
    CHUNK_PART = 2
    AGREES = 4
    KEEPS_FORM = 8
    HOLDS_HEAD = 16
    LEFT_OUT = 32
    COUNTS = 64
    GENITIVE_SINGULAR = 128
    GENITIVE_PLURAL = 256
    TERM_HEAD = 512
    TERM_PART = 1024
    TERM_IF_CLASSED = 2048


MARK_NAMES = [mark.name.lower().replace("_", "-") for mark in Mark]  # by their bits
