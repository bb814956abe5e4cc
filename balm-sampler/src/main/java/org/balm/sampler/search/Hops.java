package org.balm.sampler.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.balm.api.compute.Kernels;
import org.balm.api.model.Effect;
import org.balm.api.model.Posterior;
import org.balm.api.model.Shape;
import org.balm.sampler.dense.Eigen;
import org.balm.sampler.dense.Vectors;
import org.balm.sampler.state.Point;
import org.balm.sampler.state.Templates;

/**
 * Kicks that take a point out of its mode. Modes differ in which directions the templates hold, in those directions'
 * signs, and in how they are shared out. Most kicks keep the mean network, which is what the data say most about.
 */
final class Hops {
    static final int KINDS = 8;
    /** This many of the first kinds change little, and so are quickly climbed from. */
    static final int CHEAP = 3;

    private final Shape shape;
    private final Kernels kernels;
    private final RandomGenerator random;

    private Hops(Posterior posterior, RandomGenerator random) {
        this.random = random;
        shape = posterior.shape();
        kernels = posterior.kernels();
    }

    /** Returns the point after a kick of one kind. Freed directions are left unused. */
    static Point kick(Posterior posterior, Point point, int kind, RandomGenerator random) {
        Hops hops = new Hops(posterior, random);
        return switch (kind) {
            case 0 -> hops.retire(hops.retire(point));
            case 1, 5 -> hops.swap(point);
            case 2 -> hops.flip(point);
            case 3 -> hops.swap(hops.swap(hops.swap(point)));
            case 4 -> hops.clear(point);
            case 6 -> hops.flip(hops.swap(point));
            default -> point.withTemplates(Templates.empty(posterior.shape()));
        };
    }

    /** Returns the point after a random kick that shares the same directions out anew. */
    static Point reshare(Posterior posterior, Point point, RandomGenerator random) {
        Hops hops = new Hops(posterior, random);
        return switch (random.nextInt(9)) {
            case 0, 1 -> hops.swap(point);
            case 2, 3 -> hops.swap(hops.swap(hops.swap(point)));
            case 4, 5 -> hops.swapStrong(point);
            default -> hops.trade(point);
        };
    }

    /** Returns the point after a random kick that makes room for other directions. */
    static Point replace(Posterior posterior, Point point, RandomGenerator random) {
        Hops hops = new Hops(posterior, random);
        return switch (random.nextInt(5)) {
            case 0 -> hops.retire(hops.retire(point));
            case 1, 2 -> hops.flip(point);
            default -> hops.clear(point);
        };
    }

    /** Exchanges one template's weakest positive direction for another's weakest negative one. */
    private Point trade(Point point) {
        int giver = random.nextInt(shape.templates());
        return exchange(point, weakest(point, giver, 1), weakest(point, another(giver), -1));
    }

    private static int[] used(Point point) {
        double[] values = point.templates().values();
        return IntStream.range(0, values.length).filter(d -> values[d] != 0).toArray();
    }

    /** Empties one template. */
    private Point clear(Point point) {
        return point.withTemplates(
                point.templates().with(random.nextInt(shape.templates()), new Eigen(new double[0], new double[0][])));
    }

    /** Exchanges a direction with one of another template. */
    private Point swap(Point point) {
        int[] used = used(point);
        if (used.length == 0 || shape.templates() == 1) {
            return retire(point);
        }
        int first = used[random.nextInt(used.length)];
        int other = another(first / shape.rank());
        return exchange(point, first, other * shape.rank() + random.nextInt(shape.rank()));
    }

    /** Exchanges directions of two templates, each drawn by its squared size. */
    private Point swapStrong(Point point) {
        int template = random.nextInt(shape.templates());
        return exchange(point, strong(point, template), strong(point, another(template)));
    }

    private int strong(Point point, int template) {
        double[] luck = IntStream.range(0, shape.rank())
                .mapToDouble(k ->
                        Math.pow(point.templates().values()[template * shape.rank() + k], 2) / random.nextExponential())
                .toArray();
        return template * shape.rank() + luckiest(luck);
    }

    private static int luckiest(double[] luck) {
        return IntStream.range(0, luck.length)
                .reduce((a, b) -> luck[b] > luck[a] ? b : a)
                .orElseThrow();
    }

    private int another(int template) {
        return (template + 1 + random.nextInt(shape.templates() - 1)) % shape.templates();
    }

    /** Returns a template's weakest direction of one sign, or of the other if it has none. */
    private int weakest(Point point, int template, int sign) {
        double[] values = point.templates().values();
        return IntStream.range(template * shape.rank(), (template + 1) * shape.rank())
                .boxed()
                .min(Comparator.<Integer, Boolean>comparing(d -> values[d] * sign < 0)
                        .thenComparingDouble(d -> Math.abs(values[d])))
                .orElseThrow();
    }

