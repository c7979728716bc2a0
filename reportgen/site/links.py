"""The places at which a wall or a raft is compared with each other footing."""

from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from typing import TYPE_CHECKING

import numpy as np

from reportgen.calc.evaluation import Array, Indices, Mask
from reportgen.geotech.stress.neighbours import EXACT_UP_TO
from reportgen.site.distance import BETWEEN_RAFTS
from reportgen.site.joints import middles_beside, shared_stretch
from reportgen.site.outlines import SAME_PLACE, Points
from reportgen.site.verticals import Verticals

if TYPE_CHECKING:
    from reportgen.site.site import Site

# In metres. On a large site, footings further off than this share their verticals.
_FAR = 10.0
# An endless wall feels nothing of a footing that lies so many depths of the profile along it.
_DEPTHS_AWAY = 10


@dataclass(frozen=True)
class Links:
    """Comparisons of two places, one column each. A pair of footings may have several.

    `footings` and `points` have a row for each end. The difference acts over `distances`, and the
    footings lie `gaps` apart at their nearest, both in m. `rows` say which settlement each end has:
    that of a footing, or beyond their number that of a vertical.
    """

    footings: Indices
    points: Points
    distances: Array
    gaps: Array
    rows: Indices

    @classmethod
    def of(cls, one: int, others: Indices, here: Points, there: Points, gaps: Array) -> "Links":
        footings = np.array([np.full(len(others), one), others])
        return cls(footings, np.array([here, there]), np.abs(here - there), gaps, footings)

    @classmethod
    def joined(cls, parts: list["Links"]) -> "Links":
        columns = ([getattr(part, field.name) for part in parts] for field in fields(cls))
        return cls(*(np.concatenate(column, axis=-1) for column in columns))

    def among(self, chosen: Mask) -> "Links":
        return Links(*(getattr(self, field.name)[..., chosen] for field in fields(self)))


def link_footings(
    site: "Site", compared: Indices, reach: float
) -> tuple[Links | None, Verticals | None]:
    """Return the links within `reach`, in m, of the walls and rafts among those `compared`.

    With them come the verticals that they need.
    """
    is_pad, parts = site.outlines.is_pad[compared], []
    for footing in compared[~is_pad].tolist():
        others = compared[is_pad | (compared > footing)]
        if len(others):
            parts += [links.among(links.gaps <= reach) for links in _links(site, footing, others)]
    return (
        _with_verticals(site, _without_noise(site, Links.joined(parts))) if parts else (None, None)
    )


def _without_noise(site: "Site", links: Links) -> Links:
    """Round the places, so that the report can print them and work the same distance from them."""
    centres = site.outlines.centre[links.footings]
    is_centre = np.abs(links.points - centres) <= SAME_PLACE
    points = np.where(is_centre, centres, np.round(links.points, 9) + 0.0)
    apart = np.abs(points[0] - points[1])
    distances = np.where(np.abs(apart - links.distances) <= 2 * SAME_PLACE, apart, links.distances)
    return replace(links, points=points, distances=distances)


def _links(site: "Site", footing: int, others: Indices) -> Iterator[Links]:
    outlines, plan = site.outlines, site.plan
    here, there = outlines.nearest_places(footing, others)
    gaps = np.asarray(np.round(np.abs(here - there), 9), dtype=float)
    nearest = Links.of(footing, others, here, there, gaps)
    if outlines.is_raft[footing]:
        at_least = np.where(outlines.is_raft[others], BETWEEN_RAFTS.si, 0.0)
        nearest = replace(nearest, distances=np.maximum(nearest.distances, at_least))
    is_nearest = np.ones(len(others), dtype=bool)
    is_special = plan.is_wall[others] & (plan.is_wall[footing] | (gaps < _FAR))
    is_special |= np.isin(others, [joint.other for joint in site.joints.get(footing, ())])
    if len(site.names) > EXACT_UP_TO:
        is_special &= (gaps < _FAR) | plan.is_endless[others] | ~plan.is_wall[others]
    for at in np.flatnonzero(is_special).tolist():
        places = _places_for_walls(site, footing, int(others[at]))
        if places:
            is_nearest[at], count = False, len(places)
            ones, twos = np.array(places).T
            yield Links.of(footing, others[at].repeat(count), ones, twos, gaps[at].repeat(count))
        elif places is not None:
            nearest.distances[at] = 0.0
    yield nearest.among(is_nearest)
    if (has_raft := is_nearest & (outlines.is_raft[others] | outlines.is_raft[footing])).any():
        yield _between_centres(site, footing, others[has_raft], gaps[has_raft])


def _between_centres(site: "Site", footing: int, others: Indices, gaps: Array) -> Links:
    """Link the centre of a raft with the centre of a pad or a raft, or with a wall's line."""
    outlines, is_wall = site.outlines, site.plan.is_wall
    there = outlines.centre[others]
    here = np.full(len(others), outlines.centre[footing])
    if is_wall[footing]:
        here = outlines.nearest(footing, there)
    there = np.where(is_wall[others], outlines.nearest(others, here), there)
    links = Links.of(footing, others, here, there, gaps)
    return links.among(~(is_wall[footing] & is_wall[others]))


