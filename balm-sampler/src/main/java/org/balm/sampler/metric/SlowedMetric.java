package org.balm.sampler.metric;

import java.util.List;
import org.balm.sampler.hmc.Metric;

/**
 * A metric under which some coordinates move slowly. A coordinate's share of the error in the energy grows as the fourth
 * power of its pace, so the thousands of a term for pairs would otherwise set the step size for all. Their curvature
 * is well known, and at this pace a long trajectory still carries them across their posterior.
 */
public record SlowedMetric(Metric own, List<Stretch> slowed) implements Metric {
    private static final double PACE = 0.4;

    @Override
    public void toPosition(double[] whitened, double[] out) {
        double[] slow = whitened.clone();
        slow(slow);
        own.toPosition(slow, out);
    }

    @Override
    public void toWhitened(double[] gradient, double[] out) {
        own.toWhitened(gradient, out);
        slow(out);
    }

    private void slow(double[] vector) {
        for (Stretch stretch : slowed) {
            for (int i = stretch.from(); i < stretch.to(); i++) {
                vector[i] *= PACE;
            }
        }
    }
}
