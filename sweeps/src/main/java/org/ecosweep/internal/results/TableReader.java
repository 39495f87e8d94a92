package org.ecosweep.internal.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** Reads a table's rows back, with Parquet's own reader. */
public final class TableReader {
  private TableReader() {}

  /** Visits the rows in order, for as long as the visitor returns true. */
  public static void read(
      ResultFolder folder, Table table, Predicate<List<@Nullable Object>> visitor)
      throws IOException {
    for (Range range : folder.committed()) {
      ParquetReadOptions options =
          ParquetReadOptions.builder(new PlainParquetConfiguration())
              .usePageChecksumVerification()
              .build();
      Path part = folder.part(table.name(), range);
      try (ParquetFileReader file = ParquetFileReader.open(new LocalInputFile(part), options)) {
        MessageType schema = file.getFileMetaData().getSchema();
        for (PageReadStore group; (group = file.readNextRowGroup()) != null; ) {
          RecordReader<Group> records =
              new ColumnIOFactory()
                  .getColumnIO(schema)
                  .getRecordReader(group, new GroupRecordConverter(schema));
          for (long row = 0; row < group.getRowCount(); row++) {
            if (!visitor.test(values(records.read(), table.columns()))) {
              return;
            }
          }
        }
      } catch (org.apache.parquet.ParquetRuntimeException e) {
        throw new IOException(part + " is damaged; delete it and run the study again", e);
      }
    }
  }

  private static List<@Nullable Object> values(Group record, List<Column> columns) {
    List<@Nullable Object> values = new ArrayList<>(columns.size());
    for (int i = 0; i < columns.size(); i++) {
      values.add(
          record.getFieldRepetitionCount(i) == 0 ? null : value(record, i, columns.get(i).type()));
    }
    return values;
  }

  private static Object value(Group record, int column, Column.Type type) {
    return switch (type) {
      case DOUBLE -> record.getDouble(column, 0);
      case INT64 -> record.getLong(column, 0);
      case BOOLEAN -> record.getBoolean(column, 0);
      case STRING -> record.getString(column, 0);
    };
  }
}
