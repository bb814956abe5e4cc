package org.balm.sampler.chart;

import java.util.Arrays;
import org.balm.api.compute.Kernels;
import org.balm.api.model.Posterior;
import org.balm.sampler.dense.Eigen;
import org.balm.sampler.dense.Frame;
import org.balm.sampler.dense.Vectors;

/**
 * One template and its prior. Its strong directions come as roots X with fixed signs. Its faint ones are as in the
 * paper: each a gamma and a standard normal vector that is orthonormalised against all before it. The prior treats
 * directions alike, so any split is valid; only faint directions can change sign.
 *
 * <p>For r strong directions with eigenvalues l, the paper's prior has the density
 * {@code prod_k N(l_k) |l_k|^((r+1-n)/2) / prod_{j<k} |l_j - l_k|} in X, up to the rotations that leave XJX' alone.
 * That has a pole wherever two eigenvalues meet, which no leapfrog step can follow. So the density here is blurred, and
 * the acceptance step adds the {@link #sharpening}.
 */
final class TemplateChart {
    /** The gap between two eigenvalues is blurred by this many of their sds. */
    private static final double BLUR = 0.6;

    /** The shorter steps of a model with effects can follow a sharper pole, which the acceptance step rejects less. */
    private static final double BLUR_WITH_EFFECTS = 0.3;

    private final Kernels kernels;
    private final int nodes;
    private final int rank;
    private final int strong;
    private final double gammaScale;
    private final double[] signs;
    private final double[] blurs;
    private final double[][] left;
    private final double[][] right;
    private Frame frame = new Frame(new double[0][], new double[0][]);
    private Eigen spectrum = new Eigen(new double[0], new double[0][]);
    private double[][] columns = new double[0][];
    private double[] gamma = new double[0];
    private double tau;

    /** Returns each template's chart. */
    static TemplateChart[] all(Posterior posterior, Anchor anchor) {
        TemplateChart[] charts = new TemplateChart[anchor.strong().length];
        int rank = posterior.shape().rank();
        double blur = posterior.spec().effects().isEmpty() ? BLUR : BLUR_WITH_EFFECTS;
        Arrays.setAll(
                charts,
                m -> new TemplateChart(
                        posterior,
                        Arrays.stream(anchor.point().templates().values(), m * rank, m * rank + anchor.strong()[m])
                                .map(Math::signum)
                                .toArray(),
                        Arrays.stream(anchor.spreads(), m * rank, m * rank + anchor.strong()[m])
                                .map(sd -> blur * sd)
                                .toArray()));
        return charts;
    }

    private TemplateChart(Posterior posterior, double[] signs, double[] blurs) {
        this.blurs = blurs;
        this.signs = signs;
        strong = signs.length;
        kernels = posterior.kernels();
        nodes = posterior.shape().nodes();
        rank = posterior.shape().rank();
        gammaScale = posterior.spec().priors().gamma();
        left = new double[rank][];
        right = new double[rank][];
    }

    /** Writes the template's entries and returns its blurred log prior density, given its roots and then its faint vectors. */
    double forward(double[][] vectors, double[] faintGamma, double scale, double[] entries) {
        columns = vectors;
        gamma = faintGamma;
        tau = scale;
        frame = Frame.of(columns, kernels);
        spectrum = frame.spectrum(signs);
        double sum = 0;
        for (int k = 0; k < rank; k++) {
            right[k] = k < strong ? columns[k] : frame.basis()[k];
            left[k] = Vectors.scaled(k < strong ? signs[k] : tau * gamma[k - strong], right[k]);
            sum += k < strong
                    ? strongTerm(k)
                    : -(kernels.dot(columns[k], columns[k], nodes) + Math.pow(gamma[k - strong] / gammaScale, 2)) / 2;
        }
        kernels.lowRankToPairs(nodes, left, right, entries);
        return sum;
    }

    private double strongTerm(int k) {
        double[] values = spectrum.values();
        double gaps = tau;
        for (int j = 0; j < k; j++) {
            gaps *= Math.sqrt(blurredSquare(j, k));
        }
        return (strong + 1 - nodes) * Math.log(Math.abs(values[k])) / 2
                - Math.pow(values[k] / (tau * gammaScale), 2) / 2
                - Math.log(gaps);
    }

    private double blurredSquare(int j, int k) {
        return Math.pow(spectrum.values()[k] - spectrum.values()[j], 2) + blurs[j] * blurs[k];
    }

    /** Returns the exact log density less the blurred one, at the last {@link #forward}. */
    double sharpening() {
        double sum = 0;
        for (int k = 0; k < strong; k++) {
            for (int j = 0; j < k; j++) {
                sum += Math.log(Math.sqrt(blurredSquare(j, k)) / Math.abs(spectrum.values()[k] - spectrum.values()[j]));
            }
        }
        return sum;
    }

    /** Writes the gradients of the vectors and of the faint gammas, and returns that of log tau. */
    double backward(double[] byEntry, double[][] byVector, double[] byGamma) {
        double[][] products = new double[rank][nodes];
        kernels.pairsTimes(nodes, byEntry, right, products);
        double byLogTau = 0;
        for (int k = 0; k < rank; k++) {
            if (k < strong) {
                byVector[k] = new double[nodes];
                byLogTau += Math.pow(spectrum.values()[k] / (tau * gammaScale), 2) - 1;
            } else {
                double own = gamma[k - strong];
                double byValue = kernels.dot(products[k], right[k], nodes) / 2;
                byGamma[k - strong] = tau * byValue - own / (gammaScale * gammaScale);
                byLogTau += tau * own * byValue;
                byVector[k] = Vectors.scaled(tau * own, products[k]);
            }
        }
        if (strong < rank) {
            frame.pullBack(byVector, kernels);
        }
        for (int k = 0; k < rank; k++) {
            kernels.axpy(k < strong ? signs[k] : -1, k < strong ? products[k] : columns[k], byVector[k], nodes);
        }
        addStrongTerms(byVector);
        return byLogTau;
    }

    /** An eigenvalue with unit vector u has the gradient {@code 2 u u' X J}. */
    private void addStrongTerms(double[][] byRoot) {
        double[] values = spectrum.values();
        double[][] vectors = frame.lift(spectrum, kernels).vectors();
        for (int k = 0; k < strong; k++) {
            double byValue = (strong + 1 - nodes) / (2 * values[k]) - values[k] / Math.pow(tau * gammaScale, 2);
            for (int j = 0; j < strong; j++) {
                byValue -= j == k ? 0 : (values[k] - values[j]) / blurredSquare(j, k);
            }
            for (int a = 0; a < strong; a++) {
                kernels.axpy(2 * byValue * kernels.dot(vectors[k], left[a], nodes), vectors[k], byRoot[a], nodes);
            }
        }
    }

    /** Returns the eigenpairs at the last {@link #forward}: the strong ones, largest first, then the faint ones. */
    Eigen decode() {
        Eigen lifted = frame.lift(spectrum, kernels);
        double[] values = Arrays.copyOf(lifted.values(), rank);
        double[][] vectors = Arrays.copyOf(lifted.vectors(), rank);
        for (int k = strong; k < rank; k++) {
            values[k] = tau * gamma[k - strong];
            vectors[k] = frame.basis()[k];
        }
        return new Eigen(values, vectors);
    }
}
