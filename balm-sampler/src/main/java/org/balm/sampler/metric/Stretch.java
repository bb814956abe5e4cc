package org.balm.sampler.metric;

/** The coordinates from one index up to another. */
public record Stretch(int from, int to) {}
