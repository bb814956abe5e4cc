package org.balm.simulate.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.balm.eval.Targets;
import org.balm.simulate.study.StudySummary.Count;
import org.balm.simulate.study.StudySummary.Difference;
import org.balm.simulate.study.StudySummary.Mean;
import org.balm.simulate.study.StudySummary.Measure;
import org.balm.simulate.study.StudySummary.Slope;

/** Turns the results of a study, finished or not, into means, paired differences and slopes. */
final class Summariser {
    private record Cell(Map<String, String> setting, String method) {}

    private final Design design;
    private final List<String> methods;
    private final List<Map<String, String>> settings;
    private final Map<Cell, List<Optional<Result>>> byReplicate = new HashMap<>();
    private final int wholeReplicates;

    /** The jobs must come replicate by replicate. */
    Summariser(Design design, List<Job> jobs, Map<String, Result> results, Predicate<Result> complete) {
        this.design = design;
        methods = List.copyOf(design.methods().keySet());
        settings = design.points().stream()
                .map(point -> design.varying(point.settings()))
                .toList();
        int whole = jobs.get(jobs.size() - 1).replicate();
        for (Job job : jobs) {
            Optional<Result> result = Optional.ofNullable(results.get(job.id())).filter(complete);
            byReplicate
                    .computeIfAbsent(new Cell(job.setting(), job.method()), cell -> new ArrayList<>())
                    .add(result);
            whole = result.isPresent() ? whole : Math.min(whole, job.replicate() - 1);
        }
        wholeReplicates = whole;
    }

    StudySummary summary() {
        List<Count> counts = new ArrayList<>();
        List<Mean> means = new ArrayList<>();
        List<Difference> differences = new ArrayList<>();
        for (Map<String, String> setting : settings) {
            methods.forEach(method -> counts.add(count(setting, method)));
            for (Metric metric : design.metrics()) {
                compare(setting, metric, means, differences);
            }
        }
        return new StudySummary(
                design.title(),
                design.description(),
                design.factors(),
                methods,
                design.metrics().stream()
                        .map(metric -> new Measure(metric.key(), metric.label))
                        .toList(),
                verdict(counts),
                total(counts, count -> count.planned() - count.finished() + count.failed() + count.unconverged()) == 0,
                counts,
                means,
                differences,
                slopes());
    }

    private void compare(Map<String, String> setting, Metric metric, List<Mean> means, List<Difference> differences) {
        double[][] scores =
                methods.stream().map(method -> scores(setting, method, metric)).toArray(double[][]::new);
        double[] best = bestShares(setting, metric, scores);
        for (int m = 0; m < scores.length; m++) {
            double[] own = scores[m];
            Sample sample = Sample.of(known(own));
            if (sample.count() > 0) {
                means.add(new Mean(
                        setting,
                        methods.get(m),
                        metric.key(),
                        sample.count(),
                        sample.mean(),
                        sample.sd(),
                        sample.error(),
                        best[m]));
            }
            Sample paired = Sample.of(known(IntStream.range(0, own.length)
                    .mapToDouble(r -> own[r] - scores[0][r])
                    .toArray()));
            if (m > 0 && paired.count() > 0) {
                differences.add(new Difference(
                        setting,
                        methods.get(m),
                        methods.get(0),
                        metric.key(),
                        paired.count(),
                        paired.mean(),
                        paired.error()));
            }
        }
    }

    /** Methods that tie share the replicate. */
    private double[] bestShares(Map<String, String> setting, Metric metric, double[][] scores) {
        double[] wins = new double[scores.length];
        int contests = 0;
        for (int replicate = 0; replicate < scores[0].length && metric.direction != 0; replicate++) {
            int r = replicate;
            double[] merits = Arrays.stream(scores)
                    .mapToDouble(own -> metric.direction * own[r])
                    .toArray();
            double top = Arrays.stream(known(merits)).max().orElse(Double.NaN);
            int[] winners = IntStream.range(0, merits.length)
                    .filter(m -> merits[m] == top)
                    .toArray();
            if (winners.length > 0
                    && methods.stream()
                            .allMatch(method -> results(setting, method).get(r).isPresent())) {
                contests++;
                for (int winner : winners) {
                    wins[winner] += 1.0 / winners.length;
                }
            }
        }
        double all = contests;
        return Arrays.stream(wins).map(won -> won / all).toArray();
    }

