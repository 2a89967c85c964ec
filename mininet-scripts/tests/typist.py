"""Types a page's commands at the lab's prompt, and holds the answers against what the page shows."""

import re
import subprocess

PROMPT = "espalier> "


def examples(page):
    """Each command, with the lines shown below it."""
    blocks = re.findall(r"^```\w*\n(.*?)^```", page, re.MULTILINE | re.DOTALL)
    return [(command, shown) for block in blocks for example in block.split(PROMPT)[1:]
            for command, *shown in [example.splitlines()]]


def type_all(lab, commands, **options):
    """Starts the lab, and gives its answer to each command. A host's program would read what was typed ahead."""
    with subprocess.Popen(lab, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
                          **options) as process:
        def answer():
            text = ""
            while not text.endswith(PROMPT) and (more := process.stdout.read(1)):
                text += more
            return text.removesuffix(PROMPT)

        greeting, answers = answer(), []
        assert process.poll() is None, greeting
        for command in commands:
            print(command, file=process.stdin, flush=True)
            answers.append(answer())
    assert process.returncode == 0
    return answers


def fits(answer, shown):
    """Line by line, but for the spacing and for figures other than 0. Three dots stand for any text."""
    def pattern(word):
        return "(?s:.*)" if word == "..." else re.sub(r"(?<![\d.])(?!0(?![\d\\]))\d+", r"\\d+", re.escape(word))

    return re.fullmatch(r"\s*".join(["", *map(pattern, " ".join(shown).split()), ""]), answer) is not None
