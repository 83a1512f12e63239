// SPDX-License-Identifier: Apache-2.0
#include "files/OutputFile.h"

#include "Terminal.h"
#include "files/InputFile.h"
#include "files/Nifti.h"

#include "itkImageIOFactory.h"

#include <optional>

#include <fcntl.h>
#include <unistd.h>

namespace command
{
namespace fs = std::filesystem;

namespace
{
constexpr const char * Advice = "; use .nrrd or .mha";

void
Flush(const Path & path)
{
  const int  descriptor = open(path.c_str(), O_RDONLY);
  const bool flushed = descriptor >= 0 && (fsync(descriptor) == 0 || errno == EINVAL);
  const int  cause = errno;
  close(descriptor);
  if (!flushed)
  {
    Fail(std::strerror(cause));
  }
}
} // namespace

template <typename TCall>
void
OutputFile::Writing(const TCall & call) const
{
  Naming("cannot write " + m_Name.string(), call);
}

OutputFile::OutputFile(const Path & path, Geometry geometry, const PixelFormat & format, bool streamed)
  : m_Name(path)
  , m_Destination(fs::weakly_canonical(fs::absolute(path)))
  , m_Geometry(std::move(geometry))
  , m_Format(format)
  , m_Streamed(streamed)
  , m_Folder(m_Destination.parent_path())
  , m_Staged(m_Folder.Get() / WithLowerCaseExtension(path))
{
  Writing([&] {
    if (fs::exists(m_Destination) && (!fs::is_regular_file(m_Destination) || access(m_Destination.c_str(), W_OK) != 0))
    {
      Fail("it is not a file that may be replaced");
    }
    if (streamed && ExtensionOf(path) != ".mha" && ExtensionOf(path) != ".mhd")
    {
      Fail("--memory-limit needs an output that can be written in parts; use .mha");
    }
    if (!itk::ImageIOFactory::CreateImageIO(m_Staged.c_str(), itk::IOFileModeEnum::WriteMode))
    {
      Fail("its ending names no known format", Advice);
    }
    Probe();
  });
}

// Formats drop what they cannot hold without a word, so try a tiny image of the same kind.
void
OutputFile::Probe() const
{
  Geometry tiny = m_Geometry;
  for (Index & length : tiny.size)
  {
    length = std::min<Index>(length, 8);
  }
  std::vector<unsigned char> pixels(tiny.Whole().Voxels() * m_Format.Bytes());
  for (std::size_t i = 0; i < pixels.size(); ++i)
  {
    pixels[i] = static_cast<unsigned char>(1 + i * i * 37 % 101);
  }
  try
  {
    Store(tiny, tiny.Whole(), pixels.data());
    Verify(tiny, pixels.data());
  }
  catch (const Interrupted &)
  {
    throw;
  }
  catch (const std::exception & error)
  {
    const auto * fromITK = dynamic_cast<const itk::ExceptionObject *>(&error);
    Fail("its format cannot hold a ",
         m_Geometry.Dimension(),
         "-D image of ",
         m_Format.components > 1 ? "vectors of " : "",
         itk::ImageIOBase::GetComponentTypeAsString(m_Format.component),
         " with its geometry (",
         fromITK ? CauseOf(*fromITK) : error.what(),
         ")",
         Advice);
  }
  for (const auto & file : fs::directory_iterator(m_Folder.Get()))
  {
    fs::remove(file);
  }
}

void
OutputFile::Store(const Geometry & geometry, const Box & box, const void * pixels) const
{
  const auto io = itk::ImageIOFactory::CreateImageIO(m_Staged.c_str(), itk::IOFileModeEnum::WriteMode);
  const bool zipped = ExtensionOf(m_Staged) == ".nii.gz";
  const Path plain = zipped ? Path(m_Staged).replace_extension() : m_Staged;
  io->SetFileName(plain.string());
  io->SetNumberOfDimensions(static_cast<unsigned>(geometry.size.size()));
  for (unsigned axis = 0; axis < geometry.size.size(); ++axis)
  {
    io->SetDimensions(axis, geometry.size[axis]);
    io->SetSpacing(axis, geometry.spacing[axis]);
    io->SetOrigin(axis, geometry.origin[axis]);
    io->SetDirection(axis, geometry.axes[axis]);
  }
  io->SetPixelType(m_Format.kind);
  io->SetComponentType(m_Format.component);
  io->SetNumberOfComponents(m_Format.components);
  io->SetUseStreamedWriting(box.size != geometry.size);
  io->SetIORegion(box.Region());
  io->Write(pixels);
  if (ExtensionOf(plain) == ".nii" && !geometry.nifti.empty())
  {
    CopyNiftiForms(geometry.nifti, plain);
  }
  if (zipped)
  {
    Gzip(plain, m_Staged);
  }
}

void
OutputFile::Verify(const Geometry & geometry, const void * pixels) const
{
  std::optional<InputFile> file;
  try
  {
    file.emplace(m_Staged, false);
  }
  catch (const std::runtime_error &)
  {
    Fail("what was written does not read back; is the disk full?");
  }
  if (const std::string difference = geometry.DifferenceFrom(file->geometry); !difference.empty())
  {
    Fail("it changes ", difference);
  }
  const auto isReal = [](const PixelFormat & format) {
    return WithComponentType(format.component, [](auto zero) { return std::is_floating_point_v<decltype(zero)>; });
  };
  if (file->format.Bytes() != m_Format.Bytes() || isReal(file->format) != isReal(m_Format) ||
      (pixels && std::memcmp(file->Read(file->geometry.Whole()).bytes.get(),
                             pixels,
                             geometry.Whole().Voxels() * m_Format.Bytes()) != 0))
  {
    Fail("it changes the values");
  }
}

void
OutputFile::Write(const Box & box, const void * pixels)
{
  if (m_Streamed || box.size == m_Geometry.size)
  {
    Writing([&] { Store(m_Geometry, box, pixels); });
    return;
  }
  const Index bytes = m_Format.Bytes();
  m_Gathered.resize(m_Geometry.Whole().Voxels() * bytes);
  box.ForEachRow(m_Geometry.Whole(), [&](Index to, Index from) {
    std::memcpy(&m_Gathered[to * bytes], static_cast<const std::byte *>(pixels) + from * bytes, box.size[0] * bytes);
  });
}

void
OutputFile::Finish()
{
  Writing([&] {
    if (!m_Gathered.empty())
    {
      Store(m_Geometry, m_Geometry.Whole(), m_Gathered.data());
    }
    Verify(m_Geometry);
    for (const auto & file : fs::directory_iterator(m_Folder.Get()))
    {
      Flush(file);
    }
  });
}

void
OutputFile::Commit()
{
  Writing([&] {
    // A detached header goes last, after the pixels that it names.
    for (const auto & file : fs::directory_iterator(m_Folder.Get()))
    {
      if (file.path() != m_Staged)
      {
        fs::rename(file, m_Destination.parent_path() / file.path().filename());
      }
    }
    if (fs::exists(m_Destination))
    {
      fs::permissions(m_Staged, fs::status(m_Destination).permissions());
    }
    fs::rename(m_Staged, m_Destination);
  });
}
} // namespace command
