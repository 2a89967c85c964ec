"""The release archive runs the demo and the tutorial by itself: away from the checkout, and without Maven."""

import os
import shlex
import subprocess

import pytest

import typist
from espalier_lab.system import ROOT, run

ENVIRONMENT = {name: value for name, value in os.environ.items() if not name.startswith(("ESPALIER", "PYTHON"))}


@pytest.fixture(scope="module")
def release(switching, tmp_path_factory):
    folder = tmp_path_factory.mktemp("release") / "with a space"
    folder.mkdir()
    run("tar", "--extract", "--file", run(ROOT / "scripts/release").strip(), "--directory", folder)
    [unpacked] = folder.glob("espalier-*")
    return unpacked


def alone(command):
    """The checkout and Maven's repository are hidden under empty file systems, and Maven itself under /bin/false."""
    return ["unshare", "--mount", "bash", "-c",
            f"mount -t tmpfs none {shlex.quote(str(ROOT))} && (! test -d ~/.m2 || mount -t tmpfs none ~/.m2) &&"
            f"mount --bind /bin/false \"$(command -v mvn)\" && exec {command}"]


def test_the_unpacked_archive_runs_the_demo(release):
    done = subprocess.run(alone(f"{shlex.quote(str(release / 'espalier'))} demo ring"), cwd=release.parent.parent,
                          env=ENVIRONMENT, capture_output=True, text=True, timeout=300)

    assert done.returncode == 0, done.stderr
    assert "Cut" in done.stdout


def test_the_tutorial_runs_as_it_is_written(release):
    page = (release / "docs/tutorial.md").read_text()
    [lab] = [line.removeprefix("sudo ") for line in page.splitlines() if line.startswith("sudo ")]
    examples = typist.examples(page)

    answers = typist.type_all(alone(f"timeout 400 {lab}"), [command for command, _ in examples], cwd=release,
                              env=ENVIRONMENT)

    assert len(examples) > 20
    assert [(command, answer) for (command, shown), answer in zip(examples, answers)
            if not typist.fits(answer, shown)] == []


def test_every_library_is_listed_and_notices_are_kept(release):
    listed = (release / "third-party/LIBRARIES.txt").read_text()
    jars = [jar for jar in release.glob("controller/assembly/**/system/**/*.jar") if "espalier-" not in jar.name]

    assert len(jars) > 100
    assert [jar.name for jar in jars if f":{jar.parent.parent.name}:{jar.parent.name}  " not in listed] == []
    assert ":picocli:" in listed and ":d3:" in listed
    assert list(release.glob("third-party/org.apache.karaf.main-*/NOTICE"))
