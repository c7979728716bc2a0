"""A picture that is cut short is refused, also once WeasyPrint has made Pillow lenient."""

import io

import pytest
from PIL import Image

import reportgen
from reportgen.diagnostics import InputError
from reportgen.report.output.embedding import data_url
from reportgen.report.output.printing import load_weasyprint
from tests.support.projects import final_project, write
from tests.support.signing import signed_by


def cut_short(form):
    content = io.BytesIO()
    Image.radial_gradient("L").save(content, form)
    return content.getvalue()[: content.tell() // 2]


CUT_SHORT = {
    "cut.png": cut_short("PNG"),
    "cut.jpg": cut_short("JPEG"),
    "holds-cut.svg": (
        '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><image width="40"'
        f' height="20" href="{data_url(cut_short("PNG"), "image/png")}"/></svg>'
    ),
}


@pytest.mark.parametrize("name", CUT_SHORT)
def test_a_seal_or_a_logo_that_is_cut_short_is_refused(issued, keys, tmp_path, name):
    load_weasyprint()
    picture = write(tmp_path, CUT_SHORT[name], name)
    with pytest.raises(InputError, match="cut short"):
        signed_by(keys / "engineer.p12", issued.read_bytes(), tmp_path, seal=picture)
    with pytest.raises(InputError, match="cut short"):
        reportgen.build(write(tmp_path, final_project(company={"logo": name})))
