/** Hands a run's ranges of points to Spark's tasks. */
package org.ecosweep.internal.spark;
