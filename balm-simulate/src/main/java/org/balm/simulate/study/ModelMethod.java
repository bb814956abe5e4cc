package org.balm.simulate.study;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import org.balm.api.Plugins;
import org.balm.api.Seeds;
import org.balm.api.baseline.Estimate;
import org.balm.api.compute.Kernels;
import org.balm.api.compute.Workers;
import org.balm.api.data.Covariates;
import org.balm.api.data.Preprocessing;
import org.balm.api.data.Truth;
import org.balm.api.fit.Fit;
import org.balm.api.fit.FitSettings;
import org.balm.api.fit.Stop;
import org.balm.api.model.Channel;
import org.balm.api.model.ModelSpec;
import org.balm.api.sampling.DrawStats;
import org.balm.api.sampling.Draws;
import org.balm.api.simulation.Simulation;
import org.balm.eval.Convergence;
import org.balm.eval.Marginal;
import org.balm.eval.Summary;
import org.balm.eval.Targets;
import org.balm.eval.TemplateMatch;
import org.balm.eval.predictive.Criteria;
import org.balm.eval.predictive.HeldOut;
import org.balm.eval.predictive.MeanNetworks;
import org.balm.eval.predictive.NewLayers;
import org.balm.eval.predictive.Predictive;

/**
 * BALM as a method of a study. What is costly is computed only for the metrics that need it.
 *
 * @param covariates whether the fit is given the cohort's covariates, if it has any
 */
