package org.balm.sampler.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.balm.sampler.Cases.KERNELS;
import static org.balm.sampler.Differences.assertGradient;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Set;
import java.util.random.RandomGenerator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.balm.api.Seeds;
import org.balm.api.compute.Workers;
import org.balm.api.data.Covariates;
import org.balm.api.model.Factors;
import org.balm.api.model.Likelihood;
import org.balm.api.model.ModelSpec;
import org.balm.api.model.Posterior;
import org.balm.api.model.Shape;
import org.balm.sampler.Cases;
import org.balm.sampler.chart.CellInformation;
import org.balm.sampler.chart.Chart;
import org.balm.sampler.chart.Gauge;
import org.balm.sampler.dense.Vectors;
import org.balm.sampler.state.Curvature;
import org.balm.sampler.state.Point;
import org.junit.jupiter.api.Test;

class SketchTest {
    private static final Shape SHAPE = new Shape(200, 10, 3, 2);
    private static final double[] VALUES = {60, -25, 45, 20, -50, 30};

    /** A cohort whose layers are much alike, and a sketch around its truth. */
    private record Alike(Point truth, Posterior posterior, Likelihood exact, Sketch sketch) {
        static Alike of(long seed) {
            RandomGenerator random = Seeds.stream(seed);
            Point truth = Cases.point(SHAPE, VALUES, 100, random);
            Posterior posterior =
                    Cases.posterior(Cases.draw(SHAPE, truth, random), ModelSpec.of(3, 2), Covariates.NONE);
            Likelihood exact = posterior.likelihood(Workers.SERIAL);
            return new Alike(truth, posterior, exact, new Sketch(posterior, exact, truth, random));
        }

        Climber climber() {
            return new Climber(posterior, new CellInformation(posterior), Workers.SERIAL);
        }
    }

    @Property(tries = 10, seed = "1")
    void standInsKeepTheWeightsAndTheirMeans(@ForAll long seed) {
        Alike alike = Alike.of(seed);
        StandIns standIns = alike.sketch().standIns();
        Point reduced = standIns.reduce(alike.truth());

        assertThat(reduced.weights()).hasSize(8 * 3);
        assertThat(reduced.meanWeights()).containsExactly(alike.truth().meanWeights(), within(1e-9));
        assertThat(standIns.lift(reduced).weights())
                .containsExactly(alike.truth().weights(), within(1e-9));
    }

    @Property(tries = 10, seed = "2")
    void atItsOriginASketchHasTheSlopesOfTheData(@ForAll long seed) {
        Alike alike = Alike.of(seed);
        Sketch sketch = alike.sketch();
        Factors exact = Factors.zeros(SHAPE, Set.of(), 1);
        Factors sketched = Factors.zeros(sketch.shape(), Set.of(), 1);

        alike.exact().gradient(alike.truth().factors(alike.posterior()), exact);
        sketch.likelihood(Workers.SERIAL)
                .gradient(sketch.standIns().reduce(alike.truth()).factors(sketch), sketched);

        assertThat(Vectors.joined(sketched.patterns())).containsExactly(Vectors.joined(exact.patterns()), within(0.01));
    }

    @Property(tries = 10, seed = "3")
    void theGradientMatchesDifferences(@ForAll long seed, @ForAll @IntRange(min = 0, max = 2) int distance) {
        Alike alike = Alike.of(seed);
        Sketch sketch = alike.sketch();
        Point point = sketch.standIns().reduce(alike.truth());
        point = point.withTemplates(point.templates().scaled(1 + 0.7 * distance * distance));
        Likelihood likelihood = sketch.likelihood(Workers.SERIAL);
        CellInformation information = new CellInformation(alike.posterior())
                .withCopies(sketch.standIns().copies());
        Chart chart = Chart.forSearch(sketch, likelihood, point, new Curvature(sketch, likelihood, point), information);
        double[] noise = Vectors.gaussian(chart.dimension(), Seeds.stream(seed, 1));

        // The volume's slope in the noise is itself a difference, whose error grows with the layers.
        assertGradient(chart, Vectors.plus(chart.encode(point, Gauge.TYPICAL), 0.02, noise, KERNELS), 0.005);
    }

    @Test
    void estimatesTheScoresOfOtherModes() {
        Alike alike = Alike.of(4);
        Climber climber = alike.climber();
        Candidate mode = top(climber, top(climber, alike.truth()).point());
        RandomGenerator random = Seeds.stream(5);
        Sketch sketch = new Sketch(alike.posterior(), alike.exact(), mode.point(), random);
        Climber inner = climber.on(sketch);
        Point origin = sketch.standIns().reduce(mode.point());
        double offset = mode.score() - inner.tune(origin, 0).score();
        int others = 0;

        for (int hop = 0; hop < 30; hop++) {
            Candidate end = inner.climb(Hops.reshare(sketch, origin, random), Double.NEGATIVE_INFINITY, random);
            double loss = mode.score()
                    - top(climber, sketch.standIns().lift(end.point())).score();
            double estimate = mode.score() - (end.score() + offset + sketch.correction(end.point()));
            assertThat(estimate).isCloseTo(loss, within(Candidate.TIE + 0.06 * loss));
            others += loss > 20 ? 1 : 0;
        }
        assertThat(others).isGreaterThan(5);
    }

    @Test
    void aSearchOnSketchesFindsTheTrueModeOnAnyThreadsAndAfterAnyStop() throws IOException {
        Alike alike = Alike.of(6);
        ModeSearch whole = new ModeSearch(alike.posterior(), 1, 7);
        ModeSearch broken = new ModeSearch(alike.posterior(), 1, 7);

        for (double done = 0; done < 1; ) {
            done = whole.advance(Workers.SERIAL);
            ByteArrayOutputStream saved = new ByteArrayOutputStream();
            broken.save(new DataOutputStream(saved));
            broken = new ModeSearch(alike.posterior(), 1, 7);
            broken.restore(new DataInputStream(new ByteArrayInputStream(saved.toByteArray())));
            try (Workers workers = Workers.of(3)) {
                broken.advance(workers);
            }
        }

        Climber climber = alike.climber();
        assertThat(Sketch.suits(alike.posterior(), whole.best())).isTrue();
        assertThat(broken.best().logWeights()).isEqualTo(whole.best().logWeights());
        assertThat(climber.tune(whole.best(), 0).score())
                .isGreaterThan(top(climber, top(climber, alike.truth()).point()).score() - Candidate.TIE);
    }

    private static Candidate top(Climber climber, Point near) {
        return climber.polish(near, Double.NEGATIVE_INFINITY);
    }
}
