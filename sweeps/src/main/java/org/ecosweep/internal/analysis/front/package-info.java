/**
 * The speed of a front, measured. A {@code Pilot} run finds the front's scales; {@code Track}s
 * follow it at three resolutions, each in a moving {@code MovingWindow}; {@code Extrapolation}
 * takes their positions to infinite time and zero spacing. {@code Dispersion} gives the linear
 * theory beside it.
 */
package org.ecosweep.internal.analysis.front;
