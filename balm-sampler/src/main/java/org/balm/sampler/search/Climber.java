package org.balm.sampler.search;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.balm.api.compute.Kernels;
import org.balm.api.compute.Workers;
import org.balm.api.model.Likelihood;
import org.balm.api.model.Posterior;
import org.balm.sampler.chart.CellInformation;
import org.balm.sampler.chart.Chart;
import org.balm.sampler.chart.Gauge;
import org.balm.sampler.chart.Survey;
import org.balm.sampler.dense.Vectors;
import org.balm.sampler.hmc.Metric;
import org.balm.sampler.metric.Coarse;
import org.balm.sampler.metric.Ridges;
import org.balm.sampler.metric.TwoLevelMetric;
import org.balm.sampler.state.Curvature;
import org.balm.sampler.state.Point;

/** Takes points uphill, and counts the work. It owns scratch space: one for each thread. */
final class Climber {
    private static final int WINDOW = 10;
    private static final int GROWING_STEPS = 15;
    private static final int STAGE_STEPS = 60;
    private static final int STAGES = 20;
    /** What a direction that fits pure noise adds to the objective, for each node, with a margin. */
    private static final double PRICE_BY_NODE = 0.55;
    /** A set of coordinates and its metric cost about this many gradients. */
    private static final int SETUP_WORK = 10;

    /** Far from a maximum, a direction that seems flatter than this soon bends. */
    private static final double FLATTEST = 1e-3;

    /** A hasty climb stops once this many more windows at its pace would not reach the score to beat. */
    private static final double HOPE = 5;

    private final Posterior posterior;
    private final Likelihood likelihood;
    private final Kernels kernels;
    private final CellInformation information;
    private final Growth growth;
    private final boolean hasty;
    private long work;
    private boolean settled;

    Climber(Posterior posterior, CellInformation information, Workers workers) {
        this(posterior, information, workers, false);
    }

    private Climber(Posterior posterior, CellInformation information, Workers workers, boolean hasty) {
        this.posterior = posterior;
        this.information = information;
        likelihood = posterior.likelihood(workers);
        kernels = posterior.kernels();
        this.hasty = hasty;
        growth = new Growth(posterior, likelihood);
    }

    Likelihood likelihood() {
        return likelihood;
    }

    /** Returns the work so far, in gradients. */
    long work() {
        return work;
    }

    /** Counts work that was done elsewhere. */
    void charge(long gradients) {
        work += gradients;
    }

    /** Returns a climber for a sketch of this posterior, which stops short of the very top and gives up sooner. */
    Climber on(Sketch sketch) {
        return new Climber(sketch, information.withCopies(sketch.standIns().copies()), Workers.SERIAL, true);
    }

    /** Takes a point that lies near a maximum to the top, unless its pace will not take it to the score to beat. */
    Candidate polish(Point start, double toBeat) {
        Candidate top = tune(start, new Curvature(posterior, likelihood, start), 4 * WINDOW, toBeat);
        return new Candidate(top.point(), top.score(), settled && top.score() > toBeat);
    }

    /**
     * Climbs to a local maximum. It gives up once its pace will not take it near the score to beat, and stops where a
     * {@link Sketch} can take over.
     */
    Candidate climb(Point start, double toBeat, RandomGenerator random) {
        Candidate at = grow(start, random);
        double bar = hasty ? toBeat : Double.NEGATIVE_INFINITY;
        for (int stage = 0; stage < STAGES && Double.isFinite(at.score()); stage++) {
            Curvature curvature = new Curvature(posterior, likelihood, at.point());
            Point point = at.point();
            Optional<Point> changed = growth.prune(point, curvature).or(() -> growth.add(point, curvature, random));
            Candidate next =
                    changed.isPresent() ? tune(changed.get(), STAGE_STEPS) : tune(point, curvature, STAGE_STEPS, bar);
            double gain = next.score() - at.score();
            boolean done = changed.isEmpty() ? settled : Math.abs(gain) < 0.5;
            at = next;
            if (done || next.score() + 2 * Math.abs(gain) < toBeat || Sketch.suits(posterior, at.point())) {
                return new Candidate(at.point(), at.score(), done);
            }
        }
        return at;
    }

    /** Adds directions round by round, with a little tuning after each round. */
    Candidate grow(Point start, RandomGenerator random) {
        Optional<Candidate> at = Optional.empty();
        for (int round = 0; round < posterior.shape().rank(); round++) {
            Point point = at.map(Candidate::point).orElse(start);
            if (point.templates().full()) {
                break;
            }
            Optional<Point> grown = growth.add(point, new Curvature(posterior, likelihood, point), random);
            if (grown.isEmpty()) {
                break;
            }
            at = Optional.of(tune(grown.get(), GROWING_STEPS));
        }
        return at.orElseGet(() -> tune(start, GROWING_STEPS));
    }

    /** Takes at most this many steps from one metric, with the directions that are in use. */
    Candidate tune(Point start, int limit) {
        return tune(start, new Curvature(posterior, likelihood, start), limit, Double.NEGATIVE_INFINITY);
    }

    private Candidate tune(Point start, Curvature curvature, int limit, double bar) {
        Chart chart = Chart.forSearch(posterior, likelihood, start, curvature, information);
        double[] position = chart.encode(start, Gauge.TYPICAL);
        Lbfgs ascent = new Lbfgs(chart.rough(), metric(chart, position, limit >= STAGE_STEPS), position, kernels);
        double before = ascent.value();
        double lowest = bar + price(start);
        int step = 1;
        for (; step <= limit && ascent.step(); step++) {
            if (step % WINDOW == 0) {
                double pace = ascent.value() - before;
                if (pace < (hasty ? 1 : 0.1) || ascent.value() + HOPE * pace < lowest) {
                    break;
                }
                before = ascent.value();
            }
        }
        work += SETUP_WORK + step;
        settled = step <= limit;
        Point point = chart.decode(ascent.position());
        boolean finite =
                Double.isFinite(ascent.value() + Vectors.sum(point.templates().values()));
        return finite
                ? new Candidate(point, ascent.value() - price(point), false)
                : new Candidate(start, Double.NEGATIVE_INFINITY, false);
    }

    private double price(Point point) {
        return (PRICE_BY_NODE * posterior.shape().nodes() + 2)
                * Arrays.stream(point.templates().values())
                        .filter(value -> value != 0)
                        .count();
    }

    /** A long stage repays measuring the curvature along the ridges of the weights and scalars. */
    private Metric metric(Chart chart, double[] position, boolean thorough) {
        Survey survey = chart.survey(thorough);
        if (!thorough) {
            return survey.blocks();
        }
        Coarse coarse = new Coarse(survey.blocks(), survey.ridges(), position.length, kernels);
        work += coarse.size();
        return new TwoLevelMetric(
                coarse, Ridges.local(coarse.curvature(position, chart::rough, Workers.SERIAL), FLATTEST), kernels);
    }
}
