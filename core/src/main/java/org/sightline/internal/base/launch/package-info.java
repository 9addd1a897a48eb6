/**
 * What a process that the launcher has started adds to itself, once its job turns out to need it.
 */
@NullMarked
package org.sightline.internal.base.launch;

import org.jspecify.annotations.NullMarked;
