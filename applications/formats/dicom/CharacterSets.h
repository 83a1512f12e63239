// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_dicom_CharacterSets_h
#define exactdistance_dicom_CharacterSets_h

#include <string>

namespace command::dicom
{
/** Converts text from a Specific Character Set. Bytes that cannot be converted are spelled out, as in "\xE9". */
std::string
ToUtf8(const std::string & text, const std::string & characterSet);
} // namespace command::dicom

#endif