    private Point exchange(Point point, int first, int second) {
        Templates old = point.templates();
        double[][] vectors = old.vectors().clone();
        double[] values = old.values().clone();
        double[] means = point.meanWeights();
        // With edge intercepts the templates have no part in the mean, and the loadings sum to zero.
        double ratio = point.effects().containsKey(Effect.EDGE_INTERCEPT)
                ? -1
                : means[first / shape.rank()] / means[second / shape.rank()];
        vectors[first] = old.vectors()[second];
        vectors[second] = old.vectors()[first];
        values[first] = old.values()[second] / ratio;
        values[second] = old.values()[first] * ratio;
        return rebuilt(point, vectors, values);
    }

    /** Replaces a weak direction by a small random one of the other sign, which tuning then grows. */
    private Point flip(Point point) {
        Point freed = retire(point);
        double[] before = point.templates().values();
        double[][] vectors = freed.templates().vectors().clone();
        double[] values = freed.templates().values().clone();
        double sign = Arrays.stream(before).map(Math::signum).sum()
                - Arrays.stream(values).map(Math::signum).sum();
        double least = Arrays.stream(before)
                .map(Math::abs)
                .filter(value -> value > 0)
                .min()
                .orElse(0);
        for (int d = 0; d < values.length; d++) {
            if (values[d] == 0 && before[d] != 0) {
                vectors[d] = Vectors.gaussian(shape.nodes(), random);
                values[d] = -sign * 0.3 * least / shape.nodes();
            }
        }
        return rebuilt(freed, vectors, values);
    }

    /**
     * Takes one of the weakest directions out of the mean network. With Y the weighted roots and J their signs, that
     * direction is Y v for a unit v in the metric J. Reflecting v onto one root of the same sign keeps YJY' and makes
     * that root the one to free.
     */
    private Point retire(Point point) {
        int[] used = used(point);
        if (used.length < 2 || used.length >= shape.nodes() || point.effects().containsKey(Effect.EDGE_INTERCEPT)) {
            return dropWeakest(point);
        }
        double[] means = point.meanWeights();
        Templates old = point.templates();
        double[] signs = Arrays.stream(used)
                .mapToDouble(d -> Math.signum(old.values()[d]))
                .toArray();
        double[][] roots = Arrays.stream(used)
                .mapToObj(d -> Vectors.scaled(
                        Math.sqrt(Math.abs(old.values()[d]) * means[d / shape.rank()]), old.vectors()[d]))
                .toArray(double[][]::new);
        Eigen mean = Spectra.of(new Eigen(signs, roots), kernels);
        int weak = Math.max(0, used.length - 1 - (int) (1.5 * random.nextExponential()));
        double value = mean.values()[weak];
        double[] share = new double[used.length];
        Arrays.setAll(
                share,
                a -> signs[a]
                        * kernels.dot(roots[a], mean.vectors()[weak], shape.nodes())
                        / Math.sqrt(Math.abs(value)));
        double[] luck = IntStream.range(0, used.length)
                .mapToDouble(a -> signs[a] * value > 0 ? Math.abs(share[a]) * random.nextExponential() : -1)
                .toArray();
        int freed = luckiest(luck);
        double overlap = Math.abs(share[freed]);
        share[freed] += Math.signum(share[freed]);
        double[] mirror = Vectors.combine(share, roots, kernels);
        double[][] vectors = old.vectors().clone();
        double[] values = new double[old.values().length];
        for (int a = 0; a < used.length; a++) {
            vectors[used[a]] =
                    Vectors.plus(roots[a], -signs[a] * signs[freed] * share[a] / (1 + overlap), mirror, kernels);
            values[used[a]] = a == freed ? 0 : signs[a] / means[used[a] / shape.rank()];
        }
        return rebuilt(point, vectors, values);
    }

    private Point dropWeakest(Point point) {
        int template = random.nextInt(shape.templates());
        Eigen own = point.templates().of(template);
        return point.withTemplates(point.templates().with(template, Spectra.without(own, own.values().length - 1)));
    }

    /** Returns the point whose templates are the sums of these terms, or the point as it was if they are dependent. */
    private Point rebuilt(Point point, double[][] vectors, double[] values) {
        Templates terms =
                new Templates(shape.rank(), vectors, values, point.templates().tau());
        Templates out = terms;
        for (int m = 0; m < shape.templates(); m++) {
            out = out.with(m, Spectra.of(terms.of(m), kernels));
        }
        return Arrays.stream(out.values()).allMatch(Double::isFinite) ? point.withTemplates(out) : point;
    }
}
