// SPDX-License-Identifier: Apache-2.0
#include "files/Completeness.h"

#include "files/ByteReader.h"
#include "files/Nifti.h"

#include "itkMetaImageIO.h"
#include "itk_zlib.h"

#include <set>

namespace command
{
namespace
{
// Deflate packs at most this many bytes into one.
constexpr double BestCompression = 1032;

void
RequireBytes(double held, double promised)
{
  if (held < promised)
  {
    Fail("it is truncated, or its header is wrong: the header promises ",
         std::setprecision(15),
         promised,
         " bytes, and it holds at most ",
         held);
  }
}

// The reader takes the pages before a broken link for all that there are.
void
CheckTiff(ByteReader & file)
{
  const bool              big = file.Number(2, 2) == 43;
  const std::size_t       link = big ? 8 : 4;
  std::set<std::uint64_t> seen;
  for (std::uint64_t page = file.Number(link, link); page != 0 && seen.insert(page).second;)
  {
    const std::uint64_t entries = page + (big ? 8 : 2);
    const std::uint64_t end = entries + file.Number(page, big ? 8 : 2) * (4 + 2 * link);
    page = file.Number(end, link);
    for (std::uint64_t entry = entries; entry < end; entry += 4 + 2 * link)
    {
      // The bytes of a value, by its type. Values that do not fit the entry lie elsewhere.
      constexpr std::uint64_t widths[] = { 0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8, 0 };
      if (const std::uint64_t bytes =
            widths[std::min<std::uint64_t>(file.Number(entry + 2, 2), 19)] * file.Number(entry + 4, link);
          bytes > link)
      {
        file.Require(file.Number(entry + 4 + link, link), bytes);
      }
    }
  }
}

void
CheckPng(ByteReader & file)
{
  file.bigEndian = true;
  std::uint64_t chunk = 8;
  while (file.Text(chunk + 4, 4) != "IEND")
  {
    chunk += 12 + file.Number(chunk, 4);
  }
  file.Require(chunk, 12);
}

// Steps through the elements, and into those of undefined length, up to the end of the pixel data.
void
CheckDicom(ByteReader & file)
{
  constexpr std::uint64_t undefined = 0xFFFFFFFF;
  std::string             syntax;
  int                     depth = 0;
  bool                    inPixels = false;
  for (std::uint64_t at = 132; !inPixels || depth > 0;)
  {
    file.bigEndian = false;
    const bool meta = file.Number(at, 2) == 2;
    if (!meta && syntax.rfind("1.2.840.10008.1.2.1.99", 0) == 0)
    {
      return; // deflated
    }
    file.bigEndian = !meta && syntax == "1.2.840.10008.1.2.2";
    const std::uint64_t tag = file.Number(at, 2) << 16 | file.Number(at + 2, 2);
    const std::string   kind = file.Text(at + 4, 2);
    const bool          implicit = tag >> 16 == 0xFFFE || (!meta && syntax == "1.2.840.10008.1.2") ||
                          std::isupper(kind[0]) == 0 || std::isupper(kind[1]) == 0;
    const bool wide =
      !implicit && std::string("OB OD OF OL OV OW SQ SV UC UN UR UT UV").find(kind) != std::string::npos;
    const std::uint64_t length =
      implicit ? file.Number(at + 4, 4) : (wide ? file.Number(at + 8, 4) : file.Number(at + 6, 2));
    at += wide ? 12 : 8;
    inPixels = inPixels || (depth == 0 && tag >> 16 == 0x7FE0 && (tag & 0xFFFF) >= 8);
    depth += length == undefined ? 1 : (tag == 0xFFFEE00D || tag == 0xFFFEE0DD ? -1 : 0);
    if (length != undefined)
    {
      file.Require(at, length);
      syntax = tag == 0x00020010 ? file.Text(at, length).c_str()
                                 : syntax; // NOLINT(readability-redundant-string-cstr): drops the padding
      at += length;
    }
  }
}

double
InflatedBytes(std::istream & stream)
{
  z_stream                   state{};
  std::vector<char>          in(1 << 16);
  std::vector<unsigned char> out(1 << 18);
  double                     total = 0;
  int                        status = inflateInit2(&state, 15 + 32);
  while (status == Z_OK)
  {
    if (state.avail_in == 0)
    {
      state.avail_in = static_cast<unsigned>(stream.read(in.data(), static_cast<std::streamsize>(in.size())).gcount());
      state.next_in = reinterpret_cast<unsigned char *>(in.data());
    }
    state.avail_out = static_cast<unsigned>(out.size());
    state.next_out = out.data();
    status = inflate(&state, Z_NO_FLUSH);
    total += static_cast<double>(out.size() - state.avail_out);
  }
  inflateEnd(&state);
  if (status != Z_STREAM_END)
  {
    Fail("it is truncated or damaged: it does not decompress");
  }
  return total;
}

void
CheckMetaImage(itk::MetaImageIO & io, double promised)
{
  const MetaImage & image = *io.GetMetaImagePointer();
  const std::string data = image.ElementDataFileName();
  const Path        file = data == "LOCAL" ? Path(io.GetFileName()) : Path(io.GetFileName()).parent_path() / data;
  if (!image.BinaryData() || data.rfind("LIST", 0) == 0 || data.find('%') != std::string::npos)
  {
    return;
  }
  std::ifstream stream(file, std::ios::binary);
  if (!stream)
  {
    Fail("its pixel file ", file.string(), " cannot be opened");
  }
  for (std::string line;
       data == "LOCAL" && std::getline(stream, line) && line.find("ElementDataFile") == std::string::npos;)
  {}
  const auto header = std::max<std::streamoff>(image.HeaderSize(), stream.tellg());
  RequireBytes(image.CompressedData()
                 ? InflatedBytes(stream.seekg(header))
                 : static_cast<double>(std::filesystem::file_size(file)) - static_cast<double>(header),
               promised);
}
} // namespace

bool
IsDicom(const Path & path)
{
  ByteReader file(path);
  return file.size >= 132 && file.Text(128, 4) == "DICM";
}

void
CheckStructure(const Path & path)
{
  ByteReader        file(path);
  const std::string start = file.Text(0, 4);
  const auto        isTiff = [&] {
    file.bigEndian = start[0] == 'M';
    return (start.rfind("II", 0) == 0 || start.rfind("MM", 0) == 0) && file.Number(2, 2) / 2 == 21;
  };
  if (IsDicom(path))
  {
    CheckDicom(file);
  }
  else if (start == "\x89PNG")
  {
    CheckPng(file);
  }
  else if (isTiff())
  {
    CheckTiff(file);
  }
  else if (ExtensionOf(path) == ".bmp")
  {
    file.Require(0, file.Number(2, 4));
  }
  else if (start.rfind("\xFF\xD8\xFF", 0) == 0 &&
           file.Text(0, file.size).find("\xFF\xD9", file.Text(0, file.size).rfind("\xFF\xDA")) == std::string::npos)
  {
    file.Require(file.size, 2); // a JPEG whose last scan has no end
  }
}

void
CheckComplete(itk::ImageIOBase & io, bool isInput)
{
  const double promised = GeometryOf(io).Voxels() * static_cast<double>(PixelFormatOf(io).Bytes());
  const auto   held = static_cast<double>(std::filesystem::file_size(io.GetFileName()));
  const auto   extension = ExtensionOf(io.GetFileName());
  if (promised == 0)
  {
    Fail("it has no voxels");
  }
  if (auto * meta = dynamic_cast<itk::MetaImageIO *>(&io))
  {
    CheckMetaImage(*meta, promised);
  }
  else if (IsNifti(io))
  {
    const auto [inFile, inHeader] = InspectNifti(io.GetFileName(), isInput);
    RequireBytes(inFile, inHeader);
  }
  else if (extension == ".nrrd" || extension == ".png")
  {
    // A bit of a PNG can stand for four bytes.
    RequireBytes(held * BestCompression * (extension == ".png" ? 32 : 1), promised);
  }
}
} // namespace command
