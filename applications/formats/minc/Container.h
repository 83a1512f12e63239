// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Container_h
#define exactdistance_Container_h

#include "formats/Format.h"

namespace command::minc
{
/** An array in a MINC file. */
struct Variable
{
  std::vector<std::string> dimensions; ///< slowest first
  Shape                    lengths;
  ScalarType               type{};
};

/** The named arrays and their attributes, which MINC 1 keeps in netCDF and MINC 2 in HDF5. */
class Container
{
public:
  virtual ~Container() = default;

  virtual std::optional<Variable>
  Find(const std::string & variable) = 0;

  /** Empty if there is no such attribute, as for Text. */
  virtual std::vector<double>
  Numbers(const std::string & variable, const char * attribute) = 0;

  virtual std::string
  Text(const std::string & variable, const char * attribute) = 0;

  /** In the variable's own type, and the machine's byte order. */
  virtual void
  Read(const std::string & variable, void * values) = 0;
};

std::unique_ptr<Container>
OpenHdf5(const Path & path);

std::unique_ptr<Container>
OpenNetCdf(const Path & path);

/** Keeps the axes in space in their stored order, and applies the scaling of each slice. */
Image
ReadVolume(Container & file);

/** Fails if MINC cannot hold such an image. */
void
CheckVolume(const Description & description);

/** Writes MINC 2. */
void
WriteVolume(const Path & path, const Image & image);

constexpr const char * SpaceNames[] = { "xspace", "yspace", "zspace" };
constexpr double       RasSigns[] = { -1, -1, 1 };
} // namespace command::minc

#endif
