/** The equilibria of each point, and how they change along a parameter or two. */
package org.ecosweep.internal.analysis.equilibria;
