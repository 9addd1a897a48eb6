/**
 * Zones of theoretical visibility (ZTV) of wind turbines. Visibility is reciprocal: a viewer sees a
 * turbine's tip exactly where an observer at the tip would see a target of the viewer's height.
 * Each turbine is therefore modelled as one observer at its tip.
 */
@NullMarked
package org.sightline.internal.analysis.ztv;

import org.jspecify.annotations.NullMarked;
