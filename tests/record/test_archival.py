"""The PDF meets PDF/A-3b, by pikepdf's validator and by the rules that we once broke."""

import base64
import io

import pikepdf
import pypdf
import pytest
from pikepdf import pdfa
from PIL import Image

import reportgen
from reportgen.record.comparison.viewer import Viewer
from reportgen.report.output.embedding import data_url
from reportgen.report.output.printing import print_page
from tests.support.projects import final_project, write
from tests.support.signing import signed_by


def picture(mode, colour, form):
    content = io.BytesIO()
    Image.new(mode, (40, 20), colour).save(content, form)
    return content.getvalue()


CMYK_RED = picture("CMYK", (0, 255, 255, 0), "JPEG")
PICTURES = {
    "clear.png": picture("RGBA", (0, 90, 0, 128), "PNG"),
    "cmyk.jpg": CMYK_RED,
    "holds-cmyk.svg": (
        '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><image width="40"'
        f' height="20" href="data:image/jpeg;base64,{base64.b64encode(CMYK_RED).decode()}"/></svg>'
    ),
}


def violations(content):
    """The validator does not know every construct, such as a signature. It says so apart."""
    report = pdfa.validate_written(io.BytesIO(content), "3b")
    return [finding.message for finding in report.findings if finding.kind == "violation"]


def images_in(content):
    document = pikepdf.open(io.BytesIO(content))
    return [
        (str(own.ColorSpace), own.get("/Interpolate", False))
        for own in document.objects
        if isinstance(own, pikepdf.Stream) and own.get("/Subtype") == "/Image"
    ]


def test_the_validator_passes_a_report_that_is_dated_by_its_revision(issued):
    report = pdfa.validate_written(issued, "3b")
    assert report.verdict == "pass", report.summary()
    assert str(pypdf.PdfReader(issued).metadata.creation_date.date()) == "2026-03-02"


@pytest.mark.parametrize("name", PICTURES)
def test_a_logo_and_a_seal_keep_it_pdf_a(name, keys, tmp_path):
    seal = write(tmp_path, PICTURES[name], name)
    project = final_project(company={"logo": name}) | {"report": {"detail": "summary"}}
    built = reportgen.build(write(tmp_path, project))
    assert [warning for warning in built.warnings if warning.code == "template"] == []
    unsigned = built.files[0].read_bytes()
    _, signed = signed_by(keys / "engineer.p12", unsigned, tmp_path, seal=seal)
    assert violations(unsigned) == violations(signed) == []
    assert len(images_in(signed)) == 2 * len(images_in(unsigned)) > 0
    assert set(images_in(signed)) <= {("/DeviceRGB", False), ("/DeviceGray", False)}


@pytest.mark.parametrize(
    ("content", "media_type", "colour"),
    [
        (CMYK_RED, "image/jpeg", (255, 0, 0)),
        (picture("I;16", 257 * 100, "PNG"), "image/png", (100, 100, 100)),
    ],
    ids=["CMYK", "16-bit grey"],
)
def test_a_converted_picture_keeps_its_colour(content, media_type, colour):
    style = "<style>@page {size: 30pt 15pt; margin: 0} body {margin: 0}</style>"
    pdf = print_page(f'{style}<img style="display: block" src="{data_url(content, media_type)}">')
    assert list(Viewer(pdf).pixels(0, 1)[7, 15]) == pytest.approx(colour, abs=3)


def test_attachments_are_sorted_typed_and_associated_once(tmp_path):
    for name in ("Zed.css", "été.css", "a.unknown", "empty.css", "empty-too.css"):
        write(tmp_path, "", f"own/{name}")
    project = final_project() | {"report": {"detail": "summary", "templates": "own"}}
    pdf = reportgen.build(write(tmp_path, project)).files[0]
    document = pikepdf.open(pdf)
    tree = list(document.Root.Names.EmbeddedFiles.Names)
    names, files = tree[::2], tree[1::2]
    assert len(names) == 8
    assert [bytes(name) for name in names] == sorted(bytes(name) for name in names)
    assert [own.objgen for own in document.Root.AF] == [own.objgen for own in files]
    about = {str(own.UF): (str(own.AFRelationship), str(own.EF.F.Subtype)) for own in files}
    assert about["project.yaml"] == ("/Source", "/application/yaml")
    assert about["été.css"] == ("/Source", "/text/css")
    assert about["a.unknown"] == ("/Source", "/application/octet-stream")
    assert about["results.json"] == ("/Data", "/application/json")
    assert violations(pdf.read_bytes()) == []


def test_the_metadata_is_not_compressed(issued, sealed):
    for pdf in (issued, sealed):
        with pikepdf.open(pdf) as document:
            assert b"pdfaid" in document.Root.Metadata.read_raw_bytes()
