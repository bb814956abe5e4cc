package org.balm.sampler.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.balm.api.model.Effect;
import org.balm.api.model.Factors;
import org.balm.api.model.Likelihood;
import org.balm.api.model.LogDensity;
import org.balm.api.model.Posterior;
import org.balm.sampler.metric.BlockMetric;
import org.balm.sampler.metric.Blocks;
import org.balm.sampler.metric.Span;
import org.balm.sampler.prior.WeightPrior;
import org.balm.sampler.state.Curvature;
import org.balm.sampler.state.Point;

/**
 * The posterior in coordinates fitted to one mode, as a density that the leapfrog or an optimiser can follow; that
 * one has its poles blurred, and {@link #value} is the exact one. It owns
 * scratch space: one for each thread.
 */
public final class Chart implements LogDensity {
    /** Keeps the search's maximum off the edge of the simplex. */
    private static final double BARRIER = 0.05;

    private final Point origin;
    private final Likelihood likelihood;
    private final WeightPart weights;
    private final List<Part> parts = new ArrayList<>();
    private final int[] offsets;
    private final Factors factors;
    private final Factors factorGradient;

    private Chart(Posterior posterior, Likelihood likelihood, Point origin, WeightPart weights, List<Part> others) {
        this.origin = origin;
        this.likelihood = likelihood;
        this.weights = weights;
        parts.add(new ScalarPart(posterior));
        parts.add(weights);
        parts.addAll(others);
        offsets = new int[parts.size() + 1];
        for (int i = 0; i < parts.size(); i++) {
            offsets[i + 1] = offsets[i] + parts.get(i).size();
        }
        factors = Factors.zeros(posterior.shape(), origin.effects().keySet(), origin.channel().length);
        factorGradient = Factors.zeros(posterior.shape(), origin.effects().keySet(), origin.channel().length);
    }

    /** Returns the exact posterior, Jacobians included, given the prior of the weights. */
    public static Chart forSampling(
            Posterior posterior, Likelihood likelihood, Anchor anchor, Curvature curvature, WeightPrior prior) {
        Point point = anchor.point();
        WeightPart weights = new WeightPart(posterior, point, curvature, prior, true);
        return new Chart(
                posterior,
                likelihood,
                point,
                weights,
                parts(posterior, point, curvature, true, left -> new TemplatePart(posterior, anchor, left, weights)));
    }

    /**
     * Returns the mode search's objective: the log posterior plus the log of its {@link Volume}, with the effects'
     * scales held fixed. It does not depend on the point that the coordinates are fitted to.
     */
    public static Chart forSearch(
            Posterior posterior, Likelihood likelihood, Point point, Curvature curvature, CellInformation information) {
        WeightPart weights = new WeightPart(
                posterior, point, curvature, WeightPrior.dirichlet(1 + BARRIER * information.copies()), false);
        return new Chart(
                posterior,
                likelihood,
                point,
                weights,
                parts(
                        posterior,
                        point,
                        curvature,
                        false,
                        left -> new RootPart(posterior, point, left, weights, information)));
    }

    /** Returns the templates' part, made from the curvature that the effects leave to it, and then the effects'. */
    private static List<Part> parts(
            Posterior posterior,
            Point point,
            Curvature curvature,
            boolean sampling,
            Function<Curvature, Part> templates) {
        List<Part> parts = new ArrayList<>();
        Curvature left = curvature;
        for (Effect effect : point.effects().keySet()) {
            EffectPart part = new EffectPart(posterior, effect, point, curvature, sampling);
            left = part.left(left);
            parts.add(part);
        }
        parts.add(0, templates.apply(left));
        return parts;
    }

    /** Replaces the prior of the weights, whose coefficients a Gibbs step has changed. */
    public void setWeightPrior(WeightPrior prior) {
        weights.setPrior(prior);
    }

    @Override
    public int dimension() {
        return offsets[parts.size()];
    }

    /** Returns a point's coordinates. */
    public double[] encode(Point point, Gauge gauge) {
        double[] position = new double[dimension()];
        for (int i = 0; i < parts.size(); i++) {
            System.arraycopy(
                    parts.get(i).encode(point, gauge),
                    0,
                    position,
                    offsets[i],
                    parts.get(i).size());
        }
        return position;
    }

    /** Returns the point at a position. */
    public Point decode(double[] position) {
        forward(position);
        Point point = origin;
        for (Part part : parts) {
            point = part.decode(point);
        }
        return point;
    }

    /** Returns the exact density without the likelihood. */
    public double logPrior(double[] position) {
        return forward(position) + parts.stream().mapToDouble(Part::sharpening).sum();
    }

    private double forward(double[] position) {
        double sum = 0;
        for (int i = 0; i < parts.size(); i++) {
            sum += parts.get(i).forward(slice(position, i), factors);
        }
        return sum;
    }

    /** Returns the exact density, and writes each layer's log likelihood. */
    public double value(double[] position, double[] byLayer) {
        return logPrior(position) + likelihood.value(factors, byLayer);
    }

    @Override
    public double evaluate(double[] position, double[] gradient) {
        return evaluate(position, gradient, false);
    }

    private double evaluate(double[] position, double[] gradient, boolean rough) {
        double sum = forward(position);
        sum += rough ? likelihood.roughGradient(factors, factorGradient) : likelihood.gradient(factors, factorGradient);
        for (int i = parts.size() - 1; i >= 0; i--) {
            System.arraycopy(
                    parts.get(i).backward(slice(position, i), factors, factorGradient),
                    0,
                    gradient,
                    offsets[i],
                    parts.get(i).size());
        }
        return sum;
    }

    /** Returns this density with the likelihood in single precision. */
    public LogDensity rough() {
        return new LogDensity() {
            @Override
            public int dimension() {
                return Chart.this.dimension();
            }

            @Override
            public double evaluate(double[] position, double[] gradient) {
                return Chart.this.evaluate(position, gradient, true);
            }
        };
    }

    /** Measures the curvature at the origin, at the cost of a gradient for each scalar. The ridges are found if asked. */
    public Survey survey(boolean withRidges) {
        Outline outline = outline();
        double[] position = encode(origin, Gauge.TYPICAL);
        double[] here = new double[position.length];
        double[] there = new double[position.length];
        double nudge = 1e-3;
        evaluate(position, here, true);
        List<Span> ridges = withRidges
                ? outline.ridges().stream()
                        .flatMap(spans -> spans.apply(factorGradient).stream())
                        .toList()
                : List.of();
        for (int index : outline.unknown()) {
            double[] moved = position.clone();
            moved[index] += nudge;
            evaluate(moved, there, true);
            outline.blocks().add(Blocks.diagonal(index, Math.max(1, Math.abs(here[index] - there[index]) / nudge)));
        }
        return new Survey(new BlockMetric(outline.blocks()), ridges, outline.slowed());
    }

    private Outline outline() {
        Outline outline = new Outline();
        for (int i = 0; i < parts.size(); i++) {
            parts.get(i).describe(offsets[i], outline);
        }
        return outline;
    }

    private double[] slice(double[] position, int part) {
        return Arrays.copyOfRange(position, offsets[part], offsets[part + 1]);
    }
}
