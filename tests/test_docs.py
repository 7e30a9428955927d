"""Runs the snippets in the README and docs/, each page in a folder and a session of its own.

A `gramp` block is a script, and must print the `output` block that follows it, or else nothing.
In a `text` block, each input after `gramp> ` must print the lines below it. Later blocks see the
variables of earlier ones. In the expected text, `…` stands for any part of a line. Warnings count
as printed, so a claim that fails its second look must be shown to.
"""

import re

import pytest

from gramp.base.errors import GrampError
from gramp.base.source import Source
from gramp.commands.console import print_error
from gramp.repl.inputs import CONTINUATION, PROMPT
from gramp.repl.shell import Shell
from gramp.syntax.grammar import keywords
from tests.support import ROOT, new_session

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
GENERATED = ROOT / "docs" / "reference.md"  # tests/test_help.py runs its examples


def blocks(page):
    return re.findall(r"(?ms)^```(\w*)\n(.*?)^```$", page.read_text("utf-8"))


def has_snippets(page):
    return any(kind == "gramp" or text.startswith(PROMPT) for kind, text in blocks(page))


def assert_printed(capsys, expected, code):
    printed = "".join(capsys.readouterr()).strip()
    pattern = ".*".join(map(re.escape, expected.strip().split("…")))
    if not re.fullmatch(pattern, printed):
        assert printed == expected.strip(), code


@pytest.mark.parametrize(
    "page", [p for p in PAGES if p != GENERATED and has_snippets(p)], ids=lambda page: page.name
)
def test_snippets_print_what_the_page_says(page, folder, capsys):
    shell, found = Shell(new_session()), blocks(page)
    for (kind, text), (next_kind, next_text) in zip(found, [*found[1:], ("", "")], strict=True):
        if kind == "gramp":
            try:
                shell.session.execute(Source("script", text), value_wanted=False)
            except GrampError as error:
                print_error(error)
            assert_printed(capsys, next_text if next_kind == "output" else "", text)
        elif text.startswith(PROMPT):
            for step in text.split(PROMPT)[1:]:
                code, *expected = re.split(rf"\n(?!{re.escape(CONTINUATION)})", step)
                shell.handle(code.replace(CONTINUATION, ""))
                assert_printed(capsys, "\n".join(expected), code)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_no_loop_asserts_of_just_one_order(page):
    """Only the checker warns of such a loop, so the runs above would not."""
    scripts = [text for kind, text in blocks(page) if kind == "gramp"]
    found = new_session().check(Source("script", "".join(scripts)))
    assert [each.report() for each in found if "orders :=" in (each.hint or "")] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"(?s)```.*?```|`[^`\n]*`", "", page.read_text("utf-8"))
    for target, _, anchor in (link.partition("#") for link in re.findall(r"\]\((\S+?)\)", prose)):
        path = page.parent / target if target else page
        assert "://" in target or path.exists(), target
        if anchor and "://" not in target:
            titles = re.findall(r"(?m)^#+ (.*)", path.read_text("utf-8").lower())
            assert anchor in [re.sub(r"[^\w -]", "", t).replace(" ", "-") for t in titles]


def test_the_list_of_keywords_is_the_grammars():
    lists = [text.split() for _, text in blocks(ROOT / "docs" / "language.md")]
    assert sorted(keywords()) in lists
