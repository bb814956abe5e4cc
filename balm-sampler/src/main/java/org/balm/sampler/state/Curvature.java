package org.balm.sampler.state;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.balm.api.compute.Kernels;
import org.balm.api.model.Effect;
import org.balm.api.model.Factors;
import org.balm.api.model.Likelihood;
import org.balm.api.model.Posterior;
import org.balm.api.model.Shape;
import org.balm.sampler.dense.Matrices;
import org.balm.sampler.dense.Vectors;

/** The likelihood's Fisher information at a point, by layer and by pair. */
public final class Curvature {
    /** Above this {@link #strengths strength} a direction keeps its place and its sign in every draw. */
    public static final double STRONG = 20;

    private static final double NUDGE = 1e-3;

    private final Shape shape;
    private final Kernels kernels;
    private final int rows;
    private final double[] layers;
    private final PairInformation pairs;
    private final double[] edgePresence;
    private final double[] edgeNoise;

    /** Measures the information, in a few passes over the data. */
    public Curvature(Posterior posterior, Likelihood likelihood, Point point) {
        shape = posterior.shape();
        kernels = posterior.kernels();
        Factors at = point.factors(posterior);
        rows = at.rows();
        layers = new double[shape.layers() * rows * rows];
        pairs = PairInformation.of(likelihood, at);
        likelihood.layerInformation(at, layers);
        Supplier<Factors> zeros = () -> Factors.zeros(shape, point.effects().keySet(), point.channel().length);
        edgePresence = separable(likelihood, at, zeros, Factors::edgePresence);
        edgeNoise = separable(likelihood, at, zeros, Factors::edgeNoise);
    }

    private Curvature(Curvature other, PairInformation pairs) {
        this.pairs = pairs;
        shape = other.shape;
        kernels = other.kernels;
        rows = other.rows;
        layers = other.layers;
        edgePresence = other.edgePresence;
        edgeNoise = other.edgeNoise;
    }

    /** Returns a copy with other information by pair. */
    public Curvature with(PairInformation other) {
        return new Curvature(this, other);
    }

    /** Pairs do not interact in these terms, so nudging all at once gives every second derivative. */
    private static double[] separable(
            Likelihood likelihood, Factors at, Supplier<Factors> zeros, Function<Factors, double[]> term) {
        double[] values = term.apply(at);
        double[] out = new double[values.length];
        if (values.length > 0) {
            Factors before = zeros.get();
            Factors after = zeros.get();
            likelihood.gradient(at, before);
            Arrays.setAll(values, p -> values[p] + NUDGE);
            likelihood.gradient(at, after);
            Arrays.setAll(out, p -> Math.max(0, (term.apply(before)[p] - term.apply(after)[p]) / NUDGE));
        }
        return out;
    }

    /** Returns the information that a layer holds about two of its loadings. */
    public double layer(int layer, int row, int other) {
        return layers[(layer * rows + row) * rows + other];
    }

    /** Returns the information that each pair holds about two of its patterns. */
    public double[] pairs(int row, int other) {
        return pairs.of(row, other);
    }

    /** Returns the information of the pairs. */
    public PairInformation byPair() {
        return pairs;
    }

    /** Returns the information of the layers, laid out as {@link Likelihood} writes it. */
    public double[] byLayer() {
        return layers;
    }

    /** Returns the information about each value of an effect. */
    public double[] effect(Effect effect) {
        return switch (effect) {
            case EDGE_INTERCEPT -> pairs(shape.templates(), shape.templates());
            case EDGE_PRESENCE -> edgePresence;
            case EDGE_NOISE -> edgeNoise;
            case LAYER_LEVEL ->
                IntStream.range(0, shape.layers())
                        .mapToDouble(l -> layer(l, rows - 1, rows - 1))
                        .toArray();
        };
    }

    /** Returns, for each node, the sum over its pairs of their information times the other node's value. */
    public double[] nodes(int row, int other, double[] values) {
        return Matrices.pairsTimes(pairs(row, other), values, kernels);
    }

    /** Returns the information about the eigenvalue of a unit vector in a template. */
    public double eigenvalue(int template, double[] vector) {
        double[] squares = Vectors.product(vector, vector);
        return kernels.dot(nodes(template, template, squares), squares, squares.length) / 2;
    }

    /**
     * Returns each direction's strength: the information about its eigenvector over the prior's. This is the squared
     * signal-to-noise ratio of a spiked random matrix, so below 1 the data cannot locate the vector at all.
     */
    public double[] strengths(Templates templates) {
        double[] strengths = new double[templates.values().length];
        for (int d = 0; d < strengths.length; d++) {
            double value = templates.values()[d];
            strengths[d] =
                    2 * value * value * eigenvalue(d / shape.rank(), templates.vectors()[d]) / shape.nodes();
        }
        return strengths;
    }
}
