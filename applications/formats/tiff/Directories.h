// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_tiff_Directories_h
#define exactdistance_tiff_Directories_h

#include "files/ByteReader.h"

#include <map>

// libtiff takes the pages before a broken link for all that there are, shortens strips to fit the file, drops repeated
// tags and rounds fractions. So the file's structure is read here.
namespace command::tiff
{
/** The tags of one page. */
struct Directory
{
  struct Entry
  {
    std::uint64_t offset; ///< of the values, which are known to lie within the file
    std::uint64_t count;
    std::size_t   width;
  };

  std::uint64_t                  offset;
  std::multimap<unsigned, Entry> entries;
};

/** The main chain, which is never empty. Fails if any tag or pixel lies past the end, even in a pyramid. */
std::vector<Directory>
ReadDirectories(ByteReader & file, bool checkPixels = true);

/** None if the tag is missing. A fraction gives two. */
std::vector<std::uint64_t>
Numbers(ByteReader & file, const Directory & directory, unsigned tag);

/** One for each time that the tag occurs. */
std::vector<std::string>
Texts(ByteReader & file, const Directory & directory, unsigned tag);

/** Where a page's strips or tiles lie. */
struct Extents
{
  Extents(ByteReader & file, const Directory & directory);

  std::vector<std::uint64_t> offsets;
  std::vector<std::uint64_t> counts; ///< as many, and 0 where the file does not say
};
} // namespace command::tiff

#endif
