"""The tests' own judge of topology finds each fault that it is meant to."""

import pytest

from .conformance import walk
from .test_ccogif_rules import FAULTS, SOUND, with_entity
from .topology import assert_sound

WORDS = {"repeated id": "used twice", "missing line": "line is missing", "missing EMDR": "EMDR is missing",
         "unlisted line": "does not list", "gap": "misses its node", "open ring": "does not close",
         "no side": "on no side", "outside": "is outside"}


def test_sound_file_passes():
    assert_sound(walk(SOUND))


@pytest.mark.parametrize("source, words", [*((FAULTS[name][2], words) for name, words in WORDS.items()),
                                           (with_entity(1, 1, left=0, right=1), "wrong side")],
                         ids=[*WORDS, "wrong side"])
def test_fault_is_found(source, words):
    with pytest.raises(AssertionError, match=words):
        assert_sound(walk(source))
