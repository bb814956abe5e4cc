package org.balm.sampler.chart;

import java.util.Arrays;
import org.balm.api.compute.Kernels;
import org.balm.api.model.Effect;
import org.balm.sampler.dense.Vectors;
import org.balm.sampler.state.Curvature;
import org.balm.sampler.state.PairInformation;
import org.balm.sampler.state.Templates;

/**
 * Parts the edge intercepts from the templates. A pair that has edges in only some layers cannot tell its intercept from
 * those layers' templates. So its coordinate is the intercept plus the templates' entries, each times its regression
 * coefficient at the anchor: the mean of the layers that the pair is seen in. The Jacobian is 1.
 *
 * @param slopes by template, then pair; none for any other effect
 */
record Shear(double[][] slopes) {
    static final Shear NONE = new Shear(new double[0][]);

    /** Fits the slopes, for intercepts whose prior has this sd. */
    static Shear of(Curvature curvature, int templates, double scale) {
        double[] variances = Arrays.stream(curvature.effect(Effect.EDGE_INTERCEPT))
                .map(information -> 1 / (information + 1 / (scale * scale)))
                .toArray();
        double[][] slopes = new double[templates][];
        Arrays.setAll(slopes, m -> Vectors.product(curvature.pairs(templates, m), variances));
        return new Shear(slopes);
    }

    /** Returns the curvature that the templates meet while the sheared intercepts stay put. */
    Curvature left(Curvature whole) {
        double[][] entries = whole.byPair().entries().clone();
        for (int m = 0, entry = 0; m < slopes.length; m++) {
            for (int k = 0; k <= m; k++, entry++) {
                entries[entry] = entries[entry].clone();
                Vectors.addProduct(-1, slopes[m], whole.pairs(slopes.length, k), entries[entry]);
            }
        }
        return whole.with(new PairInformation(entries));
    }

    /** Turns intercepts into coordinates, in place. */
    void encode(Templates templates, double[] values, Kernels kernels) {
        for (int m = 0; m < slopes.length; m++) {
            double[] entries = new double[slopes[m].length];
            templates.entries(m, kernels, entries);
            Vectors.addProduct(1, slopes[m], entries, values);
        }
    }

    /** Turns coordinates into intercepts, in place, given the templates' entries. */
    void forward(double[][] patterns, double[] values) {
        for (int m = 0; m < slopes.length; m++) {
            Vectors.addProduct(-1, slopes[m], patterns[m], values);
        }
    }

    /** Adds to the gradient of the templates' entries, given the intercepts'. */
    void backward(double[] byValue, double[][] byPattern) {
        for (int m = 0; m < slopes.length; m++) {
            Vectors.addProduct(-1, slopes[m], byValue, byPattern[m]);
        }
    }
}
