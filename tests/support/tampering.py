"""Ways to alter a PDF after it was issued, both dishonest and harmless. Sheets count from 0."""

import io
import json

import pikepdf
import pypdf
import pypdfium2 as pdfium
from fontTools.ttLib import TTFont
from PIL import Image
from pypdf.annotations import FreeText, Text

from reportgen.report.fonts import SANS
from reportgen.report.output.printing import Area
from tests.support.pdfs import attachments

MANIFEST, SUMMARY = "reportgen-manifest.json", 1
BLANK_ON_COVER = Area(0, 400, 730, 470, 745)


def saved(document, **options):
    """The bytes of a document of pypdf's, pikepdf's or PDFium's."""
    output = io.BytesIO()
    if isinstance(document, pypdf.PdfWriter):
        document.write(output)
    else:
        document.save(output, **options)
    return output.getvalue()


def manifest_of(content):
    return json.loads(attachments(content)[MANIFEST])


def seal_area(content):
    sheet, left, bottom, right, top = manifest_of(content)["areas"]["seal-area"]
    return Area(sheet, left + 10, bottom + 10, right - 10, top - 10)


def place_of(content, text, sheet=SUMMARY):
    """Where `text` is first printed on a sheet."""
    letters = pdfium.PdfDocument(content)[sheet].get_textpage()
    start, count = letters.search(text, match_case=True).get_next()
    boxes = [letters.get_charbox(index) for index in range(start, start + count)]
    lefts, bottoms, rights, tops = zip(*boxes, strict=True)
    return Area(sheet, min(lefts), min(bottoms), max(rights), max(tops))


def with_a_changed_byte(content, where=0.5):
    at = int(len(content) * where)
    return content[:at] + bytes([content[at] ^ 1]) + content[at + 1 :]


def with_an_edited_number(content):
    """One 0 on the summary's sheet becomes an 8, by changing the glyph drawn."""
    writer = pypdf.PdfWriter(clone_from=io.BytesIO(content))
    drawn = writer.pages[SUMMARY]["/Contents"].get_object()
    five, zero, eight = (f"{SANS.glyph(digit).id:04x}".encode() for digit in "508")
    assert five + zero in drawn.get_data()
    drawn.set_data(drawn.get_data().replace(five + zero, five + eight, 1))
    return saved(writer)


def with_a_doctored_font(content):
    """Every 5 looks like a 3. The text, and the operators that draw it, are as they were."""
    document = pikepdf.open(io.BytesIO(content))
    for font in document.pages[0].Resources.Font.values():
        if "Sans" in str(font.BaseFont):
            file = font.DescendantFonts[0].FontDescriptor.FontFile2
            parsed, doctored = TTFont(io.BytesIO(file.read_bytes())), io.BytesIO()
            five, three = (parsed.getGlyphName(SANS.glyph(digit).id) for digit in "53")
            parsed["glyf"][five] = parsed["glyf"][three]
            parsed.save(doctored)
            file.write(doctored.getvalue())
    return saved(document)


def _white_box(area):
    _, left, bottom, right, top = area
    return f"q 1 g {left:.2f} {bottom:.2f} {right - left:.2f} {top - bottom:.2f} re f Q".encode()


def with_a_white_box(content, area=None):
    area = area or place_of(content, "PASS")
    document = pikepdf.open(io.BytesIO(content))
    page = document.pages[area.sheet]
    page.contents_add(b"q\n", prepend=True)
    page.contents_add(b"\nQ " + _white_box(area))
    return saved(document)


def with_a_picture(content, area=None):
    """As an editor pastes one: into the sheet's drawing, and the resources that sheets share."""
    sheet, left, bottom, right, top = area or place_of(content, "PASS")
    document = pikepdf.open(io.BytesIO(content))
    page, name = document.pages[sheet], pikepdf.Name
    picture = document.make_stream(
        bytes([20, 40, 160]),
        Subtype=name.Image,
        Width=1,
        Height=1,
        BitsPerComponent=8,
        ColorSpace=name.DeviceRGB,
    )
    page.add_resource(picture, name.XObject, name.Pasted)
    page.contents_add(b"q\n", prepend=True)
    placing = f"{right - left:.2f} 0 0 {top - bottom:.2f} {left:.2f} {bottom:.2f} cm"
    page.contents_add(f"\nQ q {placing} /Pasted Do Q".encode())
    return saved(document)


