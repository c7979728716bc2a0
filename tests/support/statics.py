"""Random footings in wind and water, and their stability by a second, scalar route.

It shares no code with reportgen. Its units are kN, m and degrees, and a strip is 1 m long.
"""

import random
from dataclasses import dataclass
from math import acos, atan, atan2, cos, degrees, exp, hypot, inf, pi, radians, sin, sqrt, tan
from operator import ge

WATER, CONCRETE = 9.81, 24
# On tan φ′ and c′, on su, and on the bearing and the sliding resistance.
FACTORS = {
    "global": (1, 1, 1, 1),
    "DA1-1": (1, 1, 1, 1),
    "DA1-2": (1.25, 1.4, 1, 1),
    "DA2": (1, 1, 1.4, 1.1),
    "DA3": (1.25, 1.4, 1, 1),
    "lrfd": (1, 1, 1 / 0.45, 1 / 0.8),
}


@dataclass(frozen=True)
class Soil:
    thickness: float
    bulk: float
    saturated: float
    friction: float | None
    cohesion: float
    undrained: float | None
    modulus: float
    poisson: float


@dataclass(frozen=True)
class Design:
    code: str
    method: str
    soils: tuple[Soil, ...]
    water: float
    shape: str
    side_x: float
    side_y: float
    depth: float
    embedment: float
    thickness: float
    is_backfilled: bool
    height: float
    self_weight: float
    down: float
    up: float
    force_x: float
    force_y: float
    moment_x: float
    moment_y: float


def random_design(seed):
    dice = random.Random(seed)

    def between(low, high):
        return round(dice.uniform(low, high), 2)

    def maybe(low, high):
        return dice.choice([0, between(low, high), between(low, high)])

    def soil():
        strengths = dice.choice(
            [
                (between(27, 40), 0, None),
                (between(12, 30), between(1, 12), between(30, 150)),
                (None, 0, between(30, 150)),
            ]
        )
        weights = between(16, 19), between(19, 22)
        return Soil(between(1.3, 4), *weights, *strengths, between(8, 60), between(0.15, 0.45))

    shape = dice.choice(["rectangle", "rectangle", "circle", "strip"])
    side_x, depth = between(1.2, 3.5), between(0.8, 2.5)
    side_y = {"rectangle": between(1.2, 4), "circle": side_x, "strip": 1}[shape]
    down = round(between(40, 200) * side_x * side_y, 1)
    return Design(
        code=dice.choice(["global", "global", "global", *FACTORS]),
        method=dice.choice(["terzaghi", "meyerhof", "vesic", "en1997"]),
        soils=tuple(soil() for _ in range(dice.randint(2, 3))),
        water=dice.choice([inf, between(0, 2), between(0, 5)]),
        shape=shape,
        side_x=side_x,
        side_y=side_y,
        depth=depth,
        embedment=dice.choice([depth, depth, between(0.2, depth)]),
        thickness=between(0.3, 0.8),
        is_backfilled=dice.random() < 0.7,
        height=between(0.2, 1.2),
        self_weight=dice.choice([1, 0.9, 1.35]),
        down=down,
        up=round(maybe(0, 0.3) * down, 1),
        force_x=round(maybe(-0.15, 0.15) * down, 1),
        force_y=round(maybe(-0.15, 0.15) * down, 1),
        moment_x=0 if shape == "strip" else round(maybe(-0.15, 0.15) * down * side_y, 1),
        moment_y=round(maybe(-0.15, 0.15) * down * side_x, 1),
    )


