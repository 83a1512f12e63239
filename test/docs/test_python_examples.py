import pytest
from helpers import doc_blocks


@pytest.mark.parametrize("block", doc_blocks("python"), ids=lambda block: block.splitlines()[-1][:40])
def test_example(example_files, block):
    names = {"__name__": "__main__"}
    exec(block, names)
    assert any(getattr(value, "__name__", "") == "exactdistance" for value in names.values())
