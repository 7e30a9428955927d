"""The calls whose results are kept for each release, and how one is run and recorded.

Each release has a folder, named for its commit, with its programs, the files that it stored, its
results.json and its signatures.txt. `python -m tests.released.cases COMMIT` records the last two
by running that commit. They are never recorded from the code under test.
"""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).parent


class Call(NamedTuple):
    """A command, whose exit status and standard output are recorded.

    Standard error is left out, since messages may improve and warnings may be added.
    """

    command: str
    files: tuple[str, ...] = ()  # The command writes these, and they are recorded too.
    keep: str | None = None  # Only the matches of this pattern count; the rest is times or prose.
    folder: str = "."  # The command runs in this part of the release's folder.


FIRST_LINE = r"\A.*"
MARKS = r"(?m)^(?:\w+: \d.*|passed .*|FAILED .*| +G := .*)"
GRADE = "gramp grade grading/tests.gramp"

CALLS = {
    "a86a2cc": [
        Call("gramp scripts/language.gramp"),
        Call("gramp run scripts/names.gramp"),
        Call("gramp scripts/library.gramp"),
        Call("gramp --seed 5 --timeout=100 scripts/library.gramp"),
        Call("gramp scripts/stored.gramp"),
        Call("gramp scripts/failure.gramp"),
        Call("gramp --seed=-3 -e 'print(args, random())' a --seed 木"),
        Call("gramp - b < scripts/names.gramp"),
        Call("gramp -i < scripts/help_examples.txt"),
        Call("gramp -i scripts/lib/util.gramp < scripts/prompt.txt"),
        Call("gramp test scripts/claims.gramp", keep=FIRST_LINE),
        Call("gramp test scripts/language.gramp scripts/lib", keep=FIRST_LINE),
        Call("gramp check scripts/claims.gramp scripts/lib"),
        Call("gramp trace scripts/language.gramp -o run.html"),
        Call("gramp profile -e 'print(1)'", keep=FIRST_LINE),
        Call("gramp doc spanning_tree", keep=FIRST_LINE),
        Call("gramp --timeout 0.2 -e 'while true do end'"),
        Call("gramp --no-such-option"),
        Call("python api/values.py"),
    ],
    "85e6800": [
        Call("gramp scripts/notation.gramp"),
        Call("gramp scripts/pairs.gramp"),
        Call("gramp -i < pairs.gramp", folder="scripts"),
        Call("gramp trace scripts/pairs.gramp -o run.html"),
        Call("gramp scripts/fields.gramp"),
        Call("gramp -i < fields.gramp", folder="scripts"),
        Call("gramp trace scripts/fields.gramp -o run.html"),
        Call("gramp -i < scripts/help_examples.txt"),
        Call("gramp scripts/library.gramp"),
        Call("gramp scripts/families.gramp"),
        Call("gramp --seed 7 --quiet --memory 2000 scripts/families.gramp"),
        Call("gramp --jobs 1 scripts/parallel.gramp"),
        Call("gramp --jobs 2 scripts/parallel.gramp"),
        Call("gramp -e 'print(list(stream(\"-\")))' < stored/three.g6"),
        Call("gramp scripts/stored.gramp"),
        Call("gramp test scripts/claims.gramp", keep=r"(?m)\A.*|^ +[GH] := .*"),
        Call(
            "gramp test scripts/claims.gramp --junit out.xml",
            files=("out.xml",),
            keep=r'<(?:testsuite|testcase|failure|error)\b| (?:name|tests|failures|errors)=".*?"',
        ),
        Call(f"{GRADE} grading/class --csv marks.csv --jobs 2", files=("marks.csv",)),
        Call(
            f"{GRADE} grading/class/bo.gramp grading/class/dee --feedback pages --seed 3",
            files=("pages/bo.txt", "pages/dee.txt"),
            keep=MARKS,
        ),
        Call(
            f"{GRADE} grading/class/eve --gradescope out.json --timeout 60 --memory 2000",
            files=("out.json",),
            keep=r'"(?:score|max_score|name|status|tests)": (?:".*?"|[\d.]+|\[)',
        ),
        Call("gramp --memory 100 -e 'L := []; print(L); while true do push(L, list(1..9999)) end'"),
        Call("gramp format scripts/untidy.gramp", files=("scripts/untidy.gramp",)),
        Call("gramp format --check scripts/untidy.gramp"),
        Call("gramp format --signs - < scripts/untidy.gramp"),
        Call("gramp format --words - < scripts/untidy.gramp"),
        Call("gramp latex scripts/untidy.gramp reach"),
        Call(
            "gramp trace scripts/untidy.gramp --slides run.tex --lines 3-5 --steps 1,last",
            files=("run.tex",),
            keep=r"\\begin\{frame\}",
        ),
        Call("gramp --stdio lsp < scripts/editor.txt", keep=r'"(?:hover|rename)Provider"'),
        Call("gramp doc dijkstra", keep=r"\Adijkstra\(G, s"),
        Call("gramp doc shortest", keep=r"(?m)^  (?:dijkstra|bellman_ford)\b"),
        Call("python api/values.py"),
        Call("python api/notebook.py"),
    ],
}


def result_of(release, call, checkout):
    """Runs the call with the Gramp in `checkout`, in a copy of the release's folder."""

    def kept(data):
        text = data.decode().replace("\r\n", "\n")
        return re.findall(call.keep, text) if call.keep else text.split("\n")

    words, _, given = call.command.partition(" < ")
    program, *arguments = shlex.split(words)
    with tempfile.TemporaryDirectory() as scratch:
        folder = shutil.copytree(FOLDER / release, Path(scratch, "released")) / call.folder
        done = subprocess.run(
            [sys.executable, *(["-m", "gramp"] if program == "gramp" else []), *arguments],
            input=(folder / given).read_bytes() if given else b"",
            capture_output=True,
            cwd=folder,
            env={**os.environ, "PYTHONPATH": str(checkout), "PYTHONUTF8": "1"},
            timeout=120,
        )
        sys.stderr.write(done.stderr.decode())  # Pytest shows it when the test fails.
        written = {name: kept((folder / name).read_bytes()) for name in call.files}
    return {"status": done.returncode, "output": kept(done.stdout), **written}


def signatures_in(checkout):
    """Yields how each procedure in the checkout's reference is called, without its defaults."""
    reference = (checkout / "docs" / "reference.md").read_text("utf-8")
    for section in reference.split("\n## "):
        module = re.match(r"import (\w+)", section)
        for heading in re.findall(r"(?m)^### .*\n\n`(\w+\(.*\))`$", section):
            yield (f"{module[1]}." if module else "") + re.sub(r":= [^,)]*", ":= …", heading)


def unpack(release, folder):
    archive = subprocess.check_output(["git", "archive", release], cwd=FOLDER.parent.parent)
    subprocess.run(["tar", "x"], input=archive, cwd=folder, check=True)
    return Path(folder)


def record(release):
    with tempfile.TemporaryDirectory() as scratch:
        checkout = unpack(release, scratch)
        results = {call.command: result_of(release, call, checkout) for call in CALLS[release]}
        signatures = "".join(f"{line}\n" for line in signatures_in(checkout))
    text = json.dumps(results, indent=1, ensure_ascii=False) + "\n"
    (FOLDER / release / "results.json").write_text(text, "utf-8")
    (FOLDER / release / "signatures.txt").write_text(signatures, "utf-8")


if __name__ == "__main__":
    record(sys.argv[1])
