/** The entry point of Dataflow's Flex Template, which launches a job file from a bucket. */
@NullMarked
package org.sightline.internal.app.template;

import org.jspecify.annotations.NullMarked;
