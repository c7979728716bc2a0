"""A column that pulls up, and loads that were all typed with the wrong sign."""

import pytest

from tests.support.projects import PAD, error, message_of, site

ULTIMATE = {"reversed": {"factors": {"service": -1}, "checks": ["bearing"]}}
SERVICE = {"usual": {"factors": {"service": 1}}}


def with_forces(one, other, **others):
    return site({"A": PAD, "B": PAD}, {"A": f"{one} N", "B": f"{other} N"}, **others)


def test_forces_that_all_act_upward_are_refused():
    found = error(with_forces(-0.5, -9000))
    assert (found.code, "on A and B acts upward in every" in found.message) == (
        "upward-force",
        True,
    )


@pytest.mark.parametrize(("other", "is_warned"), [(0, True), (0.5, False), (9000, False)])
def test_a_column_may_pull_where_another_presses(other, is_warned):
    message = message_of("upward-force", with_forces(-9000, other))
    assert ("on A acts upward in service" in message) is is_warned


def test_the_signs_are_judged_by_the_loads_in_service():
    combinations = SERVICE | ULTIMATE
    assert message_of("upward-force", with_forces(-9000, -9000, combinations=combinations))
    assert not message_of("upward-force", with_forces(9000, 9000, combinations=combinations))
