package org.balm.sampler.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.balm.api.compute.Kernels;
import org.balm.sampler.dense.Frame;
import org.balm.sampler.dense.Matrices;
import org.balm.sampler.dense.Vectors;
import org.balm.sampler.state.Point;

/**
 * A few layers that stand in for many. Weights are confined to a subspace of the layers, and there are as many stand-ins
 * as it has dimensions. Cosine waves take the place of its basis, so the map to them keeps means and covariances.
 */
final class StandIns {
    /** A weight that the map takes below this share of its mean is raised to it. */
    private static final double LEAST_WEIGHT = 0.02;

    private final Kernels kernels;
    private final double[][] basis;
    private final double[][] waves;

    /** Takes the subspace that holds the constant, a point's weights, and these further vectors of the layers. */
    StandIns(Point point, double[][] further, Kernels kernels) {
        this.kernels = kernels;
        double[][] weights = weights(point);
        List<double[]> vectors = new ArrayList<>(List.of(Vectors.filled(weights[0].length, 1)));
        vectors.addAll(List.of(weights));
        vectors.addAll(List.of(further));
        basis = Frame.span(vectors, kernels);
        int count = basis.length;
        waves = Matrices.of(
                count, (k, l) -> Math.sqrt((k == 0 ? 1.0 : 2.0) / count) * Math.cos(Math.PI * k * (l + 0.5) / count));
    }

    int count() {
        return basis.length;
    }

    /** Returns the number of layers that each stands for. */
    double copies() {
        return (double) basis[0].length / basis.length;
    }

    /** Returns, by stand-in and pair, the scores of the layers that it stands for, less an even share of all. */
    double[][] gather(Scores scores) {
        double[][] shares = Matrices.of(count(), (l, k) -> k == 0 ? 0 : Math.sqrt(copies()) * waves[k][l]);
        return Matrices.times(shares, scores.byPair(basis), kernels);
    }

    /** Returns the part of a vector of the layers that lies outside the subspace. */
    double[] outside(double[] vector) {
        double[] rest = vector.clone();
        Arrays.stream(basis).forEach(unit -> Vectors.remove(unit, rest, kernels));
        return rest;
    }

    /** Returns the point with the stand-ins' weights in place of the layers'. */
    Point reduce(Point point) {
        return mapped(point, basis, waves);
    }

    /** Returns the point with the layers' weights in place of the stand-ins'. */
    Point lift(Point point) {
        return mapped(point, waves, basis);
    }

    private Point mapped(Point point, double[][] from, double[][] to) {
        double[][] weights = Matrices.times(Matrices.products(weights(point), from, kernels), to, kernels);
        double[] means = point.meanWeights();
        double scale = Math.sqrt((double) to[0].length / from[0].length);
        double[][] logs = new double[to[0].length][means.length];
        for (int l = 0; l < logs.length; l++) {
            double[] row = logs[l];
            for (int m = 0; m < row.length; m++) {
                row[m] = Math.max(scale * weights[m][l], LEAST_WEIGHT * means[m]);
            }
            double total = Vectors.sum(row);
            Arrays.setAll(row, m -> Math.log(row[m] / total));
        }
        return point.withLogWeights(Vectors.joined(logs));
    }

    private static double[][] weights(Point point) {
        return columns(point.weights(), point.templates().count());
    }

    /** Returns values that are laid out like the weights, by template and then layer. */
    static double[][] columns(double[] values, int count) {
        double[][] columns = new double[count][values.length / count];
        for (int at = 0; at < values.length; at++) {
            columns[at % count][at / count] = values[at];
        }
        return columns;
    }
}
