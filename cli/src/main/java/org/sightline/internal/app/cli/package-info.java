/** The command line. Each analysis command builds one job from its options and runs it. */
@NullMarked
package org.sightline.internal.app.cli;

import org.jspecify.annotations.NullMarked;
