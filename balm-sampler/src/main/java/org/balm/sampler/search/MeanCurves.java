package org.balm.sampler.search;

import java.util.Arrays;
import org.balm.api.compute.Kernels;
import org.balm.sampler.dense.Vectors;

/** Each pair's log likelihood as all its latent means move together: its slope at a few knots, joined by lines. */
final class MeanCurves {
    /** In standard deviations of a typical cell. */
    private static final double[] KNOTS = {-8, -3, -1.3, -0.6, -0.2, 0, 0.2, 0.6, 1.3, 3, 8};

    private static final int CENTRE = KNOTS.length / 2;

    private final double[] knots;
    private final double[] centres;
    private final double[][] slopes;
    private final double[][] values;

    /** Takes the pairs' present means, and the sd that sets the knots apart. */
    MeanCurves(Scores scores, double[] centres, double sd, Kernels kernels) {
        this.centres = centres;
        knots = Vectors.scaled(sd, KNOTS);
        slopes = Arrays.stream(knots).mapToObj(scores::shifted).toArray(double[][]::new);
        values = new double[knots.length][centres.length];
        for (int away = 1; away <= CENTRE; away++) {
            for (int side : new int[] {-1, 1}) {
                int k = CENTRE + side * away;
                double[] both = Vectors.plus(slopes[k], 1, slopes[k - side], kernels);
                values[k] = Vectors.plus(values[k - side], (knots[k] - knots[k - side]) / 2, both, kernels);
            }
        }
    }

    /** Returns each pair's negative second derivative at its present mean. */
    double[] bends() {
        double[] bends = new double[centres.length];
        Arrays.setAll(bends, p -> (slopes[CENTRE - 1][p] - slopes[CENTRE + 1][p]) / (2 * knots[CENTRE + 1]));
        return bends;
    }

    /** Returns the log likelihood gained at these means, and replaces each by its slope, which past the knots is level or soon turns downhill. */
    double evaluate(double[] means) {
        double sum = 0;
        for (int p = 0; p < means.length; p++) {
            double shift = means[p] - centres[p];
            int side = shift < 0 ? -1 : 1;
            int k = CENTRE;
            while (k != CENTRE + side * CENTRE && Math.abs(shift) > Math.abs(knots[k + side])) {
                k += side;
            }
            double past = shift - knots[k];
            double rise = k == CENTRE + side * CENTRE
                    ? -past * Math.max(0, slopes[k][p] / knots[k])
                    : past * (slopes[k + side][p] - slopes[k][p]) / (knots[k + side] - knots[k]);
            sum += values[k][p] + past * (slopes[k][p] + rise / 2);
            means[p] = slopes[k][p] + rise;
        }
        return sum;
    }
}
