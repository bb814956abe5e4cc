package org.balm.sampler.search;

import java.util.Arrays;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.balm.api.compute.Kernels;
import org.balm.api.compute.Workers;
import org.balm.api.data.Covariates;
import org.balm.api.data.Observations;
import org.balm.api.model.ChannelDensity;
import org.balm.api.model.Factors;
import org.balm.api.model.FlatPosterior;
import org.balm.api.model.Likelihood;
import org.balm.api.model.ModelSpec;
import org.balm.api.model.Posterior;
import org.balm.api.model.Shape;
import org.balm.sampler.dense.Matrices;
import org.balm.sampler.dense.Vectors;
import org.balm.sampler.state.PairInformation;
import org.balm.sampler.state.Point;

/**
 * A rough posterior around one point, in which a few {@link StandIns} replace many layers that are much alike. A step on
 * it costs a small part of one on the data. It only proposes: a mode counts once it has been climbed on the data.
 */
final class Sketch implements Posterior {
    private static final int LEAST_LAYERS = 200;
    private static final int COMPONENTS = 5;
    private static final int POWER_STEPS = 2;

    /** Heavy tails can bend a misfitted pair the wrong way. Its curvature is at least this share of its information. */
    private static final double LEAST_BEND = 0.1;

    /** No pair's quadratic may peak more sds away than this, as that of one with a lone edge would. */
    private static final double FARTHEST_PEAK = 3;

    /** Further steps, in which the templates follow the weights, gain about half as much again as the first. */
    private static final double FOLLOWING = 1.5;

    private final Posterior whole;
    private final Likelihood exact;
    private final StandIns standIns;
    private final Shape shape;
    private final SketchLikelihood likelihood;
    private final double originError;

    /** Sketches the posterior around a point. There the two likelihoods have the same slopes, but for the scalars'. */
    Sketch(Posterior whole, Likelihood exact, Point point, RandomGenerator random) {
        this.whole = whole;
        this.exact = exact;
        Kernels kernels = whole.kernels();
        Shape full = whole.shape();
        Factors at = point.factors(whole);
        Scores scores = new Scores(exact::roughGradient, at);
        double[] information = information(exact, at);
        double cells = (double) full.layers() * full.pairs();
        double sd = Math.sqrt(cells / Vectors.sum(information));
        MeanCurves curves =
                new MeanCurves(scores, Vectors.combine(point.meanWeights(), at.patterns(), kernels), sd, kernels);
        double[] bends = curves.bends();
        Arrays.setAll(bends, p -> Math.max(bends[p], LEAST_BEND * information[p]));
        standIns = new StandIns(point, components(scores, bends, full.layers(), random), kernels);
        int count = standIns.count();
        shape = new Shape(count, full.nodes(), full.templates(), full.rank());
        double[][] slopes = standIns.gather(scores);
        for (int p = 0; p < bends.length; p++) {
            double squares = 0;
            for (double[] slope : slopes) {
                squares += slope[p] * slope[p] / count;
            }
            bends[p] = Math.max(bends[p] / count, Math.sqrt(squares) / (FARTHEST_PEAK * sd));
        }
        Point origin = standIns.reduce(point);
        likelihood = new SketchLikelihood(origin.factors(this), curves, slopes, bends, cells, kernels);
        originError = error(origin);
    }

    /** Returns whether a sketch is both cheap and apt: many layers, much alike, whose templates use every direction. */
    static boolean suits(Posterior posterior, Point point) {
        return posterior.shape().layers() >= LEAST_LAYERS
                && point.effects().isEmpty()
                && point.templates().full()
                && point.huddled();
    }

    /** Returns each pair's information about a shift of all its means, which is a shift of every template. */
    private static double[] information(Likelihood exact, Factors at) {
        PairInformation pairs = PairInformation.of(exact, at);
        double[] out = new double[at.patterns()[0].length];
        for (int r = 0; r < at.rows(); r++) {
            for (int s = 0; s < at.rows(); s++) {
                double[] entries = pairs.of(r, s);
                Arrays.setAll(out, p -> out[p] + entries[p]);
            }
        }
        return out;
    }

    /** Returns roughly the leading principal components of the residuals, as vectors of the layers. */
    private static double[][] components(Scores scores, double[] bends, int layers, RandomGenerator random) {
        double floor = LEAST_BEND * Vectors.sum(bends) / bends.length;
        double[] whitening =
                Arrays.stream(bends).map(bend -> 1 / (bend + floor)).toArray();
        double[][] components = new double[COMPONENTS][];
        Arrays.setAll(components, c -> Vectors.gaussian(layers, random));
        for (int step = 0; step < POWER_STEPS; step++) {
            double[][] patterns = scores.byPair(components);
            Arrays.setAll(patterns, c -> Vectors.product(whitening, patterns[c]));
            components = scores.byLayer(patterns, COMPONENTS);
        }
        return components;
    }

    StandIns standIns() {
        return standIns;
    }

    /**
     * Returns about how much higher a summit of the sketch is on the data, for one gradient: the error in its log
     * likelihood, and the gain of a Newton step that takes the weights out of their subspace.
     */
    double correction(Point summit) {
        return error(summit) - originError;
    }

    private double error(Point point) {
        int count = shape.templates();
        Factors at = point.factors(this);
        Factors gradient = Factors.zeros(whole.shape(), Set.of(), point.channel().length);
        double error = exact.roughGradient(standIns.lift(point).factors(whole), gradient)
                - likelihood.gradient(at, Factors.zeros(shape, Set.of(), point.channel().length));
        double[][] slopes = StandIns.columns(gradient.loadings(), count);
        double[][] contrasts = new double[count - 1][];
        Arrays.setAll(contrasts, m -> standIns.outside(Vectors.plus(slopes[m + 1], -1, slopes[0], kernels())));
        double[][] own = likelihood.gram(at);
        double[][] information =
                Matrices.of(count - 1, (m, k) -> own[m + 1][k + 1] - own[m + 1][0] - own[0][k + 1] + own[0][0]);
        double[][] squares = Matrices.products(contrasts, contrasts, kernels());
        for (int m = 0; m < squares.length; m++) {
            error += FOLLOWING * standIns.copies() * Matrices.solve(information, squares[m])[m] / 2;
        }
        return error;
    }

    @Override
    public Shape shape() {
        return shape;
    }

    @Override
    public Likelihood likelihood(Workers workers) {
        return likelihood;
    }

    @Override
    public ModelSpec spec() {
        return whole.spec();
    }

    @Override
    public Covariates covariates() {
        return whole.covariates();
    }

    @Override
    public ChannelDensity channel() {
        return whole.channel();
    }

    @Override
    public Kernels kernels() {
        return whole.kernels();
    }

    @Override
    public Observations data() {
        throw new UnsupportedOperationException("A sketch has no cells");
    }

    @Override
    public FlatPosterior flat(Workers workers) {
        throw new UnsupportedOperationException("A sketch is only climbed");
    }
}
