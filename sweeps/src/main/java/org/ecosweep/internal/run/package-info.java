/** Internal. Compiles a study, and hands its ranges of points to threads. */
package org.ecosweep.internal.run;
