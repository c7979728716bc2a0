"""Checks a logo or a seal: it must be a picture that refers to nothing outside itself."""

import io
import re
import warnings
from xml.etree import ElementTree

from reportgen.diagnostics import Position, refusal
from reportgen.model import size_limits
from reportgen.model.project import Picture

_INSIDE = re.compile(r"\s*(#|data:(image/(png|jpeg)|font/|application/))", re.IGNORECASE)
_CSS_LINK = re.compile(r"""(?:url\(|@import)\s*["']?([^"')]*)""", re.IGNORECASE)


def read_picture(content: bytes, name: str, where: Position | None) -> Picture:
    media_type = _raster_type(content) or _svg_type(content, name, where)
    if media_type is None:
        most = size_limits.LOGO_PIXELS // 10**6
        message = f"'{name}' is not a readable SVG, or a PNG or JPEG of at most {most} megapixels."
        raise refusal("picture", message, where)
    return Picture(content, media_type)


def _raster_type(content: bytes) -> str | None:
    if not content.startswith((b"\x89PNG", b"\xff\xd8")):
        return None
    from PIL import Image

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            image = Image.open(io.BytesIO(content), formats=["PNG", "JPEG"])
            if image.width * image.height > size_limits.LOGO_PIXELS:
                return None
            image.load()
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        return None
    return "image/png" if image.format == "PNG" else "image/jpeg"


def _svg_type(content: bytes, name: str, where: Position | None) -> str | None:
    try:
        root = ElementTree.fromstring(content)
    except (ElementTree.ParseError, ValueError, LookupError):
        return None
    for element in root.iter():
        tag = element.tag.rpartition("}")[2]
        links = [value for key, value in element.items() if key.endswith("href") and tag != "a"]
        styles = " ".join(element.attrib.values())
        if tag == "style":
            styles += f" {element.text}"
        for link in (*links, *_CSS_LINK.findall(styles)):
            if not _INSIDE.match(link):
                message = (
                    f"'{name}' links to '{link[:80]}', outside itself. Embed that, or remove the"
                    " link."
                )
                raise refusal("picture", message, where)
    return "image/svg+xml" if root.tag.rpartition("}")[2] == "svg" else None