    private List<Slope> slopes() {
        List<Slope> slopes = new ArrayList<>();
        for (Design.Trend trend : design.trends()) {
            for (String method : methods) {
                List<Slopes.Level> levels = trend.settings().stream()
                        .map(setting -> new Slopes.Level(
                                Slopes.size(setting, trend.against()),
                                known(scores(design.varying(setting), method, trend.metric()))))
                        .toList();
                Slopes.of(method, trend, levels).ifPresent(slopes::add);
            }
        }
        return slopes;
    }

    private List<String> verdict(List<Count> counts) {
        int planned = total(counts, Count::planned);
        int finished = total(counts, Count::finished);
        int replicates = counts.stream().mapToInt(Count::planned).max().orElseThrow();
        List<String> lines = new ArrayList<>();
        lines.add(
                finished == planned
                        ? "All " + planned + " jobs are finished."
                        : "Not finished: " + finished + " of " + planned + " jobs are done, and " + wholeReplicates
                                + " of " + replicates + " replicates are whole. Run the study again to go on.");
        say(lines, "Failed, and so without scores: ", total(counts, Count::failed), ". results.csv says why.");
        say(lines, "Not converged: ", total(counts, Count::unconverged), ". Their scores are kept in every mean.");
        say(lines, "Approximate, from a sampler that is not exact: ", total(counts, Count::approximate), ".");
        design.methods().values().stream()
                .map(options -> options.get("ess-target"))
                .filter(Objects::nonNull)
                .distinct()
                .forEach(target -> lines.add(judgement(target)));
        return lines;
    }

    /** The target may be the name of a setting. */
    private static String judgement(String target) {
        String rhat = target.matches("\\d+")
                ? String.format(
                        Locale.ROOT,
                        "an R-hat of %.3f",
                        ModelMethod.targets(Integer.parseInt(target)).rhat())
                : "an R-hat to match";
        return String.format(
                Locale.ROOT,
                "The study file sets an ESS target of %s. Those fits are judged by it and by %s, where 'balm fit' asks for %.0f and %.2f.",
                target,
                rhat,
                Targets.STANDARD.bulkEss(),
                Targets.STANDARD.rhat());
    }

    private static void say(List<String> lines, String before, int jobs, String after) {
        if (jobs > 0) {
            lines.add(before + jobs + (jobs == 1 ? " job" : " jobs") + after);
        }
    }

    private Count count(Map<String, String> setting, String method) {
        List<Optional<Result>> all = results(setting, method);
        List<Result.Status> ends =
                all.stream().flatMap(Optional::stream).map(Result::status).toList();
        return new Count(
                setting,
                method,
                all.size(),
                ends.size(),
                Collections.frequency(ends, Result.Status.FAILED),
                Collections.frequency(ends, Result.Status.UNCONVERGED),
                Collections.frequency(ends, Result.Status.APPROXIMATE));
    }

    private List<Optional<Result>> results(Map<String, String> setting, String method) {
        return Objects.requireNonNull(byReplicate.get(new Cell(setting, method)));
    }

    /** Returns a score for each replicate, NaN where there is none. */
    private double[] scores(Map<String, String> setting, String method, Metric metric) {
        return results(setting, method).stream()
                .mapToDouble(result ->
                        result.map(found -> found.scores().get(metric.key())).orElse(Double.NaN))
                .toArray();
    }

    private static double[] known(double[] values) {
        return Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
    }

    private static int total(List<Count> counts, ToIntFunction<Count> part) {
        return counts.stream().mapToInt(part).sum();
    }
}
