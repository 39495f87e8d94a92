package org.ecosweep.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ecosweep.internal.cli.InScratch;
import org.ecosweep.internal.cli.Launcher;
import org.ecosweep.internal.cli.Product;
import org.junit.jupiter.api.Test;

class ResumeTest extends InScratch {
  private static final String STUDY =
      "{model: sir, sweep: {R0: {from: 1, to: 3, points: 90}}, analysis: {kind: integrate, t_end:"
          + " 9, sample_every: 1}}";

  private Product into(Path folder, String study, String... options) {
    return Product.command(
        folder,
        Stream.concat(
                Stream.of(
                    "run", Product.write(scratch, study).toString(), "--out", folder.toString()),
                Stream.of(options))
            .toArray(String[]::new));
  }

  private static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  @Test
  void theSameCommandRedoesOnlyWhatIsMissingOrDamaged() throws IOException {
    Product first = run(STUDY, "--threads", "3");
    Map<String, List<List<Object>>> expected = first.everything();
    Path folder = first.folder();
    Files.delete(files(folder.resolve("points")).get(0));
    Files.writeString(files(folder.resolve("samples")).get(1), "cut short");
    Path unfinished = Files.writeString(folder.resolve("samples/.part-0.tmp"), "half");
    assertThat(Product.command(folder, "show", folder.toString()).out()).contains("INCOMPLETE");

    Product second = into(folder, STUDY, "--threads", "2").succeeded();

    assertThat(second.err()).contains("Resuming");
    assertThat(second.everything()).isEqualTo(expected);
    assertThat(second.manifest()).contains("\"ok\" : 90");
    assertThat(unfinished).doesNotExist();
    assertThat(into(folder, "# only a comment is new\n" + STUDY).err())
        .contains("already complete");
  }

  @Test
  void anotherStudyIsRefusedAndOverwritingSparesTheUsersFiles() throws IOException {
    Path folder = run(STUDY).folder();
    Path notes = Files.writeString(folder.resolve("points/notes.txt"), "mine");
    String other = "{model: logistic, analysis: {kind: integrate, t_end: 1}}";

    Product refused = into(folder, other);
    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains("--overwrite");
    assertThat(refused.number("select count(*) from points")).isEqualTo(90);

    assertThat(into(folder, other, "--overwrite").succeeded().number("select count(*) from points"))
        .isEqualTo(1);
    assertThat(notes).hasContent("mine");
    assertThat(folder.resolve("samples")).doesNotExist();
  }

  @Test
  void aForeignManifestIsNeverReplaced() throws IOException {
    Path manifest =
        Files.writeString(scratch.resolve("manifest.json"), "{\"name\": \"a web app\"}");
    assertThat(into(scratch, STUDY, "--overwrite").exit()).isEqualTo(2);
    assertThat(manifest).content().contains("a web app");
  }

  @Test
  void aSignalCommitsWhatIsDoneAndASecondRunIsKeptOut() throws Exception {
    String study =
        "{model: holling-predator-prey, sweep: {K: {from: 1, to: 6, points: 1e9}}, analysis: {kind:"
            + " integrate, t_end: 200}}";
    Path folder = scratch.resolve("result");
    Process process =
        Launcher.start(
            Launcher.SCRIPT,
            scratch,
            Map.of(),
            "run",
            Product.write(scratch, study).toString(),
            "--out",
            folder.toString());
    try {
      while (process.isAlive() && !Files.readString(scratch.resolve("err.txt")).contains("left")) {
        Thread.sleep(50);
      }
      assertThat(into(folder, study).err()).contains("another run");
    } finally {
      process.destroy();
    }
    Product stopped = Launcher.finish(process, scratch, folder);
    assertThat(stopped.err())
        .containsPattern("of 1,000,000,000 points, .* points/s, .* left")
        .contains("Interrupted");
    assertThat(stopped.manifest()).contains("\"complete\" : false");
    assertThat(stopped.number("select count(distinct point) from points"))
        .isPositive()
        .isEqualTo(stopped.number("select count(x_final) from points"));
  }
}
