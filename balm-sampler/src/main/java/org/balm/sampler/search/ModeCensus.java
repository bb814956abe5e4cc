package org.balm.sampler.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.balm.api.compute.Kernels;
import org.balm.api.model.Effect;
import org.balm.api.model.Posterior;
import org.balm.api.sampling.ModeReport;
import org.balm.sampler.chart.CellInformation;
import org.balm.sampler.dense.Matrices;
import org.balm.sampler.dense.Vectors;
import org.balm.sampler.state.Templates;

/** Sorts the ends of the searches into distinct modes, and says what a user should know about them. */
final class ModeCensus {
    /** What a direction near the noise can add to a score, for each node. */
    private static final double FAINT_GAP_BY_NODE = 0.5;

    /** A mode this close may hold real mass, given how rough the estimates of volume are. */
    private static final double CLOSE = 10;
    /** Templates that correlate above this tell the same story. */
    private static final double ALIKE = 0.98;

    private final Posterior posterior;
    private final CellInformation information;

    ModeCensus(Posterior posterior, CellInformation information) {
        this.posterior = posterior;
        this.information = information;
    }

    /** Maxima that differ only in faint directions are one mode, since the chains move freely between them. */
    boolean same(Candidate first, Candidate second) {
        double gap = Math.abs(first.score() - second.score());
        Templates left = information.strongPart(first.point());
        Templates right = information.strongPart(second.point());
        if (Stream.of(left, right)
                .flatMapToDouble(core -> Arrays.stream(core.values()))
                .allMatch(value -> value == 0)) {
            return Double.isFinite(gap);
        } else if (!(gap
                <= Candidate.TIE + FAINT_GAP_BY_NODE * posterior.shape().nodes())) {
            return false;
        }
        boolean faint = !Arrays.equals(left.values(), first.point().templates().values())
                || !Arrays.equals(right.values(), second.point().templates().values());
        return (faint && correlation(left, right) >= ALIKE)
                || (gap <= Candidate.TIE && correlation(first, second) >= ALIKE);
    }

    /** Takes where each search ended, and other local maxima that were met on the way. */
    ModeReport report(List<Candidate> ends, List<Candidate> met) {
        List<Candidate> all = Stream.concat(ends.stream(), met.stream()).toList();
        int[] order = IntStream.range(0, all.size())
                .filter(i -> Double.isFinite(all.get(i).score()))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -all.get(i).score()))
                .mapToInt(Integer::intValue)
                .toArray();
        List<Candidate> tops = new ArrayList<>();
        int[] reached = new int[all.size()];
        for (int i : order) {
            Candidate candidate = all.get(i);
            int mode = IntStream.range(0, tops.size())
                    .filter(t -> same(tops.get(t), candidate))
                    .findFirst()
                    .orElse(tops.size());
            if (mode == tops.size()) {
                tops.add(candidate);
            }
            reached[mode] += i < ends.size() ? 1 : 0;
        }
        List<ModeReport.Mode> modes = IntStream.range(0, tops.size())
                .mapToObj(t -> new ModeReport.Mode(
                        tops.get(0).score() - tops.get(t).score(),
                        t == 0 ? 1 : correlation(tops.get(0), tops.get(t)),
                        reached[t]))
                .toList();
        return new ModeReport(ends.size(), modes, warnings(ends.size(), modes));
    }

    private List<String> warnings(int searches, List<ModeReport.Mode> modes) {
        List<String> warnings = new ArrayList<>();
        if (!modes.isEmpty() && modes.get(0).reached() < 2) {
            boolean intercepts = posterior.spec().effects().contains(Effect.EDGE_INTERCEPT);
            warnings.add("Only one of " + searches + " independent searches reached the best mode, so a better one may"
                    + " exist and another seed may give other templates. Try "
                    + (intercepts ? "" : "--edge-intercepts, ")
                    + "a smaller -M or -K, or a longer search with --sampler-option search=4.");
        }
        modes.stream()
                .filter(mode -> mode.gap() < CLOSE && mode.templateCorrelation() < ALIKE)
                .findFirst()
                .ifPresent(mode -> warnings.add(String.format(
                        Locale.ROOT,
                        "Another mode lies only %.1f nats below the best, and one of its templates correlates only %.2f with its match."
                                + " It may hold real mass that the draws leave out, so the intervals may be too narrow.",
                        mode.gap(),
                        mode.templateCorrelation())));
        return warnings;
    }

    private double correlation(Candidate first, Candidate second) {
        return correlation(first.point().templates(), second.point().templates());
    }

    /** Matches the centred templates greedily, and returns the lowest correlation. Two empty templates agree. */
    private double correlation(Templates first, Templates second) {
        double[][] left = centred(first);
        double[][] right = centred(second);
        int count = left.length;
        double[][] products = Matrices.products(left, right, posterior.kernels());
        double lowest = 1;
        for (int round = 0; round < count; round++) {
            int cell = IntStream.range(0, count * count)
                    .reduce((a, b) -> products[b / count][b % count] > products[a / count][a % count] ? b : a)
                    .orElseThrow();
            lowest = Math.min(lowest, products[cell / count][cell % count]);
            Arrays.fill(products[cell / count], Double.NEGATIVE_INFINITY);
            Arrays.stream(products).forEach(row -> row[cell % count] = Double.NEGATIVE_INFINITY);
        }
        return lowest;
    }

    /** Returns each template less the mean template, standardised. A constant stands in for an empty one. */
    private double[][] centred(Templates templates) {
        Kernels kernels = posterior.kernels();
        int count = templates.count();
        double[][] entries = new double[count][posterior.shape().pairs()];
        for (int m = 0; m < count; m++) {
            templates.entries(m, kernels, entries[m]);
        }
        double[] mean = Vectors.combine(Vectors.filled(count, count == 1 ? 0 : 1.0 / count), entries, kernels);
        double[] constant = Vectors.filled(mean.length, 1 / Math.sqrt(mean.length));
        for (int m = 0; m < count; m++) {
            kernels.axpy(-1, mean, entries[m], mean.length);
            Vectors.remove(constant, entries[m], kernels);
            entries[m] = Vectors.normalise(entries[m], kernels) > 0 ? entries[m] : constant;
        }
        return entries;
    }
}
