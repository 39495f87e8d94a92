package org.ecosweep.internal.study;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.ecosweep.internal.model.Place;
import org.ecosweep.internal.model.Text;

/** The one place where input files are decoded. */
final class TextFile {
  static final int MAX_BYTES = 32 << 20;

  private TextFile() {}

  /** Reads UTF-8, or UTF-16 with a byte-order mark. Errors are reported at the place that asked. */
  static String read(Path file, Place asked) {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MAX_BYTES + 1);
    } catch (NoSuchFileException e) {
      throw asked.error("there is no file " + file, "check the path");
    } catch (IOException e) {
      throw asked.error(
          "cannot read " + file + (Files.isDirectory(file) ? ", which is a folder" : ""),
          "name a readable text file");
    }
    if (bytes.length > MAX_BYTES) {
      throw asked.error(
          file + " is larger than " + (MAX_BYTES >> 20) + " MB",
          "use a range or a rule in place of long lists");
    }
    boolean wide =
        bytes.length >= 2 && bytes[0] + bytes[1] == -3 && (bytes[0] == -1 || bytes[0] == -2);
    ByteBuffer input = ByteBuffer.wrap(bytes);
    try {
      String text =
          (wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8)
              .newDecoder()
              .decode(input)
              .toString();
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    } catch (CharacterCodingException e) {
      int line =
          1 + (int) IntStream.range(0, input.position()).filter(i -> bytes[i] == '\n').count();
      throw new Place(file.toString(), line)
          .error("this line is not UTF-8 text", "save the file with the encoding UTF-8");
    }
  }

  static Path resolve(Path folder, Text path) {
    try {
      return folder.resolve(path.text());
    } catch (InvalidPathException e) {
      throw path.place().error("'" + path.text() + "' is not a path", "name a file");
    }
  }
}
