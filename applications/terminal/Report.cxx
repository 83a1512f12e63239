// SPDX-License-Identifier: Apache-2.0
#include "terminal/Report.h"

#include <iomanip>
#include <sstream>
#include <utility>

namespace command
{
namespace
{
using Row = std::vector<std::pair<std::string, std::string>>;

// A spreadsheet would run text that starts like a formula, and change text that looks like a number or a date.
std::string
CsvText(const std::string & text)
{
  const bool plain =
    text.empty() || std::isalpha(static_cast<unsigned char>(text[0])) != 0 || static_cast<unsigned char>(text[0]) > 127;
  std::string quoted = plain ? "\"" : "\"'";
  for (const char letter : text)
  {
    quoted.append(letter == '"' ? 2 : 1, letter);
  }
  return quoted + '"';
}

std::string
Cell(const Record & value, bool csv)
{
  std::ostringstream text;
  text << std::setprecision(csv ? 15 : 6);
  if (value.is_string())
  {
    text << (csv ? CsvText(value) : value.get<std::string>());
  }
  else if (value.is_array())
  {
    std::for_each(value.begin(), value.end(), [&, gap = ""](const Record & each) mutable {
      text << std::exchange(gap, " ") << Cell(each, csv);
    });
    return '(' + text.str() + ')';
  }
  else if (value.is_number_float())
  {
    text << value.get<double>();
  }
  else
  {
    text << (!value.is_null() ? value.dump() : (csv ? "" : "-"));
  }
  return text.str();
}

Row
RowOf(const Record & record, bool csv, bool nested)
{
  Row row;
  for (const auto & item : record.items())
  {
    if (!item.value().is_object())
    {
      row.emplace_back(item.key(), Cell(item.value(), csv));
    }
    else if (nested)
    {
      for (const auto & [key, cell] : RowOf(item.value(), csv, true))
      {
        row.emplace_back(item.key() + '_' + key, cell);
      }
    }
  }
  return row;
}

void
PrintColumns(std::ostream & out, const std::vector<Row> & rows, bool csv)
{
  std::vector<std::vector<std::string>> lines(rows.size() + 1);
  std::vector<std::size_t>              widths;
  for (std::size_t column = 0; column < rows[0].size(); ++column)
  {
    lines[0].push_back(rows[0][column].first);
    widths.push_back(lines[0].back().size());
    for (std::size_t row = 0; row < rows.size(); ++row)
    {
      lines[row + 1].push_back(rows[row][column].second);
      widths.back() = std::max(widths.back(), lines[row + 1].back().size());
    }
  }
  for (const auto & line : lines)
  {
    for (std::size_t column = 0; column < line.size(); ++column)
    {
      const std::string gap = csv ? "," : std::string(widths[column] + 2 - line[column].size(), ' ');
      out << line[column] << (column + 1 < line.size() ? gap : "\n");
    }
  }
}
} // namespace

std::string
Formatted(const std::vector<Record> & records, bool listed, ReportFormat format)
{
  const bool       csv = format == ReportFormat::Csv;
  std::vector<Row> rows;
  std::transform(records.begin(), records.end(), std::back_inserter(rows), [&](const Record & record) {
    return RowOf(record, csv, csv || !listed);
  });
  std::ostringstream text;
  if (format == ReportFormat::Json)
  {
    text << (listed ? Record(records) : records[0]).dump(2, ' ', false, Record::error_handler_t::replace) << '\n';
  }
  else if (!csv && !listed)
  {
    for (const auto & [key, cell] : rows[0])
    {
      text << std::left << std::setw(30) << key << cell << '\n';
    }
  }
  else if (!rows.empty())
  {
    PrintColumns(text, rows, csv);
  }
  return text.str();
}
} // namespace command
