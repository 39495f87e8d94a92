/** The natural figure of each analysis, and the report. They need nothing but a result's folder. */
package org.ecosweep.internal.report;
