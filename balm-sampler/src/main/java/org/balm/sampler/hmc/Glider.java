package org.balm.sampler.hmc;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.random.RandomGenerator;
import org.balm.api.sampling.DrawStats;
import org.balm.api.sampling.Resumable;

/**
 * Hamiltonian Monte Carlo with trajectories of a random length, and a step size that is tuned during warm-up.
 *
 * <p>With a metric that makes the posterior nearly a standard normal, the right length is known. NUTS would go on for
 * several times as long, waiting for heavy and spare coordinates to turn.
 */
public final class Glider implements Resumable {
    private static final double TARGET = 0.8;
    private static final double SHRINKAGE = 0.2;
    private static final int MOST_STEPS = 200;
    /** This share of trajectories takes steps a third as long, to get out of places that are narrower than most. */
    private static final double CAREFUL = 0.1;

    private final DualAveraging stepSize = new DualAveraging(TARGET, SHRINKAGE);
    private final double length;
    private final double firstStepSize;

    /** Takes the mean length of a trajectory; a standard normal has a period of 2 pi. */
    public Glider(double firstStepSize, double length) {
        this.length = length;
        this.firstStepSize = firstStepSize;
        stepSize.restart(firstStepSize, 1);
    }

    /** Forgets what was learned so far. */
    public void restart() {
        stepSize.restart(firstStepSize, 1);
    }

    /** Returns the step size that warm-up has settled on. */
    public double stepSize() {
        return stepSize.settled();
    }

    /** Follows a trajectory to its end or to a divergence, and accepts or rejects the end. */
    public Transition run(Hamiltonian hamiltonian, Phase start, boolean adapting, RandomGenerator random) {
        return run(hamiltonian, start, adapting, 0, random);
    }

    /**
     * Takes an inexact step of early warm-up. Far from equilibrium the leapfrog's errors in all coordinates have one sign,
     * and add up to as much as {@code size^2 / 8} for each. That much is forgiven, and the step size may only fall.
     */
    public Transition settle(Hamiltonian hamiltonian, Phase start, RandomGenerator random) {
        return run(hamiltonian, start, true, start.position().length * Math.pow(stepSize.current(), 2) / 8, random);
    }

    private Transition run(
            Hamiltonian hamiltonian, Phase start, boolean adapting, double forgiven, RandomGenerator random) {
        double usual = adapting ? stepSize.current() : stepSize.settled();
        int steps = (int) Math.min(MOST_STEPS, Math.ceil(length * random.nextDouble(0.4, 1.6) / usual));
        boolean careful = random.nextDouble() < CAREFUL;
        double size = careful ? usual / 3 : usual;
        double level = start.energy() + forgiven;
        Phase phase = start;
        double acceptance = 0;
        boolean diverging = false;
        int taken = 0;
        for (; taken < steps && !diverging; taken++) {
            phase = hamiltonian.leapfrog(phase, size);
            diverging = !(phase.energy() - level < Hamiltonian.DIVERGENCE);
            acceptance += diverging ? 0 : Math.min(1, Math.exp(level - phase.energy())) / steps;
        }
        if (adapting && !careful) {
            stepSize.learn(forgiven > 0 ? Math.min(TARGET, acceptance) : acceptance);
        }
        boolean moved = !diverging && level - phase.energy() > -random.nextExponential();
        Phase end = moved ? phase : start;
        return new Transition(
                end, moved, new DrawStats(end.logDensity(), end.energy(), acceptance, size, taken, 0, diverging));
    }

    @Override
    public void save(DataOutput out) throws IOException {
        stepSize.save(out);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        stepSize.restore(in);
    }
}
