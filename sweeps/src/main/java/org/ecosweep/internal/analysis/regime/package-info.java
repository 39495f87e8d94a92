/**
 * Internal. The {@code regime} analysis.
 *
 * <p>A {@code Survey} holds one point's starts and the attractors that they have found. Each start
 * first goes through {@code RestSearch}, which is cheap and finds stable equilibria. What that
 * leaves open is followed again, closely, by an {@code Orbit}.
 */
package org.ecosweep.internal.analysis.regime;
