/** Internal. Integrates ordinary differential equations, each lane at its own pace. */
package org.ecosweep.internal.ode;
