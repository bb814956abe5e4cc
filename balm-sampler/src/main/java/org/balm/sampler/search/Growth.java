package org.balm.sampler.search;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.balm.api.compute.Kernels;
import org.balm.api.model.Factors;
import org.balm.api.model.Likelihood;
import org.balm.api.model.Posterior;
import org.balm.api.model.Shape;
import org.balm.sampler.dense.Eigen;
import org.balm.sampler.dense.Lanczos;
import org.balm.sampler.dense.Matrices;
import org.balm.sampler.dense.Vectors;
import org.balm.sampler.state.Curvature;
import org.balm.sampler.state.Point;
import org.balm.sampler.state.Templates;

/** Fills unused directions from the residuals, and frees those that only fit noise. */
final class Growth {
    private static final int LANCZOS_STEPS = 20;
    private static final int CONTENDERS = 4;
    /** The sd of the log of a random factor on each contender's gain, so that searches differ. */
    private static final double LUCK = 0.3;
    /** A Newton step along the top eigenvector of pure noise gains about 1 nat for each node. */
    private static final double LEAST_GAIN_BY_NODE = 1.2;
    /** The strength that a direction with the least gain ends up with. */
    private static final double LEAST_STRENGTH = 1.5;

    private final Posterior posterior;
    private final Likelihood likelihood;
    private final Kernels kernels;
    private final Shape shape;

    Growth(Posterior posterior, Likelihood likelihood) {
        this.posterior = posterior;
        this.likelihood = likelihood;
        kernels = posterior.kernels();
        shape = posterior.shape();
    }

    /** Gives each template that has room the residual's strongest direction, taking the templates in random order. */
    Optional<Point> add(Point point, Curvature curvature, RandomGenerator random) {
        Templates templates = point.templates();
        if (templates.full()) {
            return Optional.empty();
        }
        Factors residual = Factors.zeros(shape, point.effects().keySet(), point.channel().length);
        likelihood.roughGradient(point.factors(posterior), residual);
        boolean added = false;
        for (int m : shuffled(shape.templates(), random)) {
            Optional<Eigen> found = templates.of(m).values().length == shape.rank()
                    ? Optional.empty()
                    : strongest(residual.patterns()[m], m, curvature, random);
            Optional<Eigen> own = Optional.of(templates.of(m));
            Optional<Eigen> sum = found.map(term -> Spectra.sum(own.get(), term, kernels))
                    .filter(pairs -> Double.isFinite(Vectors.sum(pairs.values())));
            if (sum.isPresent()) {
                added = true;
                templates = templates.with(m, sum.get());
                double[] change = Spectra.entries(found.orElseThrow(), kernels);
                for (int other = 0; other < shape.templates(); other++) {
                    kernels.axpy(
                            -1,
                            Vectors.product(curvature.pairs(m, other), change),
                            residual.patterns()[other],
                            change.length);
                }
            }
        }
        return added ? Optional.of(point.withTemplates(templates)) : Optional.empty();
    }

    private static int[] shuffled(int count, RandomGenerator random) {
        int[] order = new int[count];
        for (int i = 0; i < count; i++) {
            int j = random.nextInt(i + 1);
            order[i] = order[j];
            order[j] = i;
        }
        return order;
    }

    /** Returns one of the rank-one terms that gain most by a Newton step, if any gains more than noise would. */
    private Optional<Eigen> strongest(double[] residual, int template, Curvature curvature, RandomGenerator random) {
        int nodes = shape.nodes();
        double[] degrees = curvature.nodes(template, template, Vectors.filled(nodes, 1));
        double floor = 0.1 * Vectors.sum(degrees) / nodes + 1e-12;
        double[] scales = Arrays.stream(degrees)
                .map(degree -> 1 / Math.sqrt(degree + floor))
                .toArray();
        UnaryOperator<double[]> times = vector -> Matrices.pairsTimes(residual, vector, kernels);
        Eigen ritz = Lanczos.run(
                vector -> Vectors.product(scales, times.apply(Vectors.product(scales, vector))),
                Vectors.gaussian(nodes, random),
                LANCZOS_STEPS,
                kernels);
        Optional<Eigen> best = Optional.empty();
        double highest = 0;
        for (int k = 0; k < Math.min(CONTENDERS, ritz.values().length); k++) {
            double[] vector = Vectors.product(scales, ritz.vectors()[k]);
            Vectors.normalise(vector, kernels);
            double slope = kernels.dot(times.apply(vector), vector, nodes) / 2;
            double value = slope / (curvature.eigenvalue(template, vector) + 1e-9);
            double gain = value * slope / 2;
            double lucky = gain * Math.exp(LUCK * random.nextGaussian());
            if (gain > LEAST_GAIN_BY_NODE * nodes + 2 && lucky > highest) {
                highest = lucky;
                best = Optional.of(new Eigen(new double[] {value}, new double[][] {vector}));
            }
        }
        return best;
    }

    /** Frees the directions that are no stronger than noise, if there are any. */
    Optional<Point> prune(Point point, Curvature curvature) {
        double[] strengths = curvature.strengths(point.templates());
        Templates templates = point.templates();
        boolean dropped = false;
        for (int d = strengths.length - 1; d >= 0; d--) {
            if (templates.values()[d] != 0 && strengths[d] < LEAST_STRENGTH) {
                templates = templates.with(
                        d / shape.rank(), Spectra.without(templates.of(d / shape.rank()), d % shape.rank()));
                dropped = true;
            }
        }
        return dropped ? Optional.of(point.withTemplates(templates)) : Optional.empty();
    }
}