def as_project(design):
    per = "/m" if design.shape == "strip" else ""
    footing = {
        "shape": design.shape,
        "diameter" if design.shape == "circle" else "width": f"{design.side_x} m",
        "depth": f"{design.depth} m",
        "embedment": f"{design.embedment} m",
        "thickness": f"{design.thickness} m",
        "load_height": f"{design.height} m",
        "backfilled": design.is_backfilled,
    }
    if design.shape == "rectangle":
        footing["length"] = f"{design.side_y} m"
    wind = {"force": f"{-design.up} kN{per}"}
    for key, unit in (
        ("force_x", "kN"),
        ("force_y", "kN"),
        ("moment_x", "kN*m"),
        ("moment_y", "kN*m"),
    ):
        if value := getattr(design, key):
            wind[key] = f"{value} {unit}{per}"
    loads = {"factors": {"G": 1, "W": 1}, "self_weight": design.self_weight}
    code, combinations = {"code": design.code}, {"all": loads}
    if design.code == "lrfd":
        code["resistance_factors"] = {"bearing": 0.45, "sliding": 0.8}
    elif design.code != "global":
        code = {"code": "en1997", "approach": design.code[:3]}
        combinations = {
            "all": loads | {"situation": design.code},
            "tips": loads | {"situation": "EQU"},
        }
        combinations["lifts"] = loads | {"situation": "UPL"}
    water = "none" if design.water == inf else f"{design.water} m"
    layers = [_as_layer(soil, f"L{index}") for index, soil in enumerate(design.soils)]
    return {
        "format": 1,
        "project": {"title": "Random"},
        "soil_profiles": {"BH": {"water_table": water, "rigid_base": True, "layers": layers}},
        "footings": {"F1": footing},
        "load_cases": {
            "G": {"loads": {"F1": f"{design.down} kN{per}"}},
            "W": {"loads": {"F1": wind}},
        },
        "design": code,
        "combinations": combinations,
        "analysis": {"bearing": design.method, "immediate": "none"},
    }


def _as_layer(soil, name):
    layer = {
        "name": name,
        "thickness": f"{soil.thickness} m",
        "unit_weight": f"{soil.bulk} kN/m3",
        "saturated_unit_weight": f"{soil.saturated} kN/m3",
        "modulus": f"{soil.modulus} MPa",
        "poisson": soil.poisson,
    }
    if soil.friction:
        layer |= {"friction_angle": f"{soil.friction} deg", "cohesion": f"{soil.cohesion} kPa"}
    if soil.undrained:
        layer["undrained_strength"] = f"{soil.undrained} kPa"
    return layer


