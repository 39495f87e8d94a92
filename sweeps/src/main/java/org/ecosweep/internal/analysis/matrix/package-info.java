/** Internal. The long run of a linear map, from its matrix. */
package org.ecosweep.internal.analysis.matrix;
