package org.balm.sampler.auto;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.balm.api.model.Likelihood;
import org.balm.api.model.Posterior;
import org.balm.api.model.Shape;
import org.balm.sampler.chart.Anchor;
import org.balm.sampler.chart.Chart;
import org.balm.sampler.chart.Gauge;
import org.balm.sampler.dense.Eigen;
import org.balm.sampler.dense.Frame;
import org.balm.sampler.dense.Vectors;
import org.balm.sampler.hmc.Moments;
import org.balm.sampler.state.Curvature;
import org.balm.sampler.state.Point;
import org.balm.sampler.state.Templates;

/** Chooses anchors, and with them which directions are sampled as strong ones. */
final class Anchors {
    /** With few nodes, a strong direction also needs its eigenvalue this many sds from zero. */
    private static final double SDS_FROM_ZERO = 10;
    /** The strength that the mean network's weakest direction needs for the shared coordinates to hold. */
    private static final double FIRM = 20;

    private static final double SDS_APART = 4;

    private Anchors() {}

    /** Returns the anchor at a mode, whose unused directions are given random vectors and values too faint to matter. */
    static Anchor atMode(Posterior posterior, Likelihood likelihood, Point mode, RandomGenerator random) {
        Shape shape = posterior.shape();
        Curvature curvature = new Curvature(posterior, likelihood, mode);
        double[][] vectors = mode.templates().vectors().clone();
        double[] values = mode.templates().values().clone();
        double spread = posterior.spec().priors().gamma() * mode.templates().tau();
        for (int d = 0; d < values.length; d++) {
            if (values[d] == 0) {
                vectors[d] = Vectors.gaussian(shape.nodes(), random);
                vectors[d] = Frame.of(Arrays.copyOfRange(vectors, d - d % shape.rank(), d + 1), posterior.kernels())
                        .basis()[d % shape.rank()];
                double information = curvature.eigenvalue(d / shape.rank(), vectors[d]);
                values[d] = (random.nextBoolean() ? 1 : -1) * Math.min(spread, 1 / Math.sqrt(information));
            }
        }
        Point point = mode.withTemplates(
                new Templates(shape.rank(), vectors, values, mode.templates().tau()));
        return classify(posterior, point, curvature, new double[values.length]);
    }

    /** Returns the anchor at the mean of some draws. */
    static Anchor atMean(Geometry geometry, Likelihood likelihood, List<Point> draws) {
        Posterior posterior = geometry.posterior();
        Chart chart = geometry.chart(likelihood);
        Moments positions = new Moments(chart.dimension());
        Moments weights = new Moments(draws.get(0).logWeights().length);
        Moments squares = new Moments(draws.get(0).templates().values().length);
        Moments eigenvalues = new Moments(draws.get(0).templates().values().length);
        for (Point draw : draws) {
            eigenvalues.add(draw.templates().values());
            positions.add(chart.encode(draw, Gauge.TYPICAL));
            weights.add(draw.weights());
            squares.add(
                    Vectors.product(draw.templates().values(), draw.templates().values()));
        }
        Point mean = chart.decode(positions.mean());
        // A faint eigenvalue changes sign, so its typical size is not its mean's.
        Templates templates = mean.templates();
        double[] values = squares.mean();
        Arrays.setAll(
                values,
                d -> d % templates.rank() < geometry.anchor().strong()[d / templates.rank()]
                        ? templates.values()[d]
                        : Math.copySign(Math.sqrt(values[d]), templates.values()[d]));
        Point point = mean.withTemplates(new Templates(templates.rank(), templates.vectors(), values, templates.tau()))
                .withLogWeights(Arrays.stream(weights.mean())
                        .map(weight -> Math.log(weight + 1e-12))
                        .toArray());
        Curvature curvature = new Curvature(
                posterior,
                likelihood,
                point.withLogWeights(draws.get(draws.size() - 1).logWeights()));
        return classify(
                posterior,
                point,
                curvature,
                IntStream.range(0, values.length)
                        .mapToDouble(d -> Math.sqrt(eigenvalues.variance(d)))
                        .toArray());
    }

