/**
 * Draws figures, and knows nothing of results. The charting libraries measure text with the
 * system's fonts even for SVG, which a report cannot count on; so the layout here needs none.
 */
package org.ecosweep.internal.figure;
