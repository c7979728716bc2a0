"""Readers of scalars that are words: text, names, choices and flags."""

from reportgen.diagnostics import listing, suggestion
from reportgen.model import size_limits
from reportgen.model.forms import Choice, Text
from reportgen.reading.nodes import Scalar, keyword
from reportgen.reading.values.numbers import BadValue

_FLAGS = {
    **dict.fromkeys(("true", "yes", "y", "on", "1"), True),
    **dict.fromkeys(("false", "no", "n", "off", "0"), False),
}


def read_text(form: Text, scalar: Scalar) -> str:
    if len(scalar.text) > form.most:
        raise BadValue("limit", f"This text is longer than the limit of {form.most} characters.")
    return "" if scalar.is_empty else scalar.text


def read_name(scalar: Scalar) -> str:
    if scalar.is_empty or len(scalar.text) > size_limits.NAME_CHARACTERS:
        raise BadValue("wrong-form", f"A name has 1 to {size_limits.NAME_CHARACTERS} characters.")
    return " ".join(scalar.text.split())


def expected_choice(form: Choice) -> str:
    return "one of " + listing(form.options, most=12).replace(" and ", " or ")


def read_choice(form: Choice, scalar: Scalar) -> str:
    options = {keyword(option): option for option in form.options}
    options.update(form.other_spellings)
    word = keyword(scalar.text)
    if word in options:
        return options[word]
    advice = suggestion(word, form.options)
    if advice.startswith("Did"):
        advice += f" Expected {expected_choice(form)}."
    raise BadValue("unknown-choice", f"'{scalar.text[:60]}' is not a choice here. {advice}")


def read_flag(scalar: Scalar) -> bool:
    word = keyword(scalar.text)
    if word not in _FLAGS:
        raise BadValue("unknown-choice", f"Expected true or false, not '{scalar.text[:60]}'.")
    return _FLAGS[word]


def read_format_version(scalar: Scalar) -> int:
    if scalar.text not in ("1", "1.0"):
        message = f"This version of reportgen reads 'format: 1', not '{scalar.text[:20]}'."
        raise BadValue("format-version", f"{message} For a newer format, upgrade reportgen.")
    return 1
