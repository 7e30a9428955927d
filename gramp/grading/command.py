"""`gramp grade`, from its options to its files."""

from __future__ import annotations

import os
import re
from functools import partial

from gramp.base.errors import GrampError, counted
from gramp.base.storage import describe_os_error
from gramp.commands.destinations import check_destination, plain, write_report
from gramp.commands.options import Options, UsageError
from gramp.grading import gradebook
from gramp.grading.assignment import Assignment, distinct, read_assignment
from gramp.grading.gradebook import Marks
from gramp.grading.marking import Failure, mark
from gramp.grading.submissions import Submission, find_submissions
from gramp.process.memory import ProcessMemoryLimit
from gramp.process.workers import map_in_processes
from gramp.runtime.host import Host
from gramp.runtime.limits import Limits
from gramp.syntax.files import read_script

DEFAULT_SECONDS, DEFAULT_MEGABYTES = 10, 1024

_LONGEST_NAME_BYTES = 200
"""File systems allow 255 for a page of feedback, and a number and `.txt` may follow the name."""


def grade(options: Options) -> None:
    tests, *paths = options.operands
    book, pages, results = map(options.reports.get, ("--csv", "--feedback", "--gradescope"))
    memory = ProcessMemoryLimit(options.memory or DEFAULT_MEGABYTES)
    limits = Limits(options.timeout or DEFAULT_SECONDS, memory)
    assignment = read_assignment(read_script(tests), options.seed, limits, options.quiet)
    outputs, is_single = list(options.reports.values()), results is not None
    submissions = find_submissions(
        paths, assignment, outputs, is_single, lambda text: Host().warn(plain(text))
    )
    if is_single and submissions[1:]:
        found = counted(len(submissions), "submission")
        raise UsageError(f"--gradescope writes the results of one student, but there are {found}")
    if pages is not None:
        _make_folder(pages)
    for path in (book, results):
        if path is not None:
            check_destination(path)

    marks = _mark_all(assignment, submissions, options.jobs)
    rows = [Marks(each.name, failures) for each, failures in zip(submissions, marks, strict=True)]
    try:
        if book is not None:
            write_report(book, gradebook.as_csv(assignment, rows))
        if results is not None:
            write_report(results, gradebook.as_gradescope(assignment, rows[0]))
        if pages is not None:
            for row, name in zip(rows, distinct(_file_name(x.name) for x in rows), strict=True):
                page = os.path.join(pages, f"{name}.txt")
                write_report(page, gradebook.feedback(assignment, row))
    finally:
        if len(rows) == 1 and any(rows[0].failures):
            print(gradebook.feedback(assignment, rows[0]))
        print(gradebook.table(assignment, rows))


def _make_folder(path: str) -> None:
    try:
        os.makedirs(path, exist_ok=True)
    except (OSError, ValueError) as error:
        raise GrampError(f"cannot make the folder {path}: {describe_os_error(error)}") from None


def _file_name(name: str) -> str:
    safe = re.sub(r'[\\/:*?"<>|\s]', lambda found: " " if found[0] == " " else "_", plain(name))
    return safe.encode()[:_LONGEST_NAME_BYTES].decode(errors="ignore")


def _mark_all(
    assignment: Assignment, submissions: list[Submission], jobs: int | None
) -> list[list[Failure | None]]:
    if jobs is None and submissions[1:]:
        import loky

        jobs = loky.cpu_count()  # unlike Python's own count, it heeds a container's quota
    workers = min(jobs or 1, len(submissions))
    return map_in_processes(partial(mark, assignment), submissions, workers)
