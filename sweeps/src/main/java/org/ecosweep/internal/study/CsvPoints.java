package org.ecosweep.internal.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.ecosweep.internal.model.Place;
import org.jspecify.annotations.Nullable;

/** Reads points from CSV. The header is the last row above the first that has a number. */
final class CsvPoints implements CsvRows.Visitor {
  private final PointList.Builder points;
  private List<String> header = List.of();
  private @Nullable Place headerPlace;
  private int[] chosen = new int[0];

  private CsvPoints(PointList.Builder points) {
    this.points = points;
  }

  static void read(Path file, Place asked, PointList.Builder points) throws IOException {
    CsvRows.read(file, asked, new CsvPoints(points));
  }

  @Override
  public void visit(List<String> cells, Place place, boolean decimalComma) throws IOException {
    if (chosen.length == 0) {
      if (cells.stream()
          .map(cell -> cell.replace(',', '.'))
          .allMatch(
              cell ->
                  Double.isNaN(number(CsvRows.tidied(cell, true, place)))
                      && !cell.matches("(?i)na|nan|[-+]?inf"))) {
        header = cells;
        headerPlace = place;
        return;
      }
      if (headerPlace == null) {
        throw place.error(
            "the columns have no names", "add a first row with the names of the parameters");
      }
      chosen = points.header(header, headerPlace);
    }
    if (cells.size() > header.size()) {
      throw place.error(
          "this row has " + cells.size() + " cells, and the header " + header.size(),
          "give each column a name; where commas separate the cells, decimals take a point");
    }
    for (int column : chosen) {
      String cell = column < cells.size() ? cells.get(column) : "";
      double value = number(CsvRows.tidied(cell, decimalComma, place));
      if (!Double.isFinite(value)) {
        throw place.error(
            "expected a number for "
                + header.get(column)
                + ", found "
                + (cell.isEmpty() ? "nothing" : "'" + cell + "'"),
            "mend or remove the row; to leave out a column, write points: {file: ..., columns:"
                + " [...]}");
      }
      points.add(value);
    }
  }

  private static double number(String cell) {
    try {
      return CsvRows.isPlain(cell) ? Double.parseDouble(cell) : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
