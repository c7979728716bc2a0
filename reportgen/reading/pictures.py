"""Checks a logo or a seal: it must be a picture that refers to nothing outside itself."""

import base64
import io
import re
import warnings
from urllib.parse import unquote_to_bytes
from xml.etree import ElementTree

from reportgen.diagnostics import Position, refusal
from reportgen.model import size_limits
from reportgen.model.project import Picture

_INSIDE = re.compile(r"\s*(#|data:(image/(png|jpeg)|font/|application/))", re.IGNORECASE)
_CSS_LINK = re.compile(r"""(?:url\(|@import)\s*["']?([^"')]*)""", re.IGNORECASE)
_RASTER_STARTS = (b"\x89PNG", b"\xff\xd8")
_MEGAPIXELS = size_limits.LOGO_PIXELS // 10**6


def read_picture(content: bytes, name: str, where: Position | None) -> Picture:
    media_type = _raster_type(content) or _svg_type(content, name, where)
    if media_type is None:
        message = (
            f"'{name}' is not a readable SVG, or a PNG or JPEG of at most {_MEGAPIXELS} megapixels."
            " It may be cut short or damaged."
        )
        raise refusal("picture", message, where)
    return Picture(content, media_type)


def _raster_type(content: bytes) -> str | None:
    if not content.startswith(_RASTER_STARTS):
        return None
    from PIL import Image, ImageFile

    # Importing WeasyPrint makes Pillow fill in the missing part of a picture, in silence.
    was_lenient, ImageFile.LOAD_TRUNCATED_IMAGES = ImageFile.LOAD_TRUNCATED_IMAGES, False
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            image = Image.open(io.BytesIO(content), formats=["PNG", "JPEG"])
            if image.width * image.height > size_limits.LOGO_PIXELS:
                return None
            image.load()
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        return None
    finally:
        ImageFile.LOAD_TRUNCATED_IMAGES = was_lenient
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
            if _is_unreadable_raster(link):
                message = (
                    f"'{name}' holds a picture that is cut short, damaged or of over"
                    f" {_MEGAPIXELS} megapixels."
                )
                raise refusal("picture", message, where)
    return "image/svg+xml" if root.tag.rpartition("}")[2] == "svg" else None


def _is_unreadable_raster(link: str) -> bool:
    header, _, data = link.strip().partition(",")
    if not header.lower().startswith("data:image/"):
        return False
    content = unquote_to_bytes(data)
    if header.lower().endswith(";base64"):
        try:
            content = base64.b64decode(content + b"==")
        except ValueError:
            return True
    return content.startswith(_RASTER_STARTS) and _raster_type(content) is None
