package org.ecosweep.internal.results;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ecosweep.internal.model.Place;
import org.ecosweep.internal.model.Spelling;

/** A result on disk, for reading. */
public record ResultFolder(Path path, Manifest manifest) {
  public static ResultFolder open(Path path) throws IOException {
    Place place = new Place(path.toString(), 0);
    Manifest manifest =
        readManifest(path)
            .orElseThrow(
                () ->
                    place.error(
                        "this is not an ecosweep result: it has no " + Manifest.FILE + " of ours",
                        "name the folder that a run wrote, such as results/<study name>, not a"
                            + " table in it"));
    if (manifest.formatVersion() > Manifest.FORMAT_VERSION) {
      throw place.error(
          "this result has format version " + manifest.formatVersion(),
          "open it with a newer ecosweep");
    }
    return new ResultFolder(path, manifest);
  }

  static Optional<Manifest> readManifest(Path folder) throws IOException {
    Path file = folder.resolve(Manifest.FILE);
    return Files.isRegularFile(file)
        ? Manifest.parse(new String(Files.readAllBytes(file), StandardCharsets.UTF_8))
        : Optional.empty();
  }

  /** The ranges whose rows are all there, in order. */
  public List<Range> committed() throws IOException {
    return fileNames(path.resolve(Table.POINTS)).stream()
        .flatMap(name -> Range.ofFileName(name).stream())
        .toList();
  }

  public Table table(String name) {
    List<Table> tables = manifest.tables();
    return tables.stream()
        .filter(table -> table.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new Place(path.toString(), 0)
                    .error(
                        "this result has no table '" + name + "'",
                        Spelling.suggest(name, tables.stream().map(Table::name).toList())));
  }

  Path part(String table, Range range) {
    return path.resolve(table).resolve(range.fileName());
  }

  static List<String> fileNames(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }
}
