/** Internal. The command line. */
package org.ecosweep.internal.cli;
