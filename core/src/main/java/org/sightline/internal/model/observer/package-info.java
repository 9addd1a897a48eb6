/**
 * Turns the points and lines that a user gives, with their settings, into eyes on the grid, and
 * finds the cells that each eye reaches.
 */
@NullMarked
package org.sightline.internal.model.observer;

import org.jspecify.annotations.NullMarked;
