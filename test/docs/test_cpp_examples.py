"""Installs the project, and builds the C++ examples of the docs as an outside project."""

import subprocess

from helpers import BUILD, doc_blocks

PROGRAM = """
{includes}
#include "itkImageFileReader.h"
using MaskImage = itk::Image<unsigned char, 3>;
int main() {{
  const MaskImage::Pointer mask = itk::ReadImage<MaskImage>("mask.nii.gz");
  {bodies}
}}
"""


def test_examples_build_and_run_against_the_installed_package(example_files):
    blocks = [block.splitlines() for block in doc_blocks("cpp")]
    assert blocks
    includes = "\n".join(line for block in blocks for line in block if line.startswith("#"))
    bodies = "\n".join(
        "{\n" + "\n".join(line for line in block if not line.startswith("#")) + "\n}" for block in blocks
    )
    (example_files / "example.cxx").write_text(PROGRAM.format(includes=includes, bodies=bodies))
    (example_files / "CMakeLists.txt").write_text(*doc_blocks("cmake"))
    for command in (
        ["cmake", "--install", BUILD, "--prefix", example_files / "prefix"],
        ["cmake", "-S.", "-Bbuild", "-GNinja", f"-DCMAKE_PREFIX_PATH={example_files / 'prefix'}"],
        ["cmake", "--build", "build"],
        ["build/example"],
        ["prefix/bin/exact-distance", "--version"],
    ):
        subprocess.run(command, check=True, stdout=None if "--build" in command else subprocess.DEVNULL)
    assert (example_files / "distance.nrrd").exists()
