"""The release archive runs the demo by itself: away from the checkout, and without Maven."""

import os
import shlex
import subprocess

from espalier_lab.system import ROOT, run


def test_the_unpacked_archive_runs_the_demo(controller, tmp_path):
    folder = tmp_path / "with a space"
    folder.mkdir()
    run("tar", "--extract", "--file", run(ROOT / "scripts/release").strip(), "--directory", folder)
    [launcher] = folder.glob("espalier-*/espalier")
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("ESPALIER", "PYTHON"))}
    # The checkout and Maven's repository are hidden under empty file systems, and Maven itself under /bin/false.
    script = (f"mount -t tmpfs none {shlex.quote(str(ROOT))} && (! test -d ~/.m2 || mount -t tmpfs none ~/.m2) &&"
              f"mount --bind /bin/false \"$(command -v mvn)\" && exec {shlex.quote(str(launcher))} demo ring")

    done = subprocess.run(["unshare", "--mount", "bash", "-c", script], cwd=tmp_path, env=environment,
                          capture_output=True, text=True, timeout=300)

    assert done.returncode == 0, done.stderr
    assert "Cut" in done.stdout
