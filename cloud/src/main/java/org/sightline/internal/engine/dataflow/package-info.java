/** Runs jobs on Dataflow. The command line waits for its job, but the Flex Template does not. */
@NullMarked
package org.sightline.internal.engine.dataflow;

import org.jspecify.annotations.NullMarked;
