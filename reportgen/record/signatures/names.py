"""Compares the name in a certificate with another, which may be written differently."""

import re
import unicodedata

_TITLES = re.compile(
    r"\b(dr|prof|mr|mrs|ms|dipl|eur|ing|ir|jr|sr|p\.?e|g\.?e|s\.?e|p\.?eng|cp?eng|[mf]ice"
    r"|ph\.?d|[bm]sc|[bm]eng)\b"
)
_BRACKETS_OR_NUMBERS = re.compile(r"\(.*?\)|\d+")


def is_same_name(one: str, other: str) -> bool:
    """Whether two names have the same words, in any order, letter case or punctuation."""
    words, other_words = (sorted(re.findall(r"\w+", name.casefold())) for name in (one, other))
    return words == other_words


def may_be_same_person(one: str, other: str) -> bool:
    """Whether they share a word, and the shorter has no word that the longer cannot stand for.

    So initials, short forms, titles, accents and a missing middle name make no difference.
    """
    if is_same_name(one, other):
        return True
    fewer, more = sorted((_words(one), _words(other)), key=len)
    shared = set(fewer) & set(more)
    if not any(len(word) > 1 for word in shared):
        return False
    # Alex may be Alexander, but Smith is not Smithson.
    surnames = {word for word in (fewer[-1], more[-1]) if len(word) > 1}
    unmatched = [word for word in more if word not in shared]
    for word in fewer:
        if word in shared:
            continue
        forms = [own for own in unmatched if _is_short_form(word, own) and {word, own} != surnames]
        if not forms:
            return False
        unmatched.remove(forms[0])
    return True


def _is_short_form(one: str, other: str) -> bool:
    return one.startswith(other) or other.startswith(one)


def _words(name: str) -> list[str]:
    decomposed = unicodedata.normalize("NFKD", name.casefold())
    plain = "".join(letter for letter in decomposed if not unicodedata.combining(letter))
    plain = re.sub("['’]", "", _BRACKETS_OR_NUMBERS.sub(" ", plain))
    return re.findall(r"\w+", _TITLES.sub(" ", plain))
