package org.balm.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.balm.api.model.LogDensity;

/** Finite differences. */
public final class Differences {
    private Differences() {}

    /** Checks every coordinate of a gradient against central differences. */
    public static void assertGradient(LogDensity density, double[] position) {
        assertGradient(density, position, 1e-4);
    }

    /** Does the same, allowing this absolute error besides the relative one. */
    public static void assertGradient(LogDensity density, double[] position, double slack) {
        double[] gradient = new double[position.length];
        double[] unused = new double[position.length];
        assertThat(density.evaluate(position, gradient)).isFinite();
        double step = 1e-6;
        for (int i = 0; i < position.length; i++) {
            double[] moved = position.clone();
            moved[i] += step;
            double above = density.evaluate(moved, unused);
            moved[i] -= 2 * step;
            double slope = (above - density.evaluate(moved, unused)) / (2 * step);
            assertThat(gradient[i]).as("coordinate %d", i).isCloseTo(slope, within(slack + 1e-4 * Math.abs(slope)));
        }
    }
}
