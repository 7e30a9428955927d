"""The outcomes of `gramp test` as JUnit XML, within the schema that Jenkins validates against."""

from itertools import groupby
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from gramp.commands.destinations import plain
from gramp.commands.testing import Outcome


def as_junit(outcomes: list[Outcome]) -> str:
    """A suite for each file."""
    root = Element("testsuites", _totals(outcomes))
    for path, group in groupby(outcomes, lambda outcome: plain(outcome.path)):
        own = list(group)
        suite = SubElement(root, "testsuite", {"name": path} | _totals(own))
        for outcome in own:
            name = "(outside the tests)" if outcome.title is None else plain(outcome.title)
            time = f"{outcome.seconds:.3f}"
            case = SubElement(suite, "testcase", classname=path, name=name, time=time)
            if error := outcome.error:
                tag = "error" if outcome.mark == "E" else "failure"
                SubElement(case, tag, message=plain(error.message)).text = plain(error.report())
            if outcome.output:
                SubElement(case, "system-out").text = plain(outcome.output)
            if outcome.warnings:
                reports = (each.report() for each in outcome.warnings)
                SubElement(case, "system-err").text = plain("\n".join(reports))
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, "unicode")}\n'


def _totals(outcomes: list[Outcome]) -> dict[str, str]:
    marks = [outcome.mark for outcome in outcomes]
    return {
        "tests": str(len(marks)),
        "failures": str(marks.count("F")),
        "errors": str(marks.count("E")),
        "time": f"{sum(outcome.seconds for outcome in outcomes):.3f}",
    }
