/** Benchmarks of whole jobs against other tools, and JMH kernels. Run {@code ci/benchmark}. */
@NullMarked
package org.sightline.internal.benchmarks;

import org.jspecify.annotations.NullMarked;
