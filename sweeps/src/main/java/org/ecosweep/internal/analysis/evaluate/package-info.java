/** Internal. Formulas without dynamics. */
package org.ecosweep.internal.analysis.evaluate;
