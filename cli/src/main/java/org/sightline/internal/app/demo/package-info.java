/** The demo: a synthetic landscape, its input files, and a job for each analysis. */
@NullMarked
package org.sightline.internal.app.demo;

import org.jspecify.annotations.NullMarked;
