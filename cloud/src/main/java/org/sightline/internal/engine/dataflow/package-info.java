/** Runs on Dataflow: from the command line, which waits, and as a Flex Template, which cannot. */
@NullMarked
package org.sightline.internal.engine.dataflow;

import org.jspecify.annotations.NullMarked;