class Statics:
    """Each check's utilisation. It is None where nothing acts, and infinite if nothing resists."""

    def __init__(self, design):
        self.design = own = design
        self.on_friction, self.on_undrained, self.on_bearing, self.on_sliding = FACTORS[own.code]
        self.area = own.side_x * own.side_y * (pi / 4 if own.shape == "circle" else 1)
        self.width = own.side_x if own.shape == "strip" else min(own.side_x, own.side_y)
        self.floor = own.depth - own.embedment
        cover = max(self.total(own.depth - own.thickness) - self.total(self.floor), 0)
        weight = self.area * (CONCRETE * own.thickness + (cover if own.is_backfilled else 0))
        self.down = own.down + own.self_weight * weight
        self.vertical = self.down - own.up
        self.water = self.pore(own.depth) * self.area
        self.on_water = max(own.self_weight, 1)
        self.horizontal = hypot(own.force_x, own.force_y)
        self.tips_x = own.moment_y + own.force_x * own.height
        self.tips_y = 0 if own.shape == "strip" else own.force_y * own.height - own.moment_x

    def strata(self):
        top = 0
        for soil in self.design.soils:
            yield soil, top, top + soil.thickness
            top += soil.thickness

    def total(self, depth):
        stress = 0
        for soil, top, bottom in self.strata():
            above = max(min(bottom, depth) - top, 0)
            dry = min(max(self.design.water - top, 0), above)
            stress += soil.bulk * dry + soil.saturated * (above - dry)
        return stress

    def pore(self, depth):
        return WATER * max(depth - self.design.water, 0)

    def required(self, factor):
        return factor if self.design.code == "global" else 1

    def effective(self, vertical):
        """B′, L′, A′ and the horizontal force along B′ and L′. None if the footing cannot stand."""
        own = self.design
        if vertical <= 0:
            return None
        if own.shape == "circle":
            radius, offset = own.side_x / 2, hypot(self.tips_x, self.tips_y) / vertical
            if offset >= radius:
                return None
            area = 2 * (radius**2 * acos(offset / radius) - offset * sqrt(radius**2 - offset**2))
            between = atan2(own.force_y, own.force_x) - atan2(self.tips_y, self.tips_x)
            forces = self.horizontal * cos(between), self.horizontal * sin(between)
            return 2 * (radius - offset), 2 * radius, area, *forces
        x = own.side_x - 2 * abs(self.tips_x) / vertical
        y = own.side_y - 2 * abs(self.tips_y) / vertical
        if min(x, y) <= 0:
            return None
        if x <= y or own.shape == "strip":
            return x, y, x * y, own.force_x, own.force_y
        return y, x, x * y, own.force_y, own.force_x

    def below_base(self):
        return [part for part in self.strata() if part[2] > self.design.depth]

    def beside(self, depth, is_drained):
        water = self.pore(depth) - self.pore(self.floor) if is_drained else 0
        return self.total(depth) - self.total(self.floor) - water

    def strength(self, soil, is_drained):
        """The design cohesion, and the friction angle in radians."""
        if not is_drained:
            return soil.undrained / self.on_undrained, 0
        friction = atan(tan(radians(soil.friction)) / self.on_friction)
        return soil.cohesion / self.on_friction, friction

    def crust(self, depth, is_drained):
        """The punching shear and the passive force above a depth, in kN/m."""
        own = self.design
        longer = inf if own.shape == "strip" else max(own.side_x, own.side_y)
        shape = 1 + min(depth - own.depth, self.width) / longer
        totals = []
        for is_long_term in {is_drained, False}:
            shear = passive = 0
            for soil, top, bottom in self.below_base():
                top, bottom = max(top, own.depth), min(bottom, depth)
                if top >= bottom:
                    continue
                drains = not soil.undrained or (is_long_term and soil.friction)
                cohesion, phi = self.strength(soil, drains)
                wet = min(max(own.water, top), bottom)
                stress = sum(
                    (self.beside(one, True) + self.beside(other, True)) / 2 * (other - one)
                    for one, other in ((top, wet), (wet, bottom))
                )
                k_p = (1 + sin(phi)) / (1 - sin(phi))
                shear += 0.6 * k_p * shape * tan(phi) * stress + 0.75 * cohesion * (bottom - top)
                passive += (k_p - 1 / k_p) * stress / 2 + cohesion * (bottom - top)
            totals.append((shear, passive))
        return min(totals)

    def bearing(self):
        lifts = {0}
        if self.horizontal or self.tips_x or self.tips_y:
            lifts.add(self.on_water * self.pore(self.floor) * self.area)
        found, tried = [], {False: [], True: []}
        for soil, top, _ in self.below_base():
            drained = soil.friction, soil.cohesion, soil.bulk, soil.saturated
            for is_drained, values in ((False, (soil.undrained,)), (True, drained)):
                is_stronger = (all(map(ge, values, above)) for above in tried[is_drained])
                if values[0] and not any(is_stronger):
                    tried[is_drained].append(values)
                    found += [self._on_layer(soil, top, is_drained, lift) for lift in lifts]
        return max(found)

    def _is_weaker(self, above, bottom, soil, is_drained):
        if not is_drained:
            return (above.undrained or 0) < 2 / 3 * soil.undrained
        needed = 2 / 3 * tan(radians(soil.friction))
        if above.friction:
            return tan(radians(above.friction)) < needed
        return 0 < (above.undrained or 0) < needed * (self.total(bottom) - self.pore(bottom))

    def _cover(self, soil, is_drained):
        """The cover that counts in the depth factors."""
        own = self.design
        weaker = [
            bottom
            for above, _, bottom in self.strata()
            if bottom <= own.depth and self._is_weaker(above, bottom, soil, is_drained)
        ]
        return min(own.embedment, max(own.depth - max(weaker, default=0), self.width / 2))

    def _on_layer(self, soil, top, is_drained, lift):
        own, top = self.design, max(top, self.design.depth)
        at_base, surcharge = self.beside(own.depth, is_drained), self.beside(top, is_drained)
        buoyancy = (self.beside(own.depth, False) - at_base) * self.area
        vertical = self.vertical - self.on_water * buoyancy - lift
        if not (effective := self.effective(vertical)):
            return inf
        width, length, area, across, along = effective
        punching, cover = 0, self._cover(soil, is_drained)
        if top > own.depth:
            shear, passive = self.crust(top, is_drained)
            sides = {"strip": 2 / width, "circle": 4 / self.width}
            punching = shear * sides.get(own.shape, 2 * (width + length) / area)
            punching *= (1 - 2 * atan2(self.horizontal, vertical) / pi) ** 2
            face = 1 if own.shape == "strip" else width
            left = max(1 - passive * face / self.horizontal, 0) if self.horizontal else 0
            across, along, cover = across * left, along * left, 0
        cohesion, friction = self.strength(soil, is_drained)
        buoyant = soil.saturated - WATER
        weight = buoyant + min(max((own.water - top) / self.width, 0), 1) * (soil.bulk - buoyant)
        ratio = 0 if own.shape == "strip" else width / length
        terms = _factors(own, friction, ratio, cover / self.width)
        on_layer = vertical + (surcharge - at_base) * area
        slants = _slants(own.method, friction, ratio, across, along, on_layer, area * cohesion)
        stresses = cohesion, surcharge, weight * width / 2
        ultimate = sum(a * b * c for a, b, c in zip(stresses, terms, slants, strict=True))
        if not any(slants):
            return inf
        ultimate += punching - surcharge + at_base
        if own.code != "global":
            return _ratio(vertical / area * self.on_bearing, ultimate)
        if vertical / area <= min(at_base, ultimate):
            return 0
        return _ratio(3 * (vertical / area - at_base), ultimate - at_base)

    def sliding(self):
        if not self.horizontal:
            return None
        own, resistances = self.design, []
        pressed = self.vertical - self.on_water * self.water
        area = (self.effective(self.vertical) or (0, 0, 0))[2]
        face = 1 if own.shape == "strip" else self.width
        for soil, top, _ in self.below_base():
            adhesion = area * (soil.undrained or 0) / self.on_undrained
            if top <= own.depth + 0.1 + 1e-9:
                if soil.friction:
                    friction = tan(radians(soil.friction * 2 / 3)) / self.on_friction
                    resistances.append(pressed * friction / self.on_sliding)
                if soil.undrained:
                    resistances.append(min(adhesion / self.on_sliding, 0.4 * pressed))
            elif top < own.depth + self.width - 1e-9:
                if soil.friction:
                    friction = pressed * tan(self.strength(soil, True)[1])
                    resistances.append(
                        (friction + face * self.crust(top, True)[1]) / self.on_sliding
                    )
                if soil.undrained:
                    whole = adhesion + face * self.crust(top, False)[1] if area else 0
                    resistances.append(whole / self.on_sliding)
        return _ratio(self.required(1.5) * self.horizontal, min(resistances))

    def overturning(self):
        own = self.design
        edges = [(abs(self.tips_x), own.side_x / 2), (abs(self.tips_y), own.side_y / 2)]
        if own.shape == "circle":
            edges = [(hypot(self.tips_x, self.tips_y), own.side_x / 2)]
        held = self.down - self.on_water * self.water
        found = [_ratio(moment + own.up * arm, held * arm) for moment, arm in edges if moment]
        return self.required(1.5) * max(found) if found else None

    def uplift(self):
        own = self.design
        on_water = self.on_water if own.code in ("global", "lrfd") else 1
        lifting = own.up + on_water * self.water
        return self.required(1.2) * lifting / self.down if lifting else None

    def keeps_contact(self):
        """Whether the whole base bears under V − U."""
        own, pressed = self.design, self.vertical - self.water
        if own.shape == "circle":
            return 8 * hypot(self.tips_x, self.tips_y) / own.side_x <= pressed
        return 6 * (abs(self.tips_x) / own.side_x + abs(self.tips_y) / own.side_y) <= pressed

    def _weighted_shear(self, rocked_side, other_side):
        own = self.design
        aspect = 3 if own.shape == "strip" else min(other_side / rocked_side, 3)

        def share_below(depth):
            return (1 + 2 * max(depth - own.depth, 0) / (rocked_side * aspect**0.25)) ** -2

        shares = [(soil, share_below(top) - share_below(end)) for soil, top, end in self.strata()]
        return sum(share for _, share in shares) / sum(
            share * 2 * (1 + soil.poisson) / (1000 * soil.modulus) for soil, share in shares
        )

    def tilt(self):
        """In radians, with the whole base in contact."""
        own, half = self.design, self.width / 2
        parts = [
            (soil, max(min(bottom, own.depth + self.width) - max(top, own.depth), 0))
            for soil, top, bottom in self.strata()
        ]
        whole = sum(part for _, part in parts)
        shear = whole / sum(
            part * 2 * (1 + soil.poisson) / (1000 * soil.modulus) for soil, part in parts
        )
        sides = ((own.side_x, own.side_y, self.tips_x), (own.side_y, own.side_x, self.tips_y))
        weighted = min([shear, *(self._weighted_shear(*each) for *each, tips in sides if tips)])
        shear = weighted if 1.1 * weighted < shear else shear
        stiffness = shear / (1 - sum(soil.poisson * part for soil, part in parts) / whole)
        if own.shape == "circle":
            return hypot(self.tips_x, self.tips_y) / (8 / 3 * stiffness * half**3)
        if own.shape == "strip":
            return abs(self.tips_x) / (pi / 2 * stiffness * half**2)
        aspect = max(own.side_x, own.side_y) / self.width
        across, along = self.tips_x, self.tips_y
        if own.side_x > own.side_y:
            across, along = along, across
        turns = across / (3.2 * aspect + 0.8), along / (3.73 * aspect**2.4 + 0.27)
        return hypot(*turns) / (stiffness * half**3)


