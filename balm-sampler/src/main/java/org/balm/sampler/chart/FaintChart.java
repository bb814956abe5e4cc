package org.balm.sampler.chart;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.balm.api.compute.Kernels;
import org.balm.api.model.Factors;
import org.balm.api.model.Likelihood;
import org.balm.api.model.LogDensity;
import org.balm.api.model.Posterior;
import org.balm.sampler.dense.Vectors;
import org.balm.sampler.hmc.Metric;
import org.balm.sampler.metric.BlockMetric;
import org.balm.sampler.state.Curvature;
import org.balm.sampler.state.PairInformation;
import org.balm.sampler.state.Point;
import org.balm.sampler.state.Templates;

/**
 * The faint directions alone, given all else, under a quadratic stand-in for the likelihood. A gradient costs the same
 * whatever the number of layers. The stand-in is expanded where the faint eigenvalues are zero, so it does not depend
 * on the directions that it moves.
 */
public final class FaintChart implements LogDensity {
    private final Kernels kernels;
    private final Point rest;
    private final Faint faint;
    private final int[] owners;
    private final double[][] roots;
    private final TemplateChart[] charts;
    private final double[][] origin;
    private final double[][] slopes;
    private final PairInformation information;
    private final double[][] changes;
    private final double[] pull;
    private double standIn;

    /**
     * Expands the likelihood, in one or two passes over the data.
     *
     * @param steady a curvature that holds throughout the posterior, if there is one
     */
    public FaintChart(
            Posterior posterior, Likelihood likelihood, Anchor anchor, Point point, Optional<Curvature> steady) {
        kernels = posterior.kernels();
        rest = point;
        faint = new Faint(posterior, anchor);
        Templates templates = point.templates();
        owners = IntStream.range(0, templates.count())
                .filter(m -> anchor.strong()[m] < templates.rank())
                .toArray();
        roots = Roots.of(templates, anchor.strong()).vectors();
        charts = TemplateChart.all(posterior, anchor);
        double[] values = templates.values().clone();
        Arrays.stream(faint.directions()).forEach(d -> values[d] = 0);
        Factors at = point.withTemplates(new Templates(templates.rank(), templates.vectors(), values, templates.tau()))
                .factors(posterior);
        Factors gradient = Factors.zeros(posterior.shape(), point.effects().keySet(), point.channel().length);
        likelihood.roughGradient(at, gradient);
        information = steady.map(Curvature::byPair).orElseGet(() -> PairInformation.of(likelihood, at));
        origin = at.patterns();
        slopes = gradient.patterns();
        changes = new double[templates.count()][posterior.shape().pairs()];
        pull = new double[posterior.shape().pairs()];
    }

    @Override
    public int dimension() {
        return faint.size();
    }

    /** Returns the coordinates of the point that this was made from. */
    public double[] encode(Gauge gauge) {
        return faint.encode(rest.templates(), gauge);
    }

    /** Returns the metric at the point that this was made from, as far as it does not depend on the faint directions. */
    public Metric metric() {
        return new BlockMetric(faint.blocks(0, rest.templates().tau(), information::aboutEigenvalue));
    }

    @Override
    public double evaluate(double[] position, double[] gradient) {
        double prior = 0;
        for (int m : owners) {
            prior += faint.forward(
                    m, charts[m], roots, position, rest.templates().tau(), changes[m]);
            kernels.axpy(-1, origin[m], changes[m], pull.length);
        }
        standIn = 0;
        for (int m : owners) {
            System.arraycopy(slopes[m], 0, pull, 0, pull.length);
            for (int k : owners) {
                Vectors.addProduct(-1, information.of(m, k), changes[k], pull);
            }
            standIn +=
                    (kernels.dot(slopes[m], changes[m], pull.length) + kernels.dot(pull, changes[m], pull.length)) / 2;
            faint.backward(m, charts[m], pull, new double[roots.length][], gradient);
        }
        return prior + standIn;
    }

    /** Returns the stand-in's log likelihood at the last {@link #evaluate}, up to a constant. */
    public double standIn() {
        return standIn;
    }

    /** Returns the point at the last {@link #evaluate}. */
    public Point decode() {
        Templates templates = rest.templates();
        for (int m : owners) {
            templates = templates.with(m, charts[m].decode());
        }
        return rest.withTemplates(templates);
    }
}
