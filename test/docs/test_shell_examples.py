import shlex

import pytest
from helpers import doc_blocks


@pytest.mark.parametrize("line", [line for block in doc_blocks("sh") for line in block.splitlines()])
def test_command_line(run, example_files, line):
    program, *arguments = shlex.split(line, comments=True)
    assert program == "exact-distance"
    assert run(*arguments)
