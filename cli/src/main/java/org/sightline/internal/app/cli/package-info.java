/** The command line. Every command builds one job. */
@NullMarked
package org.sightline.internal.app.cli;

import org.jspecify.annotations.NullMarked;
