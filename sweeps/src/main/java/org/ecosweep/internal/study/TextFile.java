package org.ecosweep.internal.study;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import org.ecosweep.internal.model.InputError;
import org.ecosweep.internal.model.Place;
import org.ecosweep.internal.model.Text;

/** The one place where input files are decoded. */
final class TextFile {
  static final int MAX_BYTES = 32 << 20;

  private TextFile() {}

  /**
   * Decodes UTF-8, or UTF-16 with a byte-order mark. Errors are reported at the place that asked.
   */
  static BufferedReader open(Path file, Place asked) {
    try {
      // Not a channel's stream, which asks a pipe for its position.
      InputStream in = new BufferedInputStream(new FileInputStream(file.toFile()));
      in.mark(3);
      byte[] mark = Arrays.copyOf(in.readNBytes(3), 3);
      if (!Arrays.equals(mark, "\uFEFF".getBytes(StandardCharsets.UTF_8))) {
        in.reset();
      }
      boolean wide = mark[0] + mark[1] == -3 && (mark[0] == -1 || mark[0] == -2);
      return new BufferedReader(
          new InputStreamReader(
              in, (wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8).newDecoder()),
          1 << 17);
    } catch (IOException e) {
      throw !Files.exists(file)
          ? asked.error("there is no file " + file, "check the path")
          : asked.error(
              "cannot read " + file + (Files.isDirectory(file) ? ", which is a folder" : ""),
              "name a readable text file");
    }
  }

  static String read(Path file, Place asked) {
    StringBuilder text = new StringBuilder();
    char[] buffer = new char[1 << 13];
    try (BufferedReader in = open(file, asked)) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        checkSize(file, text.append(buffer, 0, count).length(), asked);
      }
      return text.toString();
    } catch (CharacterCodingException e) {
      throw undecodable(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void checkSize(Path file, long size, Place asked) {
    if (size > MAX_BYTES) {
      throw asked.error(
          file + " is larger than " + (MAX_BYTES >> 20) + " MB",
          "use a range or a rule in place of long lists");
    }
  }

  /** Reads the file again, leniently, to find the line. */
  static InputError undecodable(Path file) {
    long before;
    try (BufferedReader in =
        new BufferedReader(
            new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8))) {
      before = in.lines().takeWhile(line -> line.indexOf('\uFFFD') < 0).count();
    } catch (IOException e) {
      before = -1;
    }
    return new Place(file.toString(), (int) before + 1)
        .error("this line is not UTF-8 text", "save the file with the encoding UTF-8");
  }

  static Path resolve(Path folder, Text path) {
    try {
      return folder.resolve(path.text());
    } catch (InvalidPathException e) {
      throw path.place().error("'" + path.text() + "' is not a path", "name a file");
    }
  }
}
