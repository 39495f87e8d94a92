package org.ecosweep.internal.results;

import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes one thread's parts. A part is a file in each table for the same range of points. The files
 * grow under dot names, which readers pass over; they are synced and then renamed, that of the
 * points table last, which commits the range.
 */
public final class PartWriter implements Closeable {
  private final ResultFolder folder;
  private final List<Table> tables;
  private final List<TableWriter> writers;
  private final List<FileOutputStream> files = new ArrayList<>();
  private Range range = new Range(0, 0);

  public PartWriter(ResultFolder folder) {
    this.folder = folder;
    this.tables = folder.manifest().tables();
    this.writers = tables.stream().map(TableWriter::new).toList();
  }

  /** Adds the rows of a range. If it does not follow on, the open part is committed first. */
  public void append(List<Rows> rows, Range points) throws IOException {
    if (points.first() != range.end()) {
      commit();
    }
    if (files.isEmpty()) {
      range = new Range(points.first(), points.first());
      for (int i = 0; i < tables.size(); i++) {
        files.add(new FileOutputStream(unfinished(i).toFile()));
        writers.get(i).begin(files.get(i));
      }
    }
    for (int i = 0; i < tables.size(); i++) {
      writers.get(i).append(rows.get(i), points);
    }
    range = new Range(range.first(), points.end());
  }

  /** Bytes written to the open part. */
  public long size() {
    return files.isEmpty() ? 0 : writers.stream().mapToLong(TableWriter::size).sum();
  }

  public void commit() throws IOException {
    for (int i = 0; i < files.size(); i++) {
      writers.get(i).end();
      files.get(i).getFD().sync();
    }
    for (int i = files.size() - 1; i >= 0; i--) {
      files.get(i).close();
      Files.move(
          unfinished(i), folder.part(tables.get(i).name(), range), StandardCopyOption.ATOMIC_MOVE);
    }
    files.clear();
  }

  /** Drops what is not committed. */
  @Override
  public void close() throws IOException {
    for (int i = 0; i < files.size(); i++) {
      files.get(i).close();
      Files.deleteIfExists(unfinished(i));
    }
    files.clear();
  }

  private Path unfinished(int table) {
    return folder
        .path()
        .resolve(tables.get(table).name())
        .resolve(".part-" + range.first() + ".tmp");
  }
}
