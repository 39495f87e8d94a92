/** Internal. What an analysis is. Each kind has a package of its own below this one. */
package org.ecosweep.internal.analysis;
