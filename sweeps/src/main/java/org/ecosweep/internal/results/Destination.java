package org.ecosweep.internal.results;

import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.ecosweep.internal.model.Place;

/** A result folder that one run has claimed. */
public final class Destination implements Closeable {
  private static final String LOCK = ".lock";
  private static final Pattern UNFINISHED = Pattern.compile("\\.(part-[0-9]+|manifest)\\.tmp");

  private final ResultFolder folder;
  private final FileChannel lock;

  private Destination(ResultFolder folder, FileChannel lock) {
    this.folder = folder;
    this.lock = lock;
  }

  /** Keeps what an earlier run of the same study committed, unless told to overwrite. */
  public static Destination claim(Path path, Manifest manifest, boolean overwrite)
      throws IOException {
    Place place = new Place(path.toString(), 0);
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw place.error("this is a file", "name a folder for the result");
    }
    checkClaimable(path, manifest, overwrite, place);
    Files.createDirectories(path);
    FileChannel lock =
        FileChannel.open(path.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      if (!tryLock(lock)) {
        throw place.error(
            "another run is writing to this folder", "wait for it, or choose another folder");
      }
      // Again, since another run may have come and gone in the meantime.
      Optional<Manifest> earlier = checkClaimable(path, manifest, overwrite, place);
      if (overwrite && earlier.isPresent()) {
        removeParts(new ResultFolder(path, earlier.get()), Set.of());
      }
      Destination destination =
          new Destination(
              new ResultFolder(path, overwrite ? manifest : earlier.orElse(manifest)), lock);
      destination.prepare();
      return destination;
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  private static boolean tryLock(FileChannel channel) throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }

  private static Optional<Manifest> checkClaimable(
      Path path, Manifest manifest, boolean overwrite, Place place) throws IOException {
    Optional<Manifest> earlier = ResultFolder.readManifest(path);
    if (earlier.isEmpty() && Files.exists(path.resolve(Manifest.FILE))) {
      throw place.error(
          "this folder has a " + Manifest.FILE + " that is not ecosweep's, or is damaged",
          "choose another folder, or empty this one");
    }
    if (earlier.isEmpty()) {
      for (Table table : manifest.tables()) {
        if (!ResultFolder.fileNames(path.resolve(table.name())).isEmpty()) {
          throw place.error(
              "this folder has files in " + table.name() + "/ but no manifest",
              "choose another folder, or empty this one");
        }
      }
    } else if (!overwrite
        && !earlier.get().get("fingerprint").equals(manifest.get("fingerprint"))) {
      throw place.error(
          "this folder holds the result of another study, or of this one before a change",
          "replace it with --overwrite, or choose another folder with --out");
    }
    return earlier;
  }

  /** Clears away what a killed run left half done, and any range that lacks a readable part. */
  private void prepare() throws IOException {
    if (!ResultFolder.readManifest(folder.path())
        .map(old -> old.get("fingerprint"))
        .equals(Optional.of(folder.manifest().get("fingerprint")))) {
      write(folder.manifest());
    }
    Set<Range> whole = new HashSet<>();
    for (Range range : folder.committed()) {
      if (folder.manifest().tables().stream()
          .allMatch(table -> isReadable(folder.part(table.name(), range)))) {
        whole.add(range);
      }
    }
    removeParts(folder, whole);
    for (Table table : folder.manifest().tables()) {
      Files.createDirectories(folder.path().resolve(table.name()));
    }
  }

  private static boolean isReadable(Path part) {
    try {
      Footer.read(part);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** Only files with our names, and the points first, since they mark the others as valid. */
  private static void removeParts(ResultFolder folder, Set<Range> kept) throws IOException {
    for (Table table : folder.manifest().tables()) {
      Path directory = folder.path().resolve(table.name());
      if (!table.name().matches("[a-z_]+") || !Files.isDirectory(directory)) {
        continue;
      }
      for (String name : ResultFolder.fileNames(directory)) {
        if (UNFINISHED.matcher(name).matches()
            || Range.ofFileName(name).filter(range -> !kept.contains(range)).isPresent()) {
          Files.delete(directory.resolve(name));
        }
      }
      if (ResultFolder.fileNames(directory).isEmpty() && !Files.isSymbolicLink(directory)) {
        Files.delete(directory);
      }
    }
  }

  public ResultFolder folder() {
    return folder;
  }

  public void write(Manifest manifest) throws IOException {
    Path unfinished = folder.path().resolve(".manifest.tmp");
    try (FileOutputStream out = new FileOutputStream(unfinished.toFile())) {
      out.write((Json.pretty(manifest.fields()) + "\n").getBytes(StandardCharsets.UTF_8));
      out.getFD().sync();
    }
    Files.move(unfinished, folder.path().resolve(Manifest.FILE), StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