def _places_for_walls(site: "Site", one: int, other: int) -> list[tuple[complex, complex]] | None:
    """Return the places to compare on two footings, or None if their nearest places serve.

    There are none where the two are joined, and the wall has no span.
    """
    outlines = site.outlines
    forward, backward = _from_joint(site, one, other), _from_joint(site, other, one)
    if forward is not None or backward is not None:
        return (forward or []) + [(here, there) for there, here in backward or []]
    if not site.plan.is_wall[[one, other]].all():
        return None
    if stretch := shared_stretch(outlines, one, other):
        return _side_by_side(site, one, other, *stretch)
    bases = [
        {joint.other for joint in site.joints[wall] if not site.plan.is_wall[joint.other]}
        for wall in (one, other)
    ]
    if bases[0] & bases[1] and not site.plan.is_endless[[one, other]].any():
        return [(outlines.centre[one], outlines.centre[other])]
    return None


def _from_joint(site: "Site", wall: int, other: int) -> list[tuple[complex, complex]] | None:
    """Return the middle of each span of a wall, with its place on a footing that is joined."""
    outlines, joints = site.outlines, site.joints.get(wall, [])
    joint = next((joint for joint in joints if joint.other == other), None)
    if joint is None:
        return None
    along = middles_beside(outlines, wall, joint, joints) if joint.is_a_support else []
    middles = outlines.on_line(wall, np.array(along))
    ends = outlines.on_line(wall, np.clip(along, joint.start, joint.end))
    return list(zip(middles.tolist(), outlines.nearest(other, ends).tolist(), strict=True))


def _side_by_side(
    site: "Site", one: int, other: int, start: float, end: float
) -> list[tuple[complex, complex]]:
    """Return the pairs of facing points, as x + iy in m, at which two parallel walls are compared.

    They lie in the middle of the stretch that the walls share, and where either settles most.

    Two endless walls have no middle, and are compared far from every other footing.
    """
    outlines, plan = site.outlines, site.plan
    along = [(start + end) / 2]
    if plan.is_endless[[one, other]].all():
        reached = outlines.along(one, outlines.centre[plan.bounded]) + plan.radius[plan.bounded]
        beyond = _DEPTHS_AWAY * site.settlement.neighbours.deepest
        along = [float(reached.max()) + beyond if len(reached) else 0.0]
    for wall in (one, other):
        if (deepest := site.walls.place_of(wall)) is not None:
            at = float(outlines.along(one, np.array(deepest)))
            along += [at] if start + SAME_PLACE < at < end - SAME_PLACE else []
    there = outlines.nearest(other, outlines.on_line(one, np.array(along)))
    return list(zip(outlines.nearest(one, there).tolist(), there.tolist(), strict=True))


def _with_verticals(site: "Site", links: Links) -> tuple[Links, Verticals | None]:
    """Give a vertical to each end whose settlement may not be that of its footing."""
    outlines, footings, points = site.outlines, links.footings, links.points
    if len(site.names) > EXACT_UP_TO:
        points = np.where(links.gaps > _FAR, _shared_places(site, links), points)
    is_rigid = np.array([each.is_rigid for each in site.footing_types])
    is_off_centre = np.abs(points - outlines.centre[footings]) > SAME_PLACE
    is_searched = site.walls.rows.max(axis=1) >= 0
    is_level = is_rigid & ~site.plan.is_wall
    needs = is_searched[footings] | (is_off_centre & ~is_level[footings])
    if not needs.any():
        return links, None
    where = np.round(points[needs], 6) + 0.0
    order = np.lexsort((where.imag, where.real, footings[needs]))
    owners, where = footings[needs][order], where[order]
    is_new = np.append(True, (owners[1:] != owners[:-1]) | (where[1:] != where[:-1]))
    rows = footings.copy()
    rows[needs] = len(site.names) + (np.cumsum(is_new) - 1)[np.argsort(order)]
    verticals = Verticals(site, owners[is_new], where[is_new], site.problems)
    return replace(links, rows=rows), verticals


def _shared_places(site: "Site", links: Links) -> Points:
    """Return each end's place on a grid whose step is at most a quarter of the link's gap."""
    outlines, footings = site.outlines, links.footings
    step = 2.0 ** np.floor(np.log2(np.maximum(links.gaps, _FAR) / 4))
    facing = np.round(links.points[::-1] / outlines.turn[footings] / step) * step
    is_at_centre = np.abs(links.points - outlines.centre[footings]) <= SAME_PLACE
    is_kept = is_at_centre & ~site.plan.is_wall[footings]
    shared = outlines.nearest(footings, facing * outlines.turn[footings])
    return np.where(is_kept, links.points, shared)
