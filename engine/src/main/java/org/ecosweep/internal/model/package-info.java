/** Internal. The model language: text becomes a checked graph. */
package org.ecosweep.internal.model;
