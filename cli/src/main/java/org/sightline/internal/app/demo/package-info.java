/** Made-up terrain, for the demo, the tests and the benchmarks. */
@NullMarked
package org.sightline.internal.app.demo;

import org.jspecify.annotations.NullMarked;
