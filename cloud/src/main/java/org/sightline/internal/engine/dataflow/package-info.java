/**
 * Runs jobs on Dataflow. The command line waits for a submitted job, while the Flex Template exits
 * before the job starts.
 */
@NullMarked
package org.sightline.internal.engine.dataflow;

import org.jspecify.annotations.NullMarked;
