package org.ecosweep.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import org.ecosweep.internal.model.Place;
import org.ecosweep.internal.results.ResultFolder;
import org.ecosweep.internal.results.Summary;
import org.ecosweep.internal.run.Plan;
import org.ecosweep.internal.run.Progress;
import org.ecosweep.internal.run.Run;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "run",
    description = "Runs a study. The same command again goes on where it stopped.")
final class RunCommand extends StudyCommand {
  @Option(names = "--out", paramLabel = "DIR", description = "Default: results/<study name>.")
  private String out = "";

  @Option(names = "--overwrite", description = "Replaces the result that the folder holds.")
  private boolean overwrite;

  @Option(names = "--no-report", hidden = true, description = "Reserved: no run writes a report.")
  void setNoReport(boolean unused) {}

  @Option(names = "--quiet", description = "Prints only warnings and errors.")
  private boolean quiet;

  @Override
  void execute() throws IOException, InterruptedException {
    if (out.matches("[a-zA-Z][a-zA-Z0-9+.-]+:/.*")) {
      throw new Place("--out " + out, 0).error("only local folders can be written", "give a path");
    }
    Plan plan = plan();
    Path folder = out.isEmpty() ? Path.of("results", plan.study().name()) : Path.of(out);
    ResultFolder result;
    CountDownLatch committed = new CountDownLatch(1);
    Thread hook = onShutdown(Thread.currentThread(), committed);
    try {
      result =
          Run.execute(
              plan,
              folder,
              threads(),
              overwrite,
              quiet
                  ? Progress.NONE
                  : new ProgressDisplay(err(), Boolean.getBoolean("ecosweep.terminal")));
    } catch (InterruptedException e) {
      err().println("Interrupted. What is done is kept; the same command goes on from there.");
      throw e;
    } finally {
      committed.countDown();
      withdraw(hook);
    }
    Summary summary = new Summary(result);
    if (!quiet) {
      SummaryText.print(result, summary, out());
      out().flush();
    }
    SummaryText.advise(result.manifest(), summary, err());
  }

  /** On Ctrl-C or a kill signal the JVM waits for this, and so for the parts to be committed. */
  private static Thread onShutdown(Thread runner, CountDownLatch committed) {
    Thread hook =
        new Thread(
            () -> {
              runner.interrupt();
              try {
                committed.await();
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
              }
            });
    Runtime.getRuntime().addShutdownHook(hook);
    return hook;
  }

  private static void withdraw(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // The JVM is already going down, and the hook has done its part.
    }
  }
}