    /** Returns the same point with each template's faint directions largest first, as an anchor has them. */
    static Point inOrder(Anchor anchor, Point point) {
        Templates templates = point.templates();
        Templates out = new Templates(
                templates.rank(),
                templates.vectors().clone(),
                templates.values().clone(),
                templates.tau());
        for (int m = 0; m < templates.count(); m++) {
            int from = m * templates.rank() + anchor.strong()[m];
            int to = (m + 1) * templates.rank();
            Eigen faint = new Eigen(
                            Arrays.copyOfRange(out.values(), from, to), Arrays.copyOfRange(out.vectors(), from, to))
                    .sorted();
            System.arraycopy(faint.values(), 0, out.values(), from, to - from);
            System.arraycopy(faint.vectors(), 0, out.vectors(), from, to - from);
        }
        return point.withTemplates(out);
    }

    /** Puts each template's directions in order of strength, and counts the strong ones. */
    private static Anchor classify(Posterior posterior, Point point, Curvature curvature, double[] sds) {
        Shape shape = posterior.shape();
        double[] strengths = curvature.strengths(point.templates());
        int rank = shape.rank();
        int[] order = IntStream.range(0, strengths.length)
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(d -> d / rank).thenComparingDouble(d -> -strengths[d]))
                .mapToInt(Integer::intValue)
                .toArray();
        double least = Math.max(Curvature.STRONG, 2 * SDS_FROM_ZERO * SDS_FROM_ZERO / shape.nodes());
        int[] strong = new int[shape.templates()];
        Arrays.stream(order).filter(d -> strengths[d] > least).forEach(d -> strong[d / rank]++);
        Templates old = point.templates();
        Templates templates = new Templates(
                rank,
                Arrays.stream(order).mapToObj(d -> old.vectors()[d]).toArray(double[][]::new),
                Arrays.stream(order).mapToDouble(d -> old.values()[d]).toArray(),
                old.tau());
        double[] spreads = Arrays.stream(order)
                .mapToDouble(d -> Math.max(sds[d], 1 / Math.sqrt(curvature.eigenvalue(d / rank, old.vectors()[d]))))
                .toArray();
        if (!point.effects().isEmpty()) {
            Arrays.setAll(strong, m -> clearOfFaint(templates, spreads, m, strong[m]));
        }
        Anchor separate = new Anchor(
                point.withTemplates(templates),
                strong,
                Arrays.stream(order).mapToDouble(d -> strengths[d]).toArray(),
                spreads,
                false);
        return new Anchor(
                separate.point(), strong, separate.strengths(), spreads, suitsSharing(posterior, separate, curvature));
    }

    /**
     * Returns how many of a template's first directions stay strong, if none may have an eigenvalue near a faint one's.
     * Two such turn into each other, and the root is then far from its anchor. Templates that have no mean network to
     * fit are often weak, with several directions alike.
     */
    private static int clearOfFaint(Templates templates, double[] spreads, int template, int strong) {
        int first = template * templates.rank();
        double[] values = templates.values();
        for (int root = first; root < first + strong; root++) {
            for (int faint = first + strong; faint < first + templates.rank(); faint++) {
                if (Math.abs(values[root] - values[faint]) < SDS_APART * Math.hypot(spreads[root], spreads[faint])) {
                    return clearOfFaint(templates, spreads, template, root - first);
                }
            }
        }
        return strong;
    }

    private static boolean suitsSharing(Posterior posterior, Anchor anchor, Curvature curvature) {
        int count = posterior.shape().templates();
        int roots = Arrays.stream(anchor.strong()).sum();
        if (!anchor.point().huddled()
                || Arrays.stream(anchor.strong()).filter(own -> own > 0).count() < 2
                || 2 * roots > posterior.shape().nodes()) {
            return false;
        }
        double information = IntStream.range(0, count * count)
                        .mapToDouble(i -> Vectors.sum(curvature.pairs(i / count, i % count)))
                        .sum()
                / posterior.shape().pairs();
        double weakest = anchor.meanSpectrum(posterior.kernels())[roots - 1];
        return weakest * weakest * information / posterior.shape().nodes() > FIRM;
    }
}
