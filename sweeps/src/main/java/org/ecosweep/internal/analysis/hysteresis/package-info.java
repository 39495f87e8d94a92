/**
 * Internal. The {@code hysteresis} analysis.
 *
 * <p>A {@code Walker} carries one point's state along the axis and back. While it rests on a stable
 * equilibrium, Newton's method follows that branch. Where the branch ends or turns unstable, and
 * wherever the state oscillates, a {@code Settling} integrates until the state has found its
 * attractor. {@code Bistability} then compares the two passes.
 */
package org.ecosweep.internal.analysis.hysteresis;
