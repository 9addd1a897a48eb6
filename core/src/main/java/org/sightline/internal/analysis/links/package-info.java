/**
 * Point-to-point lines of sight (links): whether two places see each other, what obstructs them,
 * and the radio path loss between them. Each task takes a group of neighbouring observers, finds
 * the far ends of their links, and traces the lines one by one. The results are streamed as
 * records, so the results of all links need not fit in memory.
 */
@NullMarked
package org.sightline.internal.analysis.links;

import org.jspecify.annotations.NullMarked;
