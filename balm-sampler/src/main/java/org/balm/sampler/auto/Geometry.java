package org.balm.sampler.auto;

import java.util.List;
import java.util.random.RandomGenerator;
import org.balm.api.Seeds;
import org.balm.api.compute.Workers;
import org.balm.api.model.Likelihood;
import org.balm.api.model.Posterior;
import org.balm.sampler.chart.Anchor;
import org.balm.sampler.chart.Chart;
import org.balm.sampler.chart.Gauge;
import org.balm.sampler.chart.Survey;
import org.balm.sampler.dense.Vectors;
import org.balm.sampler.hmc.Metric;
import org.balm.sampler.metric.Coarse;
import org.balm.sampler.metric.Ridges;
import org.balm.sampler.metric.SlowedMetric;
import org.balm.sampler.metric.Stretch;
import org.balm.sampler.metric.TwoLevelMetric;
import org.balm.sampler.prior.RegressionGibbs;
import org.balm.sampler.prior.WeightPrior;
import org.balm.sampler.state.Curvature;
import org.balm.sampler.state.Point;

/** The coordinates and the metric that an anchor gives. Any number of chains may share it. */
final class Geometry {
    private static final int SCATTER_TRIES = 30;

    private final Posterior posterior;
    private final Anchor anchor;
    private final Curvature curvature;
    private final WeightPrior prior;
    private final double[] centre;
    private final Metric metric;
    private final List<Stretch> slowed;

    /** Measures the curvature at the anchor. */
    Geometry(Posterior posterior, Anchor anchor, Workers workers) {
        this.posterior = posterior;
        this.anchor = anchor;
        Likelihood likelihood = posterior.likelihood(workers);
        curvature = new Curvature(posterior, likelihood, anchor.point());
        prior = posterior.covariates().count() == 0
                ? WeightPrior.dirichlet(
                        posterior.spec().priors().alpha() / posterior.shape().templates())
                : new RegressionGibbs(posterior).draw(anchor.point().logWeights(), Seeds.stream(0));
        Chart chart = chart(likelihood);
        centre = chart.encode(anchor.point(), Gauge.TYPICAL);
        Survey survey = chart.survey(true);
        slowed = survey.slowed();
        Coarse coarse = new Coarse(survey.blocks(), survey.ridges(), centre.length, posterior.kernels());
        metric = new TwoLevelMetric(
                coarse,
                Ridges.probed(
                        coarse,
                        centre,
                        () -> chart(posterior.likelihood(Workers.SERIAL)).rough(),
                        posterior.kernels(),
                        workers),
                posterior.kernels());
    }

    Posterior posterior() {
        return posterior;
    }

    Anchor anchor() {
        return anchor;
    }

    Curvature curvature() {
        return curvature;
    }

    /** Returns the prior of the weights, with covariates at typical coefficients. */
    WeightPrior prior() {
        return prior;
    }

    /** Returns the metric for trajectories. */
    Metric metric() {
        return slowed.isEmpty() ? metric : new SlowedMetric(metric, slowed);
    }

    /** Returns the posterior in these coordinates, for one thread. */
    Chart chart(Likelihood likelihood) {
        return Chart.forSampling(posterior, likelihood, anchor, curvature, prior);
    }

    /** Draws from the normal approximation at the anchor, within the chart, with its spread multiplied by a factor. */
    Point scatter(Chart chart, double factor, RandomGenerator random) {
        double[] step = new double[centre.length];
        for (int tries = 0; tries < SCATTER_TRIES; tries++) {
            metric.toPosition(Vectors.gaussian(centre.length, random), step);
            double[] position = Vectors.plus(centre, factor, step, posterior.kernels());
            if (Double.isFinite(chart.logPrior(position))) {
                return chart.decode(position);
            }
        }
        throw new IllegalStateException("No point near the mode has a finite prior density");
    }
}
