"""Encodings, and the files that word processors and course sites save."""
import pytest
from user import SPEC, zipped

SHEET = "José Núñez\np1: (a ∪ b)*a\np2: b(ε ∪ a ∪ b)*\n"
LEGACY = "José\np1: “(a+b)*·a”\np2: ‘b(a+b)*’\n"


def verdicts(kleene, content, name="answers.txt"):
    return [problem["verdict"] for problem in kleene.check(SPEC, {name: content})["problems"]]


def run(text, properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def paragraph(*runs):
    return f"<w:p>{''.join(runs)}</w:p>"


def docx(*body):
    return zipped({"word/document.xml": f'<w:document xmlns:w="w"><w:body>{"".join(body)}</w:body></w:document>'})


def rtf(text):
    return r"{\rtf1\ansi\ansicpg1252{\fonttbl\f0\fswiss Helvetica;}\f0 " + text + "}"


RAISED = '<w:vertAlign w:val="superscript"/>'
LOWERED = '<w:vertAlign w:val="subscript"/>'


@pytest.mark.parametrize("content", [
    *(SHEET.encode(encoding) for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")),
    *(SHEET.replace("\n", end).encode() for end in ("\r\n", "\r", "\u2028")),
    LEGACY.encode("cp1252"), SHEET.encode() + b"\0", (SHEET + "\0").encode("utf-16"), b"Jos\xe9\n" + SHEET.encode(),
], ids=lambda content: str(len(content)))
def test_encodings_and_line_ends(kleene, content):
    assert verdicts(kleene, content) == ["correct", "correct"]


@pytest.mark.parametrize("html", [
    "<p>p1: (a+b)<sup>*</sup>a</p><p>p2: b(a&cup;b)<sup>*</sup></p>",
    "p1: (a+b)*a<br>p2:<br>b(a+b)*",
    "<!--StartFragment--><p>p1: (a+b)*a</p><p>p2: b(a+b)*</p>",
    "<strong>Ada</strong><p>p1: (a+b)*a</p><p>p2: b</p><p>(a+b)*</p>",
    "Ada<br><div>p1: (a+b)*a</div><div>p2: b(a+b)*</div>",
])
def test_html(kleene, html):
    assert verdicts(kleene, html, "answers.html") == ["correct", "correct"]


def test_rtf(kleene):
    sheet = rtf(r"p1: (a\u8746?b){\super *}a\par p2: b(a+b)*\par")
    assert verdicts(kleene, sheet, "answers.rtf") == ["correct", "correct"]


def test_docx(kleene):
    sheet = docx(paragraph(run("p"), run("1", LOWERED), run(": (a+b)"), run("*", RAISED), run("a")),
                 paragraph(run("p2: b(a+b)*")))
    assert verdicts(kleene, sheet, "answers.docx") == ["correct", "correct"]


@pytest.mark.parametrize("content", [
    rtf(r"a*{\strike a}b"), rtf(r"a*{\v a}b"), rtf(r"a*\strike a\strike0 b"), rtf(r"a*\striked1 a\plain b"),
    *(docx(paragraph(run("a*"), run("a", f"<w:{kind}/>"), run("b"))) for kind in ("strike", "dstrike", "vanish")),
    '<p>a*<span style="text-decoration: line-through;"><span>a</span>a</span>b</p>',
    '<p>a*<span style="display: none">a</span>b</p>', "<p>a*<s><span>a</span>a</s>b</p>",
    '<html><style>@import url(x);.c1,p{text-decoration:line-through}span.c2{vertical-align:super}'
    '@media print{.c0{display:none}}</style><p class="c0">a*<span class="c0 c1">a</span>b<span class=c2>1</span></p>',
], ids=lambda content: str(len(content)))
def test_struck_and_hidden_text_is_not_graded(kleene, content):
    assert kleene.judge(content, language="a*b")["verdict"] == "correct"


CELLS = [["", "a", "b"], ["→q0", "q1", ""], ["*q1", "", "q1"]]


def table(row, cell):
    return "".join(row % "".join(cell % text for text in texts) for texts in CELLS)


@pytest.mark.parametrize("content", [
    f"<table>{table('<tr>%s</tr>', '<td>%s<br></td>')}</table>",
    f"<table>{table('<tr>%s</tr>', '<td><p>%s</p><p><br></p></td>')}</table>",
    docx("<w:tbl>", table("<w:tr>%s</w:tr>", f"<w:tc>{paragraph(run('%s'))}<w:p/></w:tc>"), "</w:tbl>"),
], ids=["html", "html paragraphs", "docx"])
def test_empty_lines_in_cells(kleene, content):
    assert kleene.judge(content, language="ab*")["verdict"] == "correct"


@pytest.mark.parametrize("name, content", [("answers.pdf", b"%PDF-1.7\n"), ("scan.jpg", b"\xff\xd8\xff\xe0\0\x10JFIF")])
def test_what_only_a_person_can_read(kleene, name, content):
    assert verdicts(kleene, content, name) == ["review", "review"]


@pytest.mark.parametrize("content", [b"\0" * 64, b"p1: a\0\1\2b"])
def test_binary_files_are_refused(kleene, content):
    assert verdicts(kleene, content) == ["unreadable", "unreadable"]
