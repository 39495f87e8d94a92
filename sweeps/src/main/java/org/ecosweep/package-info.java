/**
 * The Java API of ecosweep. This package is all of it: whatever lies under {@code
 * org.ecosweep.internal} may change in any release.
 *
 * <pre>{@code
 * Result result = Study.load(Path.of("scan.yaml")).set("alpha0", 6).run(Path.of("results/scan"));
 * result.forEachRow("points", row -> System.out.println(row.get("U_high")));
 * }</pre>
 *
 * <p>Start Java with {@code --add-modules jdk.incubator.vector}, or the same results come from
 * slower scalar code.
 */
package org.ecosweep;
