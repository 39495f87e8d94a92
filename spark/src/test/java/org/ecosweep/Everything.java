package org.ecosweep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** All rows of all tables of a result. */
final class Everything {
  private Everything() {}

  static Map<String, List<Map<String, Object>>> in(Path folder) throws IOException {
    return of(Result.open(folder));
  }

  static Map<String, List<Map<String, Object>>> of(Result result) throws IOException {
    Map<String, List<Map<String, Object>>> tables = new HashMap<>();
    for (String table : result.tables()) {
      result.forEachRow(table, tables.computeIfAbsent(table, name -> new ArrayList<>())::add);
    }
    return tables;
  }
}
