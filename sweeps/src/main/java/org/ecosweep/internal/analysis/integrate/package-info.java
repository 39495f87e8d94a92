/** Internal. The {@code integrate} analysis. */
package org.ecosweep.internal.analysis.integrate;
