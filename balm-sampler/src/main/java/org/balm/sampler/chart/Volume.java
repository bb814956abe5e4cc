package org.balm.sampler.chart;

import java.util.Arrays;
import org.balm.api.compute.Kernels;
import org.balm.api.model.Factors;
import org.balm.api.model.Posterior;
import org.balm.api.model.Shape;
import org.balm.sampler.dense.Inverse;
import org.balm.sampler.dense.Matrices;
import org.balm.sampler.dense.Vectors;

/**
 * The log of the posterior's volume around a point of the mode search, by Laplace's method with all cells taken as
 * equally informative. Without it the highest point lies far from the mass: weights huddle in the middle of the simplex
 * and templates grow directions that cancel each other.
 *
 * <p>With roots X, signs J and loadings W, the eigenvectors give {@code -n/2 log det(I + D N / n)}, where D holds each
 * template's X'X and N is {@code h W'W} times {@code J X'X J}, entry by entry. The weights give {@code L (M - 1) log s},
 * where s is their geometric mean sd, and their Dirichlet prior is blurred by s.
 */
final class Volume {
    /** The precision of a weight about which the data say nothing. */
    private static final double UNINFORMED = 12;

    private final Kernels kernels;
    private final Shape shape;
    private final CellInformation cells;
    private final double concentration;
    private final int[] owners;
    private final double[] signs;
    private final double[][] gram;
    private final double[][] byGram;
    private final double[][] byMoments;
    private final double[] byWeight;
    private double information;
    private double byLogInformation;

    Volume(Posterior posterior, CellInformation cells, Roots layout) {
        this.cells = cells;
        kernels = posterior.kernels();
        shape = posterior.shape();
        concentration = posterior.covariates().count() > 0
                ? 1
                : posterior.spec().priors().alpha() / shape.templates();
        owners = layout.owners();
        signs = layout.signs();
        gram = new double[owners.length][owners.length];
        byGram = new double[owners.length][owners.length];
        byMoments = new double[shape.templates()][shape.templates()];
        byWeight = new double[shape.layers() * shape.templates()];
    }

    /** Returns the log volume, and keeps what its gradient needs. */
    double forward(double[][] roots, double[] weights, Factors factors) {
        for (int a = 0; a < roots.length; a++) {
            Arrays.fill(byGram[a], 0);
            for (int b = 0; b <= a; b++) {
                gram[a][b] = kernels.dot(roots[a], roots[b], shape.nodes());
                gram[b][a] = gram[a][b];
            }
        }
        information = cells.at(factors.presence(), factors.channel());
        byLogInformation = 0;
        return ofVectors(factors) + cells.copies() * ofWeights(weights);
    }

    private double ofVectors(Factors factors) {
        int count = shape.templates();
        double[][] moments = new double[count][count];
        for (int at = 0; at < factors.loadings().length; at += factors.rows()) {
            for (int m = 0; m < count; m++) {
                for (int k = 0; k < count; k++) {
                    moments[m][k] += factors.loadings()[at + m] * factors.loadings()[at + k];
                }
            }
        }
        int size = owners.length;
        double unit = cells.copies() * information / shape.nodes();
        Inverse own = Inverse.of(Matrices.of(size, (a, b) -> owners[a] == owners[b] ? gram[a][b] : 0), kernels);
        Inverse whole = Inverse.of(
                Matrices.of(
                        size,
                        (a, b) -> own.matrix()[a][b]
                                + unit * moments[owners[a]][owners[b]] * signs[a] * signs[b] * gram[a][b]),
                kernels);
        double[][] inner = Matrices.times(own.matrix(), Matrices.times(whole.matrix(), own.matrix(), kernels), kernels);
        double half = -shape.nodes() / 2.0;
        Arrays.stream(byMoments).forEach(row -> Arrays.fill(row, 0));
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < size; b++) {
                double shared = half * unit * whole.matrix()[a][b] * signs[a] * signs[b];
                byGram[a][b] += shared * moments[owners[a]][owners[b]]
                        + (owners[a] == owners[b] ? half * (own.matrix()[a][b] - inner[a][b]) : 0);
                byMoments[owners[a]][owners[b]] += shared * gram[a][b];
                byLogInformation += shared * gram[a][b] * moments[owners[a]][owners[b]];
            }
        }
        return half * (own.logDeterminant() + whole.logDeterminant());
    }

    private double ofWeights(double[] weights) {
        int count = shape.templates();
        if (count == 1) {
            return 0;
        }
        double[][] products = new double[count][count];
        for (int a = 0; a < owners.length; a++) {
            for (int b = 0; b < owners.length; b++) {
                products[owners[a]][owners[b]] += information * signs[a] * signs[b] * gram[a][b] * gram[a][b] / 2;
            }
        }
        double[][] centring = Matrices.of(count, (m, k) -> (m == k ? 1 : 0) - 1.0 / count);
        double[][] contrasts = Matrices.times(centring, Matrices.times(products, centring, kernels), kernels);
        Inverse precision =
                Inverse.of(Matrices.of(count, (m, k) -> contrasts[m][k] + (m == k ? UNINFORMED : 0)), kernels);
        double logSd = -(precision.logDeterminant() - Math.log(UNINFORMED)) / (2 * (count - 1));
        double sd = Math.exp(logSd);
        double byLogSd = shape.layers() * (count - 1.0);
        double sum = byLogSd * logSd;
        for (int at = 0; at < weights.length; at++) {
            sum += (concentration - 1) * Math.log(weights[at] + sd);
            byWeight[at] = (concentration - 1) / (weights[at] + sd);
            byLogSd += byWeight[at] * sd;
        }
        double[][] byProducts =
                Matrices.times(centring, Matrices.times(precision.matrix(), centring, kernels), kernels);
        for (int a = 0; a < owners.length; a++) {
            for (int b = 0; b < owners.length; b++) {
                double slope = -cells.copies()
                        * byLogSd
                        / (2 * (count - 1))
                        * byProducts[owners[a]][owners[b]]
                        * information
                        * signs[a]
                        * signs[b]
                        * gram[a][b];
                byGram[a][b] += slope;
                byLogInformation += slope * gram[a][b] / 2;
            }
        }
        return sum;
    }

    /** Adds the gradient at the last {@link #forward} to those of the roots, the loadings and the weights. */
    void backward(double[][] roots, Factors factors, double[][] byRoot, Factors gradient, double[] byWeights) {
        for (int a = 0; a < roots.length; a++) {
            kernels.axpy(2, Vectors.combine(byGram[a], roots, kernels), byRoot[a], shape.nodes());
        }
        for (int at = 0; at < factors.loadings().length; at += factors.rows()) {
            for (int m = 0; m < byMoments.length; m++) {
                for (int k = 0; k < byMoments.length; k++) {
                    gradient.loadings()[at + m] += 2 * byMoments[m][k] * factors.loadings()[at + k];
                }
            }
        }
        kernels.axpy(cells.copies(), byWeight, byWeights, byWeight.length);
        cells.addGradient(byLogInformation / information, factors, gradient);
    }
}
