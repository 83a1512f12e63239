// SPDX-License-Identifier: Apache-2.0
#include "formats/minc/Container.h"

#ifdef EXACTDISTANCE_HAS_NETCDF
#  include <netcdf.h>
#  include <netcdf_mem.h>

#  include <algorithm>
#endif

namespace command::minc
{
#ifdef EXACTDISTANCE_HAS_NETCDF
namespace
{
// Works on a copy in memory: such files are often gzipped, and from a disk netCDF takes what is missing for zeros.
class NetCdfContainer : public Container
{
public:
  explicit NetCdfContainer(const Path & path)
  {
    InputStream stream(path, Packing::ByContent);
    do
    {
      m_Bytes.resize(m_Size + Padding);
      m_Size += stream.ReadUpTo(&m_Bytes[m_Size], Padding);
    } while (m_Size == m_Bytes.size());
    m_Bytes.resize(m_Size + Padding);
    Require(nc_open_mem("minc", NC_NOWRITE, m_Bytes.size(), m_Bytes.data(), &m_File) == NC_NOERR);
  }

  NetCdfContainer(const NetCdfContainer &) = delete;

  ~NetCdfContainer() override
  {
    nc_close(m_File);
  }

  std::optional<Variable>
  Find(const std::string & variable) override
  {
    const int id = IdOf(variable);
    int       rank = 0;
    nc_type   type{};
    if (nc_inq_var(m_File, id, nullptr, &type, &rank, nullptr, nullptr) != NC_NOERR || id == Missing)
    {
      return std::nullopt;
    }
    std::vector<int> dimensions(rank);
    Require(nc_inq_vardimid(m_File, id, dimensions.data()) == NC_NOERR);
    Variable found{ {}, {}, TypeOf(type, Text(variable, "signtype")) };
    double   values = 1;
    for (const int dimension : dimensions)
    {
      char        name[NC_MAX_NAME + 1];
      std::size_t length = 0;
      Require(nc_inq_dim(m_File, dimension, name, &length) == NC_NOERR);
      found.dimensions.emplace_back(name);
      found.lengths.push_back(static_cast<Index>(length));
      values *= static_cast<double>(length);
    }
    Require(values <= static_cast<double>(m_Size));
    return found;
  }

  std::vector<double>
  Numbers(const std::string & variable, const char * attribute) override
  {
    std::vector<double> numbers(LengthOf(variable, attribute));
    Require(numbers.empty() || nc_get_att_double(m_File, IdOf(variable), attribute, numbers.data()) == NC_NOERR);
    return numbers;
  }

  std::string
  Text(const std::string & variable, const char * attribute) override
  {
    std::string text(LengthOf(variable, attribute), '\0');
    nc_get_att_text(m_File, IdOf(variable), attribute, text.data());
    return text.substr(0, text.find('\0'));
  }

  void
  Read(const std::string & variable, void * values) override
  {
    // If the last value changes with the padding, it lies beyond the file.
    const Shape              lengths = Find(variable).value().lengths;
    std::vector<std::size_t> last(lengths.size() + 1);
    std::transform(lengths.begin(), lengths.end(), last.begin(), [](Index length) { return length - 1; });
    std::uint64_t seen[2] = {};
    for (const int filler : { 1, 0 })
    {
      std::fill_n(&m_Bytes[m_Size], Padding, static_cast<char>(filler));
      Require(nc_get_var1(m_File, IdOf(variable), last.data(), &seen[filler]) == NC_NOERR);
    }
    Require(seen[0] == seen[1] && nc_get_var(m_File, IdOf(variable), values) == NC_NOERR);
  }

private:
  // netCDF reads a header in blocks, which may reach past the end of a small file.
  static constexpr std::size_t Padding = 1 << 16;
  static constexpr int         Missing = -2;

  static void
  Require(bool holds)
  {
    if (!holds)
    {
      Fail("it is truncated or damaged: netCDF cannot read it");
    }
  }

  // netCDF's integers have no sign of their own. Unless MINC says otherwise, only bytes are unsigned.
  static ScalarType
  TypeOf(nc_type type, const std::string & sign)
  {
    switch (type)
    {
      case NC_BYTE:
      case NC_CHAR:
        return sign == "signed__" ? ScalarType::Int8 : ScalarType::UInt8;
      case NC_SHORT:
        return sign == "unsigned" ? ScalarType::UInt16 : ScalarType::Int16;
      case NC_INT:
        return sign == "unsigned" ? ScalarType::UInt32 : ScalarType::Int32;
      default:
        Require(type == NC_FLOAT || type == NC_DOUBLE);
        return type == NC_FLOAT ? ScalarType::Float32 : ScalarType::Float64;
    }
  }

  int
  IdOf(const std::string & variable) const
  {
    int id = 0;
    return nc_inq_varid(m_File, variable.c_str(), &id) == NC_NOERR ? id : Missing;
  }

  std::size_t
  LengthOf(const std::string & variable, const char * attribute) const
  {
    std::size_t length = 0;
    return nc_inq_attlen(m_File, IdOf(variable), attribute, &length) == NC_NOERR ? length : 0;
  }

  std::string m_Bytes;
  std::size_t m_Size{ 0 };
  int         m_File{};
};
} // namespace

std::unique_ptr<Container>
OpenNetCdf(const Path & path)
{
  return std::make_unique<NetCdfContainer>(path);
}
#else
std::unique_ptr<Container>
OpenNetCdf(const Path & /*path*/)
{
  Fail("it is MINC 1, and this program was built without netCDF; convert it with mincconvert -2");
}
#endif
} // namespace command::minc
