/** Internal. Replicates of a model's transitions as a jump process. */
package org.ecosweep.internal.analysis.stochastic;
