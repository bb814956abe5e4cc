package org.balm.app;

import java.util.Locale;
import java.util.Optional;
import org.balm.api.compute.Kernels;
import org.balm.api.compute.Workers;
import org.balm.api.fit.Sampling;
import org.balm.api.sampling.Draws;
import org.balm.eval.Alignment;
import org.balm.eval.Convergence;
import org.balm.eval.Labels;
import org.balm.eval.Summary;
import org.balm.eval.Targets;
import org.balm.sampler.run.StoppingRule;
import org.jspecify.annotations.Nullable;

/**
 * Stops chains when they pass the verdict with a margin. A cheap screen comes first, and the last look's work is kept.
 */
final class ConvergenceRule implements StoppingRule {
    private final Targets targets;
    private final Labels labels;
    private final Kernels kernels;
    private final Workers workers;
    private @Nullable Draws seen;
    private @Nullable Draws aligned;
    private @Nullable Summary summary;

    ConvergenceRule(Sampling sampling, Labels labels, Kernels kernels, Workers workers) {
        this.targets = sampling.essTarget().isPresent()
                ? Targets.forEss(sampling.essTarget().getAsInt())
                : Targets.WITH_MARGIN;
        this.labels = labels;
        this.kernels = kernels;
        this.workers = workers;
    }

    @Override
    public Look look(Draws draws, double divergentShare) {
        Draws labelled = aligned(draws);
        Convergence verdict = Convergence.screen(labelled, labels, targets, kernels, workers);
        if (verdict.converged()) {
            summary = Summary.of(labelled, labels, kernels, workers);
            verdict = summary.convergence(targets, divergentShare);
        }
        double share =
                Math.min(verdict.minBulkEss() / targets.bulkEss(), (targets.rhat() - 1) / (verdict.maxRhat() - 1));
        String note = String.format(Locale.ROOT, "R-hat %.3f, ESS %.0f", verdict.maxRhat(), verdict.minBulkEss());
        if (verdict.divergentShare() > 0) {
            note += String.format(Locale.ROOT, ", %.1f%% divergent", 100 * divergentShare);
        }
        return new Look(verdict.converged(), share > 0 ? share : 1, note);
    }

    /** Returns the draws aligned, at no cost if they are the very ones of the last look. */
    @SuppressWarnings("ReferenceEquality")
    Draws aligned(Draws draws) {
        if (draws != seen || aligned == null) {
            // The old copy goes first, so that memory never holds two.
            aligned = null;
            summary = null;
            seen = draws;
            aligned = Alignment.align(draws, kernels, workers);
        }
        return aligned;
    }

    /** Returns the summary of the draws that were aligned last, if a look needed it. */
    Optional<Summary> summary() {
        return Optional.ofNullable(summary);
    }
}