def _ratio(effect, resistance):
    return effect / resistance if resistance > 0 else inf


def _bearing_factors(method, phi):
    """Nc and Nq."""
    if not phi:
        return (5.7 if method == "terzaghi" else 2 + pi), 1
    n_q = exp(pi * tan(phi)) * (1 + sin(phi)) / (1 - sin(phi))
    if method == "terzaghi":
        n_q = exp((3 * pi / 2 - phi) * tan(phi)) / (1 - sin(phi))
    return (n_q - 1) / tan(phi), n_q


def _factors(design, phi, ratio, cover):
    """Bearing, shape and depth factors together: for cohesion, surcharge and weight."""
    n_c, n_q = _bearing_factors(design.method, phi)
    if design.method == "terzaghi":
        ratio = 1 if design.shape == "circle" else ratio
        shape = 0.6 if design.shape == "circle" else 1 - 0.2 * ratio
        n_gamma = 2 * (n_q + 1) * tan(phi) / (1 + 0.4 * sin(4 * phi))
        return n_c * (1 + 0.3 * ratio), n_q, n_gamma * shape
    if design.method == "meyerhof":
        passive, cover = (1 + sin(phi)) / (1 - sin(phi)), min(cover, 2.5)
        both = (1 + 0.1 * passive * ratio) * (1 + 0.1 * sqrt(passive) * cover)
        both = both if degrees(phi) >= 10 else 1
        cohesive = n_c * (1 + 0.2 * passive * ratio) * (1 + 0.2 * sqrt(passive) * cover)
        return cohesive, n_q * both, (n_q - 1) * tan(1.4 * phi) * both
    if design.method == "vesic":
        cover = atan(cover) if cover > 1 + 1e-9 else cover
        return (
            (n_c + n_q * ratio) * (1 + 0.4 * cover),
            n_q * (1 + ratio * tan(phi)) * (1 + 2 * tan(phi) * (1 - sin(phi)) ** 2 * cover),
            2 * (n_q + 1) * tan(phi) * (1 - 0.4 * ratio),
        )
    if not phi:
        return n_c * (1 + 0.2 * ratio), 1, 0
    surcharge = n_q * (1 + ratio * sin(phi))
    return (surcharge - 1) / tan(phi), surcharge, 2 * (n_q - 1) * tan(phi) * (1 - 0.3 * ratio)


def _slants(method, phi, ratio, across, along, vertical, adhesion):
    """The inclination factors for cohesion, surcharge and weight."""
    force = hypot(across, along)
    if not force:
        return 1, 1, 1
    if method in ("terzaghi", "meyerhof"):
        slant = atan2(force, vertical)
        both = (1 - 2 * slant / pi) ** 2
        return both, both, (1 - slant / phi) ** 2 if slant < phi else 0
    power = ((2 + ratio) * across**2 + (1 + 2 * ratio) * along**2) / ((1 + ratio) * force**2)
    n_c, n_q = _bearing_factors(method, phi)
    if phi:
        base = max(1 - force / (vertical + adhesion / tan(phi)), 0)
        return max(base**power - (1 - base**power) / (n_q - 1), 0), base**power, base ** (power + 1)
    if method == "vesic":
        return max(1 - power * force / (adhesion * n_c), 0), 1, 0
    return (0, 0, 0) if force > adhesion else ((1 + sqrt(1 - force / adhesion)) / 2, 1, 0)
