/** Whether a small population grows in a bounded habitat. */
package org.ecosweep.internal.analysis.persistence;
