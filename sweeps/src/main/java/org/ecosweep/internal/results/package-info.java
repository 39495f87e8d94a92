/** Internal. Tables in memory, and result folders on disk. */
package org.ecosweep.internal.results;
