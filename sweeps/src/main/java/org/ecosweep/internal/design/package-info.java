/** Internal. Which points a study has. A point's values are computed from its number. */
package org.ecosweep.internal.design;