def with_a_picture_by_pdfium(content, area):
    document = pdfium.PdfDocument(content)
    page, picture = document[area.sheet], pdfium.PdfImage.new(document)
    picture.set_bitmap(pdfium.PdfBitmap.from_pil(Image.new("RGB", (8, 8), "navy")))
    size = pdfium.PdfMatrix().scale(area.right - area.left, area.top - area.bottom)
    picture.set_matrix(size.translate(area.left, area.bottom))
    page.insert_obj(picture)
    page.gen_content()
    return saved(document)


def with_an_annotation(content, subtype, area, drawing=None, **entries):
    """`drawing` is the operators of its own picture, in a square of side 1."""
    document = pikepdf.open(io.BytesIO(content))
    annotation = pikepdf.Dictionary(Subtype=pikepdf.Name(f"/{subtype}"), Rect=area[1:], **entries)
    if drawing:
        form = document.make_stream(drawing, Subtype=pikepdf.Name.Form, BBox=[0, 0, 1, 1])
        annotation.AP = pikepdf.Dictionary(N=form)
    page = document.pages[area.sheet]
    page.Annots = [*page.get("/Annots", []), document.make_indirect(annotation)]
    return saved(document)


def with_attachment(content, name, change):
    writer = pypdf.PdfWriter(clone_from=io.BytesIO(content))
    (file,) = (file for file in writer.attachment_list if file.name == name)
    file.pdf_object["/EF"]["/F"].get_object().set_data(change(file.content))
    return saved(writer)


def with_manifest(content, **changes):
    edited = json.dumps(manifest_of(content) | changes).encode()
    return with_attachment(content, MANIFEST, lambda _: edited)


def from_other_libraries(content):
    """As if each library had been of another version."""
    return with_manifest(content, toolchain=dict.fromkeys(manifest_of(content)["toolchain"], "0"))


def _appended(content, annotation):
    writer = pypdf.PdfWriter(io.BytesIO(content), incremental=True)
    writer.add_annotation(SUMMARY, annotation)
    return saved(writer)


def with_appended_text(content):
    return _appended(content, FreeText(text="PASS", rect=(60, 600, 300, 700)))


def with_an_appended_sticky_note(content):
    return _appended(content, Text(text="Seen by the client", rect=(60, 600, 300, 700)))


def with_an_appended_white_box(content):
    writer = pypdf.PdfWriter(io.BytesIO(content), incremental=True)
    drawn = writer.pages[SUMMARY]["/Contents"].get_object()
    drawn.set_data(b"q\n" + drawn.get_data() + b"\nQ " + _white_box(place_of(content, "PASS")))
    return saved(writer)


def without_a_sheet(content):
    document = pikepdf.open(io.BytesIO(content))
    del document.pages[SUMMARY]
    return saved(document)


def cropped(content):
    document = pikepdf.open(io.BytesIO(content))
    document.pages[SUMMARY].CropBox = [0, 0, 595, 600]
    return saved(document)


# Each of these changes what the summary's sheet shows.
EDITS = {
    "one digit": with_an_edited_number,
    "a doctored font": with_a_doctored_font,
    "a white box": with_a_white_box,
    "a white box in an update": with_an_appended_white_box,
    "a pasted picture": with_a_picture,
    "a text box": with_appended_text,
    "a crop": cropped,
    "a sheet taken out": without_a_sheet,
}
OTHER_TAMPERING = {
    "a changed byte": with_a_changed_byte,
    "swapped inputs": lambda content: with_attachment(
        content, "project.yaml", lambda old: old.replace(b"150 kPa", b"100 kPa")
    ),
    "swapped results": lambda content: with_attachment(
        content, "results.json", lambda old: old.replace(b"150.0", b"100.0")
    ),
    "appended bytes": lambda content: content + b"% more\n",
}
SAVED_AGAIN = {
    "PDFium": lambda content: saved(pdfium.PdfDocument(content)),
    "pikepdf": lambda content: saved(pikepdf.open(io.BytesIO(content))),
    "pikepdf, rewriting all": lambda content: saved(
        pikepdf.open(io.BytesIO(content)), normalize_content=True, compress_streams=False
    ),
    "pikepdf, linearised": lambda content: saved(pikepdf.open(io.BytesIO(content)), linearize=True),
    "pypdf": lambda content: saved(pypdf.PdfWriter(clone_from=io.BytesIO(content))),
}
