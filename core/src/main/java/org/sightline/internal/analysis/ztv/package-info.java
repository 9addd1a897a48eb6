/**
 * Zones of theoretical visibility. Sight is mutual, so a viewer sees a turbine's tip where an eye
 * at that tip sees a target of the viewer's height. Each turbine is one eye, at its tip.
 */
@NullMarked
package org.sightline.internal.analysis.ztv;

import org.jspecify.annotations.NullMarked;
