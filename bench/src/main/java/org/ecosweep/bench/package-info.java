/** Benchmarks. Every ratio is of figures measured in the same run, one at a time. */
package org.ecosweep.bench;
