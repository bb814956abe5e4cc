package org.balm.sampler.search;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.balm.api.model.Coupling;
import org.balm.api.model.Effect;
import org.balm.api.model.EffectValues;
import org.balm.api.model.Likelihood;
import org.balm.api.model.ModelSpec;
import org.balm.api.model.Posterior;
import org.balm.api.model.Shape;
import org.balm.sampler.dense.Frame;
import org.balm.sampler.dense.Vectors;
import org.balm.sampler.state.Curvature;
import org.balm.sampler.state.PairTotals;
import org.balm.sampler.state.Point;
import org.balm.sampler.state.Templates;

/**
 * Starting points. A fit in which all layers are alike sets the scalars and the effects; the leading principal
 * components of its residuals place the layers; and a soft clustering of those places gives the weights.
 *
 * @param alike the fit in which all layers are alike
 * @param places by component, then layer
 */
record Starts(Point alike, double[][] places) {
    private static final int POWER_STEPS = 6;
    private static final int LLOYD_STEPS = 8;
    /** How far a start's weights lie from even ones, on the way to the clusters' memberships. */
    private static final double SPREAD = 0.9;

    /** Fits what all starts share. */
    static Starts of(Posterior posterior, Climber climber, RandomGenerator random) {
        Point point = climber.tune(flat(posterior), 10).point();
        for (int round = 0; round < 3 && !point.effects().isEmpty(); round++) {
            point = climber.tune(withFittedScales(posterior, climber, point), 15)
                    .point();
        }
        point = climber.tune(climber.grow(point, random).point(), 20).point();
        return new Starts(point, places(posterior, climber.likelihood(), point, random));
    }

    /** Returns the point with even weights and empty templates. */
    private static Point flat(Posterior posterior) {
        Shape shape = posterior.shape();
        ModelSpec spec = posterior.spec();
        PairTotals totals = PairTotals.of(posterior);
        double present = Vectors.sum(totals.present()) + 1;
        double mean = spec.effects().contains(Effect.EDGE_INTERCEPT) ? totals.mean() : 0;
        double[] presence = {
            spec.hurdle() ? Math.log(present / (Vectors.sum(totals.absent()) + 1)) : 0,
            spec.coupled() && spec.coupling() == Coupling.POSITIVE ? 0.1 : 0
        };
        Point point = new Point(
                Vectors.filled(shape.layers() * shape.templates(), -Math.log(shape.templates())),
                Templates.empty(shape),
                presence,
                posterior.channel().start(Math.max(1e-6, totals.squares() / present - mean * mean)),
                Map.of());
        for (Effect effect : spec.effects()) {
            double[] values = new double[effect.size(shape.layers(), shape.pairs())];
            boolean intercept = effect == Effect.EDGE_INTERCEPT;
            if (intercept) {
                Arrays.setAll(values, p -> (totals.sums()[p] + mean) / (totals.present()[p] + 1));
            }
            point = point.withEffect(effect, new EffectValues(values, intercept ? mean : 0, intercept ? 1 : 0.3));
        }
        return point;
    }

    /**
     * Takes one step of MacKay's fixed-point rule for each effect's scale. That of the edges' noise stays small: a wide
     * one would let the search fit a pair with few edges exactly, and shrink its noise to nothing.
     */
    private static Point withFittedScales(Posterior posterior, Climber climber, Point point) {
        Curvature curvature = new Curvature(posterior, climber.likelihood(), point);
        Point out = point;
        for (Effect effect : point.effects().keySet()) {
            EffectValues old = point.effect(effect);
            double squares = Arrays.stream(old.values())
                    .map(value -> Math.pow(value - old.centre(), 2))
                    .sum();
            double learned = Arrays.stream(curvature.effect(effect))
                    .map(h -> 1 - 1 / (1 + h * old.scale() * old.scale()))
                    .sum();
            double scale = Math.sqrt((squares + old.scale() * old.scale()) / (learned + 1));
            out = effect == Effect.EDGE_NOISE
                    ? out
                    : out.withEffect(effect, new EffectValues(old.values(), old.centre(), scale));
        }
        return out;
    }

    /** Runs subspace iteration on the matrix of the cells' scores. */
    private static double[][] places(Posterior posterior, Likelihood likelihood, Point point, RandomGenerator random) {
        Shape shape = posterior.shape();
        Scores scores = new Scores(likelihood::gradient, point.factors(posterior));
        int count = Math.min(shape.templates() + 1, Math.min(shape.layers() - 1, shape.pairs()));
        double[][] places = new double[count][];
        Arrays.setAll(places, c -> Vectors.gaussian(shape.layers(), random));
        for (int step = 0; step < POWER_STEPS; step++) {
            places = scores.byLayer(Frame.span(List.of(scores.byPair(places)), posterior.kernels()), count);
        }
        return places;
    }

    /** Returns a random start. */
    Point draw(Shape shape, RandomGenerator random) {
        int count = shape.templates();
        double[][] rows = new double[shape.layers()][Math.min(places.length, count - 1 + random.nextInt(3))];
        for (int l = 0; l < rows.length; l++) {
            for (int c = 0; c < rows[l].length; c++) {
                rows[l][c] = places[c][l];
            }
        }
        double[][] shares = SoftClusters.of(rows, count, LLOYD_STEPS, random);
        double[] logWeights = Arrays.stream(shares)
                .flatMapToDouble(Arrays::stream)
                .map(share -> Math.log(SPREAD * share + (1 - SPREAD) / count))
                .toArray();
        return alike.withLogWeights(logWeights).withTemplates(Templates.empty(shape));
    }
}
