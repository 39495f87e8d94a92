package org.ecosweep.internal.ode;

/** Tells an {@link Integrator} what its lanes should do. */
public interface Course {
  /** Starts an idle lane and sets its target; false if there is no more work. */
  boolean begin(Lane lane);

  /** The lane has reached its target. Returns true if it has been given another. */
  boolean arrived(Lane lane);

  /** The lane cannot go on; its time says where it ended. */
  void failed(Lane lane, Status status);

  /** The lane's variables are those at the time asked for with {@link Lane#sampleAt}. */
  default void sampled(Lane lane) {}
}
