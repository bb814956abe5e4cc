package org.balm.sampler.auto;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.balm.api.compute.Workers;
import org.balm.api.model.Coupling;
import org.balm.api.model.Effect;
import org.balm.api.model.Likelihood;
import org.balm.api.model.ModelSpec;
import org.balm.api.model.Parameters;
import org.balm.api.model.Posterior;
import org.balm.api.sampling.Chain;
import org.balm.api.sampling.DrawStats;
import org.balm.api.sampling.Resumable;
import org.balm.sampler.chart.Anchor;
import org.balm.sampler.chart.Chart;
import org.balm.sampler.chart.Gauge;
import org.balm.sampler.hmc.Glider;
import org.balm.sampler.hmc.Hamiltonian;
import org.balm.sampler.hmc.Phase;
import org.balm.sampler.hmc.Transition;
import org.balm.sampler.moves.FaintMoves;
import org.balm.sampler.moves.LayerMoves;
import org.balm.sampler.moves.ScaleMove;
import org.balm.sampler.moves.Scored;
import org.balm.sampler.moves.SignFlip;
import org.balm.sampler.moves.SimplexMoves;
import org.balm.sampler.prior.Regression;
import org.balm.sampler.prior.RegressionGibbs;
import org.balm.sampler.prior.WeightPrior;
import org.balm.sampler.state.Point;
import org.balm.sampler.state.Wire;

/**
 * A chain of the default sampler. Each iteration makes the moves that suit the model, then one trajectory over all
 * unknowns together, which follows the single-precision density and is accepted against the double-precision one.
 */
final class AutoChain implements Chain, Resumable {
    private static final double LENGTH = 2.5;
    /** Data that call for shared coordinates seldom follow the model, and leave the metric further off. */
    private static final double LENGTH_WHEN_SHARED = 4.5;
    /** On real data, effects trade off against the weights, the templates and their own scales. */
    private static final double LENGTH_WITH_EFFECTS = 5;

    /** With no strong direction, a1 and the templates' scale trade off along a ridge that the metric cannot follow. */
    private static final double LENGTH_WHEN_FAINT = 12;

    private final Geometry geometry;
    private final Posterior posterior;
    private final Likelihood likelihood;
    private final Chart chart;
    private final Hamiltonian hamiltonian;
    private final Glider glider;
    private final LayerMoves layerMoves;
    private final FaintMoves faintMoves;
    private final Optional<RegressionGibbs> regression;
    private final int strong;
    private final int warmup;
    private Scored state;
    private double[] beta;

    /** Starts at a draw from the normal approximation with its spread multiplied by a factor. */
    AutoChain(
            Geometry geometry,
            double dispersion,
            double firstStepSize,
            int warmup,
            Workers workers,
            RandomGenerator random) {
        this.geometry = geometry;
        this.warmup = warmup;
        posterior = geometry.posterior();
        likelihood = posterior.likelihood(workers);
        chart = geometry.chart(likelihood);
        strong = Arrays.stream(geometry.anchor().strong()).sum();
        hamiltonian = new Hamiltonian(chart.rough(), geometry.metric(), posterior.kernels());
        glider = new Glider(firstStepSize, length(geometry.anchor()));
        // Strong directions in their own coordinates pin the templates and weights down, and so the curvature too.
        boolean steady = strong > 0
                && !geometry.anchor().shared()
                && !posterior.spec().effects().contains(Effect.EDGE_INTERCEPT);
        layerMoves = new LayerMoves(posterior, likelihood, geometry.curvature(), steady);
        faintMoves = new FaintMoves(
                posterior,
                likelihood,
                geometry.anchor(),
                Optional.of(geometry.curvature()).filter(curvature -> steady));
        regression = RegressionGibbs.of(posterior);
        beta = new double[posterior.shape().templates() * posterior.covariates().count()];
        state = Scored.of(geometry.scatter(chart, dispersion, random), posterior, likelihood);
        if (!Double.isFinite(state.logLikelihood())) {
            throw new IllegalStateException("The likelihood is not finite at the chain's start");
        }
    }

