package org.ecosweep.internal.analysis.regime;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ecosweep.internal.analysis.Analysis;
import org.ecosweep.internal.analysis.Batch;
import org.ecosweep.internal.analysis.PointFeed;
import org.ecosweep.internal.design.Design;
import org.ecosweep.internal.graph.Lazy;
import org.ecosweep.internal.kernel.Kernel;
import org.ecosweep.internal.ode.Integrator;
import org.ecosweep.internal.ode.OdeKernel;
import org.ecosweep.internal.steady.Newton;
import org.ecosweep.internal.steady.NewtonKernel;
import org.jspecify.annotations.Nullable;

/**
 * One thread's searches. Points that the first leaves open wait until they fill the second's lanes.
 */
final class Crew implements Analysis.Worker {
  private static final int WORTH_SEARCHING = 2 * Kernel.LANES;

  private final Question question;
  private final Design design;
  private final Integrator rest;
  private final Lazy<OrbitModel> orbitModel;
  private final Verdicts verdicts;
  private final Trail[] trails = new Trail[Kernel.LANES];
  private final Deque<Survey> spare = new ArrayDeque<>();
  private final Deque<Survey> waiting = new ArrayDeque<>();
  private @Nullable OrbitSearch orbits;
  private @Nullable Batch out;

  Crew(
      Question question,
      Design design,
      OdeKernel plain,
      Lazy<OrbitModel> orbitModel,
      NewtonKernel linearised) {
    this.question = question;
    this.design = design;
    this.rest = new Integrator(plain);
    this.orbitModel = orbitModel;
    this.verdicts = new Verdicts(question);
    Newton newton = new Newton(linearised);
    Arrays.setAll(trails, slot -> new Trail(question, newton, slot));
  }

  @Override
  public void compute(PointFeed feed, Batch batch) {
    out = batch;
    Supplier<@Nullable Survey> fresh = () -> waiting.size() < WORTH_SEARCHING ? next(feed) : null;
    while (true) {
      if (question.isAutonomous()) {
        rest.run(new RestSearch(question, trails, fresh, this::passOn));
      } else {
        Stream.generate(fresh).takeWhile(Objects::nonNull).forEach(waiting::add);
      }
      if (waiting.isEmpty()) {
        return;
      }
      if (orbits == null) {
        orbits = new OrbitSearch(question, orbitModel.get(), trails, waiting::poll, this::finish);
      }
      orbits.run();
    }
  }

  private @Nullable Survey next(PointFeed feed) {
    long point = feed.next();
    if (point < 0) {
      return null;
    }
    Survey survey = spare.isEmpty() ? new Survey(question) : spare.pop();
    survey.begin(point, design);
    return survey;
  }

  private void passOn(Survey survey) {
    if (survey.nextOpen(0) < 0) {
      finish(survey);
    } else {
      waiting.add(survey);
    }
  }

  private void finish(Survey survey) {
    verdicts.write(survey, requireNonNull(out));
    spare.push(survey);
  }
}
