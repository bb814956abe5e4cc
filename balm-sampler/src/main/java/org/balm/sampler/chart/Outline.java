package org.balm.sampler.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.balm.api.model.Factors;
import org.balm.sampler.metric.Blocks;
import org.balm.sampler.metric.Span;
import org.balm.sampler.metric.Stretch;

/**
 * What the parts of a chart know about the posterior's curvature.
 *
 * @param blocks precisions that are known
 * @param unknown single coordinates whose precision has to be measured
 * @param ridges directions along which the blocks may be far off, made on demand from the likelihood's gradient
 * @param slowed stretches of coordinates that need less than a whole trajectory
 */
record Outline(
        List<Blocks> blocks, List<Integer> unknown, List<Function<Factors, List<Span>>> ridges, List<Stretch> slowed) {
    Outline() {
        this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    }

    /** Adds a coordinate that may trade off against any other. */
    void addScalar(int index) {
        unknown.add(index);
        addRidge(Span.unit(index));
    }

    void addRidge(Span span) {
        ridges.add(gradient -> List.of(span));
    }
}