    /** Returns the mean length of a trajectory: the further off the metric may be, the longer. */
    private static double length(Anchor anchor) {
        if (Arrays.stream(anchor.strong()).sum() == 0) {
            return LENGTH_WHEN_FAINT;
        } else if (anchor.point().effects().containsKey(Effect.EDGE_INTERCEPT)
                || (anchor.shared() && !anchor.point().effects().isEmpty())) {
            return LENGTH_WITH_EFFECTS;
        }
        return anchor.shared() ? LENGTH_WHEN_SHARED : LENGTH;
    }

    Point point() {
        return state.point();
    }

    double stepSize() {
        return glider.stepSize();
    }

    @Override
    public DrawStats step(int iteration, RandomGenerator random) {
        WeightPrior prior = geometry.prior();
        if (regression.isPresent()) {
            Regression drawn = regression.get().draw(state.point().logWeights(), random);
            beta = drawn.beta();
            prior = drawn;
            chart.setWeightPrior(drawn);
        }
        if (iteration < warmup) {
            state = new Scored(Anchors.inOrder(geometry.anchor(), state.point()), state.byLayer());
        }
        if (iteration == warmup / 3 && iteration > 0) {
            // The first steps come down from an overdispersed start, and say nothing about the posterior.
            glider.restart();
        }
        jump(prior, iteration < warmup, random);
        return glide(iteration, random);
    }

    private void jump(WeightPrior prior, boolean adapting, RandomGenerator random) {
        ModelSpec spec = posterior.spec();
        if (spec.templates() > 1) {
            state = layerMoves.run(state, prior, random);
            if (spec.effects().contains(Effect.EDGE_INTERCEPT)) {
                state = new Scored(SimplexMoves.run(state.point(), prior, spec.priors(), random), state.byLayer());
            }
        }
        if (strong < spec.templates() * spec.rank()) {
            state = faintMoves.run(state, adapting, random);
        }
        if (strong == 0 && spec.coupling() == Coupling.FREE) {
            state = SignFlip.run(state, posterior, likelihood, random);
        }
        state = new Scored(ScaleMove.run(state.point(), spec.priors(), random), state.byLayer());
    }

    private DrawStats glide(int iteration, RandomGenerator random) {
        double[] position = chart.encode(state.point(), Gauge.drawnFrom(random));
        double before = chart.logPrior(position) + state.logLikelihood();
        Phase start = hamiltonian.start(position, random);
        if (!Double.isFinite(start.energy())) {
            // The other moves have left the region that the coordinates cover; only they can return.
            return new DrawStats(Double.NaN, Double.NaN, 0, stepSize(), 0, 0, true);
        }
        // Effects bring so many coordinates that an exact trajectory could hardly leave a chain's start.
        Transition transition =
                iteration < warmup / 3 && !state.point().effects().isEmpty()
                        ? glider.settle(hamiltonian, start, random)
                        : glider.run(hamiltonian, start, iteration < warmup, random);
        if (transition.moved()) {
            Phase end = transition.end();
            double[] byLayer = new double[posterior.shape().layers()];
            double after = chart.value(end.position(), byLayer);
            // The trajectory is reversible for the rough density, so only rounding and blur are left to correct.
            if ((after - end.logDensity()) - (before - start.logDensity()) > -random.nextExponential()) {
                state = new Scored(chart.decode(end.position()), byLayer);
                return restated(transition.stats(), after, end);
            }
        }
        return restated(transition.stats(), before, start);
    }

    private static DrawStats restated(DrawStats own, double logDensity, Phase at) {
        return new DrawStats(
                logDensity, at.energy(), own.acceptance(), own.stepSize(), own.steps(), 0, own.diverging());
    }

    @Override
    public Parameters position() {
        return state.point().parameters(posterior, beta);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        state.point().save(out);
        Wire.write(out, state.byLayer());
        Wire.write(out, beta);
        glider.save(out);
        faintMoves.save(out);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        state = new Scored(Point.read(in), Wire.doubles(in));
        beta = Wire.doubles(in);
        glider.restore(in);
        faintMoves.restore(in);
    }
}
