package org.balm.sampler.chart;

import java.util.List;
import org.balm.sampler.metric.BlockMetric;
import org.balm.sampler.metric.Span;
import org.balm.sampler.metric.Stretch;

/**
 * The curvature of a chart at its origin.
 *
 * @param ridges directions along which the blocks may be far off
 * @param slowed stretches of coordinates that need less than a whole trajectory
 */
public record Survey(BlockMetric blocks, List<Span> ridges, List<Stretch> slowed) {}