record ModelMethod(FitSettings settings, boolean covariates, Fitter fitter, Plugins plugins, Kernels kernels)
        implements Method {
    private static final int PREDICTING_DRAWS = 200;

    @Override
    public Outcome run(Trial trial, List<Metric> wanted) {
        long start = System.nanoTime();
        Fitter.Fitted fitted = fit(trial, trial.seed());
        Map<Metric, Double> scores = new EnumMap<>(Map.of(Metric.SECONDS, Method.secondsSince(start)));
        Fit fit = fitted.fit();
        Summary summary = fitted.summary();
        Predictive model = predictive(fit.draws(), fit.settings().model(), fit);
        Optional<MeanNetworks> networks = Collections.disjoint(wanted, List.of(Metric.AUC, Metric.MSE))
                ? Optional.empty()
                : Optional.of(MeanNetworks.of(model, PREDICTING_DRAWS));
        Estimate estimate = new Estimate(
                Optional.of(Estimate.Mixture.byLargestWeight(summary.meanTemplates(), summary.meanWeights())),
                networks.filter(any -> fit.settings().model().hurdle()).map(MeanNetworks::presence),
                networks.map(MeanNetworks::mu));
        scores.putAll(PointScores.of(estimate, trial));
        scoreCoverage(summary, trial.truth(), scores);
        // The density of a continuous model does not compare with the probability of a count.
        if (counts(settings.model())
                == trial.simulation()
                        .source()
                        .map(source -> counts(source.spec()))
                        .orElse(false)) {
            scoreDensities(fit, model, trial, wanted, scores);
        }
        if (wanted.contains(Metric.STABILITY)) {
            double[][] again =
                    fit(trial, Seeds.derive(trial.seed(), 1)).summary().meanTemplates();
            scores.put(Metric.STABILITY, TemplateMatch.stability(List.of(summary.meanTemplates(), again)));
        }
        return judged(fit, summary, scores);
    }

    private Fitter.Fitted fit(Trial trial, long seed) {
        ModelSpec model = settings.model();
        return fitter.fit(
                trial.training(),
                covariates ? trial.fitted().covariates() : Covariates.NONE,
                settings.withSeed(seed)
                        .withModel(model.withHurdle(model.hurdle() && trial.hurdle()))
                        .withPreprocessing(counts(model) ? Preprocessing.RAW : trial.latent()));
    }

    private Outcome judged(Fit fit, Summary summary, Map<Metric, Double> scores) {
        if (!fit.run().exact()) {
            return new Outcome(Result.Status.APPROXIMATE, "", scores);
        }
        OptionalInt ess = settings.sampling().essTarget();
        Targets targets = ess.isPresent() ? targets(ess.getAsInt()) : Targets.STANDARD;
        Convergence verdict = summary.convergence(targets, fit.run().divergentShare());
        if (fit.run().stop() == Stop.MAX_TIME_IN_WARMUP) {
            verdict = verdict.withFailure("Time ran out during warm-up.");
        }
        return verdict.converged()
                ? new Outcome(
                        Result.Status.OK,
                        String.format(Locale.ROOT, "R-hat %.3f, ESS %.0f", verdict.maxRhat(), verdict.minBulkEss()),
                        scores)
                : new Outcome(Result.Status.UNCONVERGED, String.join(" ", verdict.failures()), scores);
    }

    /** Returns what a fit is judged by if the study sets an ESS target: where it stops, or the usual R-hat if looser. */
    static Targets targets(int ess) {
        return new Targets(Math.max(Targets.STANDARD.rhat(), Targets.forEss(ess).rhat()), ess);
    }

    private void scoreDensities(
            Fit fit, Predictive model, Trial trial, List<Metric> wanted, Map<Metric, Double> scores) {
        if (wanted.contains(Metric.LOG_DENSITY) && trial.holdout().count() > 0) {
            HeldOut heldOut = HeldOut.of(model, trial.fitted().cohort(), trial.holdout());
            scores.put(Metric.LOG_DENSITY, heldOut.fit().logDensity().value() / heldOut.cells());
        }
        if (wanted.contains(Metric.WAIC) || wanted.contains(Metric.LOO)) {
            Criteria criteria = Criteria.of(model, fit.training());
            scores.put(Metric.WAIC, criteria.waic().value());
            scores.put(Metric.LOO, -2 * criteria.elpdLoo().value());
        }
        Trial.Layers unseen = trial.unseen();
        Optional<Simulation.Source> source = trial.simulation().source();
        if (wanted.contains(Metric.PREDICTIVE_GAP) && unseen.cohort().layers() > 0 && source.isPresent()) {
            ModelSpec spec = source.get().spec();
            Draws truth = new Draws(
                    List.of(List.of(source.get().parameters())),
                    List.of(List.of(new DrawStats(0, 0, 0, 0, 0, 0, false))));
            Trial.Layers asFitted = covariates ? unseen : new Trial.Layers(unseen.cohort(), Covariates.NONE);
            scores.put(
                    Metric.PREDICTIVE_GAP,
                    meanLogDensity(predictive(truth, spec, fit), spec, unseen, trial.seed())
                            - meanLogDensity(model, settings.model(), asFitted, trial.seed()));
        }
    }

    private static double meanLogDensity(Predictive model, ModelSpec spec, Trial.Layers layers, long seed) {
        return NewLayers.of(model, spec.priors(), layers.cohort(), layers.covariates(), NewLayers.RUNS, seed)
                .layers()
                .stream()
                .mapToDouble(layer -> layer.logDensity().value())
                .average()
                .orElseThrow();
    }

    private static void scoreCoverage(Summary summary, Truth truth, Map<Metric, Double> scores) {
        double[][] templates = summary.meanTemplates();
        if (templates.length == truth.templates().length) {
            int[] partners = TemplateMatch.of(truth.templates(), templates).partners();
            scores.put(
                    Metric.TEMPLATE_COVERAGE,
                    coverage(truth.templates(), (m, pair) -> summary.entry(partners[m], pair)));
            scores.put(
                    Metric.WEIGHT_COVERAGE,
                    coverage(truth.weights(), (layer, m) -> summary.weight(layer, partners[m])));
        }
    }

    private static double coverage(double[][] truth, BiFunction<Integer, Integer, Marginal> posterior) {
        double inside = 0;
        for (int row = 0; row < truth.length; row++) {
            for (int column = 0; column < truth[row].length; column++) {
                Marginal marginal = posterior.apply(row, column);
                inside += marginal.lower() <= truth[row][column] && truth[row][column] <= marginal.upper() ? 1 : 0;
            }
        }
        return inside / truth.length / truth[0].length;
    }

    private Predictive predictive(Draws draws, ModelSpec spec, Fit fit) {
        return new Predictive(
                draws, channel(spec).create(spec.channelOptions(), kernels), fit.scaling(), kernels, Workers.SERIAL);
    }

    private boolean counts(ModelSpec spec) {
        return channel(spec).counts();
    }

    private Channel channel(ModelSpec spec) {
        return plugins.named(Channel.class, spec.channel());
    }
}
