/** The past of a trajectory as polynomials, and the stability of rest under delays. */
package org.ecosweep.internal.delay;
