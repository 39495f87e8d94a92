package org.ecosweep.internal.results;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.parquet.format.ColumnOrder;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.TypeDefinedOrder;
import org.apache.parquet.format.Util;

/** The end of a Parquet file. Ours also says how often each word occurs, for the summary. */
final class Footer {
  private static final String COUNTS = "ecosweep.counts";
  private static final int TAIL = 8;

  private Footer() {}

  static byte[] magic() {
    return "PAR1".getBytes(StandardCharsets.US_ASCII);
  }

  static void write(
      Table table, List<RowGroup> groups, Map<String, Map<String, Long>> counts, OutputStream out)
      throws IOException {
    List<SchemaElement> schema =
        new ArrayList<>(
            List.of(new SchemaElement(table.name()).setNum_children(table.columns().size())));
    for (Column column : table.columns()) {
      SchemaElement element =
          new SchemaElement(column.name())
              .setType(ColumnEncoder.physicalType(column))
              .setRepetition_type(FieldRepetitionType.OPTIONAL);
      if (column.type() == Column.Type.STRING) {
        element
            .setConverted_type(ConvertedType.UTF8)
            .setLogicalType(LogicalType.STRING(new StringType()));
      }
      schema.add(element);
    }
    FileMetaData footer =
        new FileMetaData(1, schema, groups.stream().mapToLong(RowGroup::getNum_rows).sum(), groups)
            .setCreated_by("ecosweep version " + Manifest.productVersion() + " (build release)")
            .setColumn_orders(
                Collections.nCopies(
                    table.columns().size(), ColumnOrder.TYPE_ORDER(new TypeDefinedOrder())))
            .setKey_value_metadata(List.of(new KeyValue(COUNTS).setValue(Json.compact(counts))));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Util.writeFileMetaData(footer, bytes);
    bytes.writeBytes(
        ByteBuffer.allocate(TAIL)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(bytes.size())
            .put(magic())
            .array());
    bytes.writeTo(out);
  }

  static FileMetaData read(Path part) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(part.toFile(), "r")) {
      byte[] tail = new byte[TAIL];
      file.seek(Math.max(0, file.length() - TAIL));
      boolean whole =
          file.read(tail) == TAIL && Arrays.equals(tail, TAIL / 2, TAIL, magic(), 0, TAIL / 2);
      int length = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt();
      if (!whole || length < 0 || length > file.length() - TAIL) {
        throw new IOException(part + " is damaged; run the study again to redo it");
      }
      byte[] bytes = new byte[length];
      file.seek(file.length() - TAIL - length);
      file.readFully(bytes);
      return Util.readFileMetaData(new ByteArrayInputStream(bytes));
    }
  }

  /** By column, then by word. */
  static Map<String, Object> counts(FileMetaData footer) throws IOException {
    for (KeyValue pair :
        footer.isSetKey_value_metadata() ? footer.key_value_metadata : List.<KeyValue>of()) {
      if (pair.key.equals(COUNTS)) {
        return Json.parse(pair.value);
      }
    }
    return Map.of();
  }
}
