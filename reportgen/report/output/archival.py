"""What PDF/A-3b asks for and WeasyPrint does not do, or does differently on each machine."""

import codecs
import datetime
import hashlib
import io
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from reportgen.report.output.embedding import media_type_of

_JPEG_QUALITY = 95


@dataclass(frozen=True)
class Attachment:
    """`relationship` is PDF/A's word for the file's role: Source or Data."""

    content: bytes
    relationship: str
    description: str


def attach(pdf: Any, attachments: Mapping[str, Attachment], date: datetime.date) -> None:
    """Adds files to a pydyf document.

    WeasyPrint would leave their name tree unsorted, list each twice in /AF, and take their media
    types from the machine.
    """
    import pydyf

    tree = pydyf.Array()
    associated = pdf.catalog.setdefault("AF", pydyf.Array())
    for name in sorted(attachments, key=_as_stored):
        attachment = attachments[name]
        stream = _embedded_file(name, attachment.content, date)
        pdf.add_object(stream)
        specification = pydyf.Dictionary(
            {
                "Type": "/Filespec",
                "F": pydyf.String(name),
                "UF": pydyf.String(name),
                "EF": pydyf.Dictionary({"F": stream.reference}),
                "Desc": pydyf.String(attachment.description),
                "AFRelationship": f"/{attachment.relationship}",
            }
        )
        pdf.add_object(specification)
        tree.extend([pydyf.String(name), specification.reference])
        associated.append(specification.reference)
    names = pdf.catalog.setdefault("Names", pydyf.Dictionary())
    names["EmbeddedFiles"] = pydyf.Dictionary({"Names": tree})


def _as_stored(name: str) -> bytes:
    """The bytes of a PDF string, by which a name tree is sorted."""
    if name.isascii():
        return name.encode()
    return codecs.BOM_UTF16_BE + name.encode("utf-16-be")


def _embedded_file(name: str, content: bytes, date: datetime.date) -> Any:
    import pydyf

    moment = pydyf.String(f"D:{date.year:04}{date:%m%d}000000Z")
    parameters = {
        "CheckSum": f"<{hashlib.md5(content, usedforsecurity=False).hexdigest()}>",
        "Size": len(content),
        "CreationDate": moment,
        "ModDate": moment,
    }
    entries = {
        "Type": "/EmbeddedFile",
        "Subtype": "/" + media_type_of(name).replace("/", "#2f"),
        "Params": pydyf.Dictionary(parameters),
    }
    return pydyf.Stream([content], pydyf.Dictionary(entries), compress=True)


def conform(pdf: Any) -> None:
    """Takes out of a pydyf document what a PDF/A validator would not pass."""
    for item in pdf.objects:
        if hasattr(item, "extra"):
            # A picture may not ask the viewer to smooth it.
            item.extra.pop("Interpolate", None)
            if item.extra.get("Type") == "/Metadata":
                # Archives read XMP as plain text, and PDFium spoils compressed XMP when it saves.
                item.compress = False
        elif isinstance(item, dict):
            # Empty ones are allowed, but keep pikepdf's validator from giving a verdict.
            for resource in ("Pattern", "Shading"):
                if item.get(resource) == {}:
                    del item[resource]


def in_report_colours(content: bytes) -> bytes:
    """A picture in 8-bit RGB or grey, since the report's colours are sRGB.

    A CMYK JPEG and a PNG in 16-bit grey are converted. Any other content is returned as it is.
    """
    if not content.startswith((b"\x89PNG", b"\xff\xd8")):
        return content
    from PIL import Image, ImageOps

    picture = Image.open(io.BytesIO(content), formats=["PNG", "JPEG"])
    converted = io.BytesIO()
    if picture.mode == "CMYK":
        upright = ImageOps.exif_transpose(picture)
        _cmyk_to_rgb(upright).save(converted, "JPEG", quality=_JPEG_QUALITY, subsampling=0)
    elif picture.mode.startswith("I"):
        grey = picture.convert("I").point(lambda level: level * (1 / 257))
        grey.convert("L").save(converted, "PNG")
    else:
        return content
    return converted.getvalue()


def _cmyk_to_rgb(picture: Any) -> Any:
    from PIL import ImageCms

    if profile := picture.info.get("icc_profile"):
        try:
            srgb = ImageCms.createProfile("sRGB")
            return ImageCms.profileToProfile(picture, io.BytesIO(profile), srgb, outputMode="RGB")
        except ImageCms.PyCMSError:
            # A viewer, too, shows a picture whose profile is broken as plain CMYK.
            pass
    return picture.convert("RGB")
